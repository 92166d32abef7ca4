#include "codec/analysis/find/candidates.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/core/spelling/characters.h"
#include "codec/navigation/spelled_text.h"
#include "codec/references/packed/numbering.h"

namespace cbor {
namespace {

constexpr std::size_t shortestDigitRun = 6;

bool startsWithDigitRun(Bytes bytes)
{
    const auto isBaseDigit = [](char character) {
        return ascii::isLetterOrDigit(character) || std::string_view("+/-_").find(character) != std::string_view::npos;
    };
    return bytes.size() >= shortestDigitRun && std::ranges::all_of(asText(bytes.first(shortestDigitRun)), isBaseDigit);
}

} // namespace

Candidates::Candidates(const Query& query, Bytes buffer, bool spelledText, const Progress& progress)
    : m_query(query), m_buffer(buffer), m_spelledText(spelledText), m_progress(progress)
{
}

bool Candidates::isSpelledText(const Item& item)
{
    if (!item.payloadRange() || !maySpellBytes(item)) {
        return false;
    }
    const Payload text = item.payload();
    const auto spelling = spellingOf(text.text());
    return spelling && startsWithDigitRun(text.bytes().subspan(spelling->prefix.size()));
}

Offset Candidates::next(Offset offset)
{
    // Blocks start small, since candidates may be dense, and stay within the cache, since each is read several times.
    constexpr std::uint64_t firstBlock = 256;
    constexpr std::uint64_t largestBlock = std::uint64_t{32} << 10U;
    if (m_clear && m_clear->begin <= offset && offset <= m_clear->end) {
        return m_clear->end;
    }
    Offset found = std::min<Offset>(offset, m_buffer.size());
    for (std::uint64_t size = firstBlock; found < m_buffer.size() && !m_progress.cancelled();
         size = std::min(2 * size, largestBlock)) {
        const ByteRange block{found, std::min<Offset>(found + size, m_buffer.size())};
        found = firstIn(block);
        if (found < block.end) {
            break;
        }
    }
    m_clear = {offset, found};
    return found;
}

/// The end of the block if there is none.
Offset Candidates::firstIn(ByteRange block) const
{
    for (const ByteVector& signature : m_query.signatures()) {
        const Offset end = std::min<Offset>(block.end + signature.size() - 1, m_buffer.size());
        if (const auto at = findBytes(slice(m_buffer, {block.begin, end}), signature, m_query.foldsCase())) {
            block.end = block.begin + *at;
        }
    }
    if (m_spelledText) {
        block.end = firstDigitsIn(block);
    }
    return m_query.spansPieces() ? firstPiecesIn(block) : block.end;
}

Offset Candidates::firstDigitsIn(ByteRange block) const
{
    Offset at = block.begin;
    while (at < block.end && !startsWithDigitRun(m_buffer.subspan(at))) {
        ++at;
    }
    return at;
}

/// Where a string in chunks or a set-up may start. Two bytes rule out nearly all places.
Offset Candidates::firstPiecesIn(ByteRange block) const
{
    const auto mayFit = [](const Byte* at) {
        const Lanes first = lanesAt(at);
        const Lanes second = lanesAt(at + 1);
        // 5f or 7f, and then a string of that type.
        const auto chunks = ((first | 0x20) == 0x7f) & (((first ^ second) & 0xe0) == 0);
        // d8 to db, and then the first byte of 51, 113 or 1113 in that width.
        return chunks | (((first & 0xfc) == 0xd8) & (((second & 0xfb) == 0) | (second == 51) | (second == 113)));
    };
    const auto fits = [this](const Byte* at) {
        const auto offset = static_cast<Offset>(at - m_buffer.data());
        return (*at | 0x20) == 0x7f ? couldHaveChunks(offset) : (*at & 0xfc) == 0xd8 && couldSetUpTables(offset);
    };
    const Offset end = std::clamp<Offset>(m_buffer.size() - 1, block.begin, block.end);
    const auto found = findPlace(m_buffer.data() + block.begin, end - block.begin, mayFit, fits);
    return found ? block.begin + *found : block.end;
}

/// In a byte string, Packed CBOR can join strings that are far apart.
bool Candidates::couldSetUpTables(Offset tag) const
{
    const auto head = readHead(m_buffer.subspan(tag));
    const auto content =
        head && packed::isSetUpTag(head->argument) ? readHead(m_buffer.subspan(tag + head->size())) : std::nullopt;
    return content && content->major == MajorType::Array && content->argument <= 4;
}

/// Whether this could be the start of a string in which a match runs from one chunk into another.
bool Candidates::couldHaveChunks(Offset string) const
{
    constexpr int chunksLookedAt = 16;
    const auto major = static_cast<MajorType>(m_buffer[string] >> 5U);
    Bytes rest = m_buffer.subspan(string + 1);
    std::optional<Byte> lastByte;
    for (int chunk = 0; chunk < chunksLookedAt; ++chunk) {
        const auto head = readHead(rest);
        if (!head || head->major != major || head->isIndefinite()) {
            // Chunks may also cut through what marks a candidate in the CBOR that they hold.
            return major == MajorType::ByteString && chunk >= 2 && !rest.empty() && rest.front() == breakByte;
        }
        rest = rest.subspan(head->size());
        const Bytes piece = rest.first(std::min<std::uint64_t>(head->argument, rest.size()));
        rest = rest.subspan(piece.size());
        if (piece.empty()) {
            continue;
        }
        if (lastByte && isInSignature({*lastByte, piece.front()})) {
            return true;
        }
        lastByte = piece.back();
    }
    return true;
}

bool Candidates::isInSignature(std::array<Byte, 2> pair) const
{
    const int caseBit = m_query.foldsCase() ? 0x20 : 0;
    return std::ranges::any_of(m_query.signatures(), [&](const ByteVector& signature) {
        return !std::ranges::search(signature, pair, [caseBit](Byte one, Byte other) {
                    return (one | caseBit) == (other | caseBit);
                }).empty();
    });
}

} // namespace cbor
