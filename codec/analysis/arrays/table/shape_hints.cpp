#include "codec/analysis/arrays/table/shape_hints.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/wording.h"

#include <cmath>

namespace cbor {
namespace {

/// The sizes that an item lists; none if it is something else.
std::vector<std::uint64_t> listedSizes(const Item& item)
{
    constexpr std::uint64_t mostSizes = 8;
    if (item.kind() == Kind::Unsigned) {
        return {item.argument()};
    }
    std::vector<std::uint64_t> sizes;
    if (item.kind() == Kind::Array && item.count() <= mostSizes) {
        for (const Item& size : item.children()) {
            sizes.push_back(size.kind() == Kind::Unsigned ? size.argument() : 0);
        }
    }
    return sizes;
}

} // namespace

std::vector<ShapeHint> shapeHints(const Trail& trail, std::uint64_t count)
{
    constexpr std::uint64_t mostSlots = 128;
    std::vector<ShapeHint> hints;
    const auto offer = [&](Shape shape, const QString& key) {
        const std::uint64_t listed = shape.count().value_or(0);
        if (listed < 2 || count == 0 || count % listed != 0) {
            return;
        }
        // What is left over are the components of a pixel or a point.
        if (count > listed) {
            shape.dimensions.push_back(count / listed);
        }
        if (shape.rank() > 1 && std::ranges::find(hints, shape, &ShapeHint::shape) == hints.end()) {
            hints.push_back({std::move(shape), key});
        }
    };

    if (const Item* const map = enclosingMap(trail)) {
        for (Children entries = map->children(); !entries.atEnd() && entries.slot() < mostSlots;) {
            const QString key = printable(cellText(entries.take(), 40).text);
            const Shape given{listedSizes(entries.take())};
            const Shape reversed{{given.dimensions.rbegin(), given.dimensions.rend()}};
            // A "shape" is outermost first, as in NumPy; a "size" has x first, as in ITK.
            const bool xFirst = key.contains(QLatin1String("size"), Qt::CaseInsensitive);
            offer(xFirst ? reversed : given, key);
            offer(xFirst ? given : reversed, key);
        }
    }
    std::ranges::stable_sort(hints, std::greater(), [](const ShapeHint& hint) { return hint.shape.rank(); });
    if (const auto side = static_cast<std::uint64_t>(std::sqrt(static_cast<double>(count))); side * side == count) {
        offer({{side, side}}, {});
    }
    return hints;
}

} // namespace cbor
