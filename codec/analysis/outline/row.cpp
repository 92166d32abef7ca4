#include "codec/analysis/outline/row.h"

#include "codec/core/base/limits.h"
#include "codec/core/item/context.h"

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
        } else if (label.embedding == Embedding::Fields) {
            m_fields = authenticatorLayout(layer).fields;
        }
        m_label = combinedLabel(std::move(m_label), label);
        if (!inner || m_layers.size() > limits::nesting) {
            break;
        }
        m_innermostGuide = childGuide(m_innermostGuide, layer, 0, *inner);
        m_layers.push_back(std::move(*inner));
    }
    m_label.embedding = opened;
    m_childCount = innermost().isContainer() ? innermost().count() : m_fields.size();
}

Row Row::top(const Item& item, const GuidePtr& guide, const ReadOptions& options)
{
    return {Role::Top, 0, item, guide, options};
}

Row Row::at(const Trail& trail, const GuidePtr& guide, const ReadOptions& options)
{
    Row row = top(trail.back().item, guide, options);
    if (const auto field = rawFieldAt(trail)) {
        row.placeRawField(trail[trail.size() - 2].item, *field);
    }
    return row;
}

void Row::placeRawField(const Item& byteString, const ByteField& field)
{
    const auto range = rangeOfField(byteString, field);
    m_rawPlace = range ? RawPlace{byteString.source(), *range} : RawPlace{item().source(), field.within};
}

ByteRange Row::range() const
{
    if (m_rawPlace) {
        return m_rawPlace->range;
    }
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
    return m_rawPlace ? *m_rawPlace->source : *(item().reference() ? item().reference()->site : item()).source();
}

std::uint64_t Row::positionOfSlot(std::uint64_t slot) const
{
    if (innermost().isContainer()) {
        return innermost().kind() == Kind::Map ? slot / 2 : slot;
    }
    return static_cast<std::uint64_t>(std::ranges::find(m_fields, slot, &ByteField::slot) - m_fields.begin());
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
    : m_parent(parent.innermost()),
      m_children(m_parent.children(m_parent.kind() == Kind::Map ? 2 * first : first)),
      m_guide(parent.m_innermostGuide),
      m_options(&options)
{
    if (first < parent.m_fields.size()) {
        m_fields.assign(parent.m_fields.begin() + static_cast<std::ptrdiff_t>(first), parent.m_fields.end());
    }
}

GuidePtr RowCursor::guideOf(std::uint64_t slot, const Item& item, const Item* key) const
{
    return m_guide ? m_guide->child(slot, item, key) : nullptr;
}

Row RowCursor::next()
{
    if (!m_fields.empty()) {
        return nextField();
    }
    const std::uint64_t slot = m_children.slot();
    Item first = m_children.take();
    if (m_parent.kind() != Kind::Map) {
        return {Row::Role::Element, slot, first, guideOf(slot, first), *m_options};
    }
    const Item value = m_children.take();
    Row row(Row::Role::Entry, slot / 2, value, guideOf(slot + 1, value, &first), *m_options);
    if (first.isContainer() || first.kind() == Kind::Tag) {
        row.m_keyGuide = guideOf(slot, first);
    }
    row.m_key = std::move(first);
    return row;
}

Row RowCursor::nextField()
{
    const ByteField field = m_fields.front();
    m_fields.erase(m_fields.begin());
    const Item item = openField(m_parent, field, *m_options);
    Row row(Row::Role::Field, field.slot(), item, guideOf(field.slot(), item), *m_options);
    if (field.form() != FieldForm::Cbor) {
        row.placeRawField(m_parent, field);
    }
    return row;
}

} // namespace cbor
