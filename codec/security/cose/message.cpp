#include "codec/security/cose/message.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/expect.h"

#include <array>

namespace cbor::security {

namespace {

struct MessageInfo {
    const char* name;
    std::uint64_t tag;
    std::uint64_t elements;
    /// Whether the last element is an array of signers or recipients.
    bool endsInLayers;
};

constexpr std::array<MessageInfo, 6> messageInfos{{
    {"COSE_Sign1", 18, 4, false},
    {"COSE_Sign", 98, 4, true},
    {"COSE_Mac0", 17, 4, false},
    {"COSE_Mac", 97, 5, true},
    {"COSE_Encrypt0", 16, 3, false},
    {"COSE_Encrypt", 96, 4, true},
}};

const MessageInfo& infoOf(MessageType type)
{
    return messageInfos.at(static_cast<std::size_t>(type));
}

void appendByteStrings(ByteVector& out, const std::vector<ByteVector>& strings)
{
    for (const ByteVector& string : strings) {
        appendString(out, MajorType::ByteString, string);
    }
}

} // namespace

Headed::Headed(Part array)
    : m_array(std::move(array)), m_protected(m_array.at(0).opened()), m_unprotected(m_array.at(1))
{
}

ByteVector Headed::protectedBytes() const
{
    const ByteVector emptyMap = encodeHead(shortestHead(MajorType::Map, 0));
    ByteVector bytes = m_array.at(0).bytes();
    return bytes == emptyMap ? ByteVector() : bytes;
}

QString messageTypeName(MessageType type)
{
    return QString::fromLatin1(infoOf(type).name);
}

std::optional<MessageType> messageTypeOfTag(const Item& tag)
{
    const auto found =
        std::ranges::find_if(messageInfos, [&tag](const MessageInfo& info) { return tag.isTag(info.tag); });
    return found == messageInfos.end() ? std::nullopt
                                       : std::optional(static_cast<MessageType>(found - messageInfos.begin()));
}

bool startsLikeMessage(const Item& array)
{
    if (array.kind() != Kind::Array || array.count() < 3 || array.count() > 5) {
        return false;
    }
    Children elements = array.children();
    return elements.take().kind() == Kind::ByteString && elements.take().kind() == Kind::Map &&
           (elements.current().kind() == Kind::ByteString || elements.current().isSimple(simpleNull));
}

std::optional<MessageType> messageTypeOfShape(const Part& array)
{
    if (!startsLikeMessage(array.item())) {
        return std::nullopt;
    }
    const auto kindOf = [](const Part& layer) {
        return coseAlgorithmOf(Headed(layer).header(header::algorithm).item()).kind;
    };
    const Part layers = array.at(array.count() - 1);
    const bool hasLayers = layers.is(Kind::Array);
    std::optional<MessageType> type;
    if (const CoseAlgorithmKind kind = kindOf(array); kind == CoseAlgorithmKind::Mac) {
        type = hasLayers ? MessageType::Mac : MessageType::Mac0;
    } else if (kind == CoseAlgorithmKind::Cipher) {
        type = hasLayers ? MessageType::Encrypt : MessageType::Encrypt0;
    } else if ((hasLayers ? kindOf(layers.at(0)) : kind) == CoseAlgorithmKind::Signature) {
        type = hasLayers ? MessageType::Sign : MessageType::Sign1;
    }
    return type && expectMessage(array, *type) ? type : std::nullopt;
}

Status expectMessage(const Part& array, MessageType type)
{
    const MessageInfo& info = infoOf(type);
    if (Status shape = expectArray(array.item(), info.elements, info.elements); !shape) {
        return shape;
    }
    if (!array.item().isComplete()) {
        return Problem(codes::damaged, Tr::tr("it is cut off or damaged"));
    }
    if (!startsLikeMessage(array.item())) {
        return Problem(codes::wrongType,
                       Tr::tr("it does not start with a byte string, a map, and a byte string or nil"));
    }
    for (std::uint64_t index = 3; index < info.elements; ++index) {
        const Item element = array.at(index).item();
        const bool holdsLayers = info.endsInLayers && index + 1 == info.elements;
        const Status fits = holdsLayers ? expectArray(element, 1, std::numeric_limits<std::uint64_t>::max())
                                        : expectKind(element, {Kind::ByteString});
        if (!fits) {
            return within(Tr::tr("element %1").arg(index), fits);
        }
    }
    return {};
}

ByteVector SignedStructure::encoded() const
{
    ByteVector out;
    appendHead(out, MajorType::Array, 1 + fields.size() + (otherFields.empty() ? 0 : 1));
    appendString(out, MajorType::TextString, asBytes(context));
    appendByteStrings(out, fields);
    if (!otherFields.empty()) {
        appendHead(out, MajorType::Array, otherFields.size());
        appendByteStrings(out, otherFields);
    }
    return out;
}

} // namespace cbor::security
