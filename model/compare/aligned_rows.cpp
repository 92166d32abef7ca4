#include "model/compare/aligned_rows.h"

#include "codec/analysis/outline/row.h"
#include "codec/syntax/notation/writer.h"
#include "model/tree/tree_model.h"

#include <algorithm>

namespace cbor {
namespace {

constexpr std::uint64_t entriesPairedByKey = 1000;
constexpr std::uint64_t pairedKeyBytes = 200;

template <typename RowType>
RowType& ownerOfLines(RowType& row)
{
    RowType* owner = &row;
    while (owner->group) {
        owner = owner->parent;
    }
    return *owner;
}

/// The child that is a line, or the group that holds the line.
AlignedRow& childOnLine(const AlignedRow& row, const ChildListing& listing, std::uint64_t line)
{
    const std::size_t firstGroup = row.children.size() - listing.groups.size();
    if (listing.direct.contains(line)) {
        return *row.children[firstGroup - (listing.direct.end - line)];
    }
    const auto group = std::ranges::upper_bound(listing.groups, line, {}, &ChildRange::end);
    return *row.children[firstGroup + static_cast<std::size_t>(group - listing.groups.begin())];
}

} // namespace

/// The elements, entries or fields on one side of a row.
class AlignedRows::Members {
public:
    Members(const TreeModel& tree, const QModelIndex& owner, bool isLifted)
        : m_tree(tree),
          m_owner(owner),
          m_row(owner.isValid() && tree.isItem(owner) ? &tree.rowOf(owner) : nullptr),
          m_isLifted(isLifted)
    {
        if (m_row != nullptr) {
            m_step = tree.routeOf(owner).size() + m_row->layers().size() - 1;
        }
    }

    [[nodiscard]] std::uint64_t count() const
    {
        return m_row != nullptr ? m_row->childCount() : std::uint64_t{m_isLifted};
    }
    [[nodiscard]] bool areEntries() const { return m_row != nullptr && m_row->innermost().kind() == Kind::Map; }
    [[nodiscard]] QModelIndex keyRow() const
    {
        return m_row != nullptr && m_row->hasKeyRow() ? m_tree.index(0, 0, m_owner) : QModelIndex();
    }
    [[nodiscard]] bool hasKeyRow() const { return m_row != nullptr && m_row->hasKeyRow(); }
    [[nodiscard]] QModelIndex at(std::optional<std::uint64_t> position) const
    {
        if (!position) {
            return {};
        }
        return m_isLifted ? m_tree.index(0, 0) : m_tree.memberOf(m_owner, *position);
    }
    [[nodiscard]] QString keyAt(std::uint64_t position) const
    {
        const std::optional<Item>& key = m_tree.rowOf(at(position)).key();
        return key ? notationText(*key, pairedKeyBytes) : QString();
    }

    /// The position of the member that a route through the owner leads to, or through.
    [[nodiscard]] std::optional<std::uint64_t> toward(const Route& route) const
    {
        if (m_isLifted) {
            return 0;
        }
        const std::uint64_t position =
            m_row != nullptr && route.size() > m_step ? m_row->positionOfSlot(route[m_step]) : count();
        return position < count() ? std::optional(position) : std::nullopt;
    }
    /// Whether one side of the difference lacks a member, as opposed to something within a member.
    [[nodiscard]] bool isUnpaired(const PlacedDifference& difference) const
    {
        return (difference.kind == DifferenceKind::Added || difference.kind == DifferenceKind::Removed) &&
               difference.routes[difference.side()].size() == (m_isLifted ? 0 : m_step + 1);
    }

private:
    const TreeModel& m_tree;
    QModelIndex m_owner;
    const Row* m_row;
    bool m_isLifted;
    /// Which slot of a route chooses among the members.
    std::size_t m_step = 0;
};

AlignedRows::AlignedRows(PerSide<const TreeModel*> trees, std::vector<PlacedDifference> differences)
    : m_trees(trees), m_differences(std::move(differences)), m_rows(1)
{
    PerSide<QModelIndex> tops{trees[LeftSide]->index(0, 0), trees[RightSide]->index(0, 0)};
    const auto isSequence = [&](Side side) {
        return !tops[side].isValid() || !trees[side]->isItem(tops[side]) ||
               trees[side]->rowOf(tops[side]).item().kind() == Kind::Sequence;
    };
    if (!tops[LeftSide].isValid() && !tops[RightSide].isValid()) {
        return;
    }
    if (tops[LeftSide].isValid() && tops[RightSide].isValid() && isSequence(LeftSide) != isSequence(RightSide)) {
        m_lifted = isSequence(LeftSide) ? RightSide : LeftSide;
        tops[*m_lifted] = {};
    }
    AlignedRow& top = add(root(), tops);
    for (const PlacedDifference& each : m_differences) {
        top.differences.push_back(&each);
    }
    if (trees[LeftSide]->rowCount() > 1 || trees[RightSide]->rowCount() > 1) {
        add(root(), {trees[LeftSide]->index(1, 0), trees[RightSide]->index(1, 0)});
    }
}

AlignedRow& AlignedRows::add(AlignedRow& parent, PerSide<QModelIndex> sides)
{
    AlignedRow& row = m_rows.emplace_back();
    row.parent = &parent;
    row.number = clampToInt(parent.children.size());
    row.sides = sides;
    parent.children.push_back(&row);
    return row;
}

AlignedRows::Members AlignedRows::membersOf(const AlignedRow& row, Side side) const
{
    return {*m_trees[side], row.sides[side], m_lifted == side && row.parent == &m_rows.front() && row.number == 0};
}

ChildListing AlignedRows::listingOf(AlignedRow& row) const
{
    if (row.group) {
        return listGroup(*row.group);
    }
    if (!row.alignment) {
        const PerSide<Members> members{membersOf(row, LeftSide), membersOf(row, RightSide)};
        PerSide<std::set<std::uint64_t>> unpaired;
        for (const PlacedDifference* each : row.differences) {
            const Side side = each->side();
            if (const auto position = members[side].toward(each->routes[side]);
                position && members[side].isUnpaired(*each)) {
                unpaired[side].insert(*position);
            }
        }
        row.alignment.emplace(PerSide<std::uint64_t>{members[LeftSide].count(), members[RightSide].count()}, unpaired);
    }
    return listChildren(row.alignment->lineCount());
}

int AlignedRows::childCount(AlignedRow& row) const
{
    if (row.parent == nullptr || !row.children.empty()) {
        return clampToInt(row.children.size());
    }
    const ChildListing listing = listingOf(row);
    const bool hasKeyRow = membersOf(row, LeftSide).hasKeyRow() || membersOf(row, RightSide).hasKeyRow();
    return clampToInt((hasKeyRow ? 1U : 0U) + listing.direct.size() + listing.groups.size());
}

/// The entries of two maps may be in any order. In large maps, only those that hold a difference are brought together.
void AlignedRows::pairMembers(AlignedRow& row) const
{
    const Members left = membersOf(row, LeftSide);
    const Members right = membersOf(row, RightSide);
    Alignment& alignment = *row.alignment;
    if (!left.areEntries() || !right.areEntries()) {
        return;
    }
    if (std::max(left.count(), right.count()) <= entriesPairedByKey) {
        std::multimap<QString, std::uint64_t> waiting;
        for (std::uint64_t position = 0; position < right.count(); ++position) {
            if (alignment.positionOn(LeftSide, alignment.lineOf(RightSide, position))) {
                waiting.emplace(right.keyAt(position), position);
            }
        }
        for (std::uint64_t position = 0; position < left.count(); ++position) {
            if (const auto [same, end] = waiting.equal_range(left.keyAt(position)); same != end) {
                alignment.pair(position, same->second);
                waiting.erase(same);
            }
        }
    }
    for (const PlacedDifference* each : row.differences) {
        const auto onLeft = left.toward(each->routes[LeftSide]);
        const auto onRight = right.toward(each->routes[RightSide]);
        if (onLeft && onRight) {
            alignment.pair(*onLeft, *onRight);
        }
    }
}

const std::vector<AlignedRow*>& AlignedRows::childrenOf(AlignedRow& row)
{
    if (row.parent == nullptr || !row.children.empty()) {
        return row.children;
    }
    const ChildListing listing = listingOf(row);
    const AlignedRow& owner = ownerOfLines(row);
    const PerSide<Members> members{membersOf(owner, LeftSide), membersOf(owner, RightSide)};
    const Alignment& alignment = *owner.alignment;
    if (!row.group) {
        pairMembers(row);
        if (members[LeftSide].hasKeyRow() || members[RightSide].hasKeyRow()) {
            add(row, {members[LeftSide].keyRow(), members[RightSide].keyRow()});
        }
    }
    for (std::uint64_t line = listing.direct.first; line < listing.direct.end; ++line) {
        add(row, {members[LeftSide].at(alignment.positionOn(LeftSide, line)),
                  members[RightSide].at(alignment.positionOn(RightSide, line))});
    }
    for (const ChildRange& group : listing.groups) {
        add(row, {}).group = group;
    }
    for (const PlacedDifference* each : row.differences) {
        if (const auto position = members[each->side()].toward(each->routes[each->side()])) {
            childOnLine(row, listing, alignment.lineOf(each->side(), *position)).differences.push_back(each);
        }
    }
    return row.children;
}

AlignedRow& AlignedRows::rowAt(Side side, const Route& route)
{
    if (root().children.empty()) {
        return root();
    }
    AlignedRow* row = root().children.front();
    while (const auto position = membersOf(*row, side).toward(route)) {
        childrenOf(*row);
        const std::uint64_t line = row->alignment->lineOf(side, *position);
        do {
            childrenOf(*row);
            row = &childOnLine(*row, listingOf(*row), line);
        } while (row->group);
    }
    return *row;
}

std::optional<DifferenceKind> AlignedRows::kindOf(const AlignedRow& row) const
{
    std::optional<DifferenceKind> gravest;
    if (!row.group && !row.differences.empty()) {
        const PerSide<Members> members{membersOf(row, LeftSide), membersOf(row, RightSide)};
        for (const PlacedDifference* each : row.differences) {
            if (!members[each->side()].toward(each->routes[each->side()])) {
                gravest = std::min(gravest.value_or(each->kind), each->kind);
            }
        }
    }
    return gravest;
}

ChildRange AlignedRows::positionsIn(const AlignedRow& group, Side side)
{
    return ownerOfLines(group).alignment->positionsOn(side, *group.group);
}

} // namespace cbor
