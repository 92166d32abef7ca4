#include "codec/arrays/statistics.h"

#include "codec/arrays/cell_reader.h"
#include "codec/arrays/element_load.h"
#include "codec/wire/float.h"

#include <cmath>

namespace cbor {
namespace {

/// Loops over a fixed number of elements, without branches, are those that compilers turn into vector code.
constexpr std::size_t batch = 1024;

template <class Float>
struct FloatSummary {
    Float low = std::numeric_limits<Float>::infinity();
    Float high = -std::numeric_limits<Float>::infinity();
    double sum = 0;
    std::uint64_t numbers = 0;
};

template <class Element, std::size_t Lanes>
struct VectorOf {
    using Type [[gnu::vector_size(Lanes * sizeof(Element))]] = Element;
};

/// A FloatSummary in each lane of a vector of `Width` bytes. Compilers may not reorder float arithmetic, so they would
/// not find this form by themselves.
template <class Float, std::size_t Width>
struct FloatLanes {
    static constexpr std::size_t lanes = Width / sizeof(Float);
    using Vector = typename VectorOf<Float, lanes>::Type;
    using Mask = decltype(Vector{} == Vector{});
    using Widened = typename VectorOf<double, lanes>::Type;
    using Sums = typename VectorOf<double, Width / sizeof(double)>::Type;

    void add(const Byte* at)
    {
        Vector values;
        std::memcpy(&values, at, sizeof values);
        // Every comparison with NaN is false.
        const Mask isNumber = values == values; // NOLINT(misc-redundant-expression)
        low = values < low ? values : low;
        high = values > high ? values : high;
        numbers -= isNumber;
        const Widened wide =
            __builtin_convertvector(reinterpret_cast<Vector>(reinterpret_cast<Mask>(values) & isNumber), Widened);
        if constexpr (sizeof(Float) == sizeof(double)) {
            sums += wide;
        } else if constexpr (lanes == 4) {
            sums += __builtin_shufflevector(wide, wide, 0, 1) + __builtin_shufflevector(wide, wide, 2, 3);
        } else {
            sums += __builtin_shufflevector(wide, wide, 0, 1, 2, 3) + __builtin_shufflevector(wide, wide, 4, 5, 6, 7);
        }
    }

    void addTo(FloatSummary<Float>& summary) const
    {
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            summary.low = std::min(summary.low, Float{low[lane]});
            summary.high = std::max(summary.high, Float{high[lane]});
            summary.numbers += static_cast<std::uint64_t>(numbers[lane]);
        }
        for (std::size_t lane = 0; lane < Width / sizeof(double); ++lane) {
            summary.sum += sums[lane];
        }
    }

    Vector low = Vector{} + std::numeric_limits<Float>::infinity();
    Vector high = -low;
    Mask numbers{};
    Sums sums{};
};

/// One batch of native floats.
template <class Float, std::size_t Width>
FloatSummary<Float> summariseFloats(const Byte* at)
{
    constexpr std::size_t prefetchDistance = 2048;
    FloatLanes<Float, Width> lanes;
    for (const Byte* end = at + (batch * sizeof(Float)); at != end; at += Width) {
        __builtin_prefetch(at + prefetchDistance);
        lanes.add(at);
    }
    FloatSummary<Float> summary;
    lanes.addTo(summary);
    return summary;
}

/// Sums up the elements of one type.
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
        if constexpr (!std::is_same_v<Value, Binary128>) {
            for (; elements.size() >= batch * Loader::size; elements = elements.subspan(batch * Loader::size)) {
                addBatch<Width>(elements.data());
            }
        }
        addSingly(elements);
    }

    template <std::size_t Width>
    void addBatch(const Byte* at)
    {
        if constexpr (std::is_floating_point_v<Value>) {
            addFloatBatch<Width>(at);
        } else {
            // The halves of 64-bit numbers are summed apart, so that no sum overflows.
            using Sum = std::conditional_t<sizeof(Value) <= 2, std::int32_t, std::int64_t>;
            Value low = Loader::load(at);
            Value high = low;
            Sum sum = 0;
            Sum upperSum = 0;
            for (std::size_t i = 0; i < batch; ++i) {
                const Value value = Loader::load(at + (i * Loader::size));
                low = value < low ? value : low;
                high = value > high ? value : high;
                if constexpr (sizeof(Value) == 8) {
                    sum += static_cast<std::uint32_t>(value);
                    upperSum += static_cast<Sum>(value >> 32U);
                } else {
                    sum += value;
                }
            }
            merge(low, high, (static_cast<long double>(upperSum) * 0x1p32L) + static_cast<long double>(sum), batch);
        }
    }

    template <std::size_t Width>
    void addFloatBatch(const Byte* at)
    {
        FloatSummary<Value> summary;
        if constexpr (Loader::isNative) {
            summary = summariseFloats<Value, Width>(at);
        } else {
            std::array<Value, batch> values{};
            for (std::size_t i = 0; i < batch; ++i) {
                values[i] = Loader::load(at + (i * Loader::size));
            }
            summary = summariseFloats<Value, Width>(reinterpret_cast<const Byte*>(values.data()));
        }
        if (!std::isfinite(summary.sum) && std::isfinite(summary.low) && std::isfinite(summary.high)) {
            // The sum has overflowed.
            addSingly({at, batch * Loader::size});
            return;
        }
        m_nans += batch - summary.numbers;
        if (summary.numbers > 0) {
            merge(summary.low, summary.high, summary.sum, summary.numbers);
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

Statistics typedStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    const ElementType type = *table.type();
    const std::uint64_t total = view.count() * type.size;
    const auto forEachBlock = [&](const std::function<void(Bytes)>& add) {
        std::uint64_t done = 0;
        view.forEachLine([&](const CellLine& line) {
            return table.store().forEachBlock(type, line, [&](Bytes block) {
                add(block);
                progress.report(done += block.size(), total);
                return !progress.cancelled();
            });
        });
    };
    return withLoader(type, [&]<class Loader>(Loader /*loader*/) {
        Tally<Loader> tally;
        forEachBlock([&tally](Bytes block) { tally.add(block); });
        return tally.result(type);
    });
}

/// Unlike a double, this tells all 64-bit integers apart.
long double preciseValue(const Item& number)
{
    const auto argument = static_cast<long double>(number.argument());
    if (number.isInteger()) {
        return number.kind() == Kind::Unsigned ? argument : -1 - argument;
    }
    return floatValue(number.head());
}

Statistics itemStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    struct Extreme {
        long double value = 0;
        std::uint64_t cell = 0;
    };
    Statistics statistics;
    Extreme low;
    Extreme high;
    CellReader reader(table);
    const std::uint64_t total = view.count();
    std::uint64_t done = 0;
    view.forEachLine([&](const CellLine& line) {
        for (std::uint64_t i = 0; i < line.size() && !progress.cancelled(); ++i) {
            if (++done % 4096 == 0) {
                progress.report(done, total);
            }
            const Item* item = reader.item(line.cell(i));
            if (item == nullptr || (!item->isInteger() && item->kind() != Kind::Float)) {
                continue;
            }
            const Extreme here{preciseValue(*item), line.cell(i)};
            if (std::isnan(here.value)) {
                ++statistics.nans;
                continue;
            }
            low = statistics.numbers == 0 || here.value < low.value ? here : low;
            high = statistics.numbers == 0 || here.value > high.value ? here : high;
            statistics.sum += here.value;
            ++statistics.numbers;
        }
        return !progress.cancelled();
    });
    if (statistics.numbers > 0) {
        statistics.minimum = static_cast<double>(low.value);
        statistics.maximum = static_cast<double>(high.value);
        statistics.minimumText = reader.text(low.cell, maxElementText).text;
        statistics.maximumText = reader.text(high.cell, maxElementText).text;
    }
    return statistics;
}

} // namespace

Statistics computeStatistics(const Table& table, const ArrayView& view, Progress& progress)
{
    return (table.type() ? typedStatistics : itemStatistics)(table, view.inStorageOrder(), progress);
}

} // namespace cbor
