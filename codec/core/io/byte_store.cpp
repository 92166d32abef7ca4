#include "codec/core/io/byte_store.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/scanner.h"

namespace cbor {

ByteStore::ByteStore(ScannedBytes scanned)
    : m_buffer(scanned.source->index().partial ? nullptr : std::move(scanned.buffer)),
      m_source(std::move(scanned.source))
{
}

/// Growing may move the bytes, so the source for their new place is allocated beforehand.
bool ByteStore::makeRoomFor(std::uint64_t size)
{
    if (m_buffer->hasRoomFor(size)) {
        return true;
    }
    Index index = m_source->index();
    auto moved = std::make_shared<Source>(Bytes(), Index(), nullptr);
    const std::uint64_t formerSize = m_buffer->size();
    if (!m_buffer->resize(size)) {
        return false;
    }
    static_cast<void>(m_buffer->resize(formerSize));
    *moved = Source(m_buffer->bytes(), std::move(index), m_buffer);
    m_source = std::move(moved);
    return true;
}

bool ByteStore::splice(const Edit& edit, const Edit& undo, std::uint64_t scanBudget) noexcept
{
    bool bytesChanged = false;
    try {
        if (!makeRoomFor(m_buffer->size() + static_cast<std::uint64_t>(growth(edit)))) {
            return false;
        }
        auto scanner = std::make_shared<Scanner>();
        scanner->reuse({m_source, &m_source->index()}, edit);
        bytesChanged = m_buffer->apply(edit);
        const Bytes all = m_buffer->bytes();
        const bool finished = scanner->advance(all, scanBudget);
        m_source =
            std::make_shared<const Source>(all, finished ? scanner->finish(all) : scanner->snapshot(all), m_buffer);
        m_scanner = finished ? nullptr : std::move(scanner);
        return true;
    } catch (const std::bad_alloc&) {
        // The block never shrinks, so this needs no memory.
        static_cast<void>(bytesChanged && m_buffer->apply(undo));
        return false;
    }
}

bool ByteStore::scanOn(std::uint64_t scanBudget)
{
    try {
        return m_scanner->advance(m_buffer->bytes(), scanBudget);
    } catch (const std::bad_alloc&) {
        // A scanner that was interrupted cannot be trusted.
        *m_scanner = Scanner();
        throw;
    }
}

void ByteStore::finishScan()
{
    m_source = std::make_shared<const Source>(m_buffer->bytes(), m_scanner->finish(m_buffer->bytes()), m_buffer);
    m_scanner.reset();
}

Problem ByteStore::shortage()
{
    return {codes::outOfMemory, Tr::tr("there is not enough memory for that change")};
}

} // namespace cbor
