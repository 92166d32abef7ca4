#include "codec/core/base/sink.h"

#include "codec/core/base/utf8.h"

#include <charconv>

namespace cbor {

Sink::Sink(std::size_t capacity, std::uint64_t cap)
    : m_buffer(std::max(capacity, minimumCapacity), '\0'),
      m_next(m_buffer.data()),
      m_end(m_next + m_buffer.size()),
      m_cap(cap)
{
}

void Sink::writeDecimal(std::uint64_t number)
{
    constexpr std::size_t maxDigits = 20;
    char* const out = reserve(maxDigits);
    commit(std::to_chars(out, out + maxDigits, number).ptr);
}

void Sink::writeHex(Bytes bytes)
{
    constexpr std::string_view digits = "0123456789abcdef";
    while (!bytes.empty() && !m_stopped) {
        const std::size_t count = std::min(bytes.size(), minimumCapacity / 2);
        char* out = reserve(2 * count);
        for (const Byte byte : bytes.first(count)) {
            *out++ = digits[byte >> 4U];
            *out++ = digits[byte & 0xfU];
        }
        commit(out);
        bytes = bytes.subspan(count);
    }
}

void Sink::flush()
{
    const std::string_view pending(m_buffer.data(), static_cast<std::size_t>(m_next - m_buffer.data()));
    m_next = m_buffer.data();
    deliver(pending);
}

void Sink::writeLong(std::string_view text)
{
    flush();
    if (text.size() <= m_buffer.size()) {
        m_next = std::ranges::copy(text, m_next).out;
        return;
    }
    // In portions, so that cancelling takes effect soon.
    constexpr std::size_t portion = std::size_t{4} << 20U;
    for (std::size_t at = 0; at < text.size(); at += portion) {
        deliver(text.substr(at, portion));
    }
}

void Sink::deliver(std::string_view piece)
{
    const std::string_view kept = piece.substr(0, m_cap - std::min(m_cap, m_flushed));
    m_flushed += piece.size();
    m_stopped = m_stopped || (m_progress != nullptr && m_progress->cancelled());
    if (!m_stopped && !piece.empty()) {
        m_stopped = !consume(kept) || kept.size() < piece.size();
    }
}

MemorySink::MemorySink(std::uint64_t cap) : Sink(std::min<std::uint64_t>(cap, 1024), cap) {}

Bytes MemorySink::bytes()
{
    flush();
    return m_bytes;
}

ByteVector MemorySink::takeBytes()
{
    flush();
    return std::move(m_bytes);
}

QString MemorySink::text()
{
    flush();
    return toQString(asText(stopped() ? withoutCutCharacter(m_bytes) : Bytes(m_bytes)));
}

bool MemorySink::consume(std::string_view piece)
{
    append(m_bytes, asBytes(piece));
    return true;
}

} // namespace cbor
