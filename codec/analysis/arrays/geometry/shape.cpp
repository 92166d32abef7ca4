#include "codec/analysis/arrays/geometry/shape.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/core/base/wording.h"

#include <QStringList>

namespace cbor {
namespace {

QString joinedNumbers(const std::vector<std::uint64_t>& numbers, const char* separator)
{
    constexpr std::size_t shown = 12;
    QStringList parts;
    for (std::size_t i = 0; i < std::min(numbers.size(), shown); ++i) {
        parts << QString::number(numbers[i]);
    }
    if (numbers.size() > shown) {
        parts << QStringLiteral("…");
    }
    return parts.join(QLatin1String(separator));
}

} // namespace

Result<Shape> Shape::parse(const QString& text, std::uint64_t count)
{
    QString spaced = text;
    for (const QChar separator : QStringView(u"xX×*,[]()")) {
        spaced.replace(separator, u' ');
    }
    Shape shape;
    std::optional<std::size_t> open;
    for (const QString& part : spaced.simplified().split(u' ')) {
        const bool takesRest = !open && (part == u"?" || part == u"-1");
        if (takesRest) {
            open = shape.rank();
        }
        shape.dimensions.push_back(takesRest ? 1 : part.toULongLong());
        if (shape.dimensions.back() == 0) {
            return Problem(codes::wrongShape,
                           Tr::tr("a shape is positive numbers such as 480 x 640, of which one may be ?"));
        }
    }
    if (const auto known = shape.count(); open && known) {
        if (count == 0 || count % *known != 0) {
            return Problem(codes::wrongShape, Tr::tr("%1 elements cannot be split evenly by %2"), groupedNumber(count),
                           groupedNumber(*known));
        }
        shape.dimensions[*open] = count / *known;
    }
    if (const Status fits = shape.holds(count); !fits) {
        return fits.error();
    }
    return shape;
}

std::optional<std::uint64_t> Shape::count() const
{
    std::uint64_t product = 1;
    for (const std::uint64_t dimension : dimensions) {
        if (dimension != 0 && product > std::numeric_limits<std::uint64_t>::max() / dimension) {
            return std::nullopt;
        }
        product *= dimension;
    }
    return product;
}

Status Shape::holds(std::uint64_t elements) const
{
    const auto needed = count();
    if (!needed) {
        return Problem(codes::wrongShape, Tr::tr("the shape %1 overflows: it has 2^64 elements or more"), text());
    }
    if (*needed != elements) {
        return Problem(codes::wrongShape, Tr::tr("the shape %1 needs %2, but the array has %3"), text(),
                       counted(*needed, Tr::tr("element"), Tr::tr("elements")), groupedNumber(elements));
    }
    return {};
}

QString Shape::text() const
{
    return joinedNumbers(dimensions, " x ");
}

std::vector<std::uint64_t> Shape::indexesOf(std::uint64_t cell) const
{
    std::vector<std::uint64_t> indexes(rank());
    for (std::size_t i = 0; i < rank() && cell > 0; ++i) {
        const std::size_t axis = columnMajor ? i : rank() - 1 - i;
        indexes[axis] = cell % dimensions[axis];
        cell /= dimensions[axis];
    }
    return indexes;
}

QString Shape::indexText(std::uint64_t cell) const
{
    return u'[' + joinedNumbers(indexesOf(cell), ", ") + u']';
}

} // namespace cbor
