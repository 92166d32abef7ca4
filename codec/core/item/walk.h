#pragma once

#include "codec/core/base/limits.h"
#include "codec/core/item/item.h"

namespace cbor {

enum class Visit : std::uint8_t { Children, Skip, Stop };
enum class WalkEnd : std::uint8_t { Finished, Stopped, TooDeep };

/// Visits `root` and all below it in order, without recursion. The visitor has
///
///     Visit enter(const Item& item, const Item* parent, std::uint64_t slot);
///     void leave(const Item& item); // after the slots of a container or tag for which enter() returned Children
///
/// and may have `children(const Item&)`, to step through those slots with a cursor of its own.
///
/// References can nest deeper than stored items, which ends the walk with TooDeep. They can also make it endless for
/// all purposes: the visitor needs a budget, a cap on its output, or Reference::memoKey.
template <class Visitor>
WalkEnd walk(const Item& root, Visitor& visitor)
{
    const auto childrenOf = [&](const Item& item) {
        if constexpr (requires { visitor.children(item); }) {
            return visitor.children(item);
        } else {
            return item.children();
        }
    };
    struct Level {
        Item item;
        decltype(childrenOf(root)) children;
    };
    std::vector<Level> levels;
    const auto opens = [](const Item& item, Visit visit) {
        return visit == Visit::Children && (item.isContainer() || item.kind() == Kind::Tag);
    };

    const Visit first = visitor.enter(root, nullptr, 0);
    if (opens(root, first)) {
        levels.push_back({root, childrenOf(root)});
    }
    while (!levels.empty()) {
        Level& level = levels.back();
        if (level.children.atEnd()) {
            visitor.leave(level.item);
            if (levels.size() > 1) {
                levels[levels.size() - 2].children.advanceAfter(level.children);
            }
            levels.pop_back();
            continue;
        }
        const Visit visit = visitor.enter(level.children.current(), &level.item, level.children.slot());
        if (visit == Visit::Stop) {
            return WalkEnd::Stopped;
        }
        if (!opens(level.children.current(), visit)) {
            level.children.advance();
            continue;
        }
        // A Sequence is no level of nesting.
        if (levels.size() >= limits::nesting + (root.kind() == Kind::Sequence ? 1 : 0)) {
            return WalkEnd::TooDeep;
        }
        Item item = level.children.current();
        auto children = childrenOf(item);
        levels.push_back({std::move(item), std::move(children)});
    }
    return first == Visit::Stop ? WalkEnd::Stopped : WalkEnd::Finished;
}

} // namespace cbor
