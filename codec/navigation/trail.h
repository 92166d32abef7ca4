#pragma once

#include "codec/core/item/guide.h"
#include "codec/core/item/read_options.h"
#include "codec/core/item/route.h"

namespace cbor {

struct FieldSite;

/// One item of a Trail.
struct Step {
    Item item;
    /// The item's slot in the item of the step before; 0 for the top.
    std::uint64_t slot = 0;
    /// Set if the item is a field of the string before it (codec/navigation/fields.h).
    std::shared_ptr<const FieldSite> field = nullptr;
};

/// An item (the last step) with everything that encloses it (from the top down). Never empty.
using Trail = std::vector<Step>;

/// The slots of a trail, from its second step on.
Route routeOf(const Trail& trail);
/// The map of which a trail's last item is a key or a value; null if it is neither.
const Item* enclosingMap(const Trail& trail);
/// The key, if a trail's last item is the value of a map entry.
std::optional<Item> keyOf(const Trail& trail);
/// The step of the outermost of the tags right around a step's item; that step itself if the item has no tag.
std::size_t outermostTagAround(const Trail& trail, std::size_t step);
/// The trail up to the outermost of the tags and strings right around its last item: the item of a row.
Trail rowTrail(Trail trail);

/// The top of the CBOR inside a byte string, which may be damaged. It has the offsets of the enclosing buffer if the
/// string is stored in one piece. Scans the string; nothing if it is none, or exceeds the expansion limit.
std::optional<Item> openEmbedded(const Item& byteString, const ReadOptions& options);

/// Follows a route as far as it exists: it led to its end if the trail is one step longer than the route.
Trail follow(const Item& top, const Route& route, const ReadOptions& options);

/// The innermost item whose bytes include `offset`, or else the nearest before it. It ends at a reference whose value
/// is written elsewhere, and enters the strings that open in place according to `guide`, the guide of `top`.
Trail trailAt(const Item& top, Offset offset, const ReadOptions& options, const GuidePtr& guide = {});

/// The guide of a trail's last item, given that of its first.
GuidePtr guideAlong(const Trail& trail, GuidePtr guide);

} // namespace cbor
