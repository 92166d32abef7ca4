#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/result.h"

#include <string>

/// Object identifiers (RFC 9090) and UUIDs (RFC 9562) as text.
namespace cbor {

namespace tags {
inline constexpr std::uint64_t draftOid = 6;
inline constexpr std::uint64_t draftRelativeOid = 7;
inline constexpr std::uint64_t uuid = 37;
inline constexpr std::uint64_t relativeOid = 110;
inline constexpr std::uint64_t oid = 111;
inline constexpr std::uint64_t enterpriseOid = 112;
} // namespace tags

inline constexpr std::size_t uuidSize = 16;
/// What the OIDs of tag 112 are relative to.
inline constexpr std::string_view enterpriseArc = "1.3.6.1.4.1";

/// Whether bytes are the BER content of an OID (RFC 9090 2.1). Allocates nothing on success.
Status checkOid(Bytes payload, bool relative);
/// The arcs in decimal; for a `relative` OID these are its base-128 numbers as they are (RFC 6256).
/// Nothing if it is invalid, or longer than limits::bignumBytes.
std::optional<std::vector<std::string>> oidArcs(Bytes payload, bool relative);
/// "2.5.4.6", or ".1.1.29" if relative. The empty relative OID is the empty string.
std::optional<std::string> oidText(Bytes payload, bool relative);
/// The BER content of an OID in dotted decimal. A leading dot makes the OID relative.
Result<ByteVector> oidBytes(std::string_view dotted);

/// "8b0d1a20-dcc5-11d9-bda9-0002a5d5c51b". There must be 16 bytes.
std::string uuidText(Bytes bytes);
std::optional<ByteVector> uuidBytes(std::string_view text);

/// Whether a tag marks OIDs or UUIDs: 37 and 110 to 112, and under oid-06 also 6 and 7.
bool isIdentifierTag(std::uint64_t tag, const Dialects& dialects);
/// The usual string for a byte string under such a tag (for 112, the whole OID); nothing if it is invalid.
std::optional<std::string> identifierText(std::uint64_t tag, Bytes payload, const Dialects& dialects);

} // namespace cbor
