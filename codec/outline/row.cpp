#include "codec/outline/row.h"

#include "codec/base/limits.h"
#include "codec/item/context.h"

namespace cbor {

Row::Row(Role role, std::uint64_t position, const Item& item, const GuidePtr& guide, const ReadOptions& options)
    : m_role(role), m_position(position), m_layers{item}, m_guide(guide), m_innermostGuide(guide)
{
    Embedding opened = Embedding::Unknown;
    while (true) {
        const Item& layer = m_layers.back();
        Label label = m_innermostGuide ? m_innermostGuide->label() : Label();
        const bool embeds = label.embedding == Embedding::Declared || label.embedding == Embedding::Guessed;
        std::optional<Item> inner;
        if (layer.kind() == Kind::Tag) {
            inner = layer.content();
        } else if (embeds && layer.isComplete()) {
            inner = openEmbedded(layer, options);
            opened = inner && opened == Embedding::Unknown ? label.embedding : opened;
        }
        m_label = combinedLabel(std::move(m_label), label);
        if (!inner || m_layers.size() > limits::nesting) {
            break;
        }
        m_innermostGuide = childGuide(m_innermostGuide, layer, 0, *inner);
        m_layers.push_back(std::move(*inner));
    }
    m_label.embedding = opened;
    m_childCount = innermost().isContainer() ? innermost().count() : 0;
}

Row Row::top(const Item& item, const GuidePtr& guide, const ReadOptions& options)
{
    return {Role::Top, 0, item, guide, options};
}

ByteRange Row::range() const
{
    const Item value = item().site();
    const ByteRange range = value.range();
    if (!m_key) {
        return range;
    }
    // The key of a record or a merged map is written somewhere else.
    const Item key = m_key->site();
    const bool adjacent = key.source()->sharesBufferWith(*value.source()) && key.range().end == range.begin;
    return adjacent ? ByteRange{key.offset(), range.end} : range;
}

const Source& Row::source() const
{
    return *(item().reference() ? item().reference()->site : item()).source();
}

bool Row::hasKeyRow() const
{
    if (!m_key) {
        return false;
    }
    const Item key = m_key->untagged();
    return key.isContainer() && !key.children().atEnd();
}

Row Row::keyRow(const ReadOptions& options) const
{
    return {Role::Key, m_position, *m_key, m_keyGuide, options};
}

std::uint64_t Row::slot() const
{
    if (m_role == Role::Entry || m_role == Role::Key) {
        return (2 * m_position) + (m_role == Role::Entry ? 1 : 0);
    }
    return m_position;
}

RowCursor::RowCursor(const Row& parent, std::uint64_t first, const ReadOptions& options)
    : m_inMap(parent.innermost().kind() == Kind::Map),
      m_children(parent.innermost().children(m_inMap ? 2 * first : first)),
      m_guide(parent.m_innermostGuide),
      m_options(&options)
{
}

Row RowCursor::next()
{
    const auto guideOf = [this](std::uint64_t slot, const Item& item, const Item* key) {
        return m_guide ? m_guide->child(slot, item, key) : nullptr;
    };
    const std::uint64_t slot = m_children.slot();
    Item first = m_children.take();
    if (!m_inMap) {
        return {Row::Role::Element, slot, first, guideOf(slot, first, nullptr), *m_options};
    }
    const Item value = m_children.take();
    Row row(Row::Role::Entry, slot / 2, value, guideOf(slot + 1, value, &first), *m_options);
    if (first.isContainer() || first.kind() == Kind::Tag) {
        row.m_keyGuide = guideOf(slot, first, nullptr);
    }
    row.m_key = std::move(first);
    return row;
}

} // namespace cbor
