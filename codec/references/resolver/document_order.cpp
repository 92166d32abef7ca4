#include "codec/references/resolver/document_order.h"

#include "codec/item/item.h"
#include "codec/packed/heads.h"
#include "codec/packed/numbering.h"

namespace cbor::references {
namespace {

constexpr std::size_t noScope = std::numeric_limits<std::size_t>::max();
/// A sequence can have millions of small namespaces. They are quick to scan again, so few are kept.
constexpr std::size_t keptScans = 1024;
constexpr std::uint64_t quickScanBytes = std::uint64_t{16} << 10U;

/// Follows which set-up and namespace tags are open during a scan.
class OpenScopes {
public:
    /// Call for every tag, in order. Returns the innermost scope around it.
    std::size_t note(const Source& source, const Heads& heads)
    {
        while (m_current != noScope && m_scopes[m_current].range.end <= heads.offset()) {
            m_current = m_scopes[m_current].parent;
        }
        const std::size_t around = m_current;
        const std::uint64_t tag = heads.head().argument;
        if (packed::isSetUpTag(tag) || tag == stringNamespaceTag || tag == sharingNamespaceTag) {
            m_scopes.push_back({{heads.offset(), source.endOf(heads.offset())}, m_current});
            m_current = m_scopes.size() - 1;
        }
        return around;
    }

    [[nodiscard]] Definition definition(Offset offset, std::size_t scope) const
    {
        Definition result{offset, {}};
        for (; scope != noScope; scope = m_scopes[scope].parent) {
            result.scopes.push_back(m_scopes[scope].range.begin);
        }
        std::ranges::reverse(result.scopes);
        return result;
    }

private:
    struct OpenScope {
        ByteRange range;
        std::size_t parent;
    };
    std::vector<OpenScope> m_scopes;
    std::size_t m_current = noScope;
};

} // namespace

struct DocumentOrder::Scan {
    Heads heads;
    std::vector<Offset> found;
    /// For sharables: the scope of each.
    std::vector<std::size_t> scopeOfFound;
    OpenScopes scopes;

    [[nodiscard]] bool wants(std::uint64_t index, Offset site) const
    {
        return found.size() <= index && !heads.atEnd() && heads.offset() < site;
    }
    [[nodiscard]] bool has(std::uint64_t index, Offset site) const
    {
        return index < found.size() && found[index] < site;
    }
};

struct DocumentOrder::RecordScan {
    /// From `from` on, an id stands for these keys, or for none.
    struct Change {
        Offset from = 0;
        std::optional<Offset> keys;
        std::size_t scope = noScope;
    };
    /// An open tag 57342, with the meanings that come back at its end.
    struct Block {
        Offset end;
        std::map<std::uint64_t, Change> before;
    };

    Heads heads;
    OpenScopes scopes;
    std::map<std::uint64_t, std::vector<Change>> changes;
    std::vector<Block> blocks;

    void closeBlocks(Offset offset)
    {
        for (; !blocks.empty() && blocks.back().end <= offset; blocks.pop_back()) {
            for (const auto& [id, change] : blocks.back().before) {
                changes[id].push_back({blocks.back().end, change.keys, change.scope});
            }
        }
    }

    void noteTag(const SourcePtr& source)
    {
        const Offset offset = heads.offset();
        closeBlocks(offset);
        const std::size_t scope = scopes.note(*source, heads);
        const auto defined = recordDefinitionsAt(source, offset);
        if (!defined) {
            return;
        }
        if (heads.isTag(recordScopeTag)) {
            blocks.push_back({source->endOf(offset), {}});
        }
        std::uint64_t id = defined->firstId;
        for (const Offset keys : defined->keys) {
            std::vector<Change>& history = changes[id];
            if (!blocks.empty()) {
                blocks.back().before.try_emplace(id, history.empty() ? Change{} : history.back());
            }
            history.push_back({offset, keys, scope});
            ++id;
        }
    }
};

struct DocumentOrder::State {
    std::map<Offset, Scan> strings;
    std::map<Offset, Scan> sharables;
    std::size_t scansSincePruning = 0;
    RecordScan records;
    ByteRange lastTopItem;
};

bool isNumberedString(const Head& head, std::uint64_t count)
{
    // A string is numbered if a reference to it would be no longer than its payload.
    const unsigned referenceSize = 2 + shortestHead(MajorType::Unsigned, count).size();
    return head.isString() && !head.isIndefinite() && head.argument >= referenceSize;
}

std::optional<RecordDefinitions> recordDefinitionsAt(const SourcePtr& source, Offset tag)
{
    const Head head = source->headAt(tag);
    const bool block = head.argument == recordScopeTag;
    if (head.major != MajorType::Tag ||
        (!block && head.argument != inlineRecordTag && head.argument != packed::ijoinTag)) {
        return std::nullopt;
    }
    const Item list = Item::stored(source, tag).content();
    if (list.kind() != Kind::Array || list.count() < 2) {
        return std::nullopt;
    }
    const std::uint64_t count = block ? list.count() - 2 : 1;
    Children children = list.children();
    const Item id = children.take();
    if (id.kind() != Kind::Unsigned || !isRecordId(id.argument()) ||
        id.argument() + count > firstRecordId + recordIds) {
        return std::nullopt;
    }
    RecordDefinitions result{id.argument(), {}};
    while (result.keys.size() < count) {
        result.keys.push_back(children.take().offset());
    }
    return result;
}

DocumentOrder::DocumentOrder(SourcePtr source)
    : m_source(std::move(source)),
      m_state(std::make_unique<State>(State{.records = {Heads(*m_source, m_source->range())}}))
{
}

DocumentOrder::~DocumentOrder() = default;

DocumentOrder::Scan& DocumentOrder::scanOf(std::map<Offset, Scan>& scans, Offset begin, Offset owner)
{
    if (const auto known = scans.find(begin); known != scans.end()) {
        return known->second;
    }
    if (++m_state->scansSincePruning > keptScans) {
        m_state->scansSincePruning = 0;
        for (auto* kept : {&m_state->strings, &m_state->sharables}) {
            std::erase_if(*kept,
                          [](const auto& scan) { return scan.second.heads.offset() - scan.first < quickScanBytes; });
        }
    }
    return scans.emplace(begin, Scan{Heads(*m_source, {begin, m_source->endOf(owner)})}).first->second;
}

std::optional<Offset> DocumentOrder::string(Offset scope, std::uint64_t index, Offset site)
{
    const std::scoped_lock lock(m_mutex);
    Scan& scan = scanOf(m_state->strings, scope + m_source->headAt(scope).size(), scope);
    while (scan.wants(index, site)) {
        if (scan.heads.isTag(stringNamespaceTag)) {
            scan.heads.skipItem();
            continue;
        }
        if (isNumberedString(scan.heads.head(), scan.found.size())) {
            scan.found.push_back(scan.heads.offset());
        }
        scan.heads.advance();
    }
    return scan.has(index, site) ? std::optional(scan.found[index]) : std::nullopt;
}

std::optional<Definition> DocumentOrder::sharable(std::optional<Offset> scope, std::uint64_t index, Offset site)
{
    const std::scoped_lock lock(m_mutex);
    const Offset owner = scope ? *scope : findTopItem(site).begin;
    Scan& scan = scanOf(m_state->sharables, scope ? owner + m_source->headAt(owner).size() : owner, owner);
    while (scan.wants(index, site)) {
        if (scan.heads.isTag(sharingNamespaceTag)) {
            scan.heads.skipItem();
            continue;
        }
        if (scan.heads.isTag()) {
            const std::size_t around = scan.scopes.note(*m_source, scan.heads);
            if (scan.heads.isTag(sharableTag)) {
                scan.found.push_back(scan.heads.offset());
                scan.scopeOfFound.push_back(around);
            }
        }
        scan.heads.advance();
    }
    if (!scan.has(index, site)) {
        return std::nullopt;
    }
    return scan.scopes.definition(scan.found[index], scan.scopeOfFound[index]);
}

std::optional<Definition> DocumentOrder::record(std::uint64_t id, Offset site)
{
    const std::scoped_lock lock(m_mutex);
    RecordScan& scan = m_state->records;
    for (; !scan.heads.atEnd() && scan.heads.offset() < site; scan.heads.advance()) {
        if (scan.heads.isTag()) {
            scan.noteTag(m_source);
        }
    }
    scan.closeBlocks(site);
    const std::vector<RecordScan::Change>& history = scan.changes[id];
    const auto later = std::ranges::upper_bound(history, site, {}, &RecordScan::Change::from);
    if (later == history.begin() || !std::prev(later)->keys) {
        return std::nullopt;
    }
    return scan.scopes.definition(*std::prev(later)->keys, std::prev(later)->scope);
}

ByteRange DocumentOrder::topItemAt(Offset offset)
{
    const std::scoped_lock lock(m_mutex);
    return findTopItem(offset);
}

ByteRange DocumentOrder::findTopItem(Offset offset)
{
    ByteRange& item = m_state->lastTopItem;
    // Passes go through a sequence in order, and the next item is closer than the last checkpoint.
    while (!item.empty() && item.end <= offset && offset - item.end < quickScanBytes) {
        item = {item.end, m_source->endOf(item.end)};
    }
    if (!item.contains(offset)) {
        const Item sequence = Item::sequence(m_source);
        const auto slot = sequence.slotAt(offset);
        item = slot ? sequence.child(*slot).range() : ByteRange{offset, offset};
    }
    return item;
}

} // namespace cbor::references
