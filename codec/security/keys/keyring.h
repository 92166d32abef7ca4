#pragma once

#include "codec/security/crypto/certificate.h"

namespace cbor::security {

/// The keys and certificates in one file.
struct KeyFile {
    /// The keys of the certificates are among these.
    std::vector<Key> keys;
    std::vector<Certificate> certificates;
};

/// Reads PEM or DER (public keys, private keys, certificates), a JWK or JWK set, a COSE_Key or key set (binary, hex,
/// base64 or notation), or a secret in hex. The keys get that `name`. No failure quotes the content.
/// Fails with codes::needsPassword if a key is encrypted with another password.
Result<KeyFile> readKeyFile(Bytes content, const QString& name, const QByteArray& password = {});

/// What the user adds to a document in order to verify, sign or decrypt it. It is never stored.
struct Keyring {
    std::vector<Key> keys;
    /// The certificates at which a chain may end.
    std::vector<Certificate> anchors;
    /// COSE's external_aad.
    ByteVector externalData;
    /// For messages whose payload or ciphertext is nil.
    std::optional<ByteVector> detachedPayload;
    /// What a protocol binds but does not carry: WebAuthn's client data, or mdoc's session transcript.
    std::optional<ByteVector> context;
};

/// The bytes that a text spells in hex or base64, with any blanks; nothing if it is neither.
std::optional<ByteVector> spelledBytes(Bytes text);

} // namespace cbor::security
