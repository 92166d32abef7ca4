#include "codec/packed/packer.h"

#include "codec/base/utf8.h"
#include "codec/packed/affixes.h"
#include "codec/packed/numbering.h"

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
    /// Most used first.
    std::vector<Id> table;
    /// For each node: its index in that table or `none`, and how often it is written out.
    std::vector<Id> index;
    std::vector<Id> written;
};

SharedChoice chooseShared(const Repeats& repeats, const Progress& progress)
{
    const std::vector<Node>& nodes = repeats.nodes();
    SharedChoice choice;
    // The sizes of the nodes with the references of the round before, and the use counts of that round's table.
    std::vector<Id> sizes(nodes.size());
    std::ranges::transform(nodes, sizes.begin(), &Node::size);
    std::vector<Id> rivals;
    for (int round = 0; round < sharingRounds && !progress.cancelled(); ++round) {
        std::vector<Id> uses(nodes.size());
        std::vector<std::uint8_t> levels(nodes.size());
        uses.back() = 1;
        choice = {{}, std::vector<Id>(nodes.size(), none), std::vector<Id>(nodes.size())};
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
            for (const Id child : repeats.children(nodes[id])) {
                uses[child] += choice.written[id];
                levels[child] = std::max(levels[child], static_cast<std::uint8_t>(levels[id] + (shared ? 1 : 0)));
            }
        }
        std::ranges::sort(choice.table, std::greater(), [&](Id id) { return std::tuple(uses[id], sizes[id], ~id); });
        rivals.clear();
        for (const Id id : choice.table) {
            choice.index[id] = static_cast<Id>(rivals.size());
            rivals.push_back(uses[id]);
        }
        for (std::size_t id = 0; id < nodes.size(); ++id) {
            std::uint64_t size = nodes[id].size;
            for (const Id child : repeats.children(nodes[id])) {
                size += choice.index[child] == none ? sizes[child] : sharedReferenceSize(choice.index[child]);
                size -= nodes[child].size;
            }
            sizes[id] = static_cast<Id>(std::min<std::uint64_t>(size, nodes[id].size));
        }
    }
    return choice;
}

/// Chooses affixes for the strings that are written out, and writes the set-up.
class PackWriter {
public:
    PackWriter(const Repeats& repeats, const SharedChoice& shared, PackedLayout layout)
        : m_repeats(repeats), m_shared(shared), m_layout(layout), m_affixesOf(repeats.nodes().size(), {none, none})
    {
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
            writeAffixes(tables[0]);
        }
        for (const Id id : m_shared.table) {
            writeNode(id, progress);
        }
        for (std::size_t list = 1; list < lists; ++list) {
            appendHead(m_out, MajorType::Array, tables.at(list - 1).size());
            writeAffixes(tables.at(list - 1));
        }
        writeNode(static_cast<Id>(m_repeats.nodes().size() - 1), progress);
        return std::move(m_out);
    }

private:
    struct Entry {
        Affix affix;
        MajorType major;
        bool isSuffix;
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

    void writeAffixes(const std::vector<std::size_t>& table)
    {
        for (const std::size_t number : table) {
            const Entry& entry = m_entries[number];
            std::string_view rump = entry.affix.bytes;
            if (entry.affix.parent) {
                writeReference(m_entries[*entry.affix.parent]);
                rump = without(rump, m_entries[*entry.affix.parent]);
            }
            appendString(m_out, entry.major, asBytes(rump));
        }
    }

    /// Writes a node itself, with references for what is shared within it.
    void writeNode(Id root, const Progress& progress)
    {
        struct Open {
            std::span<const Id> rest;
            bool needsBreak;
        };
        std::vector<Open> open{{std::span(&root, 1), false}};
        while (!open.empty() && !progress.cancelled()) {
            if (open.back().rest.empty()) {
                if (open.back().needsBreak) {
                    m_out.push_back(breakByte);
                }
                open.pop_back();
                continue;
            }
            const Id id = open.back().rest.front();
            open.back().rest = open.back().rest.subspan(1);
            const Node& node = m_repeats.nodes()[id];
            if (id != root && m_shared.index[id] != none) {
                appendSharedReference(m_out, m_firstShared + m_shared.index[id]);
            } else if (node.childCount > 0) {
                appendHead(m_out, m_repeats.head(node));
                open.push_back({m_repeats.children(node), m_repeats.head(node).isIndefinite()});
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

} // namespace

ByteVector packItem(const Repeats& repeats, PackedLayout layout, const Progress& progress)
{
    const SharedChoice shared = chooseShared(repeats, progress);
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

} // namespace cbor::packed
