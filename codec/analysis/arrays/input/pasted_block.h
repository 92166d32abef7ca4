#pragma once

#include "codec/analysis/arrays/input/cell_input.h"

/// What a spreadsheet puts on the clipboard, as input for cells.
namespace cbor {

/// Rows of fields, less quotes and guarding apostrophes. Blank lines are no rows, except between the values of a single
/// column.
std::vector<QStringList> splitDelimited(QStringView text, QChar separator = u'\t');

/// Fills in the rows of `input` from tab-separated text. For Records, a first row of column titles is left out, and
/// lets commas or semicolons separate too; it fails if those titles do not stand over their columns.
/// `guide` is that of the table's item.
Result<CellInput> readPastedBlock(QStringView text, CellInput input, const Table& table, const GuidePtr& guide = {});

} // namespace cbor
