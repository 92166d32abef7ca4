#include "codec/find/candidates.h"

#include "codec/find/byte_search.h"

namespace cbor {

Candidates::Candidates(const Query& query, Bytes buffer, const Progress& progress)
    : m_query(query), m_buffer(buffer), m_progress(progress)
{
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
    // The set-up tags of Packed CBOR with their arrays. In a byte string, they can join strings that are far apart.
    static const std::array<ByteVector, 3> packedStarts{{{0xd8, 0x33, 0x84}, {0xd8, 0x71}, {0xd9, 0x04, 0x59}}};
    const auto narrow = [&](const ByteVector& pattern, bool foldCase) {
        const Offset end = std::min<Offset>(block.end + pattern.size() - 1, m_buffer.size());
        if (const auto at = findBytes(slice(m_buffer, {block.begin, end}), pattern, foldCase)) {
            block.end = block.begin + *at;
        }
    };
    for (const ByteVector& signature : m_query.signatures()) {
        narrow(signature, m_query.foldsCase());
    }
    if (m_query.spansPieces()) {
        for (const ByteVector& start : packedStarts) {
            narrow(start, false);
        }
        block.end = firstSplitString(block, MajorType::TextString);
        block.end = firstSplitString(block, MajorType::ByteString);
    }
    return block.end;
}

Offset Candidates::firstSplitString(ByteRange block, MajorType major) const
{
    const auto opener = static_cast<char>(static_cast<unsigned>(major) << 5U | 31U);
    const std::string_view text = asText(m_buffer.first(block.end));
    std::size_t at = text.find(opener, block.begin);
    while (at != std::string_view::npos && !piecesCouldMatch(at)) {
        at = text.find(opener, at + 1);
    }
    return std::min<Offset>(at, block.end);
}

/// Whether this could be the start of a string with at least two chunks.
bool Candidates::piecesCouldMatch(Offset string) const
{
    const auto major = static_cast<MajorType>(m_buffer[string] >> 5U);
    Bytes rest = m_buffer.subspan(string + 1);
    for (int chunk = 0; chunk < 4; ++chunk) {
        if (!rest.empty() && rest.front() == breakByte) {
            return chunk >= 2;
        }
        const auto head = readHead(rest);
        if (!head || head->major != major || head->isIndefinite()) {
            return false;
        }
        if (head->argument > rest.size() - head->size()) {
            return chunk >= 1;
        }
        rest = rest.subspan(head->size() + head->argument);
    }
    return true;
}

} // namespace cbor
