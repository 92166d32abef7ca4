#include "codec/analysis/arrays/geometry/view.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/core/base/wording.h"

#include <QStringList>

#include <algorithm>
#include <ranges>

namespace cbor {
namespace {

/// The parts of `start:stop:step`; nothing for one that is left out.
Result<std::vector<std::optional<std::int64_t>>> readSliceNumbers(const QString& part)
{
    std::vector<std::optional<std::int64_t>> numbers;
    const QStringList fields = part.split(u':');
    for (const QString& field : fields) {
        bool isNumber = false;
        const std::int64_t number = field.toLongLong(&isNumber);
        if (fields.size() > 3 || (!isNumber && (fields.size() == 1 || !field.trimmed().isEmpty()))) {
            return Problem(codes::wrongSlice, Tr::tr("\"%1\" is neither an index nor a range such as 0:10"),
                           printable(part));
        }
        numbers.push_back(isNumber ? std::optional(number) : std::nullopt);
    }
    return numbers;
}

Status takeSlicePart(ArrayView& view, const Axis& axis, const QString& part)
{
    auto numbers = readSliceNumbers(part);
    if (!numbers) {
        return numbers.error();
    }
    const auto size = static_cast<std::int64_t>(axis.size);
    const auto fromEnd = [size](std::int64_t index) { return index < 0 ? index + size : index; };
    if (numbers->size() == 1) {
        const std::int64_t index = fromEnd(*numbers->front());
        if (index < 0 || index >= size) {
            return Problem(codes::wrongSlice, Tr::tr("index %1 is outside axis %2, whose size is %3"), part,
                           QString::number(axis.source), QString::number(size));
        }
        view.origin += axis.distance(static_cast<std::uint64_t>(index));
        return {};
    }

    numbers->resize(3);
    // A longer step takes the same one element, and could overflow below.
    const std::int64_t step = std::clamp(numbers->at(2).value_or(1), -size - 1, size + 1);
    if (step == 0) {
        return Problem(codes::wrongSlice, Tr::tr("the step of \"%1\" is zero"), part);
    }
    const std::int64_t lowest = step > 0 ? 0 : -1;
    const std::int64_t highest = lowest + size;
    const auto bound = [&](std::optional<std::int64_t> given, std::int64_t otherwise) {
        return given ? std::clamp(fromEnd(*given), lowest, highest) : otherwise;
    };
    const std::int64_t start = bound(numbers->at(0), step > 0 ? lowest : highest);
    const std::int64_t stop = bound(numbers->at(1), step > 0 ? highest : lowest);
    const std::int64_t count = std::max<std::int64_t>((stop - start + step + (step > 0 ? -1 : 1)) / step, 0);
    view.origin += count > 0 ? axis.distance(static_cast<std::uint64_t>(start)) : 0;
    view.axes.push_back({static_cast<std::uint64_t>(count), axis.stride * step, axis.source});
    return {};
}

} // namespace

ArrayView ArrayView::of(const Shape& shape)
{
    ArrayView view{0, std::vector<Axis>(shape.rank())};
    std::uint64_t stride = 1;
    for (std::size_t i = 0; i < shape.rank(); ++i) {
        const std::size_t axis = shape.columnMajor ? i : shape.rank() - 1 - i;
        view.axes[axis] = {shape.dimensions[axis], static_cast<std::int64_t>(stride), axis};
        stride *= shape.dimensions[axis];
    }
    return view;
}

Result<ArrayView> ArrayView::sliced(const QString& text) const
{
    QString inner = text.trimmed();
    if (inner.startsWith(u'[') && inner.endsWith(u']')) {
        inner = inner.mid(1).chopped(1);
    }
    QStringList parts = inner.split(u',');
    for (QString& part : parts) {
        part = part.trimmed();
    }
    if (parts.back().isEmpty()) {
        parts.pop_back();
    }
    qsizetype rest = parts.indexOf(u"...");
    if (rest >= 0) {
        parts.removeAt(rest);
    } else {
        rest = parts.size();
    }
    if (parts.size() > std::ssize(axes)) {
        return Problem(codes::wrongSlice, Tr::tr("the slice has %1 parts, but the array has %2"),
                       QString::number(parts.size()), counted(axes.size(), Tr::tr("axis"), Tr::tr("axes")));
    }
    parts.insert(rest, std::ssize(axes) - parts.size(), QStringLiteral(":"));

    ArrayView view{origin, {}};
    for (std::size_t i = 0; i < axes.size(); ++i) {
        if (const Status taken = takeSlicePart(view, axes[i], parts[static_cast<qsizetype>(i)]); !taken) {
            return taken.error();
        }
    }
    return view;
}

ArrayView ArrayView::merged() const
{
    ArrayView view{origin, {}};
    for (const Axis& axis : axes) {
        if (axis.size == 1) {
            continue;
        }
        if (!view.axes.empty() && view.axes.back().distance(1) == axis.distance(axis.size)) {
            view.axes.back() = {view.axes.back().size * axis.size, axis.stride};
        } else {
            view.axes.push_back(axis);
        }
    }
    return view;
}

ArrayView ArrayView::inStorageOrder() const
{
    ArrayView view = *this;
    std::ranges::sort(view.axes, std::greater(), [](const Axis& axis) { return std::abs(axis.stride); });
    return view.merged();
}

std::uint64_t ArrayView::count() const
{
    std::uint64_t product = 1;
    for (const Axis& axis : axes) {
        product *= axis.size;
    }
    return product;
}

std::uint64_t ArrayView::cell(std::uint64_t number) const
{
    std::uint64_t found = origin;
    for (const Axis& axis : axes | std::views::reverse) {
        found += axis.distance(number % axis.size);
        number /= axis.size;
    }
    return found;
}

void ArrayView::forEachLine(const std::function<bool(const CellLine&)>& take) const
{
    if (count() == 0) {
        return;
    }
    const Axis inner = axes.empty() ? Axis{} : axes.back();
    const ArrayView outer = ArrayView{origin, {axes.begin(), axes.end() - (axes.empty() ? 0 : 1)}}.merged();
    const std::uint64_t lines = outer.count();
    for (std::uint64_t line = 0; line < lines; ++line) {
        if (!take({outer.cell(line), inner})) {
            return;
        }
    }
}

CellBlock CellBlock::between(CellPosition one, CellPosition other)
{
    const auto [top, bottom] = std::minmax(one.row, other.row);
    const auto [left, right] = std::minmax(one.column, other.column);
    return {{top, left}, bottom - top + 1, right - left + 1};
}

Plane Plane::part(const CellBlock& block) const
{
    return {cell(block.first), {block.rows, rows.stride, rows.source}, {block.columns, columns.stride, columns.source}};
}

Slicing Slicing::initial(const Shape& shape)
{
    constexpr std::uint64_t mostChannels = 4;
    const std::size_t rank = shape.rank();
    Slicing slicing{0, noAxis, std::vector<std::uint64_t>(rank)};
    if (rank >= 2) {
        const bool endsInChannels = rank >= 3 && shape.dimensions[rank - 1] <= mostChannels &&
                                    shape.dimensions[rank - 2] > mostChannels &&
                                    shape.dimensions[rank - 3] > mostChannels;
        slicing.columnAxis = rank - (endsInChannels ? 2 : 1);
        slicing.rowAxis = slicing.columnAxis - 1;
    }
    return slicing;
}

Plane Slicing::plane(const Shape& shape) const
{
    Plane plane{0, {}, {}};
    for (const Axis& axis : ArrayView::of(shape).axes) {
        if (axis.source == rowAxis) {
            plane.rows = axis;
        } else if (axis.source == columnAxis) {
            plane.columns = axis;
        } else {
            plane.origin += axis.distance(indexes.at(axis.source));
        }
    }
    return plane;
}

CellPosition Slicing::reveal(const Shape& shape, std::uint64_t cell)
{
    indexes = shape.indexesOf(cell);
    const auto on = [this](std::size_t axis) { return axis == noAxis ? 0 : indexes.at(axis); };
    return {on(rowAxis), on(columnAxis)};
}

} // namespace cbor
