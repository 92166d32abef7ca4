#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/wire/source.h"

namespace cbor::packed {

/// An item with its repetitions folded: each different run of bytes that is an item within it appears once.
class Repeats {
public:
    using Id = std::uint32_t;
    /// The largest item that ids and offsets can cover.
    static constexpr std::uint64_t largestItem = std::numeric_limits<Id>::max();

    struct Node {
        /// Where it is first written, from the start of the whole item.
        Id offset = 0;
        Id size = 0;
        Id firstChild = 0;
        Id childCount = 0;
    };

    /// `item` must be well-formed. The result has no meaning once cancelled.
    Repeats(const Source& source, ByteRange item, const Progress& progress);

    /// Children come before their parents, so the last is the whole item.
    [[nodiscard]] const std::vector<Node>& nodes() const { return m_nodes; }
    [[nodiscard]] std::span<const Id> children(const Node& node) const
    {
        return std::span(m_children).subspan(node.firstChild, node.childCount);
    }
    [[nodiscard]] Bytes bytes(const Node& node) const { return m_bytes.subspan(node.offset, node.size); }
    [[nodiscard]] Head head(const Node& node) const { return decodeHead(&m_bytes[node.offset]); }

private:
    Id intern(Node node, std::span<const Id> children);
    void grow();

    Bytes m_bytes;
    std::vector<Node> m_nodes;
    std::vector<Id> m_children;
    /// An open-addressed set of node ids plus one, and the hash of each node.
    std::vector<Id> m_buckets;
    std::vector<Id> m_hashes;
};

} // namespace cbor::packed
