#include "codec/security/keys/key_formats.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/security/crypto/codes.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <array>

namespace cbor::security {

namespace {

/// No number of a usable key is longer: it is that of RSA with 16,384 bits, and a zero before it.
constexpr std::uint64_t longestParameter = 2049;

/// COSE's curves 1 to 8.
constexpr std::array curvesByNumber{KeyType::P256, KeyType::P384,    KeyType::P521,  KeyType::X25519,
                                    KeyType::X448, KeyType::Ed25519, KeyType::Ed448, KeyType::Secp256k1};

Problem unsupportedCurve()
{
    return {codes::badKey, Tr::tr("the key's curve is missing, or is none of P-256, P-384, P-521, secp256k1, Ed25519, "
                                  "Ed448, X25519 and X448")};
}

Problem unsupportedKeyType()
{
    return {codes::badKey, Tr::tr("the key's kty is missing, or is not that of a curve, RSA or a secret")};
}

ByteVector coseParameter(const Item& map, std::int64_t label)
{
    const auto value = map.find(label);
    return value && value->kind() == Kind::ByteString && value->stringSize() <= longestParameter
               ? toVector(value->payload().bytes())
               : ByteVector();
}

std::int64_t coseNumber(const Item& map, std::int64_t label)
{
    const auto value = map.find(label);
    return value ? value->toInt64().value_or(0) : 0;
}

std::string jwkText(const Item& map, std::string_view name)
{
    const auto value = map.find(name);
    return value && value->kind() == Kind::TextString && value->stringSize() <= 2 * longestParameter
               ? std::string(value->payload().text())
               : std::string();
}

Result<ByteVector> jwkParameter(const Item& map, const std::string& name)
{
    const std::string hex = jwkText(map, name + "_hex");
    auto bytes = hex.empty()
                     ? decodeBase(jwkText(map, name), Base::Base64Url, {.anyAlphabet = true, .anySpareBits = true})
                     : decodeBase(hex, Base::Hex, {.anyAlphabet = true});
    if (!bytes) {
        // The decoder's own message would quote a piece of the key.
        return Problem(codes::badKey, Tr::tr("the key's %1 is not in %2"), toQString(name),
                       hex.empty() ? "base64url" : "hex");
    }
    return std::move(*bytes);
}

} // namespace

Result<Key> keyFromCose(const Item& map)
{
    enum : std::int8_t { OctetPair = 1, TwoCoordinates, Rsa, Symmetric };
    KeyParameters parameters;
    const std::int64_t type = map.kind() == Kind::Map ? coseNumber(map, 1) : 0;
    if (type == OctetPair || type == TwoCoordinates) {
        const std::int64_t curve = coseNumber(map, -1);
        if (curve < 1 || curve > std::ssize(curvesByNumber)) {
            return unsupportedCurve();
        }
        parameters = {.type = curvesByNumber.at(static_cast<std::size_t>(curve - 1)),
                      .x = coseParameter(map, -2),
                      .y = coseParameter(map, -3),
                      .d = coseParameter(map, -4)};
        if (const auto y = map.find(-3); y && (y->isSimple(simpleFalse) || y->isSimple(simpleTrue))) {
            parameters.yIsOdd = y->isSimple(simpleTrue);
        }
    } else if (type == Rsa) {
        parameters = {.type = KeyType::Rsa,
                      .d = coseParameter(map, -3),
                      .modulus = coseParameter(map, -1),
                      .exponent = coseParameter(map, -2)};
    } else if (type == Symmetric) {
        parameters.d = coseParameter(map, -1);
    } else {
        return unsupportedKeyType();
    }
    Result<Key> key = Key::fromParameters(parameters);
    if (key) {
        key->id = coseParameter(map, 2);
        key->baseIv = coseParameter(map, 5);
    }
    return key;
}

Result<Key> keyFromJwk(const Item& map)
{
    KeyParameters parameters;
    const std::string type = map.kind() == Kind::Map ? jwkText(map, "kty") : std::string();
    if (type == "EC" || type == "EC2" || type == "OKP") {
        const auto curve = std::ranges::find(curvesByNumber, toQString(jwkText(map, "crv")), &keyTypeName);
        if (curve == curvesByNumber.end()) {
            return unsupportedCurve();
        }
        parameters.type = *curve;
    } else if (type == "RSA") {
        parameters.type = KeyType::Rsa;
    } else if (type != "oct") {
        return unsupportedKeyType();
    }
    for (const auto& [name, parameter] : {std::pair(type == "oct" ? "k" : "d", &parameters.d),
                                          {"x", &parameters.x},
                                          {"y", &parameters.y},
                                          {"n", &parameters.modulus},
                                          {"e", &parameters.exponent}}) {
        Result<ByteVector> bytes = jwkParameter(map, name);
        if (!bytes) {
            return bytes.error();
        }
        *parameter = std::move(*bytes);
    }
    Result<Key> key = Key::fromParameters(parameters);
    if (key) {
        key->id = toVector(asBytes(jwkText(map, "kid")));
    }
    return key;
}

Result<QString> publicJwk(const Key& key)
{
    if (key.type() >= KeyType::Secret) {
        return Problem(codes::notApplicable, Tr::tr("only a public key of a curve or of RSA can be written as a JWK"));
    }
    const KeyParameters parameters = key.publicParameters();
    QJsonObject jwk{{"kty", "RSA"}};
    if (key.type() != KeyType::Rsa) {
        jwk = {{"kty", hasTwoCoordinates(key.type()) ? "EC" : "OKP"}, {"crv", keyTypeName(key.type())}};
    }
    for (const auto& [name, number] : {std::pair(u"x", &parameters.x),
                                       {u"y", &parameters.y},
                                       {u"n", &parameters.modulus},
                                       {u"e", &parameters.exponent}}) {
        if (!number->empty()) {
            jwk.insert(QStringView(name), toQString(encodeBase(*number, Base::Base64Url)));
        }
    }
    return QString::fromUtf8(QJsonDocument(jwk).toJson());
}

} // namespace cbor::security
