#pragma once

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/wire/splice.h"

#include <QStringList>

namespace cbor {

/// Cells that one edit may set.
inline constexpr std::uint64_t mostCellsAtOnce = std::uint64_t{1} << 20U;
Problem tooManyCellsFailure();

/// Text for a block of cells, row by row. A single value fills the whole target; more are laid out from its corner.
/// A cell that holds a text string takes its new text literally. Any other takes a value as spreadsheets write it, or
/// in diagnostic notation, and stays as it is if its text is blank. So does any cell that is given the text that it
/// already shows. A whole number leaves a float a float, and an integer an integer.
struct CellInput {
    Plane plane;
    CellBlock target;
    std::vector<QStringList> rows;
    Radix radix = Radix::Decimal;
};

struct CellPlan {
    /// Touches the changed cells, and the lengths of enclosing byte strings, and nothing else.
    Edit edit;
    /// The cells that the input covered.
    CellBlock block;
    std::uint64_t changedCells = 0;
    /// A sentence about values that were rounded, clamped or interpreted, or lost a tag, if there are any.
    QString adjustment;
};

/// Sets all cells or none. `trail` leads to the table's item.
Result<CellPlan> planCellInput(const Trail& trail, const Table& table, const CellInput& input,
                               Progress& progress = Progress::unwatched());

/// An edit in the form that planEdit() takes, which keeps references intact.
struct RoutedCellInput {
    /// From the table's item.
    Route route;
    /// Holds no items, so it outlives the table.
    std::function<Result<CellPlan>(const Trail&)> planner;
};

/// For the elements of a typed array, or one changed item. Nothing for any other input, which planCellInput() takes
/// only as far as no references are touched.
std::optional<RoutedCellInput> routeCellInput(const Table& table, const CellInput& input);

} // namespace cbor
