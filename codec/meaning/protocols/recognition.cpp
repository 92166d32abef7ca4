#include "codec/meaning/protocols/recognition.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/claims.h"
#include "codec/meaning/protocols/cose.h"
#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/protocols/senml.h"
#include "codec/meaning/protocols/webauthn.h"
#include "codec/meaning/tags/interpreted_tags.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Protocols that are recognised by their text keys have no more of them.
constexpr std::uint64_t mostTextKeys = 6;

/// ISO 18013-5: the issuer signs the digests of the items under "nameSpaces".
const Interpreter& issuerSigned()
{
    static const TextKeyedMap map("mdoc IssuerSigned", {{"nameSpaces", nullptr, Seal::SignedDigest}});
    return map;
}

/// One signed data element of an mdoc, which its row sums up.
class IssuerSignedItem final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        constexpr std::uint64_t shownBytes = 64;
        const Item name = *seen.item.find("elementIdentifier");
        return name.kind() == Kind::TextString
                   ? printable(asText(withoutCutCharacter(name.payload(shownBytes).bytes())))
                   : QString();
    }

    QString type(const InterpretedItem& /*seen*/) const override { return QStringLiteral("IssuerSignedItem"); }
};

const Interpreter* recogniseMap(const Item& map, bool atTop)
{
    if (map.count() < 2) {
        return nullptr;
    }
    if (map.child(0).isInteger()) {
        if (looksLikeCoseKey(map)) {
            return &interpreters::coseKey();
        }
        return atTop && looksLikeBareClaims(map) ? &interpreters::webTokenClaims() : nullptr;
    }
    if (map.count() > mostTextKeys) {
        return nullptr;
    }
    if (looksLikeAttestation(map)) {
        return &interpreters::attestationObject();
    }
    if (atTop && map.find("elementIdentifier") && map.find("digestID")) {
        return &instanceOf<IssuerSignedItem>();
    }
    return map.find("issuerAuth") && map.find("nameSpaces") ? &issuerSigned() : nullptr;
}

} // namespace

const Interpreter* recogniseProtocol(const Item& item, bool atTop, const ReadOptions& options)
{
    if (item.kind() == Kind::Map) {
        return recogniseMap(item, atTop);
    }
    if (item.kind() != Kind::Array || item.count() == 0) {
        return nullptr;
    }
    if (const Interpreter* message = recogniseCoseMessage(item, options); message != nullptr || !atTop) {
        return message;
    }
    if (looksLikeCoseKey(item.child(0)) && looksLikeCoseKey(item.child(item.count() - 1))) {
        return &interpreters::coseKeySet();
    }
    return looksLikeSenml(item) ? &interpreters::senmlPack() : nullptr;
}

} // namespace cbor
