#include "codec/tasks/repair/salvage.h"

#include "codec/analysis/arrays/elements/element_type.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"

#include <algorithm>
#include <ranges>

namespace cbor {
namespace {

/// The source of the embedded CBOR that fills `payload`, if a trail enters it.
SourcePtr embeddedSourceOn(const Trail& trail, const Source& outer, ByteRange payload)
{
    const auto found = std::ranges::find_if(trail, [&](const Step& step) {
        const Source& source = *step.item.source();
        return !step.field && source.sharesBufferWith(outer) && source.range() == payload;
    });
    return found == trail.end() ? nullptr : found->item.source();
}

/// The CBOR in a cut-off byte string that nothing declares to hold any, such as the claims of a token. Other data
/// hardly ever starts like a map of several entries, with plain keys, that is sound up to the cut and would have
/// fitted.
SourcePtr guessedSourceIn(const SourcePtr& outer, ByteRange payload, std::uint64_t declaredSize)
{
    constexpr std::uint64_t fewestEntries = 3;
    constexpr std::uint64_t slotsLookedAt = 64;
    const std::optional<Head> head = readHead(slice(outer->buffer(), payload));
    if (!head || head->major != MajorType::Map || head->argument > declaredSize / 2) {
        return nullptr;
    }
    SourcePtr inner = Source::within(outer, payload);
    const Item map = Item::top(inner);
    const auto& fault = inner->index().fault;
    if (!fault || fault->code > FaultCode::CutContainer || map.kind() != Kind::Map || map.count() < fewestEntries) {
        return nullptr;
    }
    if (fault->code == FaultCode::CutString && inner->headAt(fault->range.begin).argument > declaredSize) {
        return nullptr;
    }
    for (Children cursor = map.children(); !cursor.atEnd() && cursor.slot() < slotsLookedAt; cursor.advance()) {
        const Item& key = cursor.current();
        const bool isPlain = key.kind() == Kind::TextString ? isUtf8(key.payload().bytes())
                                                            : key.isInteger() && key.head().width <= Width::Two;
        if (cursor.slot() % 2 == 0 && key.isComplete() && !isPlain) {
            return nullptr;
        }
    }
    return inner;
}

/// The innermost item that is open at the fault, if there is one.
std::optional<Head> innermostOpenHead(const Source& source)
{
    const auto backwards = source.index().entries | std::views::reverse;
    const auto found = std::ranges::find(backwards, false, &IndexEntry::complete);
    return found == backwards.end() ? std::nullopt : std::optional(source.headAt(found->range.begin));
}

/// Closes the open items from the inside out. What is kept ends at m_end, and is followed by m_breaks.
class Salvager {
public:
    explicit Salvager(const Trail& toEnd) : m_toEnd(toEnd) {}

    void close(const SourcePtr& source)
    {
        const Index& index = source->index();
        m_end = source->range().end;
        if (!index.fault) {
            return;
        }
        bool keepsLastChild = index.fault->code == FaultCode::CutContainer;
        if (index.fault->code == FaultCode::CutString) {
            keepsLastChild = closeString(source, index.fault->range.begin);
        } else if (!keepsLastChild) {
            dropFrom(index.fault->range.begin);
        }
        for (const IndexEntry& entry : index.entries | std::views::reverse) {
            if (!entry.complete) {
                keepsLastChild =
                    closeItem(Item::stored(source, entry.range.begin), entry.slotCount - (keepsLastChild ? 0 : 1));
            }
        }
    }

    Salvage finish(Offset sourceEnd)
    {
        Salvage result{std::move(m_heads), {m_end, sourceEnd}};
        result.corrections = result.edit.size() + m_breaks;
        sortSplices(result.edit);
        result.edit.push_back({result.dropped, ByteVector(m_breaks, breakByte)});
        return result;
    }

private:
    /// False if the string is dropped.
    bool closeString(const SourcePtr& outer, Offset offset)
    {
        const Source& source = *outer;
        const Head head = source.headAt(offset);
        const ByteRange payload{offset + head.size(), source.range().end};
        const std::optional<Head> around = innermostOpenHead(source);
        const bool isTagged = around && around->major == MajorType::Tag;
        if (head.major == MajorType::TextString) {
            m_end = payload.begin + withoutCutCharacter(slice(source.buffer(), payload)).size();
        } else if (const auto element = isTagged ? ElementType::ofTag(around->argument) : std::nullopt) {
            m_end = payload.end - (payload.size() % element->size);
        } else if (const SourcePtr embedded = embeddedSourceOn(m_toEnd, source, payload)) {
            close(embedded);
        } else if (const SourcePtr guessed = m_hasGuessed ? nullptr : guessedSourceIn(outer, payload, head.argument)) {
            m_hasGuessed = true;
            close(guessed);
        }
        if (m_end == payload.begin) {
            dropFrom(offset);
            return false;
        }
        correct(offset, head, m_end - payload.begin + m_breaks + static_cast<std::uint64_t>(growth(m_heads)));
        return true;
    }

    /// Ends an array, a map, a tag or a string of chunks after so many slots. False if the item is dropped.
    bool closeItem(const Item& item, std::uint64_t keptSlots)
    {
        if (item.kind() == Kind::Tag) {
            if (keptSlots == 0) {
                dropFrom(item.offset());
            }
            return keptSlots > 0;
        }
        const bool isMap = item.kind() == Kind::Map;
        if (isMap && keptSlots % 2 == 1) {
            dropFrom(item.child(keptSlots - 1).offset());
        }
        if (item.head().isIndefinite()) {
            ++m_breaks;
        } else {
            correct(item.offset(), item.head(), isMap ? keptSlots / 2 : keptSlots);
        }
        return true;
    }

    void correct(Offset offset, const Head& head, std::uint64_t argument)
    {
        if (argument != head.argument) {
            m_heads.push_back({{offset, offset + head.size()}, encodeHead(withArgument(head, argument))});
        }
    }

    /// All that has been closed so far lies behind `offset`.
    void dropFrom(Offset offset)
    {
        m_end = offset;
        m_breaks = 0;
        m_heads.clear();
    }

    const Trail& m_toEnd;
    Edit m_heads;
    Offset m_end = 0;
    std::uint64_t m_breaks = 0;
    /// One guess bounds the recursion, which a trail bounds otherwise.
    bool m_hasGuessed = false;
};

} // namespace

QString Salvage::account() const
{
    const QString loss =
        dropped.empty()
            ? Tr::tr("dropped nothing")
            : Tr::tr("dropped %1 from offset %2 on").arg(byteCount(dropped.size()), hexOffset(dropped.begin));
    return corrections == 0
               ? loss
               : Tr::tr("%1, and corrected %2")
                     .arg(loss, counted(corrections, Tr::tr("count or length"), Tr::tr("counts or lengths")));
}

Salvage salvage(const SourcePtr& source, const Trail& toEnd)
{
    Salvager salvager(toEnd);
    salvager.close(source);
    return salvager.finish(source->range().end);
}

} // namespace cbor
