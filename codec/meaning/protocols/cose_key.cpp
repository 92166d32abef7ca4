#include "codec/meaning/protocols/cose_key.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

namespace parameter {
constexpr std::int64_t keyType = 1;
constexpr std::int64_t algorithm = 3;
constexpr std::int64_t curve = -1;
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
        return !parameterName(map, parameter::curve, "cose-curves").isEmpty() && (hasKeyBytes(-2) || hasKeyBytes(-4));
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

} // namespace cbor
