#include "codec/meaning/tags/text_content.h"

#include "codec/core/spelling/characters.h"
#include "codec/meaning/tags/byte_content.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/navigation/spelled_text.h"
#include "codec/syntax/notation/readable_bytes.h"

#include <algorithm>
#include <bit>

namespace cbor {
namespace {

/// Eight bytes in base64.
constexpr std::uint64_t shortestGuessedText = 11;
/// Under a protocol's key, fewer bytes in base64 are a word such as "none".
constexpr std::size_t fewestKeyedBytes = 16;
constexpr std::uint64_t longestTextKey = 32;

/// Estimates, in bits, how much likelier some bytes are as CBOR than as chance. Small numbers, short containers, words
/// and lengths that fit count; the content of numbers and of byte strings does not.
class ChanceOdds {
public:
    explicit ChanceOdds(Bytes bytes)
        : m_rest(bytes), m_bits(2 + static_cast<std::uint64_t>(std::bit_width(bytes.size()) - 1))
    {
    }

    bool areConvincing()
    {
        weighItem(0, false);
        return m_bits >= convincingBits;
    }

private:
    static constexpr std::uint64_t convincingBits = 23;
    static constexpr int deepest = 16;

    /// False where there is no more to weigh.
    bool weighItem(int depth, bool isKey)
    {
        const auto head = readHead(m_rest);
        if (!head || depth > deepest || m_bits >= convincingBits) {
            return false;
        }
        m_rest = m_rest.subspan(head->size());
        const bool isSmall = head->width == Width::Immediate && head->argument <= 8;
        switch (head->major) {
        case MajorType::Unsigned:
        case MajorType::Negative:
            m_bits += (isSmall || (head->width != Width::Immediate && isShortest(*head)) ? 2U : 0U) +
                      (isKey && isSmall ? 1U : 0U);
            return true;
        case MajorType::ByteString:
        case MajorType::TextString:
            return head->isIndefinite() ? weighChildren(*head, depth) : weighString(*head, depth, isKey);
        case MajorType::Array:
        case MajorType::Map:
            m_bits += isSmall ? 2 : bitsOfLength(*head);
            return weighChildren(*head, depth);
        case MajorType::Tag:
            m_bits += isKnownTag(head->argument) ? 2 + (2 * argumentSize(head->width)) : 0;
            return weighItem(depth + 1, false);
        default:
            m_bits += head->isFloat() ? 1U : 3U;
            return true;
        }
    }

    bool weighChildren(const Head& head, int depth)
    {
        const bool isMap = head.major == MajorType::Map;
        for (std::uint64_t slot = 0; head.isIndefinite() || slot / (isMap ? 2 : 1) < head.argument; ++slot) {
            if (head.isIndefinite() && !m_rest.empty() && m_rest.front() == breakByte) {
                m_rest = m_rest.subspan(1);
                m_bits += 3;
                break;
            }
            if (!weighItem(depth + 1, isMap && slot % 2 == 0)) {
                return false;
            }
        }
        return true;
    }

    bool weighString(const Head& head, int depth, bool isKey)
    {
        if (head.argument > m_rest.size()) {
            return false;
        }
        const Bytes payload = m_rest.first(head.argument);
        const Bytes behind = m_rest.subspan(head.argument);
        m_bits += bitsOfLength(head);
        const bool isText = head.major == MajorType::TextString;
        if ((isText || payload.size() >= 4) && startsReadable(payload)) {
            const Bytes start = payload.first(std::min<std::size_t>(payload.size(), convincingBits));
            const auto letters = static_cast<std::uint64_t>(
                std::ranges::count_if(asText(start), [](char character) { return ascii::isLetter(character); }));
            m_bits += start.size() + letters + (isText ? 1U : 0U) +
                      (isKey && letters > 0 && letters == start.size() ? 4U : 0U);
        } else if (!isText && looksLikeCbor(payload)) {
            m_bits += 3;
            m_rest = payload;
            weighItem(depth + 1, false);
        }
        m_rest = behind;
        return true;
    }

    /// A length of several bytes that fits has leading zeros.
    static std::uint64_t bitsOfLength(const Head& head)
    {
        const std::uint64_t size = argumentSize(head.width);
        return size > 0 ? (4 * size) - 2 : 0;
    }

    Bytes m_rest;
    std::uint64_t m_bits;
};

/// A decimal number and a word in lower case decode too.
bool isNumberOrWord(std::string_view text)
{
    return std::ranges::all_of(text, ascii::isDigit) || std::ranges::none_of(text, [](char character) {
               return ascii::isDigit(character) || (character >= 'A' && character <= 'Z');
           });
}

} // namespace

TextContent textContent(const Item& text, const Item* key)
{
    if (text.kind() != Kind::TextString || text.stringSize() > maxGuessedText) {
        return {};
    }
    const Registry& registry = Registry::current();
    const RegistryEntry* const keyed = key != nullptr && key->kind() == Kind::TextString
                                           ? registry.forTextKey(key->payload(longestTextKey).text())
                                           : nullptr;
    if ((keyed == nullptr && text.stringSize() < shortestGuessedText) || !text.isComplete()) {
        return {};
    }
    const Payload payload = text.payload();
    const auto bytes =
        keyed != nullptr || !isNumberOrWord(payload.text()) ? spelledBytes(payload.text()) : std::nullopt;
    if (!bytes) {
        return {};
    }
    if (keyed != nullptr &&
        (bytes->size() >= fewestKeyedBytes || looksLikeCbor(*bytes) || spellingOf(payload.text())->isHex())) {
        return {Embedding::Declared, keyed};
    }
    if (const RegistryEntry* recognised = registry.recogniseBytes(*bytes)) {
        return {Embedding::Declared, recognised};
    }
    return looksLikeCbor(*bytes) && ChanceOdds(*bytes).areConvincing()
               ? TextContent{Embedding::Guessed, registry.named(embeddedInterpretation)}
               : TextContent();
}

} // namespace cbor
