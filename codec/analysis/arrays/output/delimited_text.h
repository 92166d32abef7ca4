#pragma once

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/sink.h"

#include <QStringList>

/// Comma- and tab-separated text, quoted as in RFC 4180. A text that a spreadsheet would take for a formula gets an
/// apostrophe in front.
namespace cbor {

struct DelimitedStyle {
    char separator = ',';
    Radix radix = Radix::Decimal;
    /// One for each column of a table of Records or Rows; empty for no headings.
    QStringList titles;
};

/// Whether a text needs that guard. Apostrophes in front do not count, so that removing one undoes adding one.
bool looksLikeFormula(QStringView text);

/// Table::columnTitle() for all columns of Records; nothing for the other forms.
QStringList recordTitles(const Table& table, const GuidePtr& guide = {});

/// One line for each run along the last axis, so that planes follow one another; a flat list is one column.
/// If a cell or the table is damaged, it writes what there is and fails.
Status writeDelimited(const Table& table, ArrayView view, const DelimitedStyle& style, Sink& sink,
                      Progress& progress = Progress::unwatched());

} // namespace cbor
