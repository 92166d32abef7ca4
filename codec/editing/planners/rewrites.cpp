#include "codec/editing/planners/rewrites.h"

#include "codec/editing/planners/heads.h"
#include "codec/editing/planners/structure.h"

#include <deque>

namespace cbor {
namespace {

/// Beyond this many pairs of members, those between the common start and end are all taken as changed.
constexpr std::size_t mostComparedPairs = std::size_t{1} << 20U;

EditPlanner replacementBy(const Item& item)
{
    return [bytes = toVector(item.storedBytes())](const Trail& trail) { return replaceBytes(trail, bytes); };
}

std::vector<std::string_view> encodedMembers(const Item& container)
{
    std::vector<std::string_view> members;
    for (Children children = container.children(); !children.atEnd();) {
        ByteRange range = children.take().range();
        range.end = container.kind() == Kind::Map ? children.take().range().end : range.end;
        members.push_back(asText(slice(container.source()->buffer(), range)));
    }
    return members;
}

/// Members that differ, between two that are the same.
struct Gap {
    std::size_t oldIndex = 0;
    std::size_t oldCount = 0;
    std::size_t newIndex = 0;
    std::size_t newCount = 0;
};

/// What is left around a longest common subsequence, in order.
std::vector<Gap> gapsBetween(std::span<const std::string_view> before, std::span<const std::string_view> after)
{
    const auto start = static_cast<std::size_t>(std::ranges::mismatch(before, after).in1 - before.begin());
    before = before.subspan(start);
    after = after.subspan(start);
    while (!before.empty() && !after.empty() && before.back() == after.back()) {
        before = before.first(before.size() - 1);
        after = after.first(after.size() - 1);
    }
    if (before.empty() || after.empty() || before.size() * after.size() > mostComparedPairs) {
        return {{start, before.size(), start, after.size()}};
    }

    std::vector<std::vector<std::uint32_t>> common(before.size() + 1, std::vector<std::uint32_t>(after.size() + 1));
    for (std::size_t i = before.size(); i-- > 0;) {
        for (std::size_t j = after.size(); j-- > 0;) {
            common[i][j] =
                before[i] == after[j] ? common[i + 1][j + 1] + 1 : std::max(common[i + 1][j], common[i][j + 1]);
        }
    }
    std::vector<Gap> gaps{{start, 0, start, 0}};
    for (std::size_t i = 0, j = 0; i < before.size() || j < after.size();) {
        if (i < before.size() && j < after.size() && before[i] == after[j]) {
            gaps.push_back({start + ++i, 0, start + ++j, 0});
        } else if (j == after.size() || (i < before.size() && common[i + 1][j] >= common[i][j + 1])) {
            ++i;
            ++gaps.back().oldCount;
        } else {
            ++j;
            ++gaps.back().newCount;
        }
    }
    return gaps;
}

/// Compares from the outside in and from first to last. In reverse, no rewrite then moves the place of a later one.
class RewriteFinder {
public:
    std::vector<ItemRewrite> run(const Item& before, const Item& after)
    {
        for (m_waiting.push_back({before, after, {}}); !m_waiting.empty(); m_waiting.pop_front()) {
            compare(m_waiting.front());
        }
        std::ranges::reverse(m_rewrites);
        return std::move(m_rewrites);
    }

private:
    struct Pair {
        Item before;
        Item after;
        Route route;
    };

    void descend(const Pair& pair, std::uint64_t oldSlot, std::uint64_t newSlot)
    {
        m_waiting.push_back({pair.before.child(oldSlot), pair.after.child(newSlot), pair.route});
        m_waiting.back().route.push_back(oldSlot);
    }

    void compare(const Pair& pair)
    {
        const auto& [before, after, route] = pair;
        if (std::ranges::equal(before.storedBytes(), after.storedBytes())) {
            return;
        }
        if (before.kind() != after.kind() || !(before.isContainer() || before.kind() == Kind::Tag)) {
            m_rewrites.push_back({route, replacementBy(after)});
            return;
        }
        const std::size_t earlier = m_rewrites.size();
        if (before.isContainer()) {
            compareMembers(pair);
        } else {
            descend(pair, 0, 0);
            if (const std::uint64_t number = after.argument(); number != before.argument()) {
                m_rewrites.push_back({route, [number](const Trail& trail) { return changeTag(trail, number); }});
            }
        }
        // A head that was wider than needed can lose that width on the way, so it is set last.
        const bool keepsWidth = (isShortest(before.head()) && isShortest(after.head())) ||
                                (before.head().isIndefinite() && after.head().isIndefinite()) ||
                                (before.head() == after.head() && m_rewrites.size() == earlier);
        if (before.kind() != Kind::Sequence && !keepsWidth) {
            const auto setWidth = [width = after.head().width](const Trail& trail) {
                return changeWidth(trail, width);
            };
            m_rewrites.insert(m_rewrites.begin() + static_cast<std::ptrdiff_t>(earlier), {route, setWidth});
        }
    }

    void compareMembers(const Pair& pair)
    {
        const std::uint64_t stride = pair.before.kind() == Kind::Map ? 2 : 1;
        const std::vector<std::string_view> members = encodedMembers(pair.after);
        for (const Gap& gap : gapsBetween(encodedMembers(pair.before), members)) {
            if (gap.oldCount == gap.newCount) {
                for (std::uint64_t slot = 0; slot < gap.oldCount * stride; ++slot) {
                    descend(pair, (gap.oldIndex * stride) + slot, (gap.newIndex * stride) + slot);
                }
                continue;
            }
            ByteVector bytes;
            for (const std::string_view member : std::span(members).subspan(gap.newIndex, gap.newCount)) {
                append(bytes, asBytes(member));
            }
            const auto replace = [gap, bytes, kind = pair.before.kind()](const Trail& trail) {
                // A sequence can be down to one item on the way, and is then that item.
                return replaceMembers(kind == Kind::Sequence ? enclosingSequence(trail) : trail, gap.oldIndex,
                                      gap.oldCount, bytes, gap.newCount);
            };
            m_rewrites.push_back({pair.route, replace});
        }
    }

    std::deque<Pair> m_waiting;
    std::vector<ItemRewrite> m_rewrites;
};

} // namespace

std::vector<ItemRewrite> rewritesBetween(const Item& before, const Item& after)
{
    return RewriteFinder().run(before, after);
}

ItemRewrite enclosingRewrite(const std::vector<ItemRewrite>& rewrites, const Item& after)
{
    Route route = rewrites.empty() ? Route() : rewrites.front().route;
    for (const ItemRewrite& rewrite : rewrites) {
        route.erase(std::ranges::mismatch(route, rewrite.route).in1, route.end());
    }
    return {route, replacementBy(follow(after, route, {.expand = false}).back().item)};
}

} // namespace cbor
