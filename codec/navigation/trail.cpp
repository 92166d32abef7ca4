#include "codec/navigation/trail.h"

#include "codec/core/base/limits.h"
#include "codec/core/item/context.h"
#include "codec/navigation/fields.h"
#include "codec/references/expansion/expand.h"

namespace cbor {
namespace {

/// The child of a composed container that is written around `offset`, if it is among the first ones.
std::optional<Step> composedChildAt(const Item& container, Offset offset)
{
    constexpr std::uint64_t searchedSlots = 10'000;
    const Item whole = container.site();
    for (Children cursor = container.children(); !cursor.atEnd() && cursor.slot() < searchedSlots; cursor.advance()) {
        const Item site = cursor.current().site();
        if (site.source()->sharesBufferWith(*whole.source()) && site.offset() > whole.offset() &&
            site.range().contains(offset)) {
            return Step{cursor.current(), cursor.slot()};
        }
    }
    return std::nullopt;
}

/// The child whose place includes `offset`, or in a damaged item the last one before it.
std::optional<Step> stepTowards(const Item& item, Offset offset, const ReadOptions& options, const GuidePtr& guide)
{
    if (item.isComposed()) {
        return item.site().range().contains(offset) ? composedChildAt(item, offset) : std::nullopt;
    }
    const bool writtenElsewhere = item.reference() && item.reference()->borrowsValue;
    if (writtenElsewhere || (!item.range().contains(offset) && item.isComplete())) {
        return std::nullopt;
    }
    if (const auto slot = item.slotAt(offset)) {
        Item child = item.child(*slot);
        // The break of an indefinite length belongs to the container.
        return offset < child.site().range().end || !item.isComplete() ? std::optional(Step{std::move(child), *slot})
                                                                       : std::nullopt;
    }
    if (holdsFields(item, guide)) {
        return stepToFieldAt(item, offset, options);
    }
    const auto payload = item.payloadRange();
    return payload && payload->contains(offset) && holdsCbor(item, guide)
               ? std::optional(Step{*openEmbedded(item, options), 0})
               : std::nullopt;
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

const Item* enclosingMap(const Trail& trail)
{
    const Item* const parent = trail.size() > 1 ? &trail[trail.size() - 2].item : nullptr;
    return parent != nullptr && parent->kind() == Kind::Map ? parent : nullptr;
}

std::optional<Item> keyOf(const Trail& trail)
{
    const Item* const map = enclosingMap(trail);
    const std::uint64_t slot = trail.back().slot;
    return map != nullptr && slot % 2 == 1 ? std::optional(map->child(slot - 1)) : std::nullopt;
}

Trail rowTrail(Trail trail)
{
    while (trail.size() > 1 && !trail[trail.size() - 2].item.isContainer() && !isFieldStep(trail, trail.size() - 1)) {
        trail.pop_back();
    }
    return trail;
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
        } else {
            next = openInside(item, slot, options);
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
    while (trail.size() <= limits::nesting + 1) {
        const Item& item = trail.back().item;
        std::optional<Step> next = stepTowards(item, offset, options, current);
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
