#include "codec/analysis/arrays/output/npy.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/float.h"

#include <bit>

namespace cbor {
namespace {

void writeLittleEndian(Sink& sink, std::uint64_t value, unsigned size)
{
    for (unsigned i = 0; i < size; ++i) {
        sink.put(static_cast<char>(value >> (8 * i)));
    }
}

/// Version 1.0 of the format; at the rank that NumPy allows, the header always fits.
void writeNpyHeader(Sink& sink, const std::string& type, bool fortranOrder, const std::vector<Axis>& axes)
{
    constexpr std::string_view magic("\x93NUMPY\x01\x00", 8);
    constexpr std::size_t alignment = 64;
    std::string header =
        "{'descr': '" + type + "', 'fortran_order': " + (fortranOrder ? "True" : "False") + ", 'shape': (";
    for (const Axis& axis : axes) {
        header += std::to_string(axis.size) + ", ";
    }
    header += "), }";
    header.append(alignment - 1 - ((magic.size() + 2 + header.size()) % alignment), ' ');
    header += '\n';
    sink.write(magic);
    writeLittleEndian(sink, header.size(), 2);
    sink.write(header);
}

Status writeTypedNpy(const Table& table, ArrayView view, Sink& sink, Progress& progress)
{
    const ElementType type = *table.type();
    if (type.size == 16) {
        return Problem(codes::wrongType, Tr::tr("NumPy has no type for binary128; CSV keeps these values exactly"));
    }
    const char order = type.littleEndian ? '<' : '>';
    const char letter = std::string_view("uif").at(static_cast<std::size_t>(type.numberClass));
    const bool fortranOrder =
        view.axes.size() > 1 && std::abs(view.axes.front().stride) < std::abs(view.axes.back().stride);
    writeNpyHeader(sink, std::string{type.size == 1 ? '|' : order, letter} + std::to_string(type.size), fortranOrder,
                   view.axes);
    if (fortranOrder) {
        std::ranges::reverse(view.axes);
    }
    const std::uint64_t total = view.count() * type.size;
    view.merged().forEachLine([&](const CellLine& line) {
        return table.store().forEachBlock(type, line, [&](Bytes block) {
            sink.write(block);
            progress.report(sink.position(), total);
            return !sink.stopped() && !progress.cancelled();
        });
    });
    return {};
}

/// The NumPy types for items, in order of preference. A set of them has the bit `1 << type` for each.
enum class NpyType : std::uint8_t { Bool, Int64, Uint64, Float64 };

unsigned typesHolding(const Item& item)
{
    const auto only = [](NpyType type, bool holds) { return holds ? 1U << static_cast<unsigned>(type) : 0U; };
    if (!item.isInteger()) {
        return only(NpyType::Bool, item.isSimple(simpleFalse) || item.isSimple(simpleTrue)) |
               only(NpyType::Float64, item.kind() == Kind::Float);
    }
    const std::uint64_t magnitude = item.argument() + (item.kind() == Kind::Negative ? 1 : 0);
    const int significantBits = 64 - std::countl_zero(magnitude) - std::countr_zero(magnitude);
    return only(NpyType::Int64, item.toInt64().has_value()) | only(NpyType::Uint64, item.kind() == Kind::Unsigned) |
           only(NpyType::Float64, significantBits <= std::numeric_limits<double>::digits);
}

std::uint64_t npyBits(const Item& item, NpyType type)
{
    if (type == NpyType::Bool) {
        return item.isSimple(simpleTrue) ? 1 : 0;
    }
    if (type == NpyType::Float64) {
        return item.kind() == Kind::Float ? doubleBits(item.head())
                                          : std::bit_cast<std::uint64_t>(static_cast<double>(preciseValue(item)));
    }
    return item.kind() == Kind::Negative ? ~item.argument() : item.argument();
}

Status writeItemNpy(const Table& table, const ArrayView& view, Sink& sink, Progress& progress)
{
    CellReader reader(table);
    const std::uint64_t total = 2 * view.count();
    std::uint64_t done = 0;
    const auto forEachCell = [&](const ArrayView& cells, const auto& take) {
        cells.forEachLine([&](const CellLine& line) {
            for (std::uint64_t i = 0; i < line.size(); ++i) {
                progress.report(++done, total);
                if (progress.cancelled() || !take(line.cell(i), reader.item(line.cell(i)))) {
                    return false;
                }
            }
            return true;
        });
    };

    // Nothing at all is float64, as in NumPy.
    unsigned types = total == 0 ? 1U << static_cast<unsigned>(NpyType::Float64) : ~0U;
    QString misfit;
    forEachCell(view.inStorageOrder(), [&](std::uint64_t cell, const Item* item) {
        const unsigned holding = item != nullptr ? typesHolding(*item) : 0;
        types &= holding;
        if (types == 0) {
            misfit = (holding == 0
                          ? Tr::tr("NumPy arrays hold numbers or booleans, but cell %1 is %2")
                          : Tr::tr("no NumPy type holds both cell %1, which is %2, and the cells before it exactly"))
                         .arg(table.indexText(cell), item != nullptr ? typeName(*item) : Tr::tr("missing"));
        }
        return types != 0;
    });
    if (types == 0) {
        return Problem(codes::wrongType, misfit);
    }

    static constexpr std::array names{"|b1", "<i8", "<u8", "<f8"};
    const auto type = static_cast<NpyType>(std::countr_zero(types));
    writeNpyHeader(sink, names.at(static_cast<std::size_t>(type)), false, view.axes);
    forEachCell(view, [&](std::uint64_t /*cell*/, const Item* item) {
        writeLittleEndian(sink, npyBits(*item, type), type == NpyType::Bool ? 1 : 8);
        return !sink.stopped();
    });
    return {};
}

} // namespace

Status writeNpy(const Table& table, ArrayView view, Sink& sink, Progress& progress)
{
    constexpr std::size_t mostNpyAxes = 64;
    std::erase_if(view.axes, [](const Axis& axis) { return axis.source == noAxis; });
    if (view.axes.size() > mostNpyAxes) {
        return Problem(codes::overLimit, Tr::tr("NumPy arrays have at most %1 axes, but this one has %2"),
                       QString::number(mostNpyAxes), QString::number(view.axes.size()));
    }
    Status written =
        table.type() ? writeTypedNpy(table, view, sink, progress) : writeItemNpy(table, view, sink, progress);
    return written && table.shortfall() ? *table.shortfall() : std::move(written);
}

} // namespace cbor
