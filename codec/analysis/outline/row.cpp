#include "codec/analysis/outline/row.h"

#include "codec/core/item/context.h"
#include "codec/navigation/cursor.h"

namespace cbor {

Row::Row(Role role, std::uint64_t position, const Step& step, const GuidePtr& guide, const ReadOptions& options)
    : m_role(role),
      m_position(position),
      m_layers{step.item},
      m_guide(guide),
      m_innermostGuide(guide),
      m_field(step.field)
{
    const Kind kind = step.item.kind();
    if (kind == Kind::Tag || kind == Kind::ByteString || (kind == Kind::TextString && guide)) {
        foldLayers(step, options);
    } else if (guide) {
        m_label = guide->label();
        m_label.embedding = Embedding::Unknown;
    }
    if (m_fields) {
        m_childCount = m_fields->size();
    } else if (innermost().isContainer()) {
        m_childCount = innermost().count();
    }
}

void Row::foldLayers(const Step& step, const ReadOptions& options)
{
    Embedding opened = Embedding::Unknown;
    Cursor cursor({step}, m_guide, options);
    while (true) {
        m_label = combinedLabel(std::move(m_label), cursor.label());
        const bool isTag = cursor.item().kind() == Kind::Tag;
        const Embedding embedding = cursor.label().embedding;
        if (!(isTag || cursor.item().isComplete()) || !cursor.unwrap()) {
            break;
        }
        if (!isTag && opened == Embedding::Unknown) {
            opened = embedding;
        }
        if (const std::uint64_t slot = cursor.trail().back().slot; slot != 0) {
            m_layerSlots.resize(m_layers.size());
            m_layerSlots.back() = slot;
        }
        m_layers.push_back(cursor.item());
    }
    m_label.embedding = opened;
    m_isOpaque = cursor.label().embedding == Embedding::Opaque;
    m_innermostGuide = cursor.guide();
    if (StringContents contents = cursor.contents(); !contents.empty() && !contents.isWrapped()) {
        m_fields = std::make_shared<const StringContents>(std::move(contents));
    }
}

Row Row::top(const Item& item, const GuidePtr& guide, const ReadOptions& options)
{
    return {Role::Top, 0, {item}, guide, options};
}

Row Row::at(const Trail& trail, const GuidePtr& guide, const ReadOptions& options)
{
    return {Role::Top, 0, trail.back(), guide, options};
}

QString Row::fieldKey() const
{
    return m_field && !m_field->field->name.isEmpty()
               ? m_field->field->name
               : QString::number(m_field ? m_field->field->index.value_or(m_position) : m_position);
}

bool Row::isRawField() const
{
    return m_field && (m_field->field->isRaw() || m_field->field->decoded);
}

ByteRange Row::range() const
{
    if (isRawField()) {
        return m_field->written().range;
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
    return isRawField() ? *m_field->whole.source : *(item().reference() ? item().reference()->site : item()).source();
}

std::uint64_t Row::positionOfSlot(std::uint64_t slot) const
{
    if (innermost().isContainer()) {
        return innermost().kind() == Kind::Map ? slot / 2 : slot;
    }
    return m_fields ? m_fields->positionOfSlot(slot).value_or(m_childCount) : m_childCount;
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
    return {Role::Key, m_position, {*m_key}, m_keyGuide, options};
}

std::uint64_t Row::slot() const
{
    if (m_role == Role::Entry || m_role == Role::Key) {
        return (2 * m_position) + (m_role == Role::Entry ? 1 : 0);
    }
    return m_role == Role::Field ? m_field->layout->slotOf(m_field->field->id) : m_position;
}

Route Row::routeThroughLayers() const
{
    Route route = m_layerSlots;
    route.resize(m_layers.size() - 1);
    return route;
}

RowCursor::RowCursor(const Row& parent, std::uint64_t first, const ReadOptions& options)
    : m_parent(parent.innermost()),
      m_children(m_parent.children(m_parent.kind() == Kind::Map ? 2 * first : first)),
      m_fields(parent.m_fields),
      m_nextField(first),
      m_guide(parent.m_innermostGuide),
      m_options(&options)
{
}

GuidePtr RowCursor::guideOf(std::uint64_t slot, const Item& item, const Item* key) const
{
    return m_guide ? m_guide->child(slot, item, key) : nullptr;
}

Row RowCursor::next()
{
    if (m_fields) {
        return nextField();
    }
    const std::uint64_t slot = m_children.slot();
    Step child{m_children.take(), slot};
    if (m_parent.kind() != Kind::Map) {
        return {Row::Role::Element, slot, child, guideOf(slot, child.item), *m_options};
    }
    Item& key = child.item;
    const Step value{m_children.take(), slot + 1};
    Row row(Row::Role::Entry, slot / 2, value, guideOf(value.slot, value.item, &key), *m_options);
    if (key.isContainer() || key.kind() == Kind::Tag) {
        row.m_keyGuide = guideOf(slot, key);
    }
    row.m_key = std::move(key);
    return row;
}

Row RowCursor::nextField()
{
    const std::size_t position = m_nextField++;
    const Step field = m_fields->open(position);
    return {Row::Role::Field, position, field, guideOf(field.slot, field.item), *m_options};
}

} // namespace cbor
