#include "codec/tasks/check/leftover.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"
#include "codec/syntax/framings/codes.h"

namespace cbor {
namespace {

bool isAllZero(Bytes bytes)
{
    return std::ranges::all_of(bytes, [](Byte byte) { return byte == 0; });
}

} // namespace

std::optional<Problem> leftoverOf(const SourcePtr& source)
{
    const Item items = Item::sequence(source);
    if (items.count() < 2) {
        return std::nullopt;
    }
    const ByteRange rest{items.child(1).offset(), source->range().end};
    if (items.isSequenceOfParts()) {
        return Problem(codes::leftover, Tr::tr("the framing holds %1 items; the second starts here"),
                       groupedNumber(items.count()))
            .at(rest);
    }
    return Problem(codes::leftover,
                   isAllZero(slice(source->buffer(), rest))
                       ? Tr::tr("the first item is followed by %1 of zeros, as a buffer that is too long leaves them")
                       : Tr::tr("the first item is followed by %1 more; if no sequence is meant, a count or a length "
                                "in that item is too small"),
                   byteCount(rest.size()))
        .at(rest);
}

std::optional<Problem> likelyLeftover(const SourcePtr& source)
{
    constexpr std::uint64_t mostStrayItems = 16;
    const Item items = Item::sequence(source);
    if (items.isSequenceOfParts() || !source->isWellFormed() || items.count() < 2 ||
        !items.child(0).head().hasSlots()) {
        return std::nullopt;
    }
    bool areStray = items.count() <= mostStrayItems;
    for (Children rest = items.children(1); areStray && !rest.atEnd(); rest.advance()) {
        areStray = !rest.current().head().hasSlots();
    }
    return areStray || isAllZero(slice(source->buffer(), {items.child(1).offset(), source->range().end}))
               ? leftoverOf(source)
               : std::nullopt;
}

} // namespace cbor
