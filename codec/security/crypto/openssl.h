#pragma once

#include "codec/security/crypto/hash.h"

#include <memory>

#include <openssl/evp.h>

/// Small adapters to libcrypto. Only the sources of this folder include this header.
namespace cbor::security {

template <auto Free>
struct Freeing {
    void operator()(auto* object) const { Free(object); }
};

/// Owns an object of OpenSSL's, and frees it with that function.
template <class T, auto Free>
using Owned = std::unique_ptr<T, Freeing<Free>>;
using OwnedBio = Owned<BIO, BIO_free>;
using OwnedNumber = Owned<BIGNUM, BN_clear_free>;
using OwnedKeyContext = Owned<EVP_PKEY_CTX, EVP_PKEY_CTX_free>;

/// For SHA-1 and SHA-2; null for the others, which no signature or MAC uses.
inline const EVP_MD* digestFor(Hash hash)
{
    return EVP_get_digestbyname(qPrintable(hashTitle(hash).remove(u'-')));
}

/// A number from its big-endian bytes.
inline OwnedNumber numberFrom(Bytes bytes)
{
    return OwnedNumber(BN_bin2bn(bytes.data(), clampToInt(bytes.size()), nullptr));
}

/// Big-endian, padded with zeros to `size` if it is shorter.
inline ByteVector bytesOfNumber(const BIGNUM* number, std::size_t size = 0)
{
    ByteVector bytes(std::max(size, static_cast<std::size_t>(BN_num_bytes(number))));
    BN_bn2binpad(number, bytes.data(), clampToInt(bytes.size()));
    return bytes;
}

/// What `write` puts into the BIO that it is given.
QString writtenText(const auto& write)
{
    const OwnedBio memory(BIO_new(BIO_s_mem()));
    write(memory.get());
    char* text = nullptr;
    const long size = BIO_get_mem_data(memory.get(), &text);
    return QString::fromUtf8(text, size);
}

/// What one of the i2d functions makes of an object.
ByteVector derOf(const auto* object, const auto& encode)
{
    ByteVector der(static_cast<std::size_t>(std::max(0, encode(object, nullptr))));
    Byte* end = der.data();
    return der.empty() || encode(object, &end) > 0 ? der : ByteVector();
}

} // namespace cbor::security
