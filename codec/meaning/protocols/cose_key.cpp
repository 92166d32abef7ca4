#include "codec/meaning/protocols/cose_key.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/protocols/cose_rules.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

namespace parameter {
constexpr std::int64_t keyType = 1;
constexpr std::int64_t algorithm = 3;
constexpr std::int64_t curve = -1;
constexpr std::int64_t x = -2;
constexpr std::int64_t y = -3;
constexpr std::int64_t d = -4;
constexpr std::int64_t secret = -1;
} // namespace parameter

enum class KeyType : std::uint8_t { OctetPair = 1, Ec2, Rsa, Symmetric, HssLms, AlgorithmPair = 7 };

std::optional<KeyType> keyTypeOf(const Item& map)
{
    const auto type = findInSmallMap(map, parameter::keyType);
    return type && type->kind() == Kind::Unsigned && type->argument() <= 0xff
               ? std::optional(static_cast<KeyType>(type->argument()))
               : std::nullopt;
}

bool hasCurve(std::optional<KeyType> type)
{
    return type == KeyType::OctetPair || type == KeyType::Ec2;
}

QString parameterName(const Item& map, std::int64_t label, std::string_view table)
{
    const auto value = findInSmallMap(map, label);
    return value ? NameTable::named(table).name(*value) : QString();
}

const Interpreter& keyTypeName()
{
    static const Enumeration type("cose-key-types");
    return type;
}

const Interpreter& curveName()
{
    static const Enumeration curve("cose-curves");
    return curve;
}

const Interpreter& keyOperation()
{
    static const Enumeration operation("cose-key-operations");
    return operation;
}

const Interpreter& keyOperations()
{
    static const ListOf operations({"", keyOperation});
    return operations;
}

/// `size` is zero if any size will do; `source` names the curve or algorithm that calls for the size.
void adviseOnKeyBytes(const std::optional<Item>& value, const char* name, std::uint64_t size, const QString& source,
                      const Warn& warn)
{
    if (!value) {
        return;
    }
    if (value->kind() != Kind::ByteString) {
        warn(*value, within(QLatin1String(name), expectKind(*value, {Kind::ByteString})).error());
    } else if (size != 0 && value->stringSize() != size) {
        warn(*value, Problem(codes::wrongLength, Tr::tr("%1: expected %2 for %3, found %4"), QString::fromLatin1(name),
                             byteCount(size), source, groupedNumber(value->stringSize())));
    }
}

/// RFC 9053 7.1 and 7.2.
void adviseOnCurveKey(const Item& map, KeyType type, const CoseAlgorithm& algorithm, const Warn& warn)
{
    const auto identifier = map.find(parameter::curve);
    const auto x = map.find(parameter::x);
    const auto y = type == KeyType::Ec2 ? map.find(parameter::y) : std::nullopt;
    const auto d = map.find(parameter::d);
    if (!identifier || !(d || (x && (y || type != KeyType::Ec2)))) {
        warn(map, Problem(codes::missingMember,
                          type == KeyType::Ec2 ? Tr::tr("an EC2 key needs crv, and x and y or else d (RFC 9053 7.1.1)")
                                               : Tr::tr("an OKP key needs crv, and x or d (RFC 9053 7.2)")));
    }
    const CoseCurve curve = identifier ? coseCurveOf(*identifier).value_or(CoseCurve()) : CoseCurve();
    if (curve.size != 0 && curve.keyType != static_cast<std::uint64_t>(type)) {
        warn(*identifier,
             Problem(codes::wrongValue, Tr::tr("%1 is no curve for this key type (RFC 9053 7.1)"), curve.name));
        return;
    }
    if (curve.size != 0 && !algorithm.curves.empty() &&
        std::ranges::find(algorithm.curves, identifier->argument()) == algorithm.curves.end()) {
        warn(*identifier,
             Problem(codes::unsuitableAlgorithm, Tr::tr("%1 does not use the curve %2"), algorithm.name, curve.name));
    }
    adviseOnKeyBytes(x, "x", curve.size, curve.name, warn);
    // A compressed point has only the sign of y.
    if (y && !y->isSimple(simpleTrue) && !y->isSimple(simpleFalse)) {
        adviseOnKeyBytes(y, "y", curve.size, curve.name, warn);
    }
    adviseOnKeyBytes(d, "d", type == KeyType::Ec2 ? 0 : curve.size, curve.name, warn);
}

void adviseOnKey(const Item& map, const Warn& warn)
{
    adviseOnLabels(map, warn);
    const auto type = keyTypeOf(map);
    if (!type) {
        return;
    }
    const auto identifier = map.find(parameter::algorithm);
    const CoseAlgorithm& algorithm = coseAlgorithmOf(identifier);
    const std::vector<std::uint64_t>& types = algorithm.keyTypes;
    if (algorithm.kind != CoseAlgorithmKind::Unknown &&
        std::ranges::find(types, static_cast<std::uint64_t>(*type)) == types.end()) {
        warn(*identifier,
             Problem(codes::unsuitableAlgorithm, Tr::tr("%1 does not take a key of this type"), algorithm.name));
    } else if (hasCurve(type)) {
        adviseOnCurveKey(map, *type, algorithm, warn);
    } else if (type == KeyType::Symmetric) {
        const auto secret = map.find(parameter::secret);
        if (!secret) {
            warn(map, Problem(codes::missingMember, Tr::tr("a symmetric key needs k (RFC 9053 7.3)")));
        }
        adviseOnKeyBytes(secret, "k", algorithm.symmetricKeySize, algorithm.name, warn);
    } else if (type == KeyType::Rsa && !(map.find(-1) && map.find(-2))) {
        warn(map, Problem(codes::missingMember, Tr::tr("an RSA key needs n and e (RFC 8230 4)")));
    }
}

class CoseKey final : public LabelledMap {
public:
    CoseKey()
        : LabelledMap("COSE_Key", "cose-key-parameters",
                      {{parameter::keyType, keyTypeName},
                       {2, interpreters::readableBytes},
                       {parameter::algorithm, interpreters::coseAlgorithm},
                       {4, keyOperations},
                       {5, interpreters::opaqueBytes}})
    {
    }

    /// "EC2, P-256, ES256"
    QString meaning(const InterpretedItem& seen) const override
    {
        const Item& map = seen.item;
        QStringList parts{parameterName(map, parameter::keyType, "cose-key-types"),
                          hasCurve(keyTypeOf(map)) ? parameterName(map, parameter::curve, "cose-curves") : QString(),
                          parameterName(map, parameter::algorithm, "cose-algorithms")};
        parts.removeAll(QString());
        return parts.join(QStringLiteral(", "));
    }

    /// What a negative label means depends on the key type.
    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        const auto label = key != nullptr ? key->toInt64() : std::nullopt;
        const auto type = label && *label < 0 ? keyTypeOf(parent.item) : std::nullopt;
        if (!type) {
            return LabelledMap::child(parent, slot, key);
        }
        Designation designation{NameTable::named("cose-key-parameters")
                                    .name(QStringLiteral("%1/%2").arg(static_cast<int>(*type)).arg(*label))};
        if (label == parameter::curve && hasCurve(type)) {
            designation.interpreter = &curveName();
        } else if (parent.item.child(slot).kind() == Kind::ByteString) {
            designation.interpreter = &interpreters::opaqueBytes();
        }
        return designation;
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() == Kind::Map && !seen.item.find(parameter::keyType)) {
            return Problem(codes::missingMember, Tr::tr("a key needs a key type (label 1)"));
        }
        return LabelledMap::check(seen);
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override { adviseOnKey(seen.item, warn); }
};

} // namespace

bool looksLikeCoseKey(const Item& map)
{
    constexpr std::uint64_t mostParameters = 16;
    constexpr std::uint64_t shortestKey = 16;
    const auto type = map.kind() == Kind::Map && map.count() <= mostParameters ? keyTypeOf(map) : std::nullopt;
    if (!type || parameterName(map, parameter::keyType, "cose-key-types").isEmpty()) {
        return false;
    }
    const auto hasKeyBytes = [&map](std::int64_t label) {
        const auto value = map.find(label);
        return value && value->kind() == Kind::ByteString && value->stringSize() >= shortestKey;
    };
    if (hasCurve(type)) {
        return !parameterName(map, parameter::curve, "cose-curves").isEmpty() &&
               (hasKeyBytes(parameter::x) || hasKeyBytes(parameter::d));
    }
    return hasKeyBytes(-1) && (type != KeyType::Rsa || map.find(-2));
}

const Interpreter& interpreters::coseKey()
{
    return instanceOf<CoseKey>();
}

const Interpreter& interpreters::coseKeySet()
{
    static const ListOf keys({"", coseKey}, "COSE_KeySet");
    return keys;
}

void builtIn::coseKeys(Registry& registry)
{
    registry.add(
        {.name = "cose-key",
         .interpreter = interpreters::coseKey,
         .title = QStringLiteral("COSE_Key"),
         .section = MenuSection::Cose,
         .kind = Kind::Map,
         .recognises = [](const UnexplainedItem& map) { return map.first.isInteger() && looksLikeCoseKey(map.item); }});
    registry.add({.name = "cose-key-set",
                  .interpreter = interpreters::coseKeySet,
                  .title = QStringLiteral("COSE_KeySet"),
                  .section = MenuSection::Cose,
                  .kind = Kind::Array,
                  .recognises = [](const UnexplainedItem& array) {
                      return array.atTop && looksLikeCoseKey(array.first) &&
                             looksLikeCoseKey(array.item.child(array.count - 1));
                  }});
}

} // namespace cbor
