#include "codec/analysis/structure/summarise.h"

#include "codec/analysis/arrays/table/cell_time.h"
#include "codec/analysis/structure/folding.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/navigation/cursor.h"

namespace cbor::structure {
namespace {

constexpr std::uint64_t longestMemberKey = 128;
/// Asking a guide is slow, so once this many strings of a path have held no CBOR, the others count as plain too.
constexpr std::uint64_t mostStringsTried = 256;
/// A container with fewer members stays as it is when the tree grows too large.
constexpr std::size_t fewKeys = 16;

/// Node::key for a key, which may point into `room`; empty for a key that cannot be kept apart.
std::string_view memberKeyOf(const Item& key, ByteVector& room)
{
    if (!(key.isInteger() || (key.isString() && key.stringSize() <= longestMemberKey)) || !key.isComplete()) {
        return {};
    }
    if (!key.isComposed() && key.head().width == shortestWidth(key.argument())) {
        return asText(key.storedBytes());
    }
    room.clear();
    if (key.isInteger()) {
        appendHead(room, key.head().major, key.argument());
    } else {
        appendString(room, key.head().major, key.payload().bytes());
    }
    return asText(room);
}

/// Recurses for each level of the tree, of which there are at most mostLevels.
class Summariser {
public:
    Summariser(Trail start, GuidePtr guide, const ReadOptions& options, Progress& progress)
        : m_startDepth(start.size()),
          m_cursor(std::move(start), std::move(guide), options, &m_budget),
          m_file(m_cursor.trail().front().item.site().source()),
          m_progress(progress)
    {
        m_budget.allowFor(*m_file);
    }

    Result<Summary> run()
    {
        Summary summary;
        const Item top = m_cursor.item().borrowed();
        addCurrent(summary.top, top, nullptr, true);
        if (m_progress.cancelled()) {
            return Problem::cancelled();
        }
        if (m_budget.isSpent()) {
            summary.shortfall = Problem(codes::overLimit,
                                        Tr::tr("stopped, since references have added over %1 items to the file's own"),
                                        groupedNumber(limits::referencedRows));
        }
        foldListsAndDictionaries(summary.top);
        return summary;
    }

private:
    [[nodiscard]] bool goesOn() const { return !m_budget.isSpent() && !m_progress.cancelled(); }

    /// Adds the current one of the children of the cursor's item, and advances them. Returns the child's bytes.
    std::uint64_t addChild(Node& node, Children& siblings)
    {
        const Item& item = siblings.current();
        m_cursor.countChild();
        if (++m_visits % 4096 == 0 && !item.reference() && item.source()->sharesBufferWith(*m_file)) {
            m_progress.report(item.offset(), m_file->range().end);
        }
        const bool isStoredHere = !m_cursor.isWithinReference();
        if (node.variants.empty() || item.isContainer() || item.kind() == Kind::Tag || mayHoldCbor(node, item)) {
            m_cursor.enter({item, siblings.slot()});
            const std::uint64_t bytes = addCurrent(node, item, &siblings, isStoredHere);
            m_cursor.leave();
            return bytes;
        }
        const std::uint64_t bytes = addLeaf(node, item, isStoredHere);
        siblings.advance();
        return bytes;
    }

    static bool mayHoldCbor(const Node& node, const Item& item)
    {
        if (item.kind() != Kind::ByteString || item.stringSize() == 0) {
            return false;
        }
        const Variant* const plain = node.find(Type::Bytes);
        return plain == nullptr || plain->count < mostStringsTried || node.find(Type::Embedded) != nullptr;
    }

    static std::uint64_t sizeOf(const Item& item)
    {
        return item.reference() ? item.site().range().size() : item.range().size();
    }

    static std::uint64_t addLeaf(Node& node, const Item& item, bool isStoredHere)
    {
        Variant& variant = node.variant(item.isComplete() ? typeOf(item) : Type::Damaged);
        if (variant.type == Type::Damaged) {
            ++variant.count;
        } else {
            variant.addLeaf(item);
        }
        const std::uint64_t bytes = isStoredHere ? sizeOf(item) : 0;
        variant.bytes += bytes;
        return bytes;
    }

    /// Adds the cursor's item, of which `item` is a copy that outlasts the cursor's steps, and advances its siblings.
    std::uint64_t addCurrent(Node& node, const Item& item, Children* siblings, bool isStoredHere)
    {
        if (node.variants.empty()) {
            ++m_nodeCount;
            node.name = m_cursor.label().name;
        }
        const std::optional<Step> embedded = mayHoldCbor(node, item) ? openEmbeddedCbor() : std::nullopt;
        std::uint64_t bytes = 0;
        std::optional<Children> children;
        if (!embedded && !item.isContainer() && item.kind() != Kind::Tag) {
            bytes = addLeaf(node, item, isStoredHere);
        } else {
            Variant& variant = variantFor(node, embedded ? Type::Embedded : typeOf(item), item);
            std::optional<std::uint64_t> innerBytes;
            if (variant.type == Type::Embedded) {
                addEmbedded(variant, item, *embedded);
            } else if (variant.type != Type::Unlisted) {
                children.emplace(item.children());
                innerBytes = addChildren(variant, item, *children);
            }
            // Adding up saves finding the end of the item.
            const bool addsUp =
                innerBytes && item.isPlain() && !item.reference() && item.kind() != Kind::Sequence && item.isComplete();
            if (isStoredHere) {
                bytes = addsUp ? item.head().size() + *innerBytes + (item.head().isIndefinite() ? 1 : 0) : sizeOf(item);
            }
            variant.bytes += bytes;
        }
        if (siblings != nullptr && children && children->atEnd()) {
            siblings->advanceAfter(*children);
        } else if (siblings != nullptr) {
            siblings->advance();
        }
        return bytes;
    }

    /// Counts the cursor's item in the variant that it returns.
    Variant& variantFor(Node& node, Type type, const Item& item)
    {
        const std::uint64_t tag = type == Type::Tag ? item.argument() : 0;
        const bool hasNoRoom = m_cursor.trail().size() - m_startDepth >= mostLevels ||
                               (m_nodeCount >= mostNodes && node.find(type, tag) == nullptr);
        Variant& variant = hasNoRoom ? node.variant(Type::Unlisted) : node.variant(type, tag);
        if (variant.count++ == 0 && variant.type != Type::Unlisted) {
            variant.title = m_cursor.label().type;
        }
        return variant;
    }

    std::optional<Step> openEmbeddedCbor()
    {
        if (!m_cursor.label().embedsCbor()) {
            return std::nullopt;
        }
        const StringContents contents = m_cursor.contents();
        if (contents.empty()) {
            return std::nullopt;
        }
        Step inside = m_cursor.open(contents, 0);
        return inside.item.site().source()->isWellFormed() ? std::optional(std::move(inside)) : std::nullopt;
    }

    void addEmbedded(Variant& strings, const Item& string, const Step& inside)
    {
        const bool isStoredHere = !m_cursor.isWithinReference();
        strings.bounds.include(static_cast<long double>(string.stringSize()));
        m_cursor.enter(inside);
        addCurrent(strings.restNode(), inside.item, nullptr, isStoredHere);
        m_cursor.leave();
    }

    /// Returns the bytes of the children.
    std::uint64_t addChildren(Variant& variant, const Item& item, Children& children)
    {
        if (variant.type == Type::Tag) {
            if (const auto time = timeOf(item)) {
                variant.bounds.include(*time);
            }
            return addChild(variant.restNode(), children);
        }
        const std::uint64_t length = item.count();
        variant.bounds.include(static_cast<long double>(length));
        if (variant.type == Type::Sequence || (variant.type == Type::Array && length > mostPositions)) {
            fold(variant);
        }
        std::uint64_t bytes = 0;
        std::size_t likelyMember = 0;
        while (!children.atEnd() && goesOn()) {
            bytes += variant.type == Type::Map ? addEntry(variant, children, likelyMember)
                                               : addChild(nodeOfPosition(variant, children.slot()), children);
            if (m_nodeCount >= mostNodes / 2 && variant.members.size() > (variant.type == Type::Map ? fewKeys : 1)) {
                fold(variant);
            }
        }
        return bytes;
    }

    Node& nodeOfPosition(Variant& arrays, std::uint64_t position)
    {
        if (position == arrays.members.size() && m_nodeCount >= mostNodes) {
            fold(arrays);
        }
        if (arrays.isFolded) {
            return arrays.restNode();
        }
        return position < arrays.members.size() ? arrays.members[position] : arrays.addMember({});
    }

    std::uint64_t addEntry(Variant& maps, Children& entries, std::size_t& likelyMember)
    {
        Node* node = memberFor(maps, entries.current(), likelyMember);
        std::uint64_t keyBytes = 0;
        if (node != nullptr) {
            keyBytes = m_cursor.isWithinReference() ? 0 : sizeOf(entries.current());
            entries.advance();
        } else {
            keyBytes = addChild(maps.restKeysNode(), entries);
            node = &maps.restNode();
        }
        node->keyBytes += keyBytes;
        return keyBytes + addChild(*node, entries);
    }

    /// Null for a key that is not kept apart. Records mostly have their keys in the same order.
    Node* memberFor(Variant& maps, const Item& key, std::size_t& likelyMember)
    {
        const std::string_view bytes = memberKeyOf(key, m_keyRoom);
        if (likelyMember < maps.members.size() && maps.members[likelyMember].key == bytes) {
            return &maps.members[likelyMember++];
        }
        if (const auto found = maps.memberOfKey.find(bytes); found != maps.memberOfKey.end()) {
            likelyMember = found->second + 1;
            return &maps.members[found->second];
        }
        if (maps.members.size() >= mostKeys || m_nodeCount >= mostNodes) {
            fold(maps);
        }
        // No schema can name a text that is not UTF-8.
        if (maps.isFolded || bytes.empty() || (key.kind() == Kind::TextString && !isUtf8(key.payload().bytes()))) {
            return nullptr;
        }
        return &maps.addMember({.key = std::string(bytes)});
    }

    void fold(Variant& container)
    {
        if (!container.isFolded) {
            const std::size_t before = container.nodeCount();
            container.fold();
            m_nodeCount = m_nodeCount + container.nodeCount() - before;
        }
    }

    std::size_t m_startDepth;
    /// A table entry of a few items may stand behind each stored item.
    WorkBudget m_budget{8};
    Cursor m_cursor;
    SourcePtr m_file;
    Progress& m_progress;
    std::size_t m_nodeCount = 0;
    std::uint64_t m_visits = 0;
    ByteVector m_keyRoom;
};

} // namespace

Result<Summary> summarise(Trail start, GuidePtr guide, const ReadOptions& options, Progress& progress)
{
    return Summariser(std::move(start), std::move(guide), options, progress).run();
}

} // namespace cbor::structure
