#pragma once

#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"

namespace cbor {

/// A kind with its article, for use inside a sentence: "a byte string".
inline QString kindPhrase(Kind kind)
{
    switch (kind) {
    case Kind::Unsigned:
        return tr("an unsigned integer");
    case Kind::Negative:
        return tr("a negative integer");
    case Kind::ByteString:
        return tr("a byte string");
    case Kind::TextString:
        return tr("a text string");
    case Kind::Array:
        return tr("an array");
    case Kind::Map:
        return tr("a map");
    case Kind::Float:
        return tr("a float");
    case Kind::Tag:
        return tr("a tag");
    default:
        return tr("a simple value");
    }
}

} // namespace cbor
