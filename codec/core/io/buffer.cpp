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
    if (size > m_capacity || m_data == nullptr) {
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
    // Where the bytes that follow each splice go.
    std::vector<Offset> targets;
    Offset shift = 0; // modulo 2^64
    for (const Splice& splice : edit) {
        shift += splice.bytes.size() - splice.range.size();
        targets.push_back(splice.range.end + shift);
    }
    const std::uint64_t oldSize = m_size;
    if (!resize(oldSize + static_cast<std::uint64_t>(growth(edit)))) {
        return false;
    }

    // Those that move left go first, from the left; then the others, from the right. So none is overwritten before it
    // has moved.
    const auto moveBytesAfter = [&](std::size_t i) {
        const Offset end = i + 1 < edit.size() ? edit[i + 1].range.begin : oldSize;
        std::memmove(m_data + targets[i], m_data + edit[i].range.end, end - edit[i].range.end);
    };
    for (std::size_t i = 0; i < edit.size(); ++i) {
        if (targets[i] < edit[i].range.end) {
            moveBytesAfter(i);
        }
    }
    for (std::size_t i = edit.size(); i-- > 0;) {
        if (targets[i] > edit[i].range.end) {
            moveBytesAfter(i);
        }
    }
    for (std::size_t i = 0; i < edit.size(); ++i) {
        write(targets[i] - edit[i].bytes.size(), edit[i].bytes);
    }
    return true;
}

} // namespace cbor
