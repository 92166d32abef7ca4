#include "codec/syntax/notation/parse/encoder.h"

#include <cstring>
#include <utility>

namespace cbor::notation {
namespace {

/// Content up to this size is moved at once, which is cheaper than remembering its head.
constexpr std::size_t shortContent = 256;

} // namespace

void Encoder::storeHead(std::size_t end, const Head& head)
{
    m_scratch.clear();
    appendHead(m_scratch, head);
    std::ranges::copy(m_scratch, m_bytes.data() + end - m_scratch.size());
}

void Encoder::setHead(const Mark& content, const Head& head)
{
    const unsigned extra = head.size() - 1;
    if (extra != 0 && m_bytes.size() - content.position > shortContent) {
        m_lateHeads.push_back({content.position, head});
        m_lateBytes += extra;
        return;
    }
    m_bytes.insert(m_bytes.begin() + static_cast<std::ptrdiff_t>(content.position), extra, 0);
    storeHead(content.position + extra, head);
}

ByteVector Encoder::takeSince(const Mark& mark)
{
    const std::span late = std::span(m_lateHeads).subspan(mark.lateHeads);
    std::ranges::sort(late, std::ranges::greater(), &LateHead::content);
    std::size_t shift = m_lateBytes - (mark.size - mark.position);
    std::size_t end = m_bytes.size();
    m_lateBytes -= shift;
    m_bytes.resize(end + shift);
    for (const auto& [content, head] : late) {
        std::memmove(m_bytes.data() + content + shift, m_bytes.data() + content, end - content);
        storeHead(content + shift, head);
        shift -= head.size() - 1;
        end = content - 1;
    }
    m_lateHeads.resize(mark.lateHeads);

    if (mark.position == 0) {
        return std::exchange(m_bytes, {});
    }
    ByteVector taken = toVector(Bytes(m_bytes).subspan(mark.position));
    m_bytes.resize(mark.position);
    return taken;
}

} // namespace cbor::notation
