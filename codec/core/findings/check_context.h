#pragma once

#include "codec/core/findings/findings.h"
#include "codec/core/item/item.h"
#include "codec/core/item/read_options.h"

namespace cbor {

/// What a check of one item may use.
class CheckContext {
public:
    virtual ~CheckContext() = default;

    [[nodiscard]] virtual const ReadOptions& options() const = 0;
    /// Records a finding about an item, which may be composed or come from another buffer.
    virtual void report(Severity severity, const Item& about, const Problem& problem) = 0;
    /// Has the CBOR in a byte string checked in its turn: one item, or any number for a `sequence`.
    virtual void checkEmbedded(const Item& byteString, bool sequence) = 0;
    /// Whether the tag being checked is the content of that tag, directly or through other tags only.
    [[nodiscard]] virtual bool isStackedUnder(std::uint64_t /*tag*/) const { return false; }
    [[nodiscard]] virtual bool cancelled() const = 0;
};

} // namespace cbor
