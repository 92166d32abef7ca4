#include "codec/core/io/number_memory.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <mutex>
#include <span>

#include <gmp.h>

namespace cbor {
namespace {

/// First-fit blocks in static storage, which costs no memory until it is used.
class Reserve {
public:
    /// Null if it is used up.
    void* allocate(std::size_t wanted)
    {
        const std::size_t size = ((wanted / alignment) + 1) * alignment;
        const std::scoped_lock lock(m_mutex);
        std::size_t begin = 0;
        std::size_t place = 0;
        for (; place < m_count && m_blocks[place].begin - begin < size; ++place) {
            begin = m_blocks[place].end;
        }
        if (m_count == m_blocks.size() || size > m_storage.size() - begin) {
            return nullptr;
        }
        std::ranges::copy_backward(used().subspan(place), m_blocks.begin() + m_count + 1);
        m_blocks[place] = {begin, begin + size};
        ++m_count;
        return &m_storage[begin];
    }

    void release(const void* block)
    {
        const auto begin = static_cast<std::size_t>(static_cast<const std::byte*>(block) - m_storage.data());
        const std::scoped_lock lock(m_mutex);
        m_count -= std::ranges::remove(used(), begin, &Block::begin).size();
    }

    [[nodiscard]] bool holds(const void* block) const
    {
        const std::less<> before;
        return !before(block, m_storage.data()) && before(block, m_storage.data() + m_storage.size());
    }

private:
    static constexpr std::size_t alignment = alignof(std::max_align_t);
    /// The longest number that we read or write takes about 2 MiB to convert, and several threads may be at it.
    static constexpr std::size_t capacity = std::size_t{16} << 20U;
    static constexpr std::size_t mostBlocks = 1024;

    struct Block {
        std::size_t begin;
        std::size_t end;
    };

    std::span<Block> used() { return std::span(m_blocks).first(m_count); }

    alignas(alignment) std::array<std::byte, capacity> m_storage{};
    /// In ascending order.
    std::array<Block, mostBlocks> m_blocks{};
    std::size_t m_count = 0;
    std::mutex m_mutex;
};

constinit Reserve numberReserve;

void* allocateForNumber(std::size_t size)
{
    void* block = std::malloc(size);
    block = block != nullptr ? block : numberReserve.allocate(size);
    if (block == nullptr) {
        // No file is replaced before it is whole, and unsaved edits are in their recovery file.
        constexpr int troubleStatus = 2;
        std::fputs("cbor-inspector: there is not enough memory\n", stderr);
        std::_Exit(troubleStatus);
    }
    return block;
}

void releaseForNumber(void* block, std::size_t /*size*/)
{
    if (numberReserve.holds(block)) {
        numberReserve.release(block);
    } else {
        std::free(block);
    }
}

void* resizeForNumber(void* block, std::size_t oldSize, std::size_t newSize)
{
    void* const resized = allocateForNumber(newSize);
    std::memcpy(resized, block, std::min(oldSize, newSize));
    releaseForNumber(block, oldSize);
    return resized;
}

} // namespace

void reserveMemoryForNumbers()
{
    mp_set_memory_functions(&allocateForNumber, &resizeForNumber, &releaseForNumber);
}

} // namespace cbor
