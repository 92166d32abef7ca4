#pragma once

#include "codec/analysis/cddl/grammar/numbers.h"

#include <random>

namespace cbor::cddl {

/// Seeded choices that, unlike the standard distributions, are the same with every library.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : m_engine(seed) {}

    /// From 0 to `bound` - 1.
    std::uint64_t below(std::uint64_t bound) { return m_engine() % bound; }
    /// From `min` to `max`, and at most `spread` above `min`.
    std::uint64_t few(std::uint64_t min, std::uint64_t max, std::uint64_t spread)
    {
        return min + below(std::min(max - min, spread) + 1);
    }
    template <class List>
    const auto& oneOf(const List& list)
    {
        return list[static_cast<decltype(list.size())>(below(static_cast<std::uint64_t>(list.size())))];
    }
    /// A member of a set that is not empty, at most `spread` from the point of its interval that is nearest to 0.
    Integer memberOf(const IntegerSet& set, std::uint64_t spread)
    {
        const auto [low, high] = oneOf(set.intervals());
        if (high < 0) {
            return high - below(static_cast<std::uint64_t>(std::min<Integer>(high - low, spread)) + 1);
        }
        const Integer first = std::max<Integer>(low, 0);
        return first + below(static_cast<std::uint64_t>(std::min<Integer>(high - first, spread)) + 1);
    }

private:
    std::mt19937_64 m_engine;
};

} // namespace cbor::cddl
