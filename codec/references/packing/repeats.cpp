#include "codec/references/packing/repeats.h"

#include "codec/references/packed/heads.h"

#include <QHashFunctions>

namespace cbor::packed {

Repeats::Repeats(const Source& source, ByteRange item, const Progress& progress)
    : m_bytes(slice(source.buffer(), item)), m_buckets(64)
{
    struct Open {
        Id offset;
        std::size_t firstChild;
        /// Nothing for an indefinite length.
        std::optional<std::uint64_t> slotCount;
    };
    std::vector<Open> open;
    std::vector<Id> finished;
    for (Heads heads(source, item); !heads.atEnd() && !progress.cancelled();) {
        const Head head = heads.head();
        const auto begin = static_cast<Id>(heads.offset() - item.begin);
        heads.advance();
        const auto end = static_cast<Id>(heads.offset() - item.begin);
        if (head.major >= MajorType::Array && head.major <= MajorType::Tag) {
            const std::uint64_t slotCount =
                head.major == MajorType::Tag ? 1 : head.argument * (head.major == MajorType::Map ? 2 : 1);
            open.push_back({begin, finished.size(), head.isIndefinite() ? std::nullopt : std::optional(slotCount)});
        } else if (m_bytes[begin] == breakByte) {
            open.back().slotCount = finished.size() - open.back().firstChild;
        } else {
            finished.push_back(intern({begin, end - begin}, {}));
        }
        for (; !open.empty() && open.back().slotCount == finished.size() - open.back().firstChild; open.pop_back()) {
            const Open& done = open.back();
            const Id id = intern({done.offset, end - done.offset}, std::span(finished).subspan(done.firstChild));
            finished.resize(done.firstChild);
            finished.push_back(id);
        }
    }
    m_buckets = {};
    m_hashes = {};
}

Repeats::Id Repeats::intern(Node node, std::span<const Id> children)
{
    // A container is known by its head and the ids of its children, so that no byte is read once for each level.
    const auto ownBytes = [this, &children](const Node& of) {
        return asText(children.empty() ? bytes(of) : bytes(of).first(head(of).size()));
    };
    const std::string_view own = ownBytes(node);
    const auto hash =
        static_cast<Id>(qHashBits(children.data(), children.size_bytes(), qHashBits(own.data(), own.size())));
    std::size_t bucket = hash & (m_buckets.size() - 1);
    for (; m_buckets[bucket] != 0; bucket = (bucket + 1) & (m_buckets.size() - 1)) {
        const Id id = m_buckets[bucket] - 1;
        if (m_hashes[id] == hash && std::ranges::equal(this->children(m_nodes[id]), children) &&
            ownBytes(m_nodes[id]) == own) {
            return id;
        }
    }
    node.firstChild = static_cast<Id>(m_children.size());
    node.childCount = static_cast<Id>(children.size());
    m_children.insert(m_children.end(), children.begin(), children.end());
    m_nodes.push_back(node);
    m_hashes.push_back(hash);
    m_buckets[bucket] = static_cast<Id>(m_nodes.size());
    if (2 * m_nodes.size() > m_buckets.size()) {
        grow();
    }
    return static_cast<Id>(m_nodes.size() - 1);
}

void Repeats::grow()
{
    m_buckets.assign(2 * m_buckets.size(), 0);
    for (Id id = 0; id < m_nodes.size(); ++id) {
        std::size_t bucket = m_hashes[id] & (m_buckets.size() - 1);
        while (m_buckets[bucket] != 0) {
            bucket = (bucket + 1) & (m_buckets.size() - 1);
        }
        m_buckets[bucket] = id + 1;
    }
}

} // namespace cbor::packed
