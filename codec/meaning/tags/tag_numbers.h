#pragma once

#include "codec/meaning/tags/interpreter.h"

/// What is known about tags by their number. The interpreters come from the Registry.
namespace cbor {

inline constexpr std::uint64_t selfDescribedTag = 55799;

/// A short name: "epoch time", "COSE_Sign1". Empty for an unknown tag.
QString tagName(std::uint64_t tag);
/// "epoch time (tag 1)", "tag 9999"
QString tagTitle(std::uint64_t tag);
/// "RFC 8949"; empty if no RFC defines the tag.
QString tagSource(std::uint64_t tag);
bool isKnownTag(std::uint64_t tag);

/// Whether a tag leaves the meaning of its content as it is.
constexpr bool isTransparentTag(std::uint64_t tag)
{
    return tag == selfDescribedTag || tag == 28 || tag == 256 || tag == 296;
}

/// The place of a tag's content. It has no interpreter if the tag has none.
Designation contentDesignation(std::uint64_t tag, const Dialects& dialects);

/// Reports content that a complete tag does not allow, and has the CBOR checked that it embeds. Tags within it need
/// calls of their own.
void checkTagContent(const Item& tag, CheckContext& context);

} // namespace cbor
