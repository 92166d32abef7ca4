#pragma once

#include "codec/core/base/result.h"

#include <QStringList>

#include <vector>

/// Numbers and booleans as spreadsheets and people write them: `1,234.5`, `1 234,5`, `−3`, `TRUE`.
namespace cbor {

enum class DecimalMark : std::uint8_t {
    /// Nothing tells whether a comma before three digits is one.
    Unknown,
    Point,
    Comma,
    /// A comma may as well separate two cells, so no number has one.
    CommasSeparate,
};

/// What the numbers of a block show, taken together; Unknown if they contradict one another.
DecimalMark decimalMarkOf(const std::vector<QStringList>& rows);

struct PlainValue {
    QString text;
    /// A comma, or a point between groups of digits, was interpreted. The user should be told.
    bool isInterpreted = false;
};

/// Such a number or boolean as notation spells it; any other text as it is, less the blanks around it.
/// Fails where the meaning of a comma is in doubt.
Result<PlainValue> plainValue(const QString& field, DecimalMark mark);

} // namespace cbor
