#pragma once

#include "codec/meaning/protocols/cose_algorithms.h"
#include "codec/meaning/tags/interpreter.h"

/// The rules of COSE messages (RFC 9052, RFC 9053) that go beyond types, and that can be checked without a key.
/// The items may be of any kind: what is of the wrong type is left to Interpreter::check().
namespace cbor {

namespace coseHeader {
inline constexpr std::int64_t ephemeralKey = -1;
inline constexpr std::int64_t algorithm = 1;
inline constexpr std::int64_t critical = 2;
inline constexpr std::int64_t contentType = 3;
inline constexpr std::int64_t iv = 5;
inline constexpr std::int64_t partialIv = 6;
} // namespace coseHeader

/// The two header buckets that every COSE structure starts with.
struct CoseBuckets {
    /// A bucket that is empty, damaged or no map is left unset.
    CoseBuckets(const Item& structure, const ReadOptions& options);

    /// The value of a parameter. The protected bucket goes first (RFC 9052 section 3).
    [[nodiscard]] std::optional<Item> find(std::int64_t label) const;
    [[nodiscard]] const CoseAlgorithm& algorithm() const { return coseAlgorithmOf(find(coseHeader::algorithm)); }

    std::optional<Item> protectedMap;
    std::optional<Item> unprotectedMap;
};

/// What a COSE structure does, which decides the algorithms that suit it.
enum class CoseLayer : std::uint8_t {
    /// The outer layer of COSE_Sign, which has no algorithm of its own.
    SignedBody,
    Signature,
    Mac,
    Encryption,
    Recipient,
};

/// For an array with as many elements as its structure needs.
void adviseOnCoseLayer(const InterpretedItem& structure, CoseLayer layer, const Warn& warn);
/// For an array of recipients.
void adviseOnCoseRecipients(const InterpretedItem& recipients, const Warn& warn);
/// For an array of an algorithm and a digest.
void adviseOnCoseDigest(const Item& digest, const Warn& warn);
/// For a map of header parameters, key parameters or claims, whose keys must be integers or text.
void adviseOnLabels(const Item& map, const Warn& warn);

} // namespace cbor
