#include "codec/analysis/arrays/table/table_lookup.h"

#include "codec/analysis/arrays/tags/array_declaration.h"
#include "codec/core/item/walk.h"

namespace cbor {
namespace {

bool isListOfCells(const Item& item)
{
    return item.kind() == Kind::Array || item.kind() == Kind::Sequence;
}

/// The step of the outermost array tag whose own structure holds a step's item.
std::optional<std::size_t> enclosingArrayTag(const Trail& trail, std::size_t step)
{
    // As far as from 40([_, 69(56500([_, _, here]))]) to its top.
    constexpr std::size_t farthest = 5;
    for (std::size_t outer = step - std::min(step, farthest); outer <= step; ++outer) {
        const Item& tag = trail[outer].item;
        if (tag.kind() != Kind::Tag || !isArrayTag(tag.argument())) {
            continue;
        }
        const Route toElements = ArrayDeclaration::of(tag, 0).route;
        const auto below = std::span(trail).subspan(outer + 1, step - outer);
        const bool isWithinElements = below.size() > toElements.size() &&
                                      std::ranges::equal(below.first(toElements.size()), toElements, {}, &Step::slot);
        if (!isWithinElements) {
            return outer;
        }
    }
    return std::nullopt;
}

/// The step of the list that a step's item is a cell or a row of.
std::optional<std::size_t> enclosingList(const Trail& trail, std::size_t step)
{
    const auto parentOf = [&trail](std::size_t child) {
        const std::size_t top = outermostTagAround(trail, child);
        return top > 0 ? std::optional(top - 1) : std::nullopt;
    };
    const auto parent = parentOf(step);
    if (!parent) {
        return std::nullopt;
    }
    const Item& row = trail[*parent].item;
    if (const auto grandparent = parentOf(*parent); grandparent && isListOfCells(trail[*grandparent].item)) {
        const Item& list = trail[*grandparent].item;
        const auto isLikeRow = [&row](const Item& other) {
            return other.kind() == row.kind() && (row.kind() == Kind::Map || other.count() == row.count());
        };
        if (row.isContainer() && isLikeRow(list.child(0).untagged()) &&
            isLikeRow(list.child(list.count() - 1).untagged())) {
            return grandparent;
        }
    }
    return isListOfCells(row) ? parent : std::nullopt;
}

struct LargestArrayFinder {
    Visit enter(const Item& item, const Item* parent, std::uint64_t slot)
    {
        if (budget-- == 0) {
            return Visit::Stop;
        }
        if (parent != nullptr) {
            route.resize(depth);
            route.back() = slot;
        }
        if (item.kind() == Kind::Tag && isArrayTag(item.argument())) {
            if (const std::uint64_t count = ArrayDeclaration::of(item, 0).count.value_or(0);
                !found || count > largest) {
                found = route;
                largest = count;
            }
            return Visit::Skip;
        }
        depth += item.isContainer() || item.kind() == Kind::Tag ? 1 : 0;
        return Visit::Children;
    }
    void leave(const Item& /*item*/) { --depth; }

    std::uint64_t budget = 5000;
    std::size_t depth = 0;
    Route route;
    std::optional<Route> found;
    std::uint64_t largest = 0;
};

} // namespace

std::optional<std::size_t> stepsToTable(const Trail& trail)
{
    const std::size_t last = trail.size() - 1;
    std::optional<std::size_t> step = enclosingArrayTag(trail, last);
    if (!step) {
        const ArrayDeclaration declaration = ArrayDeclaration::of(trail.back().item, 0);
        step = declaration.elements || declaration.tagged ? last : enclosingList(trail, last);
    }
    if (!step) {
        return std::nullopt;
    }
    return outermostTagAround(trail, enclosingArrayTag(trail, *step).value_or(*step)) + 1;
}

std::optional<Route> routeToLargestArray(const Item& item)
{
    LargestArrayFinder finder;
    walk(item, finder);
    return finder.found;
}

} // namespace cbor
