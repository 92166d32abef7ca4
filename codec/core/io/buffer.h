#pragma once

#include "codec/core/wire/edit_counter.h"
#include "codec/core/wire/splice.h"

namespace cbor {

/// The bytes of a document: one block of memory that is spliced in place and grows without being copied, where the
/// system allows that. Running out of memory is a result here, not an exception.
class Buffer : public EditCounter {
public:
    Buffer() = default;
    Buffer(const Buffer&) = delete;
    Buffer& operator=(const Buffer&) = delete;
    ~Buffer();

    [[nodiscard]] Bytes bytes() const { return {m_data, m_size}; }
    [[nodiscard]] Byte* data() { return m_data; }
    [[nodiscard]] std::uint64_t size() const { return m_size; }

    /// New bytes have no defined value. Growing may move the block; shrinking does not. False if memory is short.
    [[nodiscard]] bool resize(std::uint64_t size);
    /// Overwrites bytes within size().
    void write(Offset offset, Bytes bytes);
    /// Whether resize() to that size would leave the block where it is.
    [[nodiscard]] bool hasRoomFor(std::uint64_t size) const { return size <= m_capacity && m_data != nullptr; }
    /// Moves each byte at most once. False, with nothing changed, if memory is short. If the buffer hasRoomFor() the
    /// result, nothing is allocated and nothing can fail.
    [[nodiscard]] bool apply(const Edit& edit);

private:
    Byte* m_data = nullptr;
    std::uint64_t m_size = 0;
    std::uint64_t m_capacity = 0;
};

} // namespace cbor
