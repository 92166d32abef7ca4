#pragma once

#include "codec/analysis/arrays/elements/element_text.h"
#include "codec/analysis/arrays/statistics/float_batch.h"
#include "codec/analysis/arrays/statistics/statistics.h"
#include "codec/core/wire/float.h"

#include <cmath>

namespace cbor {

/// A loop over a fixed number of integers, without branches, is one that compilers turn into vector code.
inline constexpr std::size_t integerBatch = 1024;

/// Sums up typed elements, a block at a time, as fast as memory delivers them. `Loader` is an ElementLoader.
template <class Loader>
class Tally {
public:
    using Value = typename Loader::Value;

    void add(Bytes elements)
    {
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx2")) {
            addWithAvx2(elements);
            return;
        }
#endif
        addInBatches<16>(elements);
    }

    [[nodiscard]] Statistics result(const ElementType& type) const
    {
        if (m_numbers == 0) {
            return {0, m_nans};
        }
        return {m_numbers,          m_nans, static_cast<double>(m_low), static_cast<double>(m_high), text(type, m_low),
                text(type, m_high), m_sum};
    }

private:
#ifdef __x86_64__
    /// The same code, compiled once more. With the baseline's vectors it cannot keep up with memory.
    [[gnu::target("avx2"), gnu::flatten]] void addWithAvx2(Bytes elements) { addInBatches<32>(elements); }
#endif

    /// `Width` is that of the processor's vectors, in bytes.
    template <std::size_t Width>
    void addInBatches(Bytes elements)
    {
        if constexpr (std::is_floating_point_v<Value>) {
            while (elements.size() >= Width) {
                const std::size_t size = std::min(elements.size() / Width * Width, largestFloatBatch * Loader::size);
                addFloats<Width>(elements.first(size));
                elements = elements.subspan(size);
            }
        } else if constexpr (std::is_integral_v<Value>) {
            constexpr std::size_t size = integerBatch * Loader::size;
            for (; elements.size() >= size; elements = elements.subspan(size)) {
                addIntegers(elements.data());
            }
        }
        addSingly(elements);
    }

    void addIntegers(const Byte* batch)
    {
        // The halves of 64-bit numbers are summed apart, so that no sum overflows.
        using Sum = std::conditional_t<sizeof(Value) <= 2, std::int32_t, std::int64_t>;
        Value low = Loader::load(batch);
        Value high = low;
        Sum sum = 0;
        Sum upperSum = 0;
        for (std::size_t i = 0; i < integerBatch; ++i) {
            const Value value = Loader::load(batch + (i * Loader::size));
            low = value < low ? value : low;
            high = value > high ? value : high;
            if constexpr (sizeof(Value) == 8) {
                sum += static_cast<std::uint32_t>(value);
                upperSum += static_cast<Sum>(value >> 32U);
            } else {
                sum += value;
            }
        }
        merge(low, high, (static_cast<long double>(upperSum) * 0x1p32L) + static_cast<long double>(sum), integerBatch);
    }

    template <std::size_t Width>
    void addFloats(Bytes batch)
    {
        const FloatSummary<Value> summary = summariseFloats<Loader, Width>(batch, m_nans > 0);
        if (!std::isfinite(summary.sum) && std::isfinite(summary.low) && std::isfinite(summary.high)) {
            // The sum has overflowed.
            addSingly(batch);
            return;
        }
        m_nans += summary.nans;
        if (const std::uint64_t numbers = (batch.size() / Loader::size) - summary.nans; numbers > 0) {
            merge(summary.low, summary.high, summary.sum, numbers);
        }
    }

    void addSingly(Bytes elements)
    {
        for (std::size_t at = 0; at < elements.size(); at += Loader::size) {
            const Value value = Loader::load(elements.data() + at);
            if (const auto wide = static_cast<long double>(value); std::isnan(wide)) {
                ++m_nans;
            } else {
                merge(value, value, wide, 1);
            }
        }
    }

    void merge(Value low, Value high, long double sum, std::uint64_t numbers)
    {
        m_low = m_numbers == 0 || low < m_low ? low : m_low;
        m_high = m_numbers == 0 || m_high < high ? high : m_high;
        m_sum += sum;
        m_numbers += numbers;
    }

    static QString text(ElementType type, Value value)
    {
        type.littleEndian = std::endian::native == std::endian::little;
        if constexpr (std::is_same_v<Value, Binary128>) {
            const auto halves =
                type.littleEndian ? std::array{value.low, value.high} : std::array{value.high, value.low};
            return elementText(type, std::bit_cast<ElementBytes>(halves).data());
        } else if constexpr (sizeof(Value) != Loader::size) {
            const auto bits = static_cast<std::uint16_t>(shortestFloatOf(value).argument);
            return elementText(type, std::bit_cast<std::array<Byte, 2>>(bits).data());
        } else {
            return elementText(type, std::bit_cast<std::array<Byte, sizeof(Value)>>(value).data());
        }
    }

    Value m_low{};
    Value m_high{};
    long double m_sum = 0;
    std::uint64_t m_numbers = 0;
    std::uint64_t m_nans = 0;
};

} // namespace cbor
