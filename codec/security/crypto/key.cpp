#include "codec/security/crypto/key.h"

#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/crypto/openssl.h"

#include <array>
#include <cstring>

#include <openssl/core_names.h>
#include <openssl/decoder.h>
#include <openssl/ec.h>
#include <openssl/param_build.h>
#include <openssl/pem.h>

namespace cbor::security {

namespace {

struct KeyTypeInfo {
    const char* name;
    /// OpenSSL's name of the group, or of the type.
    const char* libraryName;
    std::size_t coordinateSize;
};

constexpr std::array<KeyTypeInfo, 9> keyTypeInfos{{
    {"P-256", "prime256v1", 32},
    {"P-384", "secp384r1", 48},
    {"P-521", "secp521r1", 66},
    {"secp256k1", "secp256k1", 32},
    {"Ed25519", "ED25519", 32},
    {"Ed448", "ED448", 57},
    {"X25519", "X25519", 32},
    {"X448", "X448", 56},
    {"RSA", "RSA", 0},
}};

/// The first byte of a point in SEC 1.
constexpr Byte evenPoint = 2;
constexpr Byte oddPoint = 3;
constexpr Byte uncompressedPoint = 4;

const KeyTypeInfo& infoOf(KeyType type)
{
    return keyTypeInfos.at(static_cast<std::size_t>(type));
}

KeyType typeOf(const EVP_PKEY* handle)
{
    std::array<char, 64> group{};
    const bool isCurve =
        EVP_PKEY_is_a(handle, "EC") == 1 && EVP_PKEY_get_group_name(handle, group.data(), group.size(), nullptr) == 1;
    const auto found = std::ranges::find_if(keyTypeInfos, [&](const KeyTypeInfo& info) {
        return isCurve ? std::string_view(group.data()) == info.libraryName
                       : EVP_PKEY_is_a(handle, info.libraryName) == 1;
    });
    if (found != keyTypeInfos.end()) {
        return static_cast<KeyType>(found - keyTypeInfos.begin());
    }
    return EVP_PKEY_is_a(handle, "RSA-PSS") == 1 ? KeyType::Rsa : KeyType::Other;
}

ByteVector numberParameter(const EVP_PKEY* handle, const char* name, std::size_t size = 0)
{
    BIGNUM* number = nullptr;
    EVP_PKEY_get_bn_param(handle, name, &number);
    const OwnedNumber owned(number);
    return owned ? bytesOfNumber(number, size) : ByteVector();
}

using ParameterBuilder = Owned<OSSL_PARAM_BLD, OSSL_PARAM_BLD_free>;

EVP_PKEY* builtKey(const char* type, const ParameterBuilder& builder, bool isPrivate)
{
    const Owned<OSSL_PARAM, OSSL_PARAM_free> parameters(OSSL_PARAM_BLD_to_param(builder.get()));
    const OwnedKeyContext context(EVP_PKEY_CTX_new_from_name(nullptr, type, nullptr));
    EVP_PKEY* handle = nullptr;
    if (parameters && EVP_PKEY_fromdata_init(context.get()) == 1) {
        EVP_PKEY_fromdata(context.get(), &handle, isPrivate ? EVP_PKEY_KEYPAIR : EVP_PKEY_PUBLIC_KEY, parameters.get());
    }
    return handle;
}

/// The public point that belongs to a private scalar.
ByteVector pointOfScalar(KeyType type, const BIGNUM* scalar)
{
    const Owned<EC_GROUP, EC_GROUP_free> group(EC_GROUP_new_by_curve_name(OBJ_sn2nid(infoOf(type).libraryName)));
    const Owned<EC_POINT, EC_POINT_free> point(EC_POINT_new(group.get()));
    ByteVector bytes(1 + (2 * coordinateSize(type)));
    if (point && EC_POINT_mul(group.get(), point.get(), scalar, nullptr, nullptr, nullptr) == 1) {
        EC_POINT_point2oct(group.get(), point.get(), POINT_CONVERSION_UNCOMPRESSED, bytes.data(), bytes.size(),
                           nullptr);
    }
    return bytes;
}

ByteVector pointOfCoordinates(const KeyParameters& parameters)
{
    const std::size_t size = coordinateSize(parameters.type);
    const Byte compressed = parameters.yIsOdd.value_or(false) ? oddPoint : evenPoint;
    ByteVector point{parameters.yIsOdd ? compressed : uncompressedPoint};
    append(point, bytesOfNumber(numberFrom(parameters.x).get(), size));
    if (!parameters.yIsOdd) {
        append(point, bytesOfNumber(numberFrom(parameters.y).get(), size));
    }
    return point;
}

EVP_PKEY* twoCoordinateKey(const KeyParameters& parameters)
{
    const ParameterBuilder builder(OSSL_PARAM_BLD_new());
    const OwnedNumber scalar = numberFrom(parameters.d);
    const bool isPrivate = !parameters.d.empty();
    const ByteVector point = isPrivate ? pointOfScalar(parameters.type, scalar.get()) : pointOfCoordinates(parameters);
    OSSL_PARAM_BLD_push_utf8_string(builder.get(), OSSL_PKEY_PARAM_GROUP_NAME, infoOf(parameters.type).libraryName, 0);
    OSSL_PARAM_BLD_push_octet_string(builder.get(), OSSL_PKEY_PARAM_PUB_KEY, point.data(), point.size());
    if (isPrivate) {
        OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_PRIV_KEY, scalar.get());
    }
    return builtKey("EC", builder, isPrivate);
}

EVP_PKEY* octetKey(const KeyParameters& parameters)
{
    const char* const type = infoOf(parameters.type).libraryName;
    return parameters.d.empty()
               ? EVP_PKEY_new_raw_public_key_ex(nullptr, type, nullptr, parameters.x.data(), parameters.x.size())
               : EVP_PKEY_new_raw_private_key_ex(nullptr, type, nullptr, parameters.d.data(), parameters.d.size());
}

/// The primes only make it faster, so they are not needed.
EVP_PKEY* rsaKey(const KeyParameters& parameters)
{
    const ParameterBuilder builder(OSSL_PARAM_BLD_new());
    const OwnedNumber modulus = numberFrom(parameters.modulus);
    const OwnedNumber exponent = numberFrom(parameters.exponent);
    const OwnedNumber privateExponent = numberFrom(parameters.d);
    OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_N, modulus.get());
    OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_E, exponent.get());
    if (!parameters.d.empty()) {
        OSSL_PARAM_BLD_push_BN(builder.get(), OSSL_PKEY_PARAM_RSA_D, privateExponent.get());
    }
    return builtKey("RSA", builder, !parameters.d.empty());
}

Result<Key> curveKey(const KeyParameters& parameters)
{
    const std::size_t size = coordinateSize(parameters.type);
    const bool hasY = hasTwoCoordinates(parameters.type);
    const QString curve = keyTypeName(parameters.type);
    if (parameters.d.empty() && (parameters.x.empty() || (hasY && parameters.y.empty() && !parameters.yIsOdd))) {
        return Problem(codes::badKey, Tr::tr("the %1 key lacks its %2"), curve, parameters.x.empty() ? "x" : "y");
    }
    for (const auto& [name, number] : {std::pair("x", &parameters.x), {"y", &parameters.y}, {"d", &parameters.d}}) {
        if (number->size() > size || (!hasY && !number->empty() && number->size() < size)) {
            return Problem(codes::badKey, Tr::tr("the %1 of a %2 key has %3, but this one has %4"), name, curve,
                           byteCount(size), groupedNumber(number->size()));
        }
    }
    EVP_PKEY* const handle = hasY ? twoCoordinateKey(parameters) : octetKey(parameters);
    if (handle == nullptr) {
        return Problem(codes::badKey, Tr::tr("the key's point is not on the curve %1"), curve);
    }
    Key key = Key::adopt(handle, !parameters.d.empty());
    const auto isShort = [size](const ByteVector& number) { return !number.empty() && number.size() < size; };
    key.hadShortCoordinate = isShort(parameters.x) || isShort(parameters.y);
    if (key.isPrivate() && !parameters.x.empty() &&
        bytesOfNumber(numberFrom(parameters.x).get(), size) != key.publicParameters().x) {
        return Problem(codes::badKey, Tr::tr("the key's x does not belong to its d"));
    }
    return key;
}

struct PasswordRequest {
    const QByteArray& password;
    bool wasAsked = false;
};

int givePassword(char* buffer, int size, int /*writing*/, void* data)
{
    auto& request = *static_cast<PasswordRequest*>(data);
    request.wasAsked = true;
    if (request.password.isEmpty() || request.password.size() > size) {
        return -1;
    }
    std::ranges::copy(request.password, buffer);
    return static_cast<int>(request.password.size());
}

Result<Key> decodedKey(Bytes encoded, const char* form, const QByteArray& password)
{
    PasswordRequest request{password};
    for (const int selection : {EVP_PKEY_KEYPAIR, EVP_PKEY_PUBLIC_KEY}) {
        EVP_PKEY* handle = nullptr;
        const Owned<OSSL_DECODER_CTX, OSSL_DECODER_CTX_free> decoder(
            OSSL_DECODER_CTX_new_for_pkey(&handle, form, nullptr, nullptr, selection, nullptr, nullptr));
        OSSL_DECODER_CTX_set_pem_password_cb(decoder.get(), &givePassword, &request);
        const Byte* data = encoded.data();
        std::size_t size = encoded.size();
        if (OSSL_DECODER_from_data(decoder.get(), &data, &size) == 1 && handle != nullptr) {
            return Key::adopt(handle, selection == EVP_PKEY_KEYPAIR);
        }
    }
    if (request.wasAsked) {
        return Problem(codes::needsPassword, password.isEmpty() ? Tr::tr("the key is encrypted, and needs its password")
                                                                : Tr::tr("the password does not open the key"));
    }
    return Problem(codes::badKey, Tr::tr("it is no key that OpenSSL can read"));
}

} // namespace

QString keyTypeName(KeyType type)
{
    if (type >= KeyType::Secret) {
        return type == KeyType::Secret ? Tr::tr("secret") : Tr::tr("unsupported");
    }
    return QString::fromLatin1(infoOf(type).name);
}

std::size_t coordinateSize(KeyType type)
{
    return type < KeyType::Rsa ? infoOf(type).coordinateSize : 0;
}

Result<Key> Key::fromParameters(const KeyParameters& parameters)
{
    if (parameters.type < KeyType::Rsa) {
        return curveKey(parameters);
    }
    if (parameters.type == KeyType::Secret) {
        if (parameters.d.empty()) {
            return Problem(codes::badKey, Tr::tr("the symmetric key lacks its k"));
        }
        return secret(parameters.d);
    }
    EVP_PKEY* const handle = parameters.modulus.empty() || parameters.exponent.empty() ? nullptr : rsaKey(parameters);
    if (handle == nullptr) {
        return Problem(codes::badKey, Tr::tr("the RSA key lacks its n or its e"));
    }
    return adopt(handle, !parameters.d.empty());
}

Key Key::secret(ByteVector bytes)
{
    Key key;
    key.m_secret = std::move(bytes);
    return key;
}

Result<Key> Key::fromPoint(Bytes point)
{
    for (const KeyType type : {KeyType::P256, KeyType::P384, KeyType::P521}) {
        if (const std::size_t size = coordinateSize(type);
            point.size() == 1 + (2 * size) && point[0] == uncompressedPoint) {
            return fromParameters(
                {.type = type, .x = toVector(point.subspan(1, size)), .y = toVector(point.last(size))});
        }
    }
    return Problem(codes::badKey, Tr::tr("it is no uncompressed point of P-256, P-384 or P-521"));
}

Result<Key> Key::fromDer(Bytes der, const QByteArray& password)
{
    return decodedKey(der, "DER", password);
}

Result<Key> Key::fromPem(Bytes block, const QByteArray& password)
{
    return decodedKey(block, "PEM", password);
}

Key Key::adopt(EVP_PKEY* handle, bool isPrivate)
{
    Key key;
    key.m_handle.reset(handle, &EVP_PKEY_free);
    key.m_type = handle != nullptr ? typeOf(handle) : KeyType::Other;
    key.m_isPrivate = isPrivate;
    return key;
}

QString Key::description() const
{
    if (m_type == KeyType::Secret) {
        return Tr::tr("secret of %1").arg(byteCount(m_secret.size()));
    }
    const QString bits = m_type == KeyType::Rsa ? u'-' + QString::number(EVP_PKEY_get_bits(handle())) : QString();
    return (m_isPrivate ? Tr::tr("%1 private key") : Tr::tr("%1 public key")).arg(keyTypeName(m_type) + bits);
}

bool Key::isPairedWith(const Key& other) const
{
    if (m_type >= KeyType::Secret || m_type != other.m_type) {
        return false;
    }
    // Not EVP_PKEY_eq(), for which a key that is restricted to PSS differs from the same plain RSA key.
    const KeyParameters ours = publicParameters();
    const KeyParameters theirs = other.publicParameters();
    return std::tie(ours.x, ours.y, ours.modulus, ours.exponent) ==
           std::tie(theirs.x, theirs.y, theirs.modulus, theirs.exponent);
}

KeyParameters Key::publicParameters() const
{
    KeyParameters parameters{.type = m_type};
    std::size_t size = coordinateSize(m_type);
    if (hasTwoCoordinates(m_type)) {
        parameters.x = numberParameter(handle(), OSSL_PKEY_PARAM_EC_PUB_X, size);
        parameters.y = numberParameter(handle(), OSSL_PKEY_PARAM_EC_PUB_Y, size);
    } else if (m_type == KeyType::Rsa) {
        parameters.modulus = numberParameter(handle(), OSSL_PKEY_PARAM_RSA_N);
        parameters.exponent = numberParameter(handle(), OSSL_PKEY_PARAM_RSA_E);
    } else if (size > 0) {
        parameters.x.resize(size);
        EVP_PKEY_get_raw_public_key(handle(), parameters.x.data(), &size);
    }
    return parameters;
}

QString Key::publicPem() const
{
    return m_handle ? writtenText([this](BIO* out) { PEM_write_bio_PUBKEY(out, handle()); }) : QString();
}

} // namespace cbor::security
