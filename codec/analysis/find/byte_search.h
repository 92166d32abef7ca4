#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

#include <array>
#include <bit>
#include <cstring>
#include <optional>

namespace cbor {

/// Sixteen bytes that are worked on at once, with the vector instructions of any processor that has them.
using Lanes [[gnu::vector_size(16)]] = Byte;

inline Lanes lanesAt(const Byte* at)
{
    Lanes lanes;
    std::memcpy(&lanes, at, sizeof lanes);
    return lanes;
}

/// The first of `count` places that `fits`. `mayFit` compares the Lanes from a place on, and so rules out most places.
template <class MayFit, class Fits>
std::optional<std::size_t> findPlace(const Byte* data, std::size_t count, const MayFit& mayFit, const Fits& fits)
{
    std::size_t start = 0;
    for (; count - start >= sizeof(Lanes); start += sizeof(Lanes)) {
        const auto possible = mayFit(data + start);
        if (const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(possible); (halves[0] | halves[1]) == 0) {
            continue;
        }
        for (std::size_t lane = 0; lane < sizeof(Lanes); ++lane) {
            if (possible[lane] != 0 && fits(data + start + lane)) {
                return start + lane;
            }
        }
    }
    for (; start < count; ++start) {
        if (fits(data + start)) {
            return start;
        }
    }
    return std::nullopt;
}

/// Where `pattern` first starts in `bytes`. With `foldCase`, the pattern is in lower case and ASCII letters of either
/// case match it. Nothing, too, if cancelled.
std::optional<std::size_t> findBytes(Bytes bytes, Bytes pattern, bool foldCase,
                                     const Progress& progress = Progress::unwatched());

} // namespace cbor
