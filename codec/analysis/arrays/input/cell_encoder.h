#pragma once

#include "codec/analysis/arrays/input/cell_input.h"
#include "codec/analysis/arrays/input/spreadsheet_values.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor {

/// Turns the fields of one CellInput into bytes, and keeps count of the values that do not go in as they are written.
class CellEncoder {
public:
    explicit CellEncoder(const CellInput& input);

    Result<ElementBytes> element(const ElementType& type, const QString& field);
    /// What is to replace `old`.
    Result<ParsedNotation> item(const Item& old, const QString& field);
    /// As CellPlan::adjustment, for all fields so far.
    [[nodiscard]] QString adjustment() const;

private:
    /// Of one kind: the first in words, and how many there are.
    struct Adjustments {
        QString first;
        std::uint64_t count = 0;
    };

    Result<QString> respelt(const QString& field);

    Radix m_radix;
    DecimalMark m_mark;
    Adjustments m_interpreted;
    Adjustments m_rounded;
    Adjustments m_untagged;
};

} // namespace cbor
