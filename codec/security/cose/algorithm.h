#pragma once

#include "codec/meaning/protocols/cose_algorithms.h"
#include "codec/security/crypto/public_key.h"
#include "codec/security/crypto/symmetric.h"

#include <span>
#include <variant>

namespace cbor::security {

enum class MacMethod : std::uint8_t { Hmac, AesCbc };
/// How a recipient's key is derived or unwrapped.
enum class KeyMethod : std::uint8_t { Direct, Hkdf, HkdfWithAes, KeyWrap, Oaep };
/// The algorithm is a hash, and no more.
struct Hashing {};

/// A COSE algorithm that can be carried out here (RFC 9053, RFC 8230, RFC 8812, RFC 9864).
struct Algorithm {
    std::int64_t id = 0;
    std::variant<SignatureMethod, MacMethod, Cipher, KeyMethod, Hashing> method;
    Hash hash = Hash::Sha256;
    /// Set if it takes keys of that type only.
    std::optional<KeyType> onlyKey;
    /// For key agreement that is followed by key wrap: the algorithm of that.
    std::int64_t keyWrap = 0;

    /// The name, kind and sizes that the registry gives it.
    [[nodiscard]] const CoseAlgorithm& registered() const;
    [[nodiscard]] const QString& name() const { return registered().name; }
    /// The bytes of the key that is derived for it.
    [[nodiscard]] std::size_t secretSize() const;
    /// Whether it signs or makes a MAC with such a key.
    [[nodiscard]] bool takes(const Key& key) const;
    /// The signature or MAC of a message; nothing unless takes(key), and the key is private.
    [[nodiscard]] std::optional<ByteVector> sign(const Key& key, Bytes message) const;
    [[nodiscard]] bool holds(const Key& key, Bytes message, Bytes signature) const;
    /// The same with ECDSA's signatures in DER, as WebAuthn has them.
    [[nodiscard]] Algorithm inDer() const;

    template <class Method>
    [[nodiscard]] bool is() const
    {
        return std::holds_alternative<Method>(method);
    }
    template <class Method>
    [[nodiscard]] bool uses(Method one) const
    {
        return is<Method>() && std::get<Method>(method) == one;
    }
};

std::span<const Algorithm> supportedAlgorithms();
/// Null if there is none with that number.
const Algorithm* algorithmNumbered(std::int64_t id);
/// The algorithm that a value of `alg` names, or a sentence that says why there is none. `identifier` is Malformed if
/// the header is missing.
Result<Algorithm> algorithmFrom(const Item& identifier);

} // namespace cbor::security
