#include "codec/security/crypto/public_key.h"

#include "codec/security/crypto/openssl.h"

#include <openssl/ec.h>
#include <openssl/rsa.h>

namespace cbor::security {

namespace {

using OwnedSignature = Owned<ECDSA_SIG, ECDSA_SIG_free>;
using DigestContext = Owned<EVP_MD_CTX, EVP_MD_CTX_free>;

OwnedSignature signatureFromDer(Bytes der)
{
    const Byte* end = der.data();
    OwnedSignature signature(d2i_ECDSA_SIG(nullptr, &end, std::ssize(der)));
    return end == der.data() + der.size() ? std::move(signature) : nullptr;
}

ByteVector derFromPair(Bytes pair)
{
    const OwnedSignature signature(ECDSA_SIG_new());
    ECDSA_SIG_set0(signature.get(), numberFrom(pair.first(pair.size() / 2)).release(),
                   numberFrom(pair.last(pair.size() / 2)).release());
    return derOf(signature.get(), &i2d_ECDSA_SIG);
}

ByteVector pairFromDer(Bytes der, std::size_t size)
{
    const OwnedSignature signature = signatureFromDer(der);
    ByteVector pair = bytesOfNumber(ECDSA_SIG_get0_r(signature.get()), size);
    append(pair, bytesOfNumber(ECDSA_SIG_get0_s(signature.get()), size));
    return pair;
}

/// `start` is EVP_DigestSignInit or EVP_DigestVerifyInit. Null if the key does not suit.
DigestContext started(decltype(&EVP_DigestSignInit) start, const Key& key, SignatureMethod method, Hash hash)
{
    DigestContext context(EVP_MD_CTX_new());
    EVP_PKEY_CTX* settings = nullptr;
    const EVP_MD* const digest = method == SignatureMethod::EdDsa ? nullptr : digestFor(hash);
    bool ready = methodTakes(method, key.type()) && start(context.get(), &settings, digest, nullptr, key.handle()) == 1;
    if (ready && method == SignatureMethod::RsaPkcs1) {
        ready = EVP_PKEY_CTX_set_rsa_padding(settings, RSA_PKCS1_PADDING) > 0;
    } else if (ready && key.type() == KeyType::Rsa) {
        const int salt = method == SignatureMethod::RsaPss ? RSA_PSS_SALTLEN_DIGEST : RSA_PSS_SALTLEN_AUTO;
        ready = EVP_PKEY_CTX_set_rsa_padding(settings, RSA_PKCS1_PSS_PADDING) > 0 &&
                EVP_PKEY_CTX_set_rsa_pss_saltlen(settings, salt) > 0;
    }
    return ready ? std::move(context) : nullptr;
}

/// Calls `produce(bytes, &size)`, which gives 1 for success, with room for anything that a key can make.
std::optional<ByteVector> producedWith(const Key& key, const auto& produce)
{
    ByteVector bytes(static_cast<std::size_t>(std::max(0, EVP_PKEY_get_size(key.handle()))));
    std::size_t size = bytes.size();
    if (produce(bytes.data(), &size) != 1) {
        return std::nullopt;
    }
    bytes.resize(size);
    return bytes;
}

} // namespace

bool methodTakes(SignatureMethod method, KeyType type)
{
    if (method == SignatureMethod::EdDsa) {
        return type == KeyType::Ed25519 || type == KeyType::Ed448;
    }
    return method < SignatureMethod::EdDsa ? hasTwoCoordinates(type) : type == KeyType::Rsa;
}

bool signatureHolds(const Key& key, SignatureMethod method, Hash hash, Bytes message, Bytes signature)
{
    ByteVector der;
    if (method == SignatureMethod::Ecdsa) {
        if (signature.size() != 2 * coordinateSize(key.type())) {
            return false;
        }
        der = derFromPair(signature);
        signature = der;
    }
    const DigestContext context = started(&EVP_DigestVerifyInit, key, method, hash);
    return context &&
           EVP_DigestVerify(context.get(), signature.data(), signature.size(), message.data(), message.size()) == 1;
}

std::optional<ByteVector> signatureOf(const Key& key, SignatureMethod method, Hash hash, Bytes message)
{
    const DigestContext context = key.isPrivate() ? started(&EVP_DigestSignInit, key, method, hash) : nullptr;
    if (!context) {
        return std::nullopt;
    }
    auto signature = producedWith(key, [&](Byte* bytes, std::size_t* size) {
        return EVP_DigestSign(context.get(), bytes, size, message.data(), message.size());
    });
    if (signature && method == SignatureMethod::Ecdsa) {
        return pairFromDer(*signature, coordinateSize(key.type()));
    }
    return signature;
}

bool isDerSignature(Bytes signature)
{
    return signatureFromDer(signature) != nullptr;
}

std::optional<ByteVector> agreedSecret(const Key& own, const Key& peer)
{
    if (!own.isPrivate() || own.type() != peer.type() || own.type() >= KeyType::Rsa) {
        return std::nullopt;
    }
    const OwnedKeyContext context(EVP_PKEY_CTX_new(own.handle(), nullptr));
    if (EVP_PKEY_derive_init(context.get()) != 1 || EVP_PKEY_derive_set_peer(context.get(), peer.handle()) != 1) {
        return std::nullopt;
    }
    return producedWith(own,
                        [&](Byte* bytes, std::size_t* size) { return EVP_PKEY_derive(context.get(), bytes, size); });
}

std::optional<ByteVector> oaepDecrypted(const Key& key, Hash hash, Bytes ciphertext)
{
    if (!key.isPrivate() || key.type() != KeyType::Rsa) {
        return std::nullopt;
    }
    const OwnedKeyContext context(EVP_PKEY_CTX_new(key.handle(), nullptr));
    if (EVP_PKEY_decrypt_init(context.get()) != 1 ||
        EVP_PKEY_CTX_set_rsa_padding(context.get(), RSA_PKCS1_OAEP_PADDING) <= 0 ||
        EVP_PKEY_CTX_set_rsa_oaep_md(context.get(), digestFor(hash)) <= 0) {
        return std::nullopt;
    }
    return producedWith(key, [&](Byte* bytes, std::size_t* size) {
        return EVP_PKEY_decrypt(context.get(), bytes, size, ciphertext.data(), ciphertext.size());
    });
}

} // namespace cbor::security
