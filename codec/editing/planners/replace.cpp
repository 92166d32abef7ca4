#include "codec/editing/planners/replace.h"

#include "codec/core/wire/float.h"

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
