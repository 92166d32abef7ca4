#include "codec/meaning/protocols/interpretation.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/identifiers.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/protocols/senml.h"
#include "codec/meaning/protocols/webauthn.h"
#include "codec/meaning/tags/interpreted_tags.h"

namespace cbor {

bool InterpretationInfo::suits(const Item& item) const
{
    const Item inner = item.untagged();
    if (inner.kind() == Kind::ByteString) {
        const bool opens = isForContainers() || interpretation == Interpretation::Embedded;
        return opens ? inner.stringSize() > 0 : kind == Kind::ByteString;
    }
    if (interpretation == Interpretation::Plain) {
        return inner.kind() == Kind::Array || inner.kind() == Kind::Map;
    }
    return kind == Kind::Unsigned ? inner.toDouble().has_value() : inner.kind() == kind;
}

const std::vector<InterpretationInfo>& interpretationInfos()
{
    using namespace interpreters;
    using enum Interpretation;
    static const std::vector<InterpretationInfo> infos{
        {Embedded, Tr::tr("Embedded CBOR"), nullptr, Kind::ByteString},
        {Plain, Tr::tr("Plain data"), nullptr, Kind::ByteString},
        {CoseSign1, QStringLiteral("COSE_Sign1"), &coseSign1(), Kind::Array},
        {CoseSign, QStringLiteral("COSE_Sign"), &coseSign(), Kind::Array},
        {CoseMac0, QStringLiteral("COSE_Mac0"), &coseMac0(), Kind::Array},
        {CoseMac, QStringLiteral("COSE_Mac"), &coseMac(), Kind::Array},
        {CoseEncrypt0, QStringLiteral("COSE_Encrypt0"), &coseEncrypt0(), Kind::Array},
        {CoseEncrypt, QStringLiteral("COSE_Encrypt"), &coseEncrypt(), Kind::Array},
        {CoseKey, QStringLiteral("COSE_Key"), &coseKey(), Kind::Map},
        {CoseKeySet, QStringLiteral("COSE_KeySet"), &coseKeySet(), Kind::Array},
        {CoseHeaders, Tr::tr("COSE headers"), &coseHeaders(), Kind::Map},
        {WebTokenClaims, Tr::tr("CWT claims"), &webTokenClaims(), Kind::Map},
        {Senml, Tr::tr("SenML pack"), &senmlPack(), Kind::Array},
        {Attestation, Tr::tr("WebAuthn attestation"), &attestationObject(), Kind::Map},
        {AuthenticatorData, Tr::tr("WebAuthn authData"), &authenticatorData(), Kind::ByteString},
        {SuitEnvelope, Tr::tr("SUIT envelope"), &suitEnvelope(), Kind::Map},
        {Set, Tr::tr("Set"), &mapAsSet(), Kind::Map},
        {Multiset, Tr::tr("Multiset"), &mapAsMultiset(), Kind::Map},
        {EpochTime, Tr::tr("Seconds since 1970"), &epochTime(), Kind::Unsigned},
        {Uuid, QStringLiteral("UUID"), &identifier(), Kind::ByteString, tags::uuid},
        {Oid, Tr::tr("Object identifier"), &identifier(), Kind::ByteString, tags::oid},
    };
    return infos;
}

const InterpretationInfo& infoOf(Interpretation interpretation)
{
    return interpretationInfos().at(static_cast<std::size_t>(interpretation));
}

} // namespace cbor
