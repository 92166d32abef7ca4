#include "codec/security/verify.h"

#include "codec/core/base/wording.h"
#include "codec/security/containers.h"
#include "codec/security/cose/decryption.h"
#include "codec/security/protocols/car.h"
#include "codec/security/protocols/protocols.h"

namespace cbor::security {

namespace {

const std::array protocolChecks{&mdocDocument, &mdocRequest,  &webAuthnResponse,   &nitroDocument,
                                &ccaToken,     &suitEnvelope, &cardanoTransaction, &cardanoBlock};

/// No protocol's message has more members, and finding one takes a pass over them.
constexpr std::uint64_t largestProtocolContainer = 32;

/// The tag right around the last item of a trail; Malformed if there is none.
Item tagAround(const Trail& trail)
{
    return trail.size() >= 2 && trail[trail.size() - 2].item.kind() == Kind::Tag ? trail[trail.size() - 2].item
                                                                                 : Item();
}

/// Whether an item is no tag, or one that says nothing against a COSE message being its content.
bool letsMessageThrough(const Item& tag)
{
    constexpr std::uint64_t webTokenTag = 61;
    constexpr std::uint64_t selfDescribedTag = 55799;
    return tag.kind() != Kind::Tag || tag.isTag(webTokenTag) || tag.isTag(selfDescribedTag);
}

std::optional<MessageType> messageTypeAt(const Trail& trail, const ReadOptions& options)
{
    if (const std::optional<MessageType> tagged = messageTypeOfTag(tagAround(trail))) {
        return tagged;
    }
    return startsLikeMessage(trail.back().item) ? messageTypeOfShape({trail, options}) : std::nullopt;
}

bool isEncrypted(MessageType type)
{
    return type == MessageType::Encrypt0 || type == MessageType::Encrypt;
}

QString foreignTagSentence(const Item& tag, MessageType type)
{
    return Tr::tr("it has the shape of a %1, but tag %2 says that it is something else")
        .arg(messageTypeName(type), QString::number(tag.argument()));
}

void checkContainer(const Trail& trail, const ReadOptions& options, Verification& verification)
{
    const Item& container = trail.back().item;
    if (verification.takeSettled(trail)) {
        return;
    }
    for (const ProtocolCheck* protocol : protocolChecks) {
        if (container.count() <= largestProtocolContainer && protocol->fits(container)) {
            protocol->check({trail, options}, verification);
            return;
        }
    }
    const Item tag = tagAround(trail);
    if (const std::optional<MessageType> type = messageTypeAt(trail, options)) {
        if (messageTypeOfTag(tag) || letsMessageThrough(tag)) {
            checkMessage({trail, options}, *type, verification.judge());
        } else if (!isEncrypted(*type)) {
            verification.judge().report({trail, options}, CheckKind::Signature, Verdict::Unchecked,
                                        foreignTagSentence(tag, *type));
        }
    }
}

} // namespace

Status verify(const SecuredItem& item, const QDateTime& now, Progress& progress,
              const std::function<void(const Check&)>& found)
{
    Judge judge(item.keyring, now, progress, [&](const Check& check) {
        // A cancelled check gives up early, and its verdict means nothing.
        if (!progress.cancelled()) {
            found(check);
        }
    });
    Verification verification(judge);
    checkFramedCar(item.trail, item.options, judge);
    return forEachContainer(
        item.trail, item.guide, item.options, progress,
        [&](const Trail& trail) { checkContainer(trail, item.options, verification); },
        [&](const Trail& string, const StringContents& fields) {
            checkCarInString(string, fields, item.options, judge);
        });
}

Result<std::vector<Trail>> encryptedMessages(const SecuredItem& item, std::size_t most, Progress& progress)
{
    std::vector<Trail> messages;
    const Status searched = forEachContainer(item.trail, item.guide, item.options, progress, [&](const Trail& trail) {
        if (const auto type = messages.size() < most ? messageTypeAt(trail, item.options) : std::nullopt;
            type && isEncrypted(*type)) {
            messages.push_back(trail);
        }
    });
    return searched ? Result<std::vector<Trail>>(std::move(messages)) : searched.error();
}

Result<ByteVector> decrypt(const SecuredItem& item, Progress& progress)
{
    const auto messages = encryptedMessages(item, 1, progress);
    if (!messages) {
        return messages.error();
    }
    if (messages->empty()) {
        return Problem(codes::notApplicable, Tr::tr("there is no COSE_Encrypt0 or COSE_Encrypt message"));
    }
    const Trail& trail = messages->front();
    const MessageType type = *messageTypeAt(trail, item.options);
    if (const Item tag = tagAround(trail); !messageTypeOfTag(tag) && !letsMessageThrough(tag)) {
        return Problem(codes::wrongType, foreignTagSentence(tag, type));
    }
    return decryptMessage({trail, item.options}, type, item.keyring, progress);
}

} // namespace cbor::security
