#include "codec/editing/planners/replace.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/float.h"
#include "codec/editing/planners/codes.h"
#include "codec/navigation/fields.h"

namespace cbor {
namespace {

/// `fresh` at the width of `old`, if that was wider than needed, is of a comparable kind, and holds it.
Head keepingWidth(const Head& old, const Head& fresh)
{
    if (old.isIndefinite() || fresh.isIndefinite() || isShortest(old) || old.width <= fresh.width) {
        return fresh;
    }
    if (old.isFloat() && fresh.isFloat()) {
        return floatHead(doubleBits(fresh), old.width).value_or(fresh);
    }
    const bool integers = old.major <= MajorType::Negative && fresh.major <= MajorType::Negative;
    const bool comparable = integers || (old.isString() && fresh.isString()) || old.major == fresh.major;
    return comparable && fresh.major != MajorType::Simple ? Head{fresh.major, old.width, fresh.argument} : fresh;
}

} // namespace

Result<Edit> withEnclosingLengths(const Trail& trail, Edit inner)
{
    if (rawFieldAt(trail)) {
        auto ofString = editOfRawField(trail, inner);
        return ofString ? withEnclosingLengths({trail.begin(), trail.end() - 1}, std::move(*ofString)) : ofString;
    }
    const Item& target = trail.back().item;
    if (target.isComposed()) {
        return Problem(
            codes::notInPlace,
            Tr::tr("this value is put together from several parts, so it has no bytes of its own to change"));
    }
    const Source* source = target.source().get();
    for (std::size_t i = trail.size() - 1; i-- > 0;) {
        const Item& enclosing = trail[i].item;
        if (enclosing.kind() != Kind::ByteString) {
            continue;
        }
        if (!enclosing.payloadRange() || !enclosing.source()->sharesBufferWith(*source)) {
            return Problem(
                codes::notInPlace,
                Tr::tr("the enclosing byte string at offset %1 is not stored in one piece; give it a definite "
                       "length first"),
                hexOffset(enclosing.offset()));
        }
        const Head& head = enclosing.head();
        if (const std::int64_t change = growth(inner); change != 0) {
            const Head changed = withArgument(head, head.argument + static_cast<std::uint64_t>(change));
            inner.push_back({{enclosing.offset(), enclosing.offset() + head.size()}, encodeHead(changed)});
        }
    }
    if (!trail.front().item.site().source()->sharesBufferWith(*source)) {
        return Problem(codes::notInPlace,
                       Tr::tr("this value comes from the dictionary, which is not part of the document"));
    }
    sortSplices(inner);
    return inner;
}

Result<Edit> replaceBytes(const Trail& trail, ByteVector encoded)
{
    Edit edit;
    edit.push_back({trail.back().item.range(), std::move(encoded)});
    return withEnclosingLengths(trail, std::move(edit));
}

Result<Edit> replaceValue(const Trail& trail, ByteVector encoded, bool explicitWidth)
{
    const Item& old = trail.back().item;
    const auto fresh = readHead(encoded);
    if (!explicitWidth && fresh && old.kind() <= Kind::Float) {
        if (const Head kept = keepingWidth(old.head(), *fresh); kept != *fresh) {
            encoded = applied(encoded, {{{0, fresh->size()}, encodeHead(kept)}});
        }
    }
    return replaceBytes(trail, std::move(encoded));
}

} // namespace cbor
