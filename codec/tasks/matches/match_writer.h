#pragma once

#include "codec/core/base/sink.h"
#include "codec/references/expansion/measure.h"

namespace cbor {

/// Writes matches as a sequence of CBOR items that stand alone, and keeps their references, which give way to their
/// values, within the limit for one expansion.
class MatchWriter {
public:
    explicit MatchWriter(Progress& progress) : m_progress(progress) {}

    /// Call before a match is written in any form. Fails if that would exceed the limit.
    Status admit(const Item& match);
    /// Admits a match, and writes it. A sequence becomes an array, so that each match is one item.
    Status write(const Item& match, Sink& sink);

private:
    Progress& m_progress;
    HugeCount m_expanded;
};

} // namespace cbor
