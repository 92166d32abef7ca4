#pragma once

#include "codec/security/crypto/hash.h"

/// Ciphers, MACs and key derivation. Every primitive is OpenSSL's.
namespace cbor::security {

enum class Cipher : std::uint8_t { AesGcm, AesCcm, ChaCha20Poly1305 };

/// What an authenticated cipher needs besides its key. The size of the key chooses among the AES variants.
struct Sealed {
    Cipher cipher;
    Bytes nonce;
    Bytes additionalData;
    Bytes ciphertext;
    Bytes tag;
};

/// The plaintext, and only if it is authentic.
std::optional<ByteVector> decrypted(Bytes key, const Sealed& sealed);
/// AES key wrap (RFC 3394), undone. Nothing if its integrity check fails.
std::optional<ByteVector> unwrapped(Bytes key, Bytes wrapped);

ByteVector hmac(Hash hash, Bytes key, Bytes message);
/// The last block of AES-CBC with an IV of zeros, over the message padded with zeros. Empty for a key of a wrong size.
ByteVector cbcMac(Bytes key, Bytes message);

/// RFC 5869.
std::optional<ByteVector> hkdf(Hash hash, Bytes secret, Bytes salt, Bytes info, std::size_t size);
/// HKDF's expand step with cbcMac() in the place of HMAC (RFC 9053 section 5.1).
std::optional<ByteVector> hkdfWithAes(Bytes secret, Bytes info, std::size_t size);

} // namespace cbor::security
