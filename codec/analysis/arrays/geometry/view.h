#pragma once

#include "codec/analysis/arrays/geometry/shape.h"

#include <functional>
#include <limits>

/// Parts of an array, as arithmetic on *cells*: the positions of elements in storage.
namespace cbor {

/// The source of an axis that the array does not have, such as the one column of a flat list.
inline constexpr std::size_t noAxis = std::numeric_limits<std::size_t>::max();

struct Axis {
    std::uint64_t size = 1;
    /// Cells from one index to the next.
    std::int64_t stride = 0;
    /// Which axis of the array this is.
    std::size_t source = noAxis;

    /// Cells from index 0 to `index`, modulo 2^64.
    [[nodiscard]] std::uint64_t distance(std::uint64_t index) const
    {
        return index * static_cast<std::uint64_t>(stride);
    }
    friend bool operator==(const Axis&, const Axis&) = default;
};

/// Cells at equal distances.
struct CellLine {
    std::uint64_t first = 0;
    Axis axis;

    [[nodiscard]] std::uint64_t size() const { return axis.size; }
    [[nodiscard]] std::uint64_t cell(std::uint64_t index) const { return first + axis.distance(index); }
    friend bool operator==(const CellLine&, const CellLine&) = default;
};

/// Any number of axes over an array's cells.
struct ArrayView {
    std::uint64_t origin = 0;
    std::vector<Axis> axes;

    static ArrayView of(const Shape& shape);

    /// Indexes as in NumPy: `3, :, 0:10`, `-1`, `::2`, `..., 0`. An index drops its axis. Empty text takes all.
    [[nodiscard]] Result<ArrayView> sliced(const QString& text) const;
    /// The same cells in the same order, on as few axes as possible.
    [[nodiscard]] ArrayView merged() const;
    /// The same cells in the order that is fastest to read.
    [[nodiscard]] ArrayView inStorageOrder() const;

    [[nodiscard]] std::uint64_t count() const;
    /// The cell that comes after `number` others, with the last axis running fastest.
    [[nodiscard]] std::uint64_t cell(std::uint64_t number) const;
    /// Hands over the lines along the last axis in order, while `take` returns true.
    void forEachLine(const std::function<bool(const CellLine&)>& take) const;

    friend bool operator==(const ArrayView&, const ArrayView&) = default;
};

struct CellPosition {
    std::uint64_t row = 0;
    std::uint64_t column = 0;

    /// A step before row or column 0 wraps around, to a position that no plane contains.
    [[nodiscard]] CellPosition moved(int down, int right) const
    {
        return {row + static_cast<std::uint64_t>(down), column + static_cast<std::uint64_t>(right)};
    }
    friend bool operator==(const CellPosition&, const CellPosition&) = default;
};

/// A rectangle of a plane.
struct CellBlock {
    CellPosition first;
    std::uint64_t rows = 1;
    std::uint64_t columns = 1;

    /// The block with these two opposite corners.
    static CellBlock between(CellPosition one, CellPosition other);

    [[nodiscard]] CellPosition last() const { return {first.row + rows - 1, first.column + columns - 1}; }
    friend bool operator==(const CellBlock&, const CellBlock&) = default;
};

/// The rows and columns that a table or a heat map shows.
struct Plane {
    std::uint64_t origin = 0;
    Axis rows{0};
    Axis columns{0};

    [[nodiscard]] bool empty() const { return rows.size == 0 || columns.size == 0; }
    [[nodiscard]] bool contains(CellPosition at) const { return at.row < rows.size && at.column < columns.size; }
    [[nodiscard]] std::uint64_t cell(CellPosition at) const
    {
        return origin + rows.distance(at.row) + columns.distance(at.column);
    }
    [[nodiscard]] CellLine row(std::uint64_t index) const { return {cell({index, 0}), columns}; }
    [[nodiscard]] CellLine column(std::uint64_t index) const { return {cell({0, index}), rows}; }
    [[nodiscard]] Plane part(const CellBlock& block) const;
    [[nodiscard]] ArrayView view() const { return {origin, {rows, columns}}; }

    friend bool operator==(const Plane&, const Plane&) = default;
};

/// Which plane of an array is shown.
struct Slicing {
    std::size_t rowAxis = 0;
    std::size_t columnAxis = noAxis;
    /// One for each axis of the array; those of the two axes above are kept, but not used.
    std::vector<std::uint64_t> indexes;

    /// The last two axes, or for an image with up to four channels at its end, the two before.
    static Slicing initial(const Shape& shape);

    [[nodiscard]] Plane plane(const Shape& shape) const;
    /// Steps to the plane that holds a cell, and says where it is there.
    CellPosition reveal(const Shape& shape, std::uint64_t cell);

    friend bool operator==(const Slicing&, const Slicing&) = default;
};

} // namespace cbor
