#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/progress.h"

#include <optional>
#include <vector>

namespace cbor::framings {

/// Finds the maps, arrays and tags that are clearly CBOR among other data.
///
/// Being well-formed proves little, since much of any data is. So each head adds or takes away *evidence*: about the
/// number of bits by which real CBOR makes it more likely than chance does. An item needs the more evidence the more
/// places there are to try, which leaves next to nothing in random bytes of any size.
///
/// The time is linear: the work spent on places that come to nothing is bounded by a multiple of the size.
class ItemSearch {
public:
    explicit ItemSearch(Bytes bytes);

    /// The first item that starts within `starts`. Calls must go through the bytes in order.
    std::optional<ByteRange> next(ByteRange starts);
    /// Whether the bytes start as real CBOR does, whatever becomes of that item later.
    [[nodiscard]] bool startsClearly();
    /// The first place that was given up for the bound on work.
    [[nodiscard]] std::optional<Offset> firstGivenUp() const { return m_firstGivenUp; }

private:
    class Attempt;

    Bytes m_bytes;
    int m_neededEvidence;
    std::uint64_t m_wastedWork = 0;
    std::optional<Offset> m_firstGivenUp;
};

} // namespace cbor::framings
