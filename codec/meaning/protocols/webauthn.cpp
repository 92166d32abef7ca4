#include "codec/meaning/protocols/webauthn.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/protocols/authenticator_layout.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/structures.h"
#include "codec/navigation/fields.h"

namespace cbor {

namespace {

class AuthenticatorFlags final : public Interpreter {
public:
    /// "UP UV AT"
    QString meaning(const InterpretedItem& seen) const override
    {
        QStringList names;
        std::ranges::transform(details(seen), std::back_inserter(names), &Detail::name);
        return names.isEmpty() ? Tr::tr("none") : names.join(u' ');
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const std::array<std::pair<Byte, Detail>, 6> flags{{
            {0x01, {"UP", Tr::tr("user present")}},
            {0x04, {"UV", Tr::tr("user verified")}},
            {0x08, {"BE", Tr::tr("backup eligible")}},
            {0x10, {"BS", Tr::tr("backed up")}},
            {attestedDataFlag, {"AT", Tr::tr("attested credential data")}},
            {extensionsFlag, {"ED", Tr::tr("extension data")}},
        }};
        std::vector<Detail> set;
        for (const auto& [bit, detail] : flags) {
            if ((seen.item.argument() & bit) != 0) {
                set.push_back(detail);
            }
        }
        return set;
    }
};

class AuthenticatorData final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::ByteString ? QStringLiteral("authData") : QString();
    }

    /// "flags UP AT; signCount 7; key EC2, P-256, ES256"
    QString meaning(const InterpretedItem& seen) const override
    {
        const StringContents fields = fieldsOf(seen);
        if (fields.empty() || !fields.status()) {
            return {};
        }
        const Item flags = *itemOf(fields, AuthenticatorField::Flags);
        const QString text = Tr::tr("flags %1; signCount %2")
                                 .arg(instanceOf<AuthenticatorFlags>().meaning({flags, seen.options}))
                                 .arg(itemOf(fields, AuthenticatorField::SignCount)->argument());
        const auto key = itemOf(fields, AuthenticatorField::CredentialPublicKey);
        const QString ofKey = key ? interpreters::coseKey().meaning({*key, seen.options}) : QString();
        return ofKey.isEmpty() ? text : Tr::tr("%1; key %2").arg(text, ofKey);
    }

    const Layout* layout(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::ByteString ? &authenticatorLayout() : nullptr;
    }

    Designation child(const InterpretedItem& /*parent*/, std::uint64_t slot, const Item* /*key*/) const override
    {
        const std::uint64_t id = Layout::fieldIdOf(slot);
        const QString name = authenticatorFieldName(id);
        if (name.isEmpty()) {
            return {};
        }
        switch (static_cast<AuthenticatorField>(id)) {
        case AuthenticatorField::RpIdHash:
        case AuthenticatorField::CredentialId:
            return {name, &interpreters::opaqueBytes()};
        case AuthenticatorField::Flags:
            return {name, &instanceOf<AuthenticatorFlags>()};
        case AuthenticatorField::Aaguid:
            return {name, &interpreters::identifier(), tags::uuid};
        case AuthenticatorField::CredentialPublicKey:
            return {name, &interpreters::coseKey()};
        default:
            return {name};
        }
    }

    Status check(const InterpretedItem& seen) const override
    {
        const StringContents fields = fieldsOf(seen);
        const Status fits =
            seen.item.kind() == Kind::ByteString ? fields.status() : expectKind(seen.item, {Kind::ByteString});
        const auto key = fits ? itemOf(fields, AuthenticatorField::CredentialPublicKey) : std::nullopt;
        return within(QStringLiteral("authData"), key ? interpreters::coseKey().check({*key, seen.options}) : fits);
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override
    {
        if (const auto key = itemOf(fieldsOf(seen), AuthenticatorField::CredentialPublicKey)) {
            interpreters::coseKey().advise({*key, seen.options}, warn);
        }
    }

private:
    static StringContents fieldsOf(const InterpretedItem& seen)
    {
        return seen.item.kind() == Kind::ByteString
                   ? StringContents::fields({seen.item}, authenticatorLayout(), seen.options)
                   : StringContents();
    }

    static std::optional<Item> itemOf(const StringContents& fields, AuthenticatorField id)
    {
        const auto position = fields.positionOfSlot(authenticatorLayout().slotOf(static_cast<std::uint64_t>(id)));
        return position ? std::optional(fields.open(*position).item) : std::nullopt;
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

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        Designation designation = TextKeyedMap::child(parent, slot, key);
        // The format "none" has an empty statement, and signs nothing.
        const auto statement = findInSmallMap(parent.item, "attStmt");
        if (!statement || statement->count() == 0) {
            designation.seal = Seal::None;
        }
        return designation;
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

void builtIn::webAuthn(Registry& registry)
{
    registry.add(
        {.name = "webauthn-attestation",
         .interpreter = interpreters::attestationObject,
         .title = Tr::tr("WebAuthn attestation"),
         .section = MenuSection::Protocols,
         .kind = Kind::Map,
         .recognises = [](const UnexplainedItem& map) { return hasFewTextKeys(map) && looksLikeAttestation(map.item); },
         .textKeys = {"attestationObject"}});
    registry.add({.name = "webauthn-statement", .interpreter = attestationStatement});
    registry.add({.name = "webauthn-authdata",
                  .interpreter = interpreters::authenticatorData,
                  .title = Tr::tr("WebAuthn authData"),
                  .section = MenuSection::Protocols,
                  .kind = Kind::ByteString,
                  .textKeys = {"authenticatorData"}});
}

} // namespace cbor
