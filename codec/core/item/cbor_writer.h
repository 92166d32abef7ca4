#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/item/walk.h"

namespace cbor {

/// The visitor for walk() that writeCbor() uses. writeExpanded() extends it by a faster way through children.
class CborWriter {
public:
    explicit CborWriter(Sink& sink) : m_sink(sink) {}

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot);
    void leave(const Item& item);
    /// The result of the writing, given how the walk ended.
    [[nodiscard]] Status status(WalkEnd end) const;

private:
    Sink& m_sink;
    Status m_status;
};

} // namespace cbor
