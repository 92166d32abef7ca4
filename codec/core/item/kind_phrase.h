#pragma once

#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"

namespace cbor {

/// A kind with its article, for use inside a sentence: "a byte string".
inline QString kindPhrase(Kind kind)
{
    switch (kind) {
    case Kind::Unsigned:
        return Tr::tr("an unsigned integer");
    case Kind::Negative:
        return Tr::tr("a negative integer");
    case Kind::ByteString:
        return Tr::tr("a byte string");
    case Kind::TextString:
        return Tr::tr("a text string");
    case Kind::Array:
        return Tr::tr("an array");
    case Kind::Map:
        return Tr::tr("a map");
    case Kind::Float:
        return Tr::tr("a float");
    case Kind::Tag:
        return Tr::tr("a tag");
    default:
        return Tr::tr("a simple value");
    }
}

} // namespace cbor
