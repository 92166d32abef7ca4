#pragma once

#include "codec/core/base/result.h"
#include "codec/core/io/buffer.h"
#include "codec/core/wire/source.h"

#include <limits>

namespace cbor {

class Scanner;

/// Scanned bytes in a buffer that can be edited.
struct ScannedBytes {
    std::shared_ptr<Buffer> buffer;
    SourcePtr source;
};

/// Bytes and their index, kept in step through edits. Both programs change a file's bytes only here. The store knows
/// nothing of files or history. No other thread may read the bytes during a splice().
class ByteStore {
public:
    static constexpr std::uint64_t wholeScan = std::numeric_limits<std::uint64_t>::max();

    /// Without a buffer, or with a partial source, the store can be read but not edited.
    explicit ByteStore(ScannedBytes scanned);

    /// Valid until the next splice(), whether that succeeds or not.
    [[nodiscard]] const SourcePtr& source() const { return m_source; }
    [[nodiscard]] Bytes bytes() const { return m_source->buffer(); }
    [[nodiscard]] bool isEditable() const { return m_buffer != nullptr; }
    /// The source is partial, since the scan after a splice() has not reached the end.
    [[nodiscard]] bool isScanning() const { return m_scanner != nullptr; }

    /// Makes an edit whole, or fails for lack of memory and leaves the same bytes with the same index. Never throws.
    /// `undo` is the edit's inverse(). The scan stops after about `scanBudget` bytes of work, which only an edit that
    /// changes how the rest parses can use up.
    [[nodiscard]] bool splice(const Edit& edit, const Edit& undo, std::uint64_t scanBudget = wholeScan) noexcept;
    /// Goes on with an unfinished scan, and leaves source() as it is. True once finishScan() is due.
    bool scanOn(std::uint64_t scanBudget);
    void finishScan();

    /// The problem to report when splice() has failed.
    static Problem shortage();

private:
    bool makeRoomFor(std::uint64_t size);

    std::shared_ptr<Buffer> m_buffer;
    SourcePtr m_source;
    std::shared_ptr<Scanner> m_scanner;
};

} // namespace cbor
