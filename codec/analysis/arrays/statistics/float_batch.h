#pragma once

#include "codec/analysis/arrays/elements/element_load.h"

#include <cmath>
#include <utility>

/// The statistics of a batch of typed floats, in vector code that is written out: compilers may not reorder float
/// arithmetic, so they would not find it by themselves. `Width` is the size of the processor's vectors in bytes.
/// Vectors are passed by reference, since code for different widths passes them by value differently.
namespace cbor {

/// A double holds the sum of this many binary16 exactly.
inline constexpr std::size_t largestFloatBatch = 8192;

template <class Float>
struct FloatSummary {
    Float low = std::numeric_limits<Float>::infinity();
    Float high = -std::numeric_limits<Float>::infinity();
    double sum = 0;
    /// The members above leave these out.
    std::uint64_t nans = 0;
};

namespace detail {

template <class Element, std::size_t Width>
struct VectorOf {
    using Type [[gnu::vector_size(Width)]] = Element;
};

/// Fills a vector with elements, in this machine's byte order.
template <class Loader, class Vector, std::size_t... Position>
void loadInOrder(const Byte* at, Vector& vector, std::index_sequence<Position...> /*bytes*/)
{
    typename VectorOf<Byte, sizeof(Vector)>::Type bytes;
    std::memcpy(&bytes, at, sizeof bytes);
    if constexpr (Loader::isSwapped) {
        bytes = __builtin_shufflevector(bytes, bytes, (Position ^ (Loader::size - 1))...);
    }
    vector = reinterpret_cast<Vector>(bytes);
}

/// A FloatSummary in each lane of a vector.
template <class Float, std::size_t Width>
struct FloatLanes {
    static constexpr std::size_t lanes = Width / sizeof(Float);
    using Vector = typename VectorOf<Float, Width>::Type;
    using Mask = decltype(Vector{} == Vector{});
    using Widened = typename VectorOf<double, lanes * sizeof(double)>::Type;
    using Sums = typename VectorOf<double, Width>::Type;

    void add(const Vector& values)
    {
        // Every other comparison with NaN is false.
        const Mask isNan = values != values; // NOLINT(misc-redundant-expression)
        low = values < low ? values : low;
        high = values > high ? values : high;
        nans -= isNan;
        const Widened wide =
            __builtin_convertvector(reinterpret_cast<Vector>(reinterpret_cast<Mask>(values) & ~isNan), Widened);
        if constexpr (sizeof(Float) == sizeof(double)) {
            sums += wide;
        } else if constexpr (lanes == 4) {
            sums += __builtin_shufflevector(wide, wide, 0, 1) + __builtin_shufflevector(wide, wide, 2, 3);
        } else {
            sums += __builtin_shufflevector(wide, wide, 0, 1, 2, 3) + __builtin_shufflevector(wide, wide, 4, 5, 6, 7);
        }
    }

    [[nodiscard]] FloatSummary<Float> summary() const
    {
        FloatSummary<Float> all;
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            all.low = std::min(all.low, Float{low[lane]});
            all.high = std::max(all.high, Float{high[lane]});
            all.nans += static_cast<std::uint64_t>(nans[lane]);
        }
        for (std::size_t lane = 0; lane < Width / sizeof(double); ++lane) {
            all.sum += sums[lane];
        }
        return all;
    }

    Vector low = Vector{} + std::numeric_limits<Float>::infinity();
    Vector high = -low;
    Mask nans{};
    Sums sums{};
};

/// The same for binary16. It works on the bits, since converting them takes much longer than fetching them.
/// Without `SkipsNans` it is faster still, but a NaN makes the sum NaN and the rest meaningless.
template <std::size_t Width, bool SkipsNans>
struct HalfLanes {
    using Vector = typename VectorOf<std::uint16_t, Width>::Type;
    using Signed = typename VectorOf<std::int16_t, Width>::Type;
    using Pairs = typename VectorOf<std::int32_t, Width>::Type;
    using Quads = typename VectorOf<std::uint64_t, Width>::Type;
    using Sums = typename VectorOf<double, Width>::Type;

    /// As signed numbers, ranks are in the order of the values, with this many NaNs to skip at either end.
    static constexpr std::uint16_t nanRanks = SkipsNans ? 0x03ff : 0;
    static constexpr std::int16_t infinityRank = 0x7c00;

    void add(const Vector& bits)
    {
        const Vector rank = bits ^ (reinterpret_cast<Vector>(reinterpret_cast<Signed>(bits) >> 15) >> 1);
        // Wrapping around takes all NaNs to the end that does not matter.
        const auto nansLast = reinterpret_cast<Signed>(rank - nanRanks);
        const auto nansFirst = reinterpret_cast<Signed>(rank + nanRanks);
        low = nansLast < low ? nansLast : low;
        high = nansFirst > high ? nansFirst : high;
        const Signed isNan = SkipsNans ? nansLast > infinityRank - nanRanks : Signed{};
        nans -= isNan;

        // With six zeros behind its sign, a binary16 is the start of a binary64 of 2^-1008 times its value.
        constexpr std::uint64_t kept = 0x81ff'fc00'0000'0000U;
        const auto quads = reinterpret_cast<Quads>(reinterpret_cast<Signed>(bits) & ~isNan);
        const auto odd = reinterpret_cast<Quads>(reinterpret_cast<Pairs>(quads) >> 6);
        const auto even = reinterpret_cast<Quads>(reinterpret_cast<Pairs>(quads << 16U) >> 6);
        sums += (reinterpret_cast<Sums>(odd & kept) + reinterpret_cast<Sums>((odd << 32U) & kept)) +
                (reinterpret_cast<Sums>(even & kept) + reinterpret_cast<Sums>((even << 32U) & kept));
    }

    [[nodiscard]] FloatSummary<float> summary() const
    {
        FloatSummary<float> all;
        for (std::size_t lane = 0; lane < Width / sizeof(double); ++lane) {
            all.sum += sums[lane] * 0x1p1008;
        }
        // All lanes are read before any call, or the compiler would keep them in memory throughout.
        int lowest = infinityRank;
        int highest = ~infinityRank;
        for (std::size_t lane = 0; lane < Width / 2; ++lane) {
            lowest = std::min(lowest, low[lane] + nanRanks);
            highest = std::max(highest, high[lane] - nanRanks);
            all.nans += static_cast<std::uint64_t>(nans[lane]);
        }
        const auto valueOf = [](int rank) {
            return binary16Value(static_cast<std::uint16_t>(rank < 0 ? rank ^ 0x7fff : rank));
        };
        all.low = valueOf(lowest);
        all.high = valueOf(highest);
        // Infinities and NaNs were added as if they were finite.
        all.sum += std::isfinite(all.low) && std::isfinite(all.high) ? 0 : all.low + all.high;
        return all;
    }

    Signed low = Signed{} + std::numeric_limits<std::int16_t>::max();
    Signed high = ~low;
    Signed nans{};
    Sums sums{};
};

template <class Lanes, class Loader>
FloatSummary<typename Loader::Value> summariseIn(Bytes batch)
{
    constexpr std::size_t prefetchDistance = 2048;
    constexpr std::size_t width = sizeof(typename Lanes::Vector);
    Lanes lanes;
    for (const Byte *at = batch.data(), *end = at + batch.size(); at != end; at += width) {
        __builtin_prefetch(at + prefetchDistance);
        typename Lanes::Vector elements;
        loadInOrder<Loader>(at, elements, std::make_index_sequence<width>());
        lanes.add(elements);
    }
    return lanes.summary();
}

} // namespace detail

/// `batch` fills whole vectors, with at most largestFloatBatch elements. `expectsNans` changes only the speed.
template <class Loader, std::size_t Width>
FloatSummary<typename Loader::Value> summariseFloats(Bytes batch, [[maybe_unused]] bool expectsNans)
{
    if constexpr (Loader::size == 2) {
        if (!expectsNans) {
            const FloatSummary<float> summary = detail::summariseIn<detail::HalfLanes<Width, false>, Loader>(batch);
            if (!std::isnan(summary.sum)) {
                return summary;
            }
        }
        return detail::summariseIn<detail::HalfLanes<Width, true>, Loader>(batch);
    } else {
        return detail::summariseIn<detail::FloatLanes<typename Loader::Value, Width>, Loader>(batch);
    }
}

} // namespace cbor
