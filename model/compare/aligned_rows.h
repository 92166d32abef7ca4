#pragma once

#include "codec/analysis/compare/compare.h"
#include "model/compare/alignment.h"

#include <QModelIndex>

#include <deque>

namespace cbor {

class TreeModel;

/// A difference, as far as the place of rows depends on it.
struct PlacedDifference {
    DifferenceKind kind;
    PerSide<Route> routes;

    /// A side that has the item.
    [[nodiscard]] Side side() const { return kind == DifferenceKind::Added ? RightSide : LeftSide; }
};

/// A row of each of two trees, or a row and a gap, or a range of such pairs.
struct AlignedRow {
    AlignedRow* parent = nullptr;
    /// The row's position among its siblings.
    int number = 0;
    /// The rows of the two TreeModels; invalid for a gap, and in a group.
    PerSide<QModelIndex> sides;
    /// For a group: its lines in the alignment of the nearest row above that is no group.
    std::optional<ChildRange> group;
    /// The differences of this row and of the rows below.
    std::vector<const PlacedDifference*> differences;
    /// This and `children` are made on demand.
    std::optional<Alignment> alignment;
    std::vector<AlignedRow*> children;
};

/// Merges the trees of two documents by their differences, as far as rows are reached. Large containers are grouped
/// as in a TreeModel, but by lines. The rows are valid until either document changes.
class AlignedRows {
public:
    AlignedRows(PerSide<const TreeModel*> trees, std::vector<PlacedDifference> differences);

    /// The invisible parent of the top row and of the undecoded rest.
    [[nodiscard]] AlignedRow& root() { return m_rows.front(); }
    [[nodiscard]] int childCount(AlignedRow& row) const;
    const std::vector<AlignedRow*>& childrenOf(AlignedRow& row);
    /// The row that shows the item at the end of a route, or else the last row on the way there.
    AlignedRow& rowAt(Side side, const Route& route);

    /// How the row's own items differ, if they do.
    [[nodiscard]] std::optional<DifferenceKind> kindOf(const AlignedRow& row) const;
    /// The positions of one side's members in a group.
    [[nodiscard]] static ChildRange positionsIn(const AlignedRow& group, Side side);

private:
    class Members;

    [[nodiscard]] Members membersOf(const AlignedRow& row, Side side) const;
    [[nodiscard]] ChildListing listingOf(AlignedRow& row) const;
    void pairMembers(AlignedRow& row) const;
    AlignedRow& add(AlignedRow& parent, PerSide<QModelIndex> sides);

    PerSide<const TreeModel*> m_trees;
    std::vector<PlacedDifference> m_differences;
    std::deque<AlignedRow> m_rows;
    /// Where one item is compared with a sequence, the item's side: there it stands as the only member of a gap.
    std::optional<Side> m_lifted;
};

} // namespace cbor
