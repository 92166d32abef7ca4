#pragma once

#include "codec/analysis/find/query.h"

namespace cbor {

/// Finds the places in a buffer where something could match a query, by looking at raw bytes, which is many times
/// faster than walking items. Stored items without such a place, CBOR embedded in them included, need no closer look.
class Candidates {
public:
    /// The query must have signatures. With `spelledText`, each text that may spell bytes is a candidate too.
    Candidates(const Query& query, Bytes buffer, bool spelledText, const Progress& progress);

    /// Whether an item is a text of the kind that `spelledText` finds.
    static bool isSpelledText(const Item& item);

    /// The first candidate at or behind `offset`, or else the size of the buffer. Fastest for rising offsets.
    Offset next(Offset offset);

private:
    [[nodiscard]] Offset firstIn(ByteRange block) const;
    [[nodiscard]] Offset firstPiecesIn(ByteRange block) const;
    [[nodiscard]] Offset firstDigitsIn(ByteRange block) const;
    [[nodiscard]] bool couldSetUpTables(Offset tag) const;
    [[nodiscard]] bool couldHaveChunks(Offset string) const;
    [[nodiscard]] bool isInSignature(std::array<Byte, 2> pair) const;

    const Query& m_query;
    Bytes m_buffer;
    bool m_spelledText;
    const Progress& m_progress;
    /// Has no candidate, but ends at one or at the end of the buffer.
    std::optional<ByteRange> m_clear;
};

} // namespace cbor
