#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"

#include <string>

/// IP addresses and prefixes (RFC 9164) as text.
namespace cbor {

namespace tags {
inline constexpr std::uint64_t ipv4 = 52;
inline constexpr std::uint64_t ipv6 = 54;
} // namespace tags

inline constexpr std::size_t ipv4Size = 4;
inline constexpr std::size_t ipv6Size = 16;

/// An address with what may follow it: `fe80::1%eth0/64`.
struct IpAddress {
    /// 4 bytes for IPv4, or 16 for IPv6.
    ByteVector bytes;
    std::optional<unsigned> prefixLength;
    std::optional<std::string> zone;

    [[nodiscard]] std::uint64_t tag() const { return bytes.size() == ipv4Size ? tags::ipv4 : tags::ipv6; }
    /// Whether any bit after the prefix is set.
    [[nodiscard]] bool hasHostBits() const;
};

/// The address in the syntax of RFC 3986, then perhaps a zone and a prefix length (RFC 4007 11.7).
Result<IpAddress> parseIpAddress(std::string_view text);
/// IPv6 in the form of RFC 5952.
std::string ipAddressText(const IpAddress& address);

/// The encoded content of tag 52 or 54: in the prefix format if it has that form and `asInterface` is not set.
ByteVector encodeIpContent(const IpAddress& address, bool asInterface);

struct IpLiteral {
    std::uint64_t tag;
    /// The content of the tag, as CBOR.
    ByteVector content;
};

/// An address or a prefix, as in notation's `ip''`.
Result<IpLiteral> encodeIp(std::string_view text);

} // namespace cbor
