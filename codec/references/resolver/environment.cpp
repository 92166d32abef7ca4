#include "codec/references/resolver/environment.h"

#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/document_order.h"

namespace cbor::references {
namespace {

bool holdsSplices(const PackingTable& shared, const Source& source)
{
    const auto isSplice = [](const Head& head) {
        return head.major == MajorType::Tag && head.argument == packed::spliceTag;
    };
    return std::ranges::any_of(shared.borrowed, isSplice, &StoredPlace::head) ||
           std::ranges::any_of(shared.offsets, [&](Offset offset) {
               return offset < source.index().soundEnd && isSplice(source.headAt(offset));
           });
}

EnvironmentPtr dictionaryEnvironment(const SourcePtr& document, const ReadOptions& options)
{
    const SourcePtr& source = options.dictionary;
    std::vector<PackingTablePtr> lists;
    for (const Item& list : Item::top(source).children()) {
        lists.push_back(storedTable(list));
    }
    std::optional<PackedLayout> layout = options.dialects.packed;
    if (!layout && lists.size() == 3) {
        layout = PackedLayout::Draft05;
    }
    const bool splices = holdsSplices(*lists.front(), *source);
    auto tables = std::make_shared<const PackingTables>(
        std::move(lists), layout, nullptr,
        std::vector{std::pair(source, source->range()), std::pair(document, document->range())}, splices);
    return std::make_shared<const Environment>(
        Environment{.source = source, .order = std::make_shared<DocumentOrder>(source), .tables = std::move(tables)});
}

} // namespace

PackingTables::PackingTables(std::vector<PackingTablePtr> lists, std::optional<PackedLayout> layout,
                             const std::shared_ptr<const PackingTables>& outer,
                             std::vector<std::pair<SourcePtr, ByteRange>> data, bool hasSplices)
    : m_lists(std::move(lists))
{
    for (const TableKind kind : {TableKind::Shared, TableKind::Straight, TableKind::Inverted}) {
        m_totals.at(static_cast<std::size_t>(kind)) = table(kind).size() + (outer ? outer->totalSize(kind) : 0);
    }
    m_maySplice = (hasSplices || (outer && outer->m_maySplice)) &&
                  layout.value_or(PackedLayout::Draft19) >= PackedLayout::Draft18;
    if (layout) {
        m_layout.layout = *layout;
        m_modern = *layout >= PackedLayout::Draft14;
    } else if (outer && outer->m_modern) {
        m_layoutOwner = outer->m_layoutOwner ? outer->m_layoutOwner : outer;
    } else {
        m_data = std::move(data);
    }
}

const PackingTable& PackingTables::table(TableKind kind) const
{
    return *m_lists[std::min(static_cast<std::size_t>(kind), m_lists.size() - 1)];
}

const packed::LayoutGuess& PackingTables::layout() const
{
    if (m_layoutOwner) {
        return m_layoutOwner->layout();
    }
    if (detectsLayout()) {
        std::call_once(m_detected, [this] {
            packed::LayoutEvidence evidence(totalSize(TableKind::Straight));
            for (const auto& [source, range] : m_data) {
                evidence.gather(*source, range);
            }
            m_layout = evidence.guess();
        });
    }
    return m_layout;
}

EnvironmentPtr rootEnvironment(std::shared_ptr<DocumentOrder> order, const ReadOptions& options)
{
    const SourcePtr source = order->source();
    Environment environment{.source = source, .order = std::move(order)};
    if (options.dictionary) {
        environment.parent = dictionaryEnvironment(source, options);
        environment.tables = environment.parent->tables;
    }
    return std::make_shared<const Environment>(std::move(environment));
}

EnvironmentPtr namespaceEnvironment(const StoredPlace& tag)
{
    auto environment = std::make_shared<Environment>(*tag.environment);
    environment->parent = tag.environment;
    environment->opener = tag.range();
    (tag.head().argument == stringNamespaceTag ? environment->stringScope : environment->sharingScope) = tag.offset;
    return environment;
}

EnvironmentPtr setUpEnvironment(const StoredPlace& tag, const StoredPlace& content, std::vector<PackingTablePtr> lists,
                                std::optional<PackedLayout> layout)
{
    const bool inPlace = content.key() == tag.content().key();
    auto environment = std::make_shared<Environment>(*content.environment);
    environment->parent = content.environment;
    environment->opener = inPlace ? tag.range() : content.range();
    if (!inPlace) {
        environment->reading = content.key().at;
    }
    const bool splices = holdsSplices(*lists.front(), content.source());
    environment->tables = std::make_shared<const PackingTables>(
        std::move(lists), layout, content.environment->tables,
        std::vector{std::pair(environment->source, ByteRange{content.offset, environment->opener->end})}, splices);
    return environment;
}

PackingTablePtr storedTable(const Item& array)
{
    auto table = std::make_shared<PackingTable>();
    table->offsets.reserve(array.count());
    for (const Item& entry : array.children()) {
        table->offsets.push_back(entry.offset());
    }
    return table;
}

std::optional<StoredPlace> findEntry(const EnvironmentPtr& environment, TableKind kind, std::uint64_t index)
{
    for (const EnvironmentPtr* at = &environment; *at; at = &(*at)->parent) {
        if (!(*at)->opensTables()) {
            continue;
        }
        const PackingTable& table = (*at)->tables->table(kind);
        if (index < table.size()) {
            return table.entry(*at, index);
        }
        index -= table.size();
    }
    return std::nullopt;
}

} // namespace cbor::references
