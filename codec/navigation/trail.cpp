#include "codec/navigation/trail.h"

#include "codec/core/base/limits.h"
#include "codec/navigation/cursor.h"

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

std::optional<Step> stepInStringAt(Cursor& cursor, const Source& source, Offset offset)
{
    const StringContents contents = cursor.contents();
    const auto position = contents.positionAt(source, offset);
    return position ? std::optional(contents.open(*position)) : std::nullopt;
}

/// The child whose place includes `offset`, or in a damaged item the last one before it.
std::optional<Step> stepTowards(Cursor& cursor, Offset offset)
{
    const Step& last = cursor.trail().back();
    const Item& item = last.item;
    if (last.field && last.field->field->decoded) {
        return std::nullopt;
    }
    if (isStandIn(last)) {
        return stepInStringAt(cursor, *last.field->whole.source, offset);
    }
    if (item.isSequenceOfParts()) {
        const auto slot = item.slotAt(offset);
        return slot ? std::optional(Step{item.child(*slot), *slot}) : std::nullopt;
    }
    if (item.isComposed()) {
        return item.site().range().contains(offset) ? composedChildAt(item, offset) : std::nullopt;
    }
    if (isWrittenElsewhere(item) || (!item.range().contains(offset) && item.isComplete())) {
        return std::nullopt;
    }
    if (const auto slot = item.slotAt(offset)) {
        Item child = item.child(*slot);
        // The break of an indefinite length belongs to the container.
        return offset < child.site().range().end || !item.isComplete() ? std::optional(Step{std::move(child), *slot})
                                                                       : std::nullopt;
    }
    const auto payload = item.payloadRange();
    return payload && payload->contains(offset) ? stepInStringAt(cursor, *item.source(), offset) : std::nullopt;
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

std::size_t outermostTagAround(const Trail& trail, std::size_t step)
{
    while (step > 0 && trail[step - 1].item.kind() == Kind::Tag) {
        --step;
    }
    return step;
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
    const StringContents contents =
        byteString.kind() == Kind::ByteString ? StringContents::embedded({byteString}, options) : StringContents();
    return contents.empty() ? std::nullopt : std::optional(contents.open(0).item);
}

Trail follow(const Item& top, const Route& route, const ReadOptions& options)
{
    Cursor cursor({{top}}, nullptr, options);
    for (const std::uint64_t slot : route) {
        if (!cursor.enterSlot(slot)) {
            break;
        }
    }
    return cursor.trail();
}

Trail trailAt(const Item& top, Offset offset, const ReadOptions& options, const GuidePtr& guide)
{
    Cursor cursor({{top}}, guide, options);
    while (cursor.trail().size() <= limits::nesting + 1) {
        std::optional<Step> next = stepTowards(cursor, offset);
        if (!next) {
            break;
        }
        cursor.enter(std::move(*next));
    }
    return cursor.trail();
}

GuidePtr guideAlong(const Trail& trail, GuidePtr guide)
{
    for (std::size_t i = 1; i < trail.size(); ++i) {
        guide = childGuide(guide, trail[i - 1].item, trail[i].slot, trail[i].item);
    }
    return guide;
}

} // namespace cbor
