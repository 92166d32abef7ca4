#include "codec/core/base/wording.h"
#include "codec/security/protocols/protocols.h"

namespace cbor::security {
namespace {

constexpr std::int64_t authenticationKey = 2;
constexpr std::int64_t manifestKey = 3;

bool isEnvelope(const Item& map)
{
    if (!hasMember(map, authenticationKey, Kind::ByteString) || !hasMember(map, manifestKey, Kind::ByteString)) {
        return false;
    }
    // The wrapper is an array that starts with a byte string, in which is an array of two.
    const Payload start = map.find(authenticationKey)->untagged().payload(4);
    const Bytes bytes = start.bytes();
    constexpr Byte shortByteString = 0x58;
    constexpr Byte pair = 0x82;
    return bytes.size() == 4 && bytes[0] >> 5U == static_cast<Byte>(MajorType::Array) && bytes[1] == shortByteString &&
           bytes[3] == pair;
}

/// `digest` is `[algorithm, bytes]`, and covers `member` with its head.
Verdict checkSuitDigest(const Part& member, const Part& digest, Verdict source, const QString& what,
                        const QString& where, Judge& judge)
{
    const Result<Algorithm> algorithm = algorithmFrom(digest.at(0).item());
    if (!algorithm || !algorithm->is<Hashing>()) {
        return judge.report(member, CheckKind::Digest, algorithm ? Verdict::Failed : Verdict::Unchecked,
                            algorithm ? Tr::tr("%1 is no hash").arg(algorithm->name()) : algorithm.error().sentence());
    }
    return judge.compareDigest(member, algorithm->hash, member.encoded(), digest.at(1).bytes(), source, what, where);
}

/// The signatures cover the manifest's digest, and the manifest has the digests of its severable members.
void checkEnvelope(const Part& envelope, Verification& verification)
{
    Judge& judge = verification.judge();
    const Part wrapper = envelope[authenticationKey].opened();
    const Binding binding{.payload = wrapper.at(0).bytes(),
                          .remarks = {Tr::tr("the images were not compared with their digests in the manifest")}};
    Verdict best = Verdict::Unchecked;
    for (std::uint64_t index = 1; index < wrapper.count() && !judge.progress().cancelled(); ++index) {
        const Part message = wrapper.at(index).opened();
        const std::optional<MessageType> tagged = messageTypeOfTag(message.parent().item());
        if (const std::optional<MessageType> type = tagged ? tagged : messageTypeOfShape(message)) {
            best = std::max(best, verification.checkBound(message, *type, binding));
        } else {
            judge.report(wrapper.at(index), CheckKind::Signature, Verdict::Failed, Tr::tr("it is no COSE message"));
        }
    }
    const Part manifest = envelope[manifestKey];
    const Verdict manifestVerdict = checkSuitDigest(manifest, wrapper.at(0).opened(), best, Tr::tr("the manifest"),
                                                    Tr::tr("the authentication wrapper"), judge);
    const Part members = manifest.opened();
    for (std::uint64_t entry = 0; entry < envelope.count(); ++entry) {
        const std::optional<std::int64_t> key = envelope.child(2 * entry).item().toInt64();
        if (key && *key > manifestKey && members[*key].is(Kind::Array)) {
            checkSuitDigest(envelope.child((2 * entry) + 1), members[*key], manifestVerdict,
                            Tr::tr("this severable member"), Tr::tr("the manifest"), judge);
        }
    }
}

} // namespace

const ProtocolCheck suitEnvelope{&isEnvelope, &checkEnvelope};

} // namespace cbor::security
