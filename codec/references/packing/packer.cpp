#include "codec/references/packing/packer.h"

#include "codec/core/base/utf8.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/packing/affixes.h"
#include "codec/references/packing/records.h"

#include <numeric>

namespace cbor::packed {
namespace {

using Id = Repeats::Id;
using Node = Repeats::Node;

constexpr Id none = std::numeric_limits<Id>::max();
/// Which items pay depends on the sizes of their references, and those on which items are shared.
constexpr int sharingRounds = 3;
/// Shared items within shared items; well below the limit for references.
constexpr std::uint8_t sharingLevels = 200;

std::uint64_t sharedReferenceSize(std::uint64_t index)
{
    return index < simpleReferences ? 1 : 1 + shortestHead(MajorType::Unsigned, (index - simpleReferences) / 2).size();
}

/// Which nodes go into the shared table.
struct SharedChoice {
    /// The records that it reckons with.
    RecordChoice records;
    /// Most used first.
    std::vector<Id> table;
    /// For each node: its index in that table or `none`, and how often it is written out.
    std::vector<Id> index;
    std::vector<Id> written;

    [[nodiscard]] bool isRecord(Id id) const { return records.ofMap.contains(id); }
};

/// The sizes of the nodes with references in place of what is shared within them, and without the keys of records.
void reckonSizes(const Repeats& repeats, const SharedChoice& choice, std::vector<Id>& sizes)
{
    const std::vector<Node>& nodes = repeats.nodes();
    for (Id id = 0; id < nodes.size(); ++id) {
        const bool isRecord = choice.isRecord(id);
        std::uint64_t size = nodes[id].size + (isRecord ? 2 : 0);
        for (std::size_t slot = 0; const Id child : repeats.children(nodes[id])) {
            if (!isRecord || slot++ % 2 == 1) {
                size += choice.index[child] == none ? sizes[child] : sharedReferenceSize(choice.index[child]);
            }
            size -= nodes[child].size;
        }
        sizes[id] = static_cast<Id>(std::min<std::uint64_t>(size, nodes[id].size));
    }
}

SharedChoice chooseShared(const Repeats& repeats, RecordChoice records, const Progress& progress)
{
    const std::vector<Node>& nodes = repeats.nodes();
    SharedChoice choice{std::move(records)};
    // The sizes of the nodes with the references of the round before, and the use counts of that round's table.
    std::vector<Id> sizes(nodes.size());
    std::ranges::transform(nodes, sizes.begin(), &Node::size);
    std::vector<Id> rivals;
    for (int round = 0; round < sharingRounds && !progress.cancelled(); ++round) {
        std::vector<Id> uses(nodes.size());
        std::vector<std::uint8_t> levels(nodes.size());
        uses.back() = 1;
        choice.table.clear();
        choice.index.assign(nodes.size(), none);
        choice.written.assign(nodes.size(), 0);
        for (const RecordKeys& record : choice.records.records) {
            const std::span<const Id> children = repeats.children(nodes[record.map]);
            for (std::size_t slot = 0; slot < children.size(); slot += 2) {
                ++uses[children[slot]];
            }
        }
        for (auto id = static_cast<Id>(nodes.size()); id-- > 0;) {
            const Head head = repeats.head(nodes[id]);
            const std::uint64_t count = uses[id];
            const auto rank = std::ranges::lower_bound(rivals, uses[id], std::greater()) - rivals.begin();
            // A shared tag 1115 would be spliced.
            const bool shared =
                count > 1 && levels[id] < sharingLevels &&
                (count - 1) * sizes[id] > count * sharedReferenceSize(static_cast<std::uint64_t>(rank)) &&
                (head.major != MajorType::Tag || head.argument != spliceTag);
            if (shared) {
                choice.table.push_back(id);
            }
            choice.written[id] = shared ? 1 : uses[id];
            const bool isRecord = choice.isRecord(id);
            for (std::size_t slot = 0; const Id child : repeats.children(nodes[id])) {
                uses[child] += isRecord && slot++ % 2 == 0 ? 0 : choice.written[id];
                levels[child] = std::max(levels[child], static_cast<std::uint8_t>(levels[id] + (shared ? 1 : 0)));
            }
        }
        std::ranges::sort(choice.table, std::greater(), [&](Id id) { return std::tuple(uses[id], sizes[id], ~id); });
        rivals.clear();
        for (const Id id : choice.table) {
            choice.index[id] = static_cast<Id>(rivals.size());
            rivals.push_back(uses[id]);
        }
        reckonSizes(repeats, choice, sizes);
    }
    return choice;
}

/// Chooses affixes for the strings that are written out, and writes the set-up.
class PackWriter {
public:
    PackWriter(const Repeats& repeats, const SharedChoice& shared, PackedLayout layout)
        : m_repeats(repeats), m_shared(shared), m_layout(layout), m_affixesOf(repeats.nodes().size(), {none, none})
    {
        for (const RecordKeys& record : shared.records.records) {
            m_entries.push_back({.affix = {.uses = record.uses}, .major = MajorType::Map});
        }
    }

    /// `referenceSize` is what a reference is reckoned to take: the larger, the fewer entries.
    void addAffixes(bool suffixes, std::uint64_t referenceSize, const Progress& progress)
    {
        for (const MajorType major : {MajorType::TextString, MajorType::ByteString}) {
            std::vector<Id> ids;
            std::vector<WeightedString> strings;
            for (Id id = 0; id < m_repeats.nodes().size(); ++id) {
                // Concatenation gives the shortest head, so other strings would not come back as they are.
                const Head head = m_repeats.head(m_repeats.nodes()[id]);
                if (head.major == major && head.argument > referenceSize && isShortest(head) &&
                    (major == MajorType::ByteString || isUtf8(asBytes(rumpOf(id))))) {
                    ids.push_back(id);
                    strings.push_back({rumpOf(id), m_shared.written[id]});
                }
            }
            const AffixChoice choice =
                chooseAffixes(strings, {suffixes, major == MajorType::TextString, referenceSize}, progress);
            const std::size_t first = m_entries.size();
            for (Affix affix : choice.affixes) {
                affix.parent = affix.parent ? std::optional(*affix.parent + first) : std::nullopt;
                m_entries.push_back({affix, major, suffixes});
            }
            for (std::size_t number = 0; number < ids.size(); ++number) {
                if (const auto affix = choice.ofString[number]) {
                    m_affixesOf[ids[number]].at(suffixes ? 1 : 0) = static_cast<Id>(*affix + first);
                }
            }
        }
    }

    ByteVector write(const Progress& progress)
    {
        m_out.clear();
        std::vector<std::size_t> order(m_entries.size());
        std::iota(order.begin(), order.end(), std::size_t{0});
        std::ranges::stable_sort(order, std::greater(),
                                 [this](std::size_t entry) { return m_entries[entry].affix.uses; });
        std::array<std::vector<std::size_t>, 2> tables;
        for (const std::size_t entry : order) {
            auto& table = tables.at(m_layout == PackedLayout::Draft05 && m_entries[entry].isSuffix ? 1 : 0);
            m_entries[entry].index = table.size();
            table.push_back(entry);
        }

        // One table saves two bytes, as long as no reference gets longer by it.
        const bool oneTable = m_layout >= PackedLayout::Draft14 &&
                              (m_entries.empty() || m_entries.size() + m_shared.table.size() <= simpleReferences);
        const std::size_t lists = oneTable ? 1 : m_layout == PackedLayout::Draft05 ? 3 : 2;
        m_firstShared = oneTable ? m_entries.size() : 0;
        appendHead(m_out, MajorType::Tag,
                   lists == 3                                        ? threeTableSetUpTag
                   : lists == 2 && m_layout >= PackedLayout::Draft14 ? splitSetUpTag
                                                                     : setUpTag);
        appendHead(m_out, MajorType::Array, lists + 1);
        appendHead(m_out, MajorType::Array, m_firstShared + m_shared.table.size());
        if (oneTable) {
            writeArguments(tables[0], progress);
        }
        for (const Id id : m_shared.table) {
            writeNode(id, progress);
        }
        for (std::size_t list = 1; list < lists; ++list) {
            appendHead(m_out, MajorType::Array, tables.at(list - 1).size());
            writeArguments(tables.at(list - 1), progress);
        }
        writeNode(static_cast<Id>(m_repeats.nodes().size() - 1), progress);
        return std::move(m_out);
    }

private:
    /// Of the argument table. The records come first, in their order, and have only `uses` for an affix.
    struct Entry {
        Affix affix;
        MajorType major;
        bool isSuffix = false;
        std::uint64_t index = 0;
    };

    /// A string's payload without the affixes that it has so far.
    [[nodiscard]] std::string_view rumpOf(Id id) const
    {
        const Node& node = m_repeats.nodes()[id];
        std::string_view rump = asText(m_repeats.bytes(node).subspan(m_repeats.head(node).size()));
        for (const Id entry : m_affixesOf[id]) {
            rump = entry == none ? rump : without(rump, m_entries[entry]);
        }
        return rump;
    }

    static std::string_view without(std::string_view string, const Entry& entry)
    {
        const std::size_t size = entry.affix.bytes.size();
        return string.substr(entry.isSuffix ? 0 : size, string.size() - size);
    }

    void writeReference(const Entry& entry) { appendArgumentReference(m_out, m_layout, {entry.index, entry.isSuffix}); }

    void writeArguments(const std::vector<std::size_t>& table, const Progress& progress)
    {
        for (const std::size_t number : table) {
            const Entry& entry = m_entries[number];
            if (entry.major == MajorType::Map) {
                const Node& map = m_repeats.nodes()[m_shared.records.records[number].map];
                appendHead(m_out, MajorType::Tag, recordTag);
                appendHead(m_out, MajorType::Array, map.childCount / 2);
                writeNodes({m_repeats.children(map), 2}, none, progress);
                continue;
            }
            std::string_view rump = entry.affix.bytes;
            if (entry.affix.parent) {
                writeReference(m_entries[*entry.affix.parent]);
                rump = without(rump, m_entries[*entry.affix.parent]);
            }
            appendString(m_out, entry.major, asBytes(rump));
        }
    }

    /// Nodes that are still to be written: every one, or every other.
    struct Pending {
        std::span<const Id> rest;
        std::size_t step = 1;
        bool needsBreak = false;
    };

    /// Writes a node itself, with references for what is shared within it.
    void writeNode(Id root, const Progress& progress) { writeNodes({std::span(&root, 1)}, root, progress); }

    void writeNodes(Pending nodes, Id unshared, const Progress& progress)
    {
        std::vector<Pending> open{nodes};
        while (!open.empty() && !progress.cancelled()) {
            if (open.back().rest.empty()) {
                if (open.back().needsBreak) {
                    m_out.push_back(breakByte);
                }
                open.pop_back();
                continue;
            }
            const Id id = open.back().rest.front();
            open.back().rest = open.back().rest.subspan(std::min(open.back().step, open.back().rest.size()));
            const Node& node = m_repeats.nodes()[id];
            if (id != unshared && m_shared.index[id] != none) {
                appendSharedReference(m_out, m_firstShared + m_shared.index[id]);
            } else if (node.childCount > 0 && m_shared.isRecord(id)) {
                writeReference(m_entries[m_shared.records.ofMap.at(id)]);
                appendHead(m_out, MajorType::Array, node.childCount / 2);
                open.push_back({m_repeats.children(node).subspan(1), 2});
            } else if (node.childCount > 0) {
                appendHead(m_out, m_repeats.head(node));
                open.push_back({m_repeats.children(node), 1, m_repeats.head(node).isIndefinite()});
            } else {
                writeLeaf(id);
            }
        }
    }

    void writeLeaf(Id id)
    {
        const Node& node = m_repeats.nodes()[id];
        if (m_affixesOf[id] == std::array{none, none}) {
            append(m_out, m_repeats.bytes(node));
            return;
        }
        for (const Id entry : m_affixesOf[id]) {
            if (entry != none) {
                writeReference(m_entries[entry]);
            }
        }
        appendString(m_out, m_repeats.head(node).major, asBytes(rumpOf(id)));
    }

    const Repeats& m_repeats;
    const SharedChoice& m_shared;
    PackedLayout m_layout;
    std::vector<Entry> m_entries;
    /// For each node, the entries of its prefix and its suffix.
    std::vector<std::array<Id, 2>> m_affixesOf;
    std::uint64_t m_firstShared = 0;
    ByteVector m_out;
};

ByteVector smallestWithAffixes(const Repeats& repeats, const SharedChoice& shared, PackedLayout layout,
                               const Progress& progress)
{
    if (progress.cancelled()) {
        return {};
    }
    ByteVector best = PackWriter(repeats, shared, layout).write(progress);
    for (const std::uint64_t referenceSize : {2U, 3U, 5U}) {
        PackWriter writer(repeats, shared, layout);
        for (const bool suffixes : {false, true}) {
            writer.addAffixes(suffixes, referenceSize, progress);
            if (ByteVector bytes = writer.write(progress); bytes.size() < best.size()) {
                best = std::move(bytes);
            }
        }
    }
    return best;
}

} // namespace

ByteVector packItem(const Repeats& repeats, PackedLayout layout, bool withRecords, const Progress& progress)
{
    SharedChoice shared = chooseShared(repeats, {}, progress);
    if (withRecords && !progress.cancelled()) {
        const auto sizeAsKey = [&](Id id) -> std::uint64_t {
            return shared.index[id] == none ? repeats.nodes()[id].size : sharedReferenceSize(shared.index[id]);
        };
        if (RecordChoice records = chooseRecords(repeats, shared.written, sizeAsKey, progress);
            !records.records.empty()) {
            SharedChoice other = chooseShared(repeats, std::move(records), progress);
            // Records and affixes compete for the short references, but trying all affixes twice would take too long.
            const auto sizeWith = [&](const SharedChoice& choice) {
                return PackWriter(repeats, choice, layout).write(progress).size();
            };
            if (!progress.cancelled() && sizeWith(other) < sizeWith(shared)) {
                shared = std::move(other);
            }
        }
    }
    return smallestWithAffixes(repeats, shared, layout, progress);
}

} // namespace cbor::packed
