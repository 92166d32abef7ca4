#include "codec/core/item/item.h"

#include "codec/core/item/context.h"
#include "codec/core/item/parts.h"
#include "codec/core/wire/float.h"

namespace cbor {
namespace {

const SourcePtr& emptySource()
{
    static const SourcePtr source = Source::own({});
    return source;
}

SourcePtr withoutOwnership(const SourcePtr& source)
{
    return {SourcePtr(), source.get()};
}

template <class Matches>
std::optional<Item> findValue(const Item& map, const Matches& matches)
{
    if (map.kind() != Kind::Map) {
        return std::nullopt;
    }
    for (Children cursor = map.children(); !cursor.atEnd(); cursor.advance()) {
        const bool found = matches(cursor.current());
        cursor.advance();
        if (found) {
            return cursor.current();
        }
    }
    return std::nullopt;
}

} // namespace

Item::Item() : m_source(withoutOwnership(emptySource())) {}

Item::Item(SourcePtr source, Offset offset, ContextPtr context)
    : m_source(std::move(source)), m_context(std::move(context))
{
    moveTo(offset);
}

Item Item::top(SourcePtr source, ContextPtr context)
{
    if (source->content() == SourceContent::Raw) {
        const ByteRange range = source->range();
        return composed(stored(source, range.begin), MajorType::ByteString, range.size(), rawContentOf(source));
    }
    if (source->index().top.slotCount != 1) {
        return sequence(std::move(source), std::move(context));
    }
    return sequence(std::move(source), std::move(context)).child(0);
}

Item Item::sequence(SourcePtr source, ContextPtr context)
{
    if (source->content() == SourceContent::Parts) {
        return sequenceOfParts(std::move(source), [](SourcePtr part) { return top(std::move(part)); });
    }
    Item item;
    item.m_offset = source->range().begin;
    item.m_kind = Kind::Sequence;
    item.m_source = std::move(source);
    item.m_context = std::move(context);
    return item;
}

Item Item::sequenceOfParts(SourcePtr source, std::function<Item(SourcePtr)> openPart)
{
    Item item;
    item.m_offset = source->range().begin;
    item.m_kind = Kind::Sequence;
    item.m_head = shortestHead(MajorType::Array, source->parts()->count());
    item.m_parts = partsOf(source, std::move(openPart));
    item.m_source = std::move(source);
    return item;
}

Item Item::stored(SourcePtr source, Offset offset, ContextPtr context)
{
    return {std::move(source), offset, std::move(context)};
}

Item Item::composed(const Item& site, MajorType major, std::uint64_t argument, std::shared_ptr<const Composed> parts)
{
    Item item(site.m_source, site.m_offset, {});
    item.m_head = shortestHead(major, argument);
    item.m_kind = static_cast<Kind>(major);
    item.m_parts = std::move(parts);
    return item;
}

Item Item::unresolved(std::shared_ptr<const Reference> reference)
{
    Item item(reference->site.m_source, reference->site.m_offset, {});
    item.m_kind = Kind::Unresolved;
    item.m_reference = std::move(reference);
    return item;
}

Item Item::via(std::shared_ptr<const Reference> reference) const
{
    Item item = *this;
    item.m_reference = std::move(reference);
    return item;
}

Item Item::borrowed() const
{
    Item item = *this;
    item.m_source = withoutOwnership(m_source);
    return item;
}

Item Item::site() const
{
    return m_reference ? m_reference->site : *this;
}

Item Item::asStored() const
{
    if (m_source->content() == SourceContent::Raw) {
        return *this;
    }
    return m_kind == Kind::Sequence ? sequence(m_source) : stored(m_source, m_offset);
}

ByteRange Item::range() const
{
    const bool isAll = m_kind == Kind::Sequence || m_source->content() == SourceContent::Raw;
    return isAll ? m_source->range() : ByteRange{m_offset, m_source->endOf(m_offset)};
}

const IndexEntry* Item::indexEntry() const
{
    return m_kind == Kind::Sequence ? &m_source->index().top : m_source->entryAt(m_offset);
}

bool Item::isComplete() const
{
    if (m_kind == Kind::Malformed) {
        return false;
    }
    if (m_parts || m_source->isWellFormed()) {
        return true;
    }
    if (isString() && !m_head.isIndefinite()) {
        return m_head.argument <= m_source->index().soundEnd - firstChildOffset();
    }
    const IndexEntry* entry = indexEntry();
    return entry == nullptr || entry->complete;
}

std::optional<std::int64_t> Item::toInt64() const
{
    if (!isInteger() || argument() > std::numeric_limits<std::int64_t>::max()) {
        return std::nullopt;
    }
    const auto value = static_cast<std::int64_t>(argument());
    return m_kind == Kind::Unsigned ? value : -1 - value;
}

std::optional<double> Item::toDouble() const
{
    if (m_kind == Kind::Float) {
        return floatValue(m_head);
    }
    if (const auto exact = toInt64()) {
        return static_cast<double>(*exact);
    }
    if (!isInteger()) {
        return std::nullopt;
    }
    const auto magnitude = static_cast<double>(argument());
    return m_kind == Kind::Unsigned ? magnitude : -1 - magnitude;
}

Offset Item::firstChildOffset() const
{
    return m_kind == Kind::Sequence ? m_offset : m_offset + m_head.size();
}

/// Counts the chunks of a string, too.
std::uint64_t Item::storedSlotCount() const
{
    if (m_kind == Kind::Tag) {
        return 1;
    }
    if (!m_parts && (m_kind == Kind::Sequence || m_head.isIndefinite() || !m_source->isWellFormed())) {
        if (const IndexEntry* entry = indexEntry()) {
            return entry->slotCount + (m_kind == Kind::Map ? entry->slotCount % 2 : 0);
        }
    }
    if (!m_head.isIndefinite()) {
        return m_kind == Kind::Map ? 2 * m_head.argument : m_head.argument;
    }
    std::uint64_t count = 0;
    for (Offset at = firstChildOffset(); m_source->buffer()[at] != breakByte; at = m_source->endOf(at)) {
        ++count;
    }
    return count;
}

std::uint64_t Item::slotCount() const
{
    return isContainer() || m_kind == Kind::Tag ? storedSlotCount() : 0;
}

Offset Item::offsetOfSlot(std::uint64_t slot) const
{
    Checkpoint from{0, firstChildOffset(), 0};
    if (const IndexEntry* entry = slot == 0 ? nullptr : indexEntry()) {
        const auto after = std::ranges::upper_bound(entry->checkpoints, slot, {}, &Checkpoint::slot);
        if (after != entry->checkpoints.begin()) {
            from = *std::prev(after);
        }
    }
    for (; from.slot < slot; ++from.slot) {
        from.offset = m_source->endOf(from.offset);
    }
    return from.offset;
}

std::optional<std::uint64_t> Item::slotAt(Offset offset) const
{
    if (isSequenceOfParts()) {
        const std::uint64_t slot = m_source->parts()->indexAt(offset);
        return slot < slotCount() && child(slot).site().source()->range().contains(offset) ? std::optional(slot)
                                                                                           : std::nullopt;
    }
    const std::uint64_t count = m_parts ? 0 : slotCount();
    if (count == 0 || offset < firstChildOffset()) {
        return std::nullopt;
    }
    Checkpoint from{0, firstChildOffset(), 0};
    if (const IndexEntry* entry = indexEntry()) {
        const auto after = std::ranges::partition_point(entry->checkpoints, [&](const Checkpoint& checkpoint) {
            return checkpoint.offset <= offset && checkpoint.slot < count;
        });
        if (after != entry->checkpoints.begin()) {
            from = *std::prev(after);
        }
    }
    for (; from.slot + 1 < count; ++from.slot) {
        from.offset = m_source->endOf(from.offset);
        if (from.offset > offset) {
            break;
        }
    }
    return from.slot;
}

Item Item::child(std::uint64_t slot) const
{
    if (m_parts) {
        return m_parts->cursor(slot)->next();
    }
    return childAt(offsetOfSlot(slot));
}

Item Item::childAt(Offset offset) const
{
    if (m_context && offset < m_source->index().soundEnd) {
        return m_context->resolve(m_context, m_source, offset);
    }
    return stored(m_source, offset);
}

Children Item::children(std::uint64_t firstSlot) const
{
    return {*this, firstSlot, isContainer() || m_kind == Kind::Tag};
}

Children Item::chunks() const
{
    return {asStored(), 0, isString() && m_head.isIndefinite()};
}

Item Item::untagged() const
{
    Item item = *this;
    while (item.kind() == Kind::Tag) {
        item = item.content();
    }
    return item;
}

std::optional<Item> Item::find(std::string_view textKey) const
{
    return findValue(*this, [textKey](const Item& key) {
        return key.kind() == Kind::TextString && key.stringSize() == textKey.size() && key.payload().text() == textKey;
    });
}

std::optional<Item> Item::find(std::int64_t integerKey) const
{
    return findValue(*this, [integerKey](const Item& key) { return key.toInt64() == integerKey; });
}

std::optional<ByteRange> Item::payloadRange() const
{
    if (!isString() || m_parts || m_head.isIndefinite()) {
        return std::nullopt;
    }
    const Offset begin = m_offset + m_head.size();
    return ByteRange{begin, begin + std::min(m_head.argument, m_source->index().soundEnd - begin)};
}

bool Item::forEachPiece(const std::function<bool(Bytes)>& take) const
{
    if (const auto range = payloadRange()) {
        return take(slice(m_source->buffer(), *range));
    }
    if (m_parts && isString()) {
        return m_parts->forEachPiece(take);
    }
    for (const Item& chunk : chunks()) {
        if (const auto range = chunk.payloadRange(); range && !take(slice(m_source->buffer(), *range))) {
            return false;
        }
    }
    return true;
}

std::uint64_t Item::stringSize() const
{
    if (const auto range = payloadRange()) {
        return range->size();
    }
    if (m_parts) {
        return isString() ? m_head.argument : 0;
    }
    std::uint64_t size = 0;
    forEachPiece([&size](Bytes piece) {
        size += piece.size();
        return true;
    });
    return size;
}

Payload Item::payload(std::uint64_t limit) const
{
    if (const auto range = payloadRange()) {
        return {m_source->buffer().subspan(range->begin, std::min(range->size(), limit)), m_source};
    }
    ByteVector joined;
    forEachPiece([&](Bytes piece) {
        append(joined, piece.first(std::min<std::uint64_t>(piece.size(), limit - joined.size())));
        return joined.size() < limit;
    });
    return Payload(std::move(joined));
}

Payload::Payload(ByteVector bytes)
{
    const auto owned = std::make_shared<const ByteVector>(std::move(bytes));
    m_bytes = *owned;
    m_owner = owned;
}

void Item::moveTo(Offset offset)
{
    m_offset = offset;
    if (offset >= m_source->index().soundEnd) {
        m_head = {};
        m_kind = Kind::Malformed;
        return;
    }
    m_head = m_source->headAt(offset);
    m_kind = m_head.isFloat() ? Kind::Float : static_cast<Kind>(m_head.major);
}

Children::Children(const Item& parent, std::uint64_t firstSlot, bool hasSlots)
    : m_slot(firstSlot),
      m_slotCount(firstSlot),
      m_parentOffset(parent.m_offset),
      m_context(parent.m_context),
      m_source(parent.m_source)
{
    if (!hasSlots) {
        m_source.reset();
        return;
    }
    m_untilBreak = firstSlot == 0 && parent.m_head.isIndefinite() && parent.isComplete();
    m_slotCount = m_untilBreak ? std::numeric_limits<std::uint64_t>::max() : parent.storedSlotCount();
    if (parent.m_parts) {
        m_cursor = atEnd() ? nullptr : parent.m_parts->cursor(firstSlot);
        m_source.reset();
    } else {
        m_offset = parent.offsetOfSlot(std::min(firstSlot, m_slotCount));
        m_current.m_source = m_source;
    }
    load();
}

void Children::load()
{
    if (m_untilBreak && m_source->buffer()[m_offset] == breakByte) {
        m_slotCount = m_slot;
    }
    if (atEnd()) {
        return;
    }
    if (m_cursor) {
        m_current = m_cursor->next();
    } else if (!m_context) {
        m_current.moveTo(m_offset);
    } else if (m_offset < m_source->index().soundEnd) {
        m_current = m_context->resolve(m_context, m_source, m_offset);
    } else {
        m_current = Item::stored(m_source, m_offset);
    }
}

void Children::advance()
{
    ++m_slot;
    if (atEnd()) {
        m_offsetIsEnd = false;
        return;
    }
    if (!m_cursor) {
        m_offset = m_source->endOf(m_offset);
    }
    load();
}

void Children::advanceAfter(const Children& inner)
{
    // Only a pass over the very bytes in this slot knows their end; an indefinite length must have met its break.
    const bool sameBytes = !m_cursor && inner.m_source.get() == m_source.get() && inner.m_parentOffset == m_offset;
    if (!sameBytes || (!inner.m_untilBreak && m_source->headAt(m_offset).isIndefinite())) {
        advance();
        return;
    }
    m_offset = inner.m_offsetIsEnd ? inner.m_offset + (inner.m_untilBreak ? 1 : 0) : m_source->endOf(inner.m_offset);
    ++m_slot;
    load();
}

Item Children::take()
{
    Item item = m_current;
    advance();
    return item;
}

} // namespace cbor
