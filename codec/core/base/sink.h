#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

#include <cstring>
#include <memory>
#include <string>

namespace cbor {

/// Where writers put text or bytes, so that output of any size streams. Writes are buffered: the owner calls flush()
/// at the end. Once stopped() (a write failed, a cap was reached, or the work was cancelled), further output is
/// dropped, and writers should return soon.
class Sink {
public:
    static constexpr std::size_t defaultCapacity = std::size_t{64} << 10U;
    static constexpr std::size_t minimumCapacity = 128;
    static constexpr std::uint64_t noCap = std::numeric_limits<std::uint64_t>::max();

    /// `capacity` is the size of the buffer. The first `cap` bytes are kept; more stop the sink.
    explicit Sink(std::size_t capacity = defaultCapacity, std::uint64_t cap = noCap);
    Sink(const Sink&) = delete;
    Sink& operator=(const Sink&) = delete;
    virtual ~Sink() = default;

    void put(char character)
    {
        *reserve(1) = character;
        ++m_next;
    }
    void write(std::string_view text)
    {
        if (text.size() > static_cast<std::size_t>(m_end - m_next)) {
            writeLong(text);
        } else if (!text.empty()) {
            std::memcpy(m_next, text.data(), text.size());
            m_next += text.size();
        }
    }
    void write(Bytes bytes) { write(asText(bytes)); }
    void write(const char* text) { write(std::string_view(text)); }
    void writeText(const QString& text) { write(asBytes(text.toUtf8())); }
    void writeDecimal(std::uint64_t number);
    /// Two lower-case digits for each byte.
    void writeHex(Bytes bytes);

    /// Room for at most minimumCapacity characters; commit() takes the end of what was written there.
    char* reserve(std::size_t size)
    {
        if (size > static_cast<std::size_t>(m_end - m_next)) {
            flush();
        }
        return m_next;
    }
    void commit(char* end) { m_next = end; }

    void flush();
    /// Bytes written so far, the buffered ones included.
    [[nodiscard]] std::uint64_t position() const
    {
        return m_flushed + static_cast<std::uint64_t>(m_next - m_buffer.data());
    }
    [[nodiscard]] bool stopped() const { return m_stopped; }
    /// No more than this many further bytes will be kept.
    [[nodiscard]] std::uint64_t room() const { return m_cap - std::min(m_cap, position()); }
    /// Makes the sink stop when the work of `progress` is cancelled.
    void watch(const Progress& progress) { m_progress = &progress; }

protected:
    /// Takes the next piece of output; false stops the sink.
    virtual bool consume(std::string_view piece) = 0;

private:
    void writeLong(std::string_view text);
    void deliver(std::string_view piece);

    std::string m_buffer;
    char* m_next;
    char* m_end;
    std::uint64_t m_cap;
    std::uint64_t m_flushed = 0;
    const Progress* m_progress = nullptr;
    bool m_stopped = false;
};

/// Collects output in memory. It keeps the first `cap` bytes, and stops if there are more.
class MemorySink final : public Sink {
public:
    explicit MemorySink(std::uint64_t cap = noCap);

    /// bytes(), takeBytes() and text() flush, so ask stopped() afterwards.
    [[nodiscard]] Bytes bytes();
    [[nodiscard]] ByteVector takeBytes();
    /// The output as UTF-8, less a last character that the cap cut through.
    [[nodiscard]] QString text();

private:
    bool consume(std::string_view piece) override;

    ByteVector m_bytes;
};

} // namespace cbor
