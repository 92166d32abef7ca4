#pragma once

#include "codec/core/base/bytes.h"

#include <optional>
#include <span>
#include <vector>

/// The items that take the place of what an example leaves open: tag 888 for an ellipsis, and tag 999 for a literal
/// whose value is not known. draft-ietf-cbor-edn-literals suggests these numbers.
namespace cbor::notation {

inline constexpr std::uint64_t ellipsisTag = 888;
inline constexpr std::uint64_t unresolvedLiteralTag = 999;

/// `888(null)`
void appendEllipsis(ByteVector& out);
/// `888([h'47', 888(null), h'11'])`. The `gaps` are the rising offsets in `content` where something is left out.
void appendElidedString(ByteVector& out, bool isText, Bytes content, std::span<const std::uint64_t> gaps);
/// `999(["e", ["name"]])`
void appendUnknownConstant(ByteVector& out, Bytes name);

/// Whether encoded items have one of these stand-ins. It searches the bytes, so it sees into embedded CBOR too.
bool holdsStandIn(Bytes encoded);

/// The pieces between the ellipses in the content of `h'...'`; one piece if there is none.
std::vector<std::string_view> splitAtEllipses(std::string_view hex);

} // namespace cbor::notation
