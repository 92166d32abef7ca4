#include "codec/core/base/wording.h"
#include "codec/security/keys/key_formats.h"
#include "codec/security/protocols/protocols.h"

namespace cbor::security {
namespace {

bool isNitroDocument(const Item& array)
{
    // The payload is a map whose first key this is.
    constexpr std::string_view firstKey = "module_id";
    return startsLikeMessage(array) && array.child(2).kind() == Kind::ByteString &&
           array.child(2).payload(firstKey.size() + 4).text().find(firstKey) != std::string_view::npos;
}

void checkNitroDocument(const Part& message, Verification& verification)
{
    const Part payload = message.at(2).opened();
    Binding binding{.remarks = {Tr::tr("the PCRs and the nonce were not compared with expected values")}};
    if (const Part certificate = payload["certificate"]) {
        // The bundle starts at the root.
        std::vector<Part> chain = certificatesIn(payload["cabundle"]);
        chain.push_back(certificate);
        std::ranges::reverse(chain);
        binding.signer = verification.judge().chainedKey(chain);
    }
    checkMessage(message, MessageType::Sign1, verification.judge(), std::move(binding));
}

/// Keys of the collection, and claims.
constexpr std::int64_t platformToken = 44234;
constexpr std::int64_t realmToken = 44241;
constexpr std::int64_t realmKeyClaim = 44237;
constexpr std::int64_t realmKeyHashClaim = 44240;
constexpr std::int64_t nonceClaim = 10;

bool isCcaToken(const Item& map)
{
    return hasMember(map, platformToken, Kind::ByteString) && hasMember(map, realmToken, Kind::ByteString);
}

/// The platform's token vouches for the key of the realm's, by having its hash as the nonce.
void checkCcaToken(const Part& collection, Verification& verification)
{
    const Part platform = collection[platformToken].opened();
    const Part realm = collection[realmToken].opened();
    if (!platform || !realm) {
        verification.judge().report(collection, CheckKind::Signature, Verdict::Failed,
                                    Tr::tr("the platform token or the realm token is not well-formed"));
        return;
    }
    Binding binding{.remarks = {Tr::tr("its measurements were not compared with reference values")}};
    const Verdict platformVerdict = verification.checkBound(platform, MessageType::Sign1, binding);
    const Part claims = realm.at(2).opened();
    const Part keyClaim = claims[realmKeyClaim];
    Verdict keyVerdict = Verdict::Unchecked;
    if (const std::optional<Hash> hash = hashNamed(claims[realmKeyHashClaim].text()); hash && keyClaim) {
        keyVerdict = verification.judge().compareDigest(
            keyClaim, *hash, keyClaim.bytes(), platform.at(2).opened()[nonceClaim].bytes(), platformVerdict,
            Tr::tr("the realm's key"), Tr::tr("the platform token's nonce"));
    } else {
        verification.judge().report(realm, CheckKind::Digest, Verdict::Unchecked,
                                    Tr::tr("the realm token names no key, or no known hash for it"));
    }
    Result<Key> key =
        keyClaim.opened().is(Kind::Map) ? keyFromCose(keyClaim.opened().item()) : Key::fromPoint(keyClaim.bytes());
    if (key) {
        key->name = Tr::tr("the key in its own claims");
        binding.signer = CarriedKey{*key, vouchedFor(keyVerdict)};
    } else {
        binding.signer = key.error().within(Tr::tr("the realm's key: %1"));
    }
    verification.checkBound(realm, MessageType::Sign1, std::move(binding));
}

} // namespace

const ProtocolCheck nitroDocument{&isNitroDocument, &checkNitroDocument};
const ProtocolCheck ccaToken{&isCcaToken, &checkCcaToken};

} // namespace cbor::security
