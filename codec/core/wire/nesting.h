#pragma once

#include "codec/core/wire/head.h"

#include <vector>

namespace cbor {

/// The slots left in a sequence, or in an item of indefinite length: an even number, and too large to run out.
inline constexpr std::uint64_t endlessSlots = std::uint64_t{1} << 62U;

/// The children that a head announces, for an array, a map, a tag or a string of indefinite length.
constexpr std::uint64_t declaredSlots(const Head& head)
{
    if (head.major == MajorType::Tag) {
        return 1;
    }
    if (head.isIndefinite() || head.argument >= endlessSlots / 2) {
        return endlessSlots;
    }
    return head.major == MajorType::Map ? 2 * head.argument : head.argument;
}

/// The items that are open during one pass over well-formed heads, kept off the call stack.
///
/// `Level` is what the pass remembers about an open item, and has a member `slotsLeft`. For each head, the pass counts
/// down the innermost `slotsLeft`, or sets it to 0 at a break; opens a level if the head has children; and then calls
/// closeFinished(). The outermost level stands for the sequence around all items, and is never closed.
template <class Level>
class Nesting {
public:
    explicit Nesting(const Level& outermost = {}) : m_innermost(outermost) {}

    /// Always the same object, whose value open() and close() replace.
    [[nodiscard]] Level& innermost() { return m_innermost; }
    /// Levels that are open, apart from the outermost.
    [[nodiscard]] std::size_t depth() const { return m_outer.size(); }

    void open(const Level& level)
    {
        m_outer.push_back(m_innermost);
        m_innermost = level;
    }
    void close()
    {
        m_innermost = m_outer.back();
        m_outer.pop_back();
    }
    /// Closes the levels that have no slots left, from the inside out, and hands each to `onClose` first.
    template <class OnClose>
    void closeFinished(const OnClose& onClose)
    {
        while (m_innermost.slotsLeft == 0) {
            onClose(m_innermost);
            close();
        }
    }
    void closeFinished()
    {
        closeFinished([](const Level& /*level*/) {});
    }

private:
    Level m_innermost;
    std::vector<Level> m_outer;
};

} // namespace cbor
