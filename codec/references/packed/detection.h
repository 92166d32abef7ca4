#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/wire/source.h"

namespace cbor::packed {

struct LayoutGuess {
    PackedLayout layout = PackedLayout::Draft19;
    /// If another layout would give another value and is plausible too: a sentence that says why.
    QString doubt;
};

/// Tells the three layouts apart that share the set-up tags 113 and 1113, by the references that the data holds.
class LayoutEvidence {
public:
    /// Bytes that gather() reads after the first clue.
    static constexpr std::uint64_t lookAhead = std::uint64_t{256} << 10U;

    /// `arguments` is the number of entries in the argument table.
    explicit LayoutEvidence(std::uint64_t arguments) : m_arguments(arguments) {}

    /// Reads the items in `range`: up to the first reference that rules a layout out, and lookAhead further.
    void gather(const Source& source, ByteRange range);
    [[nodiscard]] LayoutGuess guess() const;

private:
    /// These return whether the tag rules a layout out.
    bool noteTag(std::uint64_t tag);
    bool noteTag6(const Source& source, ByteRange content);

    std::uint64_t m_arguments;
    std::uint64_t m_only19 = 0;
    std::uint64_t m_only14 = 0;
    std::uint64_t m_before19 = 0;
    /// Uses of `6([integer, x])`, and whether any has an entry in -18 and in -19.
    std::uint64_t m_pairs = 0;
    bool m_pairFits18 = false;
    bool m_pairFits19 = false;
    bool m_nestedTables = false;
};

} // namespace cbor::packed
