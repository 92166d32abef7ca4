#include "codec/meaning/tags/byte_content.h"

#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/syntax/notation/readable_bytes.h"

#include <utility>

namespace cbor {

namespace {

constexpr std::uint64_t sniffedBytes = 512;
constexpr std::uint64_t summaryBytes = 96;
/// A guess believes what it has not seen once this much has looked right.
constexpr std::uint64_t maxGuessWork = std::uint64_t{32} << 10U;
constexpr std::size_t maxGuessDepth = 64;
/// A string in chunks has to be copied to be looked at.
constexpr std::uint64_t maxGuessedChunkedBytes = std::uint64_t{64} << 10U;

/// The sizes of digests, keys, signatures, nonces and UUIDs.
bool isSizeOfRandomBytes(std::size_t size)
{
    constexpr std::array<std::size_t, 9> sizes{8, 12, 16, 20, 24, 28, 32, 48, 64};
    return std::ranges::find(sizes, size) != sizes.end();
}

/// The size of the byte string that a byte string holds and nothing else, where that is hardly chance.
std::optional<std::uint64_t> wrappedSize(const Item& bytes)
{
    constexpr std::uint64_t shortest = 8;
    constexpr std::uint64_t longestHead = 9;
    if (bytes.kind() != Kind::ByteString || !bytes.isComplete() || bytes.stringSize() < shortest) {
        return std::nullopt;
    }
    const auto head = readHead(bytes.payload(longestHead).bytes());
    if (!head || head->major != MajorType::ByteString || head->isIndefinite() ||
        head->argument != bytes.stringSize() - head->size() ||
        (head->size() == 1 && isSizeOfRandomBytes(bytes.stringSize()))) {
        return std::nullopt;
    }
    return head->argument;
}

/// Walks the heads of what may be CBOR, and weighs the bytes that chance would hardly have got right.
class CborGuess {
public:
    explicit CborGuess(Bytes bytes) : m_size(bytes.size()), m_rest(bytes) {}

    bool holds()
    {
        m_due[m_depth++] = 1;
        while (m_depth > 0) {
            if (m_evidence > maxGuessWork) {
                return !m_rest.empty() && (m_due[1] != untilBreak || m_rest.back() == breakByte);
            }
            if (!step()) {
                return false;
            }
            while (m_depth > 0 && m_due[m_depth - 1] == 0) {
                --m_depth;
            }
        }
        const bool mostlyStructure = m_evidence * 3 >= m_size;
        return m_rest.empty() && (mostlyStructure || (m_evidence >= 3 && !isSizeOfRandomBytes(m_size)));
    }

private:
    static constexpr std::uint64_t untilBreak = std::numeric_limits<std::uint64_t>::max();

    bool step()
    {
        const auto head = readHead(m_rest);
        if (!head) {
            return false;
        }
        m_rest = m_rest.subspan(head->size());
        ++m_evidence;
        std::uint64_t& due = m_due[m_depth - 1];
        if (head->isIndefinite() && head->major == MajorType::Simple) {
            return std::exchange(due, 0) == untilBreak;
        }
        due -= due == untilBreak ? 0 : 1;
        if (head->isIndefinite()) {
            return head->major >= MajorType::ByteString && head->major <= MajorType::Map && open(untilBreak);
        }
        switch (head->major) {
        case MajorType::ByteString:
        case MajorType::TextString:
            return skipString(*head);
        case MajorType::Array:
        case MajorType::Map:
            m_evidence += argumentSize(head->width);
            return head->argument <= m_rest.size() && open(head->argument * (head->major == MajorType::Map ? 2 : 1));
        case MajorType::Tag:
            return enterTag(*head);
        case MajorType::Simple:
            return head->isFloat() || (head->width == Width::Immediate && (head->argument >= simpleFalse || m_packed));
        default:
            return true;
        }
    }

    bool open(std::uint64_t slotCount)
    {
        if (m_depth == maxGuessDepth) {
            return false;
        }
        m_due[m_depth++] = slotCount;
        return true;
    }

    bool skipString(const Head& head)
    {
        if (head.argument > m_rest.size()) {
            return false;
        }
        const Bytes payload = m_rest.first(head.argument);
        m_rest = m_rest.subspan(head.argument);
        const bool isText = head.major == MajorType::TextString;
        m_evidence += argumentSize(head.width) + (isText ? std::min(head.argument, sniffedBytes) : 0);
        return !isText || startsReadable(payload);
    }

    bool enterTag(const Head& head)
    {
        m_packed = m_packed || startsReferences(head.argument);
        const bool known = isKnownTag(head.argument);
        m_evidence += known ? argumentSize(head.width) : 0;
        // Unassigned numbers within the initial byte are what most tags in random bytes have.
        return (known || m_packed || head.width != Width::Immediate) && open(1);
    }

    std::size_t m_size;
    Bytes m_rest;
    /// Items that each open level still needs.
    std::array<std::uint64_t, maxGuessDepth> m_due{};
    std::size_t m_depth = 0;
    std::uint64_t m_evidence = 0;
    bool m_packed = false;
};

} // namespace

ByteContent byteContent(const Item& bytes)
{
    if (bytes.kind() != Kind::ByteString) {
        return ByteContent::Unknown;
    }
    const Payload start = bytes.payload(sniffedBytes);
    if (start.text().starts_with("\x89PNG\r\n\x1a\n")) {
        return ByteContent::Png;
    }
    // Three bytes are all that JPEG fixes; a picture needs far more than any hash has.
    constexpr std::size_t smallestJpeg = 100;
    if (start.text().starts_with("\xff\xd8\xff") && start.bytes().size() >= smallestJpeg) {
        return ByteContent::Jpeg;
    }
    return !start.bytes().empty() && startsReadable(start.bytes()) ? ByteContent::Text : ByteContent::Unknown;
}

QString byteContentSummary(const Item& bytes, std::uint64_t shortestText)
{
    const ByteContent content = byteContent(bytes);
    if (content == ByteContent::Png || content == ByteContent::Jpeg) {
        return content == ByteContent::Png ? Tr::tr("PNG image") : Tr::tr("JPEG image");
    }
    if (const std::optional<std::uint64_t> size = content == ByteContent::Unknown ? wrappedSize(bytes) : std::nullopt) {
        return Tr::tr("a byte string wrapped twice, with %1 inside").arg(byteCount(*size));
    }
    if (content != ByteContent::Text || bytes.stringSize() < shortestText) {
        return {};
    }
    const QString text = printable(asText(withoutCutCharacter(bytes.payload(summaryBytes).bytes())));
    return u'\'' + text + (bytes.stringSize() > summaryBytes ? u'…' : u'\'');
}

bool looksLikeCbor(const Item& bytes)
{
    if (bytes.kind() != Kind::ByteString || !bytes.isComplete()) {
        return false;
    }
    const std::uint64_t size = bytes.stringSize();
    return size <= (bytes.payloadRange() ? maxGuessedBytes : maxGuessedChunkedBytes) &&
           looksLikeCbor(bytes.payload().bytes());
}

bool looksLikeCbor(Bytes bytes)
{
    if (bytes.size() < 3) {
        return false;
    }
    const auto major = static_cast<MajorType>(bytes.front() >> 5U);
    return major >= MajorType::Array && major <= MajorType::Tag && !startsReadable(bytes) && CborGuess(bytes).holds();
}

} // namespace cbor
