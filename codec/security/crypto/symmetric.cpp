#include "codec/security/crypto/symmetric.h"

#include "codec/security/crypto/openssl.h"

#include <array>

#include <openssl/hmac.h>
#include <openssl/kdf.h>

namespace cbor::security {

namespace {

using CipherContext = Owned<EVP_CIPHER_CTX, EVP_CIPHER_CTX_free>;
constexpr std::size_t aesBlockSize = 16;
/// OpenSSL counts the bytes of one call in an int.
constexpr std::size_t largestCipherInput = std::numeric_limits<int>::max() - (2 * aesBlockSize);

/// Null for a key of a wrong size. `pattern` is OpenSSL's name with %1 for the bits.
const EVP_CIPHER* aesFor(Bytes key, const char* pattern)
{
    return EVP_get_cipherbyname(qPrintable(QString::fromLatin1(pattern).arg(key.size() * 8)));
}

/// OpenSSL takes a null pointer for another kind of call, so even no bytes need an address.
const Byte* addressOf(Bytes bytes)
{
    static constexpr Byte none = 0;
    return bytes.empty() ? &none : bytes.data();
}

/// Runs a started cipher over all of `input`; nothing if it reports a failure.
std::optional<ByteVector> processed(const CipherContext& context, Bytes input)
{
    if (input.size() > largestCipherInput) {
        return std::nullopt;
    }
    ByteVector output(input.size() + aesBlockSize);
    int size = 0;
    int lastSize = 0;
    if (EVP_CipherUpdate(context.get(), output.data(), &size, addressOf(input), clampToInt(input.size())) != 1 ||
        EVP_CipherFinal_ex(context.get(), output.data() + size, &lastSize) != 1) {
        return std::nullopt;
    }
    output.resize(static_cast<std::size_t>(size) + static_cast<std::size_t>(lastSize));
    return output;
}

} // namespace

std::optional<ByteVector> decrypted(Bytes key, const Sealed& sealed)
{
    const bool isCcm = sealed.cipher == Cipher::AesCcm;
    const EVP_CIPHER* const cipher = sealed.cipher == Cipher::ChaCha20Poly1305
                                         ? EVP_chacha20_poly1305()
                                         : aesFor(key, isCcm ? "aes-%1-ccm" : "aes-%1-gcm");
    if (cipher == nullptr || EVP_CIPHER_get_key_length(cipher) != std::ssize(key)) {
        return std::nullopt;
    }
    const CipherContext owner(EVP_CIPHER_CTX_new());
    EVP_CIPHER_CTX* const context = owner.get();
    ByteVector tag = toVector(sealed.tag);
    int ignored = 0;
    const bool ready =
        EVP_DecryptInit_ex(context, cipher, nullptr, nullptr, nullptr) == 1 &&
        EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_SET_IVLEN, clampToInt(sealed.nonce.size()), nullptr) == 1 &&
        EVP_CIPHER_CTX_ctrl(context, EVP_CTRL_AEAD_SET_TAG, clampToInt(tag.size()), tag.data()) == 1 &&
        EVP_DecryptInit_ex(context, nullptr, nullptr, key.data(), sealed.nonce.data()) == 1 &&
        (!isCcm || EVP_DecryptUpdate(context, nullptr, &ignored, nullptr, clampToInt(sealed.ciphertext.size())) == 1) &&
        EVP_DecryptUpdate(context, nullptr, &ignored, addressOf(sealed.additionalData),
                          clampToInt(sealed.additionalData.size())) == 1;
    return ready ? processed(owner, sealed.ciphertext) : std::nullopt;
}

std::optional<ByteVector> unwrapped(Bytes key, Bytes wrapped)
{
    const EVP_CIPHER* const cipher = aesFor(key, "id-aes%1-wrap");
    const CipherContext context(EVP_CIPHER_CTX_new());
    if (cipher == nullptr || wrapped.empty() ||
        EVP_DecryptInit_ex(context.get(), cipher, nullptr, key.data(), nullptr) != 1) {
        return std::nullopt;
    }
    return processed(context, wrapped);
}

ByteVector hmac(Hash hash, Bytes key, Bytes message)
{
    ByteVector mac(EVP_MAX_MD_SIZE);
    unsigned size = 0;
    HMAC(digestFor(hash), addressOf(key), clampToInt(key.size()), addressOf(message), message.size(), mac.data(),
         &size);
    mac.resize(size);
    return mac;
}

ByteVector cbcMac(Bytes key, Bytes message)
{
    const EVP_CIPHER* const cipher = aesFor(key, "aes-%1-cbc");
    const CipherContext context(EVP_CIPHER_CTX_new());
    constexpr std::array<Byte, aesBlockSize> zeros{};
    if (cipher == nullptr || EVP_EncryptInit_ex(context.get(), cipher, nullptr, key.data(), zeros.data()) != 1) {
        return {};
    }
    EVP_CIPHER_CTX_set_padding(context.get(), 0);
    ByteVector padded = toVector(message);
    padded.resize(std::max<std::size_t>(1, (message.size() + aesBlockSize - 1) / aesBlockSize) * aesBlockSize);
    const auto blocks = processed(context, padded);
    return blocks ? toVector(Bytes(*blocks).last(aesBlockSize)) : ByteVector();
}

std::optional<ByteVector> hkdf(Hash hash, Bytes secret, Bytes salt, Bytes info, std::size_t size)
{
    const OwnedKeyContext owner(EVP_PKEY_CTX_new_id(EVP_PKEY_HKDF, nullptr));
    EVP_PKEY_CTX* const context = owner.get();
    ByteVector key(size);
    const bool derived =
        EVP_PKEY_derive_init(context) == 1 && EVP_PKEY_CTX_set_hkdf_md(context, digestFor(hash)) > 0 &&
        (salt.empty() || EVP_PKEY_CTX_set1_hkdf_salt(context, salt.data(), clampToInt(salt.size())) > 0) &&
        EVP_PKEY_CTX_set1_hkdf_key(context, addressOf(secret), clampToInt(secret.size())) > 0 &&
        EVP_PKEY_CTX_add1_hkdf_info(context, addressOf(info), clampToInt(info.size())) > 0 &&
        EVP_PKEY_derive(context, key.data(), &size) == 1;
    return derived ? std::optional(key) : std::nullopt;
}

std::optional<ByteVector> hkdfWithAes(Bytes secret, Bytes info, std::size_t size)
{
    ByteVector key;
    ByteVector block;
    for (Byte counter = 1; key.size() < size; ++counter) {
        append(block, info);
        block.push_back(counter);
        block = cbcMac(secret, block);
        if (block.empty()) {
            return std::nullopt;
        }
        append(key, block);
    }
    key.resize(size);
    return key;
}

} // namespace cbor::security
