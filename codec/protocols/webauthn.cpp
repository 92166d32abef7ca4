#include "codec/protocols/webauthn.h"

#include "codec/base/wording.h"
#include "codec/forms/base_n.h"
#include "codec/notation/writer.h"
#include "codec/protocols/cose.h"
#include "codec/protocols/cose_key.h"
#include "codec/tags/structures.h"
#include "codec/tags/text/identifiers.h"

namespace cbor {

namespace {

constexpr std::size_t rpIdHashSize = 32;
/// The hash, the flags and the counter.
constexpr std::size_t fixedPartSize = rpIdHashSize + 1 + 4;
constexpr Byte attestedDataFlag = 0x40;
constexpr Byte extensionsFlag = 0x80;
constexpr std::uint64_t maxAuthenticatorData = std::uint64_t{128} << 10U;
constexpr std::uint64_t maxShownKeyPart = 2100;

struct AuthenticatorFields {
    Payload all;
    Byte flags = 0;
    std::uint64_t signCount = 0;
    Bytes aaguid;
    Bytes credentialId;
    std::optional<Item> publicKey;
    std::optional<Item> extensions;
};

Result<AuthenticatorFields> readAuthenticatorData(const Item& item)
{
    if (const Status status = expectKind(item, {Kind::ByteString}); !status) {
        return status.error();
    }
    if (item.stringSize() < fixedPartSize || item.stringSize() > maxAuthenticatorData) {
        return Failure{
            tr("expected from %1 to %2, found %3")
                .arg(groupedNumber(fixedPartSize), byteCount(maxAuthenticatorData), groupedNumber(item.stringSize()))};
    }
    AuthenticatorFields fields{item.payload()};
    Bytes rest = fields.all.bytes();
    fields.flags = rest[rpIdHashSize];
    fields.signCount = loadBigEndian<4>(&rest[rpIdHashSize + 1]);
    rest = rest.subspan(fixedPartSize);

    const bool attested = (fields.flags & attestedDataFlag) != 0;
    if (attested) {
        constexpr std::size_t idOffset = uuidSize + 2;
        if (rest.size() < idOffset || loadBigEndian<2>(&rest[uuidSize]) > rest.size() - idOffset) {
            return Failure{tr("the attested credential data are cut off")};
        }
        fields.aaguid = rest.first(uuidSize);
        fields.credentialId = rest.subspan(idOffset, loadBigEndian<2>(&rest[uuidSize]));
        rest = rest.subspan(idOffset + fields.credentialId.size());
    }
    const bool extended = (fields.flags & extensionsFlag) != 0;
    const Item maps = Item::sequence(Source::own(toVector(rest)));
    const std::uint64_t expected = (attested ? 1U : 0U) + (extended ? 1U : 0U);
    if (!maps.source()->isWellFormed() || maps.count() != expected) {
        return Failure{tr("its flags call for %1 at its end").arg(counted(expected, tr("CBOR map"), tr("CBOR maps")))};
    }
    fields.publicKey = attested ? std::optional(maps.child(0)) : std::nullopt;
    fields.extensions = extended ? std::optional(maps.child(expected - 1)) : std::nullopt;
    return fields;
}

QString flagsText(Byte flags, bool inFull)
{
    const std::array<std::tuple<Byte, const char*, QString>, 6> names{{
        {0x01, "UP", tr("user present")},
        {0x04, "UV", tr("user verified")},
        {0x08, "BE", tr("backup eligible")},
        {0x10, "BS", tr("backed up")},
        {attestedDataFlag, "AT", tr("attested credential data")},
        {extensionsFlag, "ED", tr("extension data")},
    }};
    QStringList set;
    for (const auto& [bit, name, description] : names) {
        if ((flags & bit) != 0) {
            set.append(inFull ? tr("%1 (%2)").arg(QLatin1String(name), description) : QString::fromLatin1(name));
        }
    }
    return set.isEmpty() ? tr("none") : set.join(inFull ? QStringLiteral(", ") : QStringLiteral(" "));
}

void appendKeyDetails(std::vector<Detail>& details, const Subject& key)
{
    const Interpreter& interpreter = interpreters::coseKey();
    details.push_back({QStringLiteral("credentialPublicKey"), interpreter.meaning(key)});
    if (key.item.kind() != Kind::Map || key.item.count() > maxSearchedEntries) {
        return;
    }
    for (Children entries = key.item.children(); !entries.atEnd(); entries.advance()) {
        const Item label = entries.take();
        const Place place = interpreter.child(key, entries.slot(), &label);
        const QString meaning =
            place.interpreter != nullptr ? place.interpreter->meaning({entries.current(), key.options}) : QString();
        const QString value = notationText(entries.current(), maxShownKeyPart);
        details.push_back({tr("key %1").arg(place.name.isEmpty() ? notationText(label, maxShownKeyPart) : place.name),
                           meaning.isEmpty() ? value : tr("%1 (%2)").arg(meaning, value)});
    }
}

class AuthenticatorData final : public Interpreter {
public:
    QString type(const Subject& subject) const override
    {
        return subject.item.kind() == Kind::ByteString ? QStringLiteral("authData") : QString();
    }

    QString meaning(const Subject& subject) const override
    {
        const auto fields = readAuthenticatorData(subject.item);
        if (!fields) {
            return {};
        }
        QString text = tr("flags %1; signCount %2").arg(flagsText(fields->flags, false)).arg(fields->signCount);
        if (fields->publicKey) {
            text += tr("; key %1; aaguid %2; credentialId of %3")
                        .arg(interpreters::coseKey().meaning({*fields->publicKey, subject.options}),
                             toQString(uuidText(fields->aaguid)), byteCount(fields->credentialId.size()));
        }
        constexpr std::size_t shownHashBytes = 4;
        const std::string hash = encodeBase(fields->all.bytes().first(shownHashBytes), Base::Hex);
        return text + tr("; rpIdHash %1…").arg(toQString(hash));
    }

    std::vector<Detail> details(const Subject& subject) const override
    {
        const auto fields = readAuthenticatorData(subject.item);
        if (!fields) {
            return {};
        }
        const auto hex = [](Bytes bytes) { return toQString(encodeBase(bytes, Base::Hex)); };
        std::vector<Detail> details{{QStringLiteral("rpIdHash"), hex(fields->all.bytes().first(rpIdHashSize))},
                                    {QStringLiteral("flags"), flagsText(fields->flags, true)},
                                    {QStringLiteral("signCount"), QString::number(fields->signCount)}};
        if (fields->publicKey) {
            details.push_back({QStringLiteral("aaguid"), toQString(uuidText(fields->aaguid))});
            details.push_back({QStringLiteral("credentialId"), hex(fields->credentialId)});
            appendKeyDetails(details, {*fields->publicKey, subject.options});
        }
        if (fields->extensions) {
            details.push_back({QStringLiteral("extensions"), notationText(*fields->extensions, maxShownKeyPart)});
        }
        return details;
    }

    Status check(const Subject& subject) const override
    {
        const auto fields = readAuthenticatorData(subject.item);
        return fields ? Status() : within(QStringLiteral("authData"), fields.error());
    }
};

const Interpreter& attestationStatement()
{
    static const TextKeyedMap statement("", {{"alg", interpreters::coseAlgorithm},
                                             {"sig", interpreters::opaqueBytes, Seal::Signature},
                                             {"x5c", interpreters::certificates},
                                             {"certInfo", interpreters::opaqueBytes, Seal::Signature},
                                             {"pubArea", interpreters::opaqueBytes, Seal::SignedDigest}});
    return statement;
}

class AttestationObject final : public TextKeyedMap {
public:
    AttestationObject()
        : TextKeyedMap("WebAuthn attestation", {{"attStmt", attestationStatement},
                                                {"authData", interpreters::authenticatorData, Seal::Signature}})
    {
    }

    Place child(const Subject& parent, std::uint64_t slot, const Item* key) const override
    {
        Place place = TextKeyedMap::child(parent, slot, key);
        // The format "none" has an empty statement, and signs nothing.
        const auto statement = findInSmallMap(parent.item, "attStmt");
        if (!statement || statement->count() == 0) {
            place.seal = Seal::None;
        }
        return place;
    }
};

} // namespace

bool looksLikeAttestation(const Item& map)
{
    const auto data = findInSmallMap(map, "authData");
    return data && data->kind() == Kind::ByteString && map.find("fmt");
}

const Interpreter& interpreters::attestationObject()
{
    return instanceOf<AttestationObject>();
}

const Interpreter& interpreters::authenticatorData()
{
    return instanceOf<AuthenticatorData>();
}

} // namespace cbor
