#include "codec/security/cose/algorithm.h"

#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"

#include <map>

namespace cbor::security {

std::span<const Algorithm> supportedAlgorithms()
{
    static const std::vector<Algorithm> all{
        {-7, SignatureMethod::Ecdsa},
        {-35, SignatureMethod::Ecdsa, Hash::Sha384},
        {-36, SignatureMethod::Ecdsa, Hash::Sha512},
        {-47, SignatureMethod::Ecdsa, Hash::Sha256, KeyType::Secp256k1},
        {-9, SignatureMethod::Ecdsa, Hash::Sha256, KeyType::P256},
        {-51, SignatureMethod::Ecdsa, Hash::Sha384, KeyType::P384},
        {-52, SignatureMethod::Ecdsa, Hash::Sha512, KeyType::P521},
        {-8, SignatureMethod::EdDsa},
        {-19, SignatureMethod::EdDsa, Hash::Sha256, KeyType::Ed25519},
        {-53, SignatureMethod::EdDsa, Hash::Sha256, KeyType::Ed448},
        {-37, SignatureMethod::RsaPss},
        {-38, SignatureMethod::RsaPss, Hash::Sha384},
        {-39, SignatureMethod::RsaPss, Hash::Sha512},
        {-257, SignatureMethod::RsaPkcs1},
        {-258, SignatureMethod::RsaPkcs1, Hash::Sha384},
        {-259, SignatureMethod::RsaPkcs1, Hash::Sha512},
        {-65535, SignatureMethod::RsaPkcs1, Hash::Sha1},
        {4, MacMethod::Hmac},
        {5, MacMethod::Hmac},
        {6, MacMethod::Hmac, Hash::Sha384},
        {7, MacMethod::Hmac, Hash::Sha512},
        {14, MacMethod::AesCbc},
        {15, MacMethod::AesCbc},
        {25, MacMethod::AesCbc},
        {26, MacMethod::AesCbc},
        {1, Cipher::AesGcm},
        {2, Cipher::AesGcm},
        {3, Cipher::AesGcm},
        {10, Cipher::AesCcm},
        {11, Cipher::AesCcm},
        {12, Cipher::AesCcm},
        {13, Cipher::AesCcm},
        {30, Cipher::AesCcm},
        {31, Cipher::AesCcm},
        {32, Cipher::AesCcm},
        {33, Cipher::AesCcm},
        {24, Cipher::ChaCha20Poly1305},
        {-6, KeyMethod::Direct},
        {-10, KeyMethod::Hkdf},
        {-11, KeyMethod::Hkdf, Hash::Sha512},
        {-25, KeyMethod::Hkdf},
        {-26, KeyMethod::Hkdf, Hash::Sha512},
        {-27, KeyMethod::Hkdf},
        {-28, KeyMethod::Hkdf, Hash::Sha512},
        {-12, KeyMethod::HkdfWithAes},
        {-13, KeyMethod::HkdfWithAes},
        {-3, KeyMethod::KeyWrap},
        {-4, KeyMethod::KeyWrap},
        {-5, KeyMethod::KeyWrap},
        {-29, KeyMethod::Hkdf, Hash::Sha256, {}, -3},
        {-30, KeyMethod::Hkdf, Hash::Sha256, {}, -4},
        {-31, KeyMethod::Hkdf, Hash::Sha256, {}, -5},
        {-32, KeyMethod::Hkdf, Hash::Sha256, {}, -3},
        {-33, KeyMethod::Hkdf, Hash::Sha256, {}, -4},
        {-34, KeyMethod::Hkdf, Hash::Sha256, {}, -5},
        {-40, KeyMethod::Oaep, Hash::Sha1},
        {-41, KeyMethod::Oaep},
        {-42, KeyMethod::Oaep, Hash::Sha512},
        {-14, Hashing{}, Hash::Sha1},
        {-16, Hashing{}},
        {-43, Hashing{}, Hash::Sha384},
        {-44, Hashing{}, Hash::Sha512},
    };
    return all;
}

const Algorithm* algorithmNumbered(std::int64_t id)
{
    const std::span<const Algorithm> all = supportedAlgorithms();
    const auto found = std::ranges::find(all, id, &Algorithm::id);
    return found == all.end() ? nullptr : &*found;
}

Result<Algorithm> algorithmFrom(const Item& identifier)
{
    const std::optional<std::int64_t> number = identifier.toInt64();
    if (const Algorithm* const found = number ? algorithmNumbered(*number) : nullptr) {
        return *found;
    }
    if (identifier.kind() == Kind::Malformed) {
        return Problem(codes::unsupportedAlgorithm, Tr::tr("no header names the algorithm"));
    }
    if (const QString& name = coseAlgorithmOf(identifier).name; !name.isEmpty()) {
        return Problem(codes::unsupportedAlgorithm, Tr::tr("the algorithm %1 is not supported"), name);
    }
    constexpr std::uint64_t longestName = 40;
    if (identifier.kind() == Kind::TextString) {
        return Problem(codes::unsupportedAlgorithm, Tr::tr("the algorithm \"%1\" is unknown"),
                       printable(identifier.payload(longestName).text()));
    }
    return number
               ? Problem(codes::unsupportedAlgorithm, Tr::tr("the algorithm %1 is unknown"), QString::number(*number))
               : Problem(codes::unsupportedAlgorithm, Tr::tr("the algorithm is neither a number nor text"));
}

const CoseAlgorithm& Algorithm::registered() const
{
    static const auto byId = [] {
        std::map<std::int64_t, const CoseAlgorithm*> table;
        for (const Algorithm& each : supportedAlgorithms()) {
            const Head head = each.id < 0 ? shortestHead(MajorType::Negative, static_cast<std::uint64_t>(-1 - each.id))
                                          : shortestHead(MajorType::Unsigned, static_cast<std::uint64_t>(each.id));
            table[each.id] = &coseAlgorithmOf(Item::top(Source::own(encodeHead(head))));
        }
        return table;
    }();
    return *byId.at(id);
}

std::size_t Algorithm::secretSize() const
{
    return uses(MacMethod::Hmac) ? hashOf(hash, {}).size() : registered().symmetricKeySize;
}

bool Algorithm::takes(const Key& key) const
{
    if (is<MacMethod>()) {
        return key.type() == KeyType::Secret && (uses(MacMethod::Hmac) || key.secretBytes().size() == secretSize());
    }
    // RFC 9053 2.1 only suggests a curve for each of ES256, ES384 and ES512, but secp256k1 has ES256K (RFC 8812 3.3).
    return is<SignatureMethod>() && methodTakes(std::get<SignatureMethod>(method), key.type()) &&
           (onlyKey ? key.type() == onlyKey : key.type() != KeyType::Secp256k1);
}

std::optional<ByteVector> Algorithm::sign(const Key& key, Bytes message) const
{
    if (!takes(key)) {
        return std::nullopt;
    }
    if (is<SignatureMethod>()) {
        return signatureOf(key, std::get<SignatureMethod>(method), hash, message);
    }
    ByteVector mac =
        uses(MacMethod::Hmac) ? hmac(hash, key.secretBytes(), message) : cbcMac(key.secretBytes(), message);
    const std::uint64_t size = registered().outputSizes.at(0);
    if (mac.size() < size) {
        return std::nullopt;
    }
    mac.resize(size);
    return mac;
}

bool Algorithm::holds(const Key& key, Bytes message, Bytes signature) const
{
    if (is<SignatureMethod>()) {
        return takes(key) && signatureHolds(key, std::get<SignatureMethod>(method), hash, message, signature);
    }
    const std::optional<ByteVector> mac = sign(key, message);
    return mac && std::ranges::equal(*mac, signature);
}

Algorithm Algorithm::inDer() const
{
    Algorithm changed = *this;
    if (uses(SignatureMethod::Ecdsa)) {
        changed.method = SignatureMethod::EcdsaInDer;
    }
    return changed;
}

} // namespace cbor::security
