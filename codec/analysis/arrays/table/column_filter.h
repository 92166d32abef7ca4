#pragma once

#include "codec/analysis/arrays/table/column_path.h"

#include <QString>

namespace cbor {

class Table;

/// What the user has typed into the filter of one column.
struct ColumnFilter {
    ColumnPath column;
    QString entry;
    /// For the filter of a query, in which `@` is a row.
    QString condition;

    /// Reads an entry such as `> 5`, `1..9`, `pump` or `/^a/`; docs/arrays.md lists the forms. The first values of the
    /// column tell whether a bare word is a text, and how dates are written.
    static ColumnFilter of(const Table& table, const ColumnPath& column, const QString& entry);
    /// Whether a query can name that column, which it cannot for a repeated or damaged key.
    static bool isPossibleFor(const ColumnPath& column);

    friend bool operator==(const ColumnFilter&, const ColumnFilter&) = default;
};

/// The condition that all filters hold; empty if there are none.
QString conditionOf(const std::vector<ColumnFilter>& filters);

} // namespace cbor
