#include "codec/core/io/buffer.h"

#include "codec/core/io/os.h"

#include <cstring>

namespace cbor {

Buffer::~Buffer()
{
    os::releaseBlock(m_data, m_capacity);
}

bool Buffer::resize(std::uint64_t size)
{
    if (!hasRoomFor(size)) {
        // Slack for edits. It costs no memory until it is written.
        const std::uint64_t capacity = size + (size / 64) + 64;
        Byte* const grown = os::resizeBlock(m_data, m_capacity, capacity);
        if (grown == nullptr) {
            return false;
        }
        m_data = grown;
        m_capacity = capacity;
    }
    m_size = size;
    return true;
}

// std::ranges::copy goes byte by byte in GCC 12's library.
void Buffer::write(Offset offset, Bytes bytes)
{
    if (!bytes.empty()) {
        std::memcpy(m_data + offset, bytes.data(), bytes.size());
    }
}

bool Buffer::apply(const Edit& edit)
{
    const std::uint64_t oldSize = m_size;
    if (!resize(oldSize + static_cast<std::uint64_t>(growth(edit)))) {
        return false;
    }
    noteEdit();
    const auto growthAt = [&edit](std::size_t i) {
        return std::ssize(edit[i].bytes) - static_cast<std::int64_t>(edit[i].range.size());
    };
    const auto moveBytesAfter = [&](std::size_t i, std::int64_t shift) {
        const Offset end = i + 1 < edit.size() ? edit[i + 1].range.begin : oldSize;
        Byte* const kept = m_data + edit[i].range.end;
        std::memmove(kept + shift, kept, end - edit[i].range.end);
    };

    // Bytes that move left go first, from the left; then the others, from the right. So none is overwritten before it
    // has moved.
    std::int64_t shift = 0;
    for (std::size_t i = 0; i < edit.size(); ++i) {
        shift += growthAt(i);
        if (shift < 0) {
            moveBytesAfter(i, shift);
        }
    }
    for (std::size_t i = edit.size(); i-- > 0;) {
        if (shift > 0) {
            moveBytesAfter(i, shift);
        }
        shift -= growthAt(i);
    }
    for (std::size_t i = 0; i < edit.size(); ++i) {
        write(edit[i].range.begin + static_cast<Offset>(shift), edit[i].bytes);
        shift += growthAt(i);
    }
    return true;
}

} // namespace cbor
