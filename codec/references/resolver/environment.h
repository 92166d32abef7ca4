#pragma once

#include "codec/core/item/read_options.h"
#include "codec/references/packed/detection.h"

#include <mutex>

namespace cbor::references {

class DocumentOrder;
class PackingTables;
struct Environment;
using EnvironmentPtr = std::shared_ptr<const Environment>;

/// The tables and namespaces that are in force in one part of a source. They depend only on where that part is written.
struct Environment {
    SourcePtr source;
    std::shared_ptr<DocumentOrder> order;
    /// The enclosing environment. For a whole source, that is the dictionary's environment, or null.
    EnvironmentPtr parent;
    /// The tag that opens the environment; nothing for a whole source.
    std::optional<ByteRange> opener;
    /// The innermost packing tables, or null.
    std::shared_ptr<const PackingTables> tables;
    /// Where the innermost tags 256 and 296 are.
    std::optional<Offset> stringScope;
    std::optional<Offset> sharingScope;
    /// A set-up tag whose content is a reference gives the bytes of that content a second meaning. This is null for
    /// the first meaning, and otherwise tells the meanings apart.
    const Byte* reading = nullptr;

    [[nodiscard]] bool opensTables() const { return tables && (!parent || parent->tables != tables); }
};

/// Places with the same key have the same value.
struct PlaceKey {
    const Byte* at = nullptr;
    const Byte* reading = nullptr;

    friend bool operator==(PlaceKey, PlaceKey) = default;
    struct Hash {
        std::size_t operator()(PlaceKey key) const noexcept { return std::hash<const Byte*>()(key.at); }
    };
};

/// Where an item is written, and the environment in which to read it.
struct StoredPlace {
    EnvironmentPtr environment;
    Offset offset = 0;

    [[nodiscard]] const Source& source() const { return *environment->source; }
    [[nodiscard]] bool hasHead() const { return offset < source().index().soundEnd; }
    /// The break, where the source is damaged.
    [[nodiscard]] Head head() const
    {
        return hasHead() ? source().headAt(offset) : Head{MajorType::Simple, Width::Indefinite, 0};
    }
    [[nodiscard]] Item written() const { return Item::stored(environment->source, offset); }
    [[nodiscard]] ByteRange range() const { return {offset, source().endOf(offset)}; }
    /// The content of a tag.
    [[nodiscard]] StoredPlace content() const { return {environment, offset + head().size()}; }
    [[nodiscard]] PlaceKey key() const { return {source().buffer().data() + offset, environment->reading}; }
};

/// Before -06, straight and inverted references have a table each; later, the last two are one.
enum class TableKind : std::uint8_t { Shared, Straight, Inverted };

/// The entries that one set-up adds to one table.
struct PackingTable {
    /// Where the entries are, if the table is written in the set-up.
    std::vector<Offset> offsets;
    /// Otherwise the set-up has a reference to the table, whose entries keep their own environments.
    std::vector<StoredPlace> borrowed;

    [[nodiscard]] std::uint64_t size() const { return offsets.size() + borrowed.size(); }
    /// `environment` is the one that the set-up opens.
    [[nodiscard]] StoredPlace entry(const EnvironmentPtr& environment, std::uint64_t index) const
    {
        return borrowed.empty() ? StoredPlace{environment, offsets[index]} : borrowed[index];
    }
};
using PackingTablePtr = std::shared_ptr<const PackingTable>;

/// What one set-up tag, or a dictionary, puts in front of the packing tables.
class PackingTables {
public:
    /// `lists` are the one to three arrays of the set-up, and `data` the items whose references show the layout.
    /// A `layout` that is not given is that of `outer`, or is told from the data.
    PackingTables(std::vector<PackingTablePtr> lists, std::optional<PackedLayout> layout,
                  const std::shared_ptr<const PackingTables>& outer, std::vector<std::pair<SourcePtr, ByteRange>> data,
                  bool hasSplices);

    [[nodiscard]] const std::vector<PackingTablePtr>& lists() const { return m_lists; }
    [[nodiscard]] const PackingTable& table(TableKind kind) const;
    /// The number of entries, inherited ones included.
    [[nodiscard]] std::uint64_t totalSize(TableKind kind) const { return m_totals.at(static_cast<std::size_t>(kind)); }
    /// The first call may scan the data up to its first argument reference, so ask only when there is one.
    [[nodiscard]] const packed::LayoutGuess& layout() const;
    /// Whether the layout comes from the references in these tables' own data.
    [[nodiscard]] bool detectsLayout() const { return !m_data.empty(); }
    /// Whether an array may hold a reference to tag 1115.
    [[nodiscard]] bool maySplice() const { return m_maySplice; }

private:
    std::vector<PackingTablePtr> m_lists;
    std::array<std::uint64_t, 3> m_totals{};
    /// Set if the layout is inherited.
    std::shared_ptr<const PackingTables> m_layoutOwner;
    std::vector<std::pair<SourcePtr, ByteRange>> m_data;
    bool m_maySplice = false;
    /// Whether the layout is one of those with the tags 113 and 1113 of today.
    bool m_modern = true;
    mutable std::once_flag m_detected;
    mutable packed::LayoutGuess m_layout;
};

/// The environment of the whole source of `order`, within that of the dictionary.
EnvironmentPtr rootEnvironment(std::shared_ptr<DocumentOrder> order, const ReadOptions& options);
/// The environment inside the tag 256 or 296 at `tag`.
EnvironmentPtr namespaceEnvironment(const StoredPlace& tag);
/// The environment inside a set-up whose content is the array at `content`.
EnvironmentPtr setUpEnvironment(const StoredPlace& tag, const StoredPlace& content, std::vector<PackingTablePtr> lists,
                                std::optional<PackedLayout> layout);
/// The table whose entries are the elements of a stored array.
PackingTablePtr storedTable(const Item& array);

/// Looks an index up in the tables of an environment and those that it inherits.
std::optional<StoredPlace> findEntry(const EnvironmentPtr& environment, TableKind kind, std::uint64_t index);

} // namespace cbor::references
