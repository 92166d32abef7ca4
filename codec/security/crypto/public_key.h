#pragma once

#include "codec/security/crypto/hash.h"
#include "codec/security/crypto/key.h"

/// Signatures, key agreement and key transport. Every primitive is OpenSSL's.
namespace cbor::security {

enum class SignatureMethod : std::uint8_t {
    /// The signature is r and s, each as long as a coordinate.
    Ecdsa,
    /// The signature is a sequence of r and s in DER.
    EcdsaInDer,
    EdDsa,
    /// With MGF1 and a salt as long as the hash (RFC 8230 section 2).
    RsaPss,
    /// For verifying only.
    RsaPssWithAnySalt,
    RsaPkcs1,
};

/// Whether a method can work with a key of that type at all.
bool methodTakes(SignatureMethod method, KeyType type);

/// EdDSA ignores `hash`.
bool signatureHolds(const Key& key, SignatureMethod method, Hash hash, Bytes message, Bytes signature);
/// Nothing if the key is not private, or does not suit the method.
std::optional<ByteVector> signatureOf(const Key& key, SignatureMethod method, Hash hash, Bytes message);
/// Whether these bytes are a whole ECDSA signature in DER.
bool isDerSignature(Bytes signature);

/// The result of ECDH; nothing unless `own` is private and both are on one curve.
std::optional<ByteVector> agreedSecret(const Key& own, const Key& peer);
/// RSAES-OAEP with an empty label, and that hash in MGF1 too.
std::optional<ByteVector> oaepDecrypted(const Key& key, Hash hash, Bytes ciphertext);

} // namespace cbor::security
