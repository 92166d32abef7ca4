#include "codec/analysis/arrays/table/bulk_array.h"

#include "codec/analysis/arrays/tags/array_declaration.h"

namespace cbor {

std::optional<Route> routeToBulkArray(const Item& top, const ReadOptions& options, const GuidePtr& guide)
{
    constexpr std::uint64_t fewestBytes = 256;
    const std::uint64_t half = top.source()->buffer().size() / 2;
    Trail trail = trailAt(top, half, options, guide);
    const auto array = std::ranges::find_if(trail, [least = std::max(half, fewestBytes)](const Step& step) {
        const Item& item = step.item;
        return item.kind() == Kind::Tag && isArrayTag(item.argument()) && ArrayDeclaration::of(item, 0).type &&
               item.range().size() > least;
    });
    if (array == trail.end()) {
        return std::nullopt;
    }
    trail.erase(array + 1, trail.end());
    return routeOf(trail);
}

} // namespace cbor
