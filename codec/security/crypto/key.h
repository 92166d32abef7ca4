#pragma once

#include "codec/core/base/result.h"

#include <memory>

struct evp_pkey_st;

namespace cbor::security {

enum class KeyType : std::uint8_t {
    P256,
    P384,
    P521,
    Secp256k1,
    Ed25519,
    Ed448,
    X25519,
    X448,
    Rsa,
    /// A key of a MAC or a cipher.
    Secret,
    /// One that a certificate holds, and that no algorithm here takes.
    Other,
};

/// "P-256", "Ed25519", "RSA": for curves, the name in JOSE and COSE.
QString keyTypeName(KeyType type);
/// The bytes of a coordinate; 0 unless the type is a curve.
std::size_t coordinateSize(KeyType type);
/// Whether its points have x and y (COSE's EC2), as opposed to x alone (OKP).
constexpr bool hasTwoCoordinates(KeyType type)
{
    return type <= KeyType::Secp256k1;
}

/// The numbers of a key as JWK and COSE_Key give them. What a key lacks is empty.
struct KeyParameters {
    KeyType type = KeyType::Secret;
    ByteVector x;
    ByteVector y;
    /// In place of y, for a compressed point.
    std::optional<bool> yIsOdd;
    /// The private scalar or exponent, or the secret.
    ByteVector d;
    ByteVector modulus;
    ByteVector exponent;
};

/// A public, private or secret key. Copies are cheap, and any thread may use them.
class Key {
public:
    static Result<Key> fromParameters(const KeyParameters& parameters);
    static Key secret(ByteVector bytes);
    /// A point in the uncompressed form of SEC 1 on the NIST curve of its size.
    static Result<Key> fromPoint(Bytes point);
    /// Any public or private key in DER. Fails with codes::needsPassword if it is encrypted with another password.
    static Result<Key> fromDer(Bytes der, const QByteArray& password);
    /// The same for one block of PEM.
    static Result<Key> fromPem(Bytes block, const QByteArray& password);
    /// Takes ownership.
    static Key adopt(evp_pkey_st* handle, bool isPrivate);

    [[nodiscard]] KeyType type() const { return m_type; }
    /// Whether it can sign, decrypt or agree on a secret.
    [[nodiscard]] bool isPrivate() const { return m_isPrivate; }
    /// "P-256 public key", "secret of 32 bytes". It tells nothing that is secret.
    [[nodiscard]] QString description() const;
    /// Whether the two have the same public half.
    [[nodiscard]] bool isPairedWith(const Key& other) const;
    /// Without what is private.
    [[nodiscard]] KeyParameters publicParameters() const;
    /// SubjectPublicKeyInfo; empty for a secret.
    [[nodiscard]] QString publicPem() const;
    /// Empty unless it is a secret.
    [[nodiscard]] Bytes secretBytes() const { return m_secret; }
    /// Null for a secret.
    [[nodiscard]] evp_pkey_st* handle() const { return m_handle.get(); }

    /// For messages: its file, or the subject of its certificate. It is printable().
    QString name;
    /// Its `kid`, if it came with one.
    ByteVector id;
    /// What a Partial IV is combined with (RFC 9052 section 3.1).
    ByteVector baseIv;
    /// A coordinate came without its leading zero, so strict readers refuse the key. It was read as if padded.
    bool hadShortCoordinate = false;

private:
    Key() = default;

    KeyType m_type = KeyType::Secret;
    bool m_isPrivate = true;
    std::shared_ptr<evp_pkey_st> m_handle;
    ByteVector m_secret;
};

} // namespace cbor::security
