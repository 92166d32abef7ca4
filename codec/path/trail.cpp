#include "codec/path/trail.h"

#include "codec/base/limits.h"
#include "codec/item/context.h"
#include "codec/references/expand.h"

namespace cbor {
namespace {

/// Whether an item's bytes are part of those of the item that encloses it.
bool isWrittenInPlace(const Item& item)
{
    return !item.isComposed() && (!item.reference() || !item.reference()->borrowsValue);
}

} // namespace

Route routeOf(const Trail& trail)
{
    Route route;
    for (std::size_t i = 1; i < trail.size(); ++i) {
        route.push_back(trail[i].slot);
    }
    return route;
}

std::optional<Item> openEmbedded(const Item& byteString, const ReadOptions& options)
{
    if (byteString.kind() != Kind::ByteString) {
        return std::nullopt;
    }
    // No table reaches into a byte string.
    ReadOptions inner = options;
    inner.dictionary.reset();
    if (const auto range = byteString.payloadRange()) {
        return openTop(Source::within(byteString.source(), *range), inner);
    }
    if (byteString.stringSize() > limits::expansionBytes) {
        return std::nullopt;
    }
    return openTop(Source::own(toVector(byteString.payload().bytes())), inner);
}

Trail follow(const Item& top, const Route& route, const ReadOptions& options)
{
    Trail trail{{top, 0}};
    for (const std::uint64_t slot : route) {
        const Item& item = trail.back().item;
        std::optional<Item> next;
        if (slot < item.slotCount()) {
            next = item.child(slot);
        } else if (slot == 0) {
            next = openEmbedded(item, options);
        }
        if (!next) {
            break;
        }
        trail.push_back({std::move(*next), slot});
    }
    return trail;
}

Trail trailAt(const Item& top, Offset offset, const ReadOptions& options, const GuidePtr& guide)
{
    Trail trail{{top, 0}};
    GuidePtr current = guide;
    while (trail.size() <= limits::nesting + 1 && isWrittenInPlace(trail.back().item)) {
        const Item& item = trail.back().item;
        std::optional<Step> next;
        if (!item.range().contains(offset) && item.isComplete()) {
            break;
        }
        if (const auto slot = item.slotAt(offset)) {
            Item child = item.child(*slot);
            // The break of an indefinite length belongs to the container.
            if (offset < child.site().range().end || !item.isComplete()) {
                next = {std::move(child), *slot};
            }
        } else if (const auto payload = item.payloadRange();
                   payload && payload->contains(offset) && holdsCbor(item, current)) {
            next = {*openEmbedded(item, options), 0};
        }
        if (!next) {
            break;
        }
        current = childGuide(current, item, next->slot, next->item);
        trail.push_back(std::move(*next));
    }
    return trail;
}

GuidePtr guideAlong(const Trail& trail, GuidePtr guide)
{
    for (std::size_t i = 1; i < trail.size(); ++i) {
        guide = childGuide(guide, trail[i - 1].item, trail[i].slot, trail[i].item);
    }
    return guide;
}

} // namespace cbor
