#include "codec/find/candidates.h"

#include "codec/find/byte_search.h"
#include "codec/tags/text/factoring.h"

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
    for (const ByteVector& signature : m_query.signatures()) {
        const Offset end = std::min<Offset>(block.end + signature.size() - 1, m_buffer.size());
        if (const auto at = findBytes(slice(m_buffer, {block.begin, end}), signature, m_query.foldsCase())) {
            block.end = block.begin + *at;
        }
    }
    if (!m_query.spansPieces()) {
        return block.end;
    }
    // Strings of indefinite length, and tags with one or two more bytes.
    for (const char initial : {'\x5f', '\x7f', '\xd8', '\xd9'}) {
        const std::string_view text = asText(m_buffer.first(block.end));
        std::size_t at = text.find(initial, block.begin);
        while (at != std::string_view::npos && !(m_buffer[at] < 0x80 ? couldHaveChunks(at) : couldSetUpTables(at))) {
            at = text.find(initial, at + 1);
        }
        block.end = std::min<Offset>(at, block.end);
    }
    return block.end;
}

/// In a byte string, Packed CBOR can join strings that are far apart.
bool Candidates::couldSetUpTables(Offset tag) const
{
    const auto head = readHead(m_buffer.subspan(tag));
    const auto content =
        head && isPackedSetUpTag(head->argument) ? readHead(m_buffer.subspan(tag + head->size())) : std::nullopt;
    return content && content->major == MajorType::Array && content->argument <= 4;
}

/// Whether this could be the start of a string with at least two chunks.
bool Candidates::couldHaveChunks(Offset string) const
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
