#pragma once

#include "codec/core/wire/source.h"

#include <functional>
#include <iterator>

namespace cbor {

class Children;
class Composed;
class Context;
class Payload;
struct Reference;
using ContextPtr = std::shared_ptr<const Context>;

/// The first seven match MajorType.
enum class Kind : std::uint8_t {
    Unsigned,
    Negative,
    ByteString,
    TextString,
    Array,
    Map,
    Tag,
    Simple,
    Float,
    /// The top level of a source, unless that is exactly one item (RFC 8742).
    Sequence,
    /// Where an item is due, but the input has ended (an empty range) or cannot be decoded.
    Malformed,
    /// A reference that has no value; reference() says why.
    Unresolved,
};

/// The one way to read CBOR: a cheap handle that decodes on demand, valid until its document's next edit. A debug
/// build aborts when an item is read after that.
///
/// A *stored* item is a source, an offset, and perhaps a Context that turns its children's references into their
/// values. A *composed* item has no bytes of its own (a prefix plus its rump, a merged map). Readers need not tell
/// them apart, but may take a fast loop over storedBytes() when isPlain().
///
/// Children are numbered in *slots*: an array has one for each element, a map two for each entry (key, value), and a
/// tag one. Strings have none; see payload() and chunks().
class Item {
public:
    /// A Malformed item in an empty source.
    Item();

    /// The only item of a source, or else the Sequence of its items.
    static Item top(SourcePtr source, ContextPtr context = {});
    /// The Sequence of a source's items, even if there is just one.
    static Item sequence(SourcePtr source, ContextPtr context = {});
    /// The Sequence of a source of SourceContent::Parts. `openPart` makes the top of each part, on any thread.
    static Item sequenceOfParts(SourcePtr source, std::function<Item(SourcePtr)> openPart);
    /// The item at `offset` as it is written; `context` applies to its children only.
    static Item stored(SourcePtr source, Offset offset, ContextPtr context = {});
    /// A string, array, map or tag made of other items. `site` is the stored item that calls for it.
    static Item composed(const Item& site, MajorType major, std::uint64_t argument,
                         std::shared_ptr<const Composed> parts);
    /// The place of a reference that has no value.
    static Item unresolved(std::shared_ptr<const Reference> reference);
    /// This value, as reached through a reference.
    [[nodiscard]] Item via(std::shared_ptr<const Reference> reference) const;

    [[nodiscard]] Kind kind() const
    {
        assertCurrent();
        return m_kind;
    }
    /// The head as written; the shortest form for a composed item. Meaningless for Sequence, Malformed and Unresolved.
    [[nodiscard]] const Head& head() const
    {
        assertCurrent();
        return m_head;
    }
    /// An unsigned value, -1 minus a negative one, a tag number or a simple value.
    [[nodiscard]] std::uint64_t argument() const
    {
        assertCurrent();
        return m_head.argument;
    }

    [[nodiscard]] bool isInteger() const { return m_kind <= Kind::Negative; }
    [[nodiscard]] bool isString() const { return m_kind == Kind::ByteString || m_kind == Kind::TextString; }
    /// An array, a map or a sequence.
    [[nodiscard]] bool isContainer() const
    {
        return m_kind == Kind::Array || m_kind == Kind::Map || m_kind == Kind::Sequence;
    }
    [[nodiscard]] bool isTag(std::uint64_t number) const { return m_kind == Kind::Tag && argument() == number; }
    [[nodiscard]] bool isSimple(std::uint64_t value) const { return m_kind == Kind::Simple && argument() == value; }
    /// False if the input ends or is damaged within this item. What there is of it can still be read.
    [[nodiscard]] bool isComplete() const;
    /// Stored, with nothing in it to resolve: storedBytes() is all there is to it.
    [[nodiscard]] bool isPlain() const { return !m_context && !m_parts && m_kind != Kind::Unresolved; }
    [[nodiscard]] bool isComposed() const { return m_parts != nullptr; }
    /// Whether this is the Sequence of the items of a framed input, each of which has a source of its own.
    [[nodiscard]] bool isSequenceOfParts() const { return m_kind == Kind::Sequence && m_parts != nullptr; }

    /// The value of an integer, if it is one and fits.
    [[nodiscard]] std::optional<std::int64_t> toInt64() const;
    /// The value of a float or an integer, which may be rounded.
    [[nodiscard]] std::optional<double> toDouble() const;

    /// The number of slots that are present. An entry whose value is missing has a Malformed one, so a map's count is
    /// even.
    [[nodiscard]] std::uint64_t slotCount() const;
    /// Elements of an array or sequence, or entries of a map.
    [[nodiscard]] std::uint64_t count() const { return m_kind == Kind::Map ? slotCount() / 2 : slotCount(); }
    /// The child in a slot. Walks at most about 32 KiB; `slot` must be below slotCount(). Use children() for more than
    /// a few.
    [[nodiscard]] Item child(std::uint64_t slot) const;
    /// The child of a stored item that is written at `offset`, in constant time.
    [[nodiscard]] Item childAt(Offset offset) const;
    /// `for (const Item& child : item.children())`, from a slot on.
    [[nodiscard]] Children children(std::uint64_t firstSlot = 0) const;
    /// The content of a tag.
    [[nodiscard]] Item content() const { return child(0); }
    /// The first item from here inwards that is not a tag.
    [[nodiscard]] Item untagged() const;
    /// The value under the first such key of a map. Linear in the size of the map.
    [[nodiscard]] std::optional<Item> find(std::string_view textKey) const;
    [[nodiscard]] std::optional<Item> find(std::int64_t integerKey) const;
    /// The last slot of a stored item that starts at or before `offset`; nothing if that lies in the item's head.
    [[nodiscard]] std::optional<std::uint64_t> slotAt(Offset offset) const;

    /// Bytes that are present in a string, over all its chunks.
    [[nodiscard]] std::uint64_t stringSize() const;
    /// A string's bytes in one piece: in place if they are stored so, and otherwise a copy. At most `limit` of them.
    [[nodiscard]] Payload payload(std::uint64_t limit = std::numeric_limits<std::uint64_t>::max()) const;
    /// Hands over a string's bytes piece by piece, without copying, while `take` returns true. False if it did not.
    bool forEachPiece(const std::function<bool(Bytes)>& take) const;
    /// Where a string's bytes are in source(), if they are stored in one piece.
    [[nodiscard]] std::optional<ByteRange> payloadRange() const;
    /// The chunks of a stored string of indefinite length.
    [[nodiscard]] Children chunks() const;

    /// Where the value is written: for a reference, that is the table entry, and for a composed item its site.
    [[nodiscard]] const SourcePtr& source() const { return m_source; }
    [[nodiscard]] Offset offset() const { return m_offset; }
    [[nodiscard]] ByteRange range() const;
    [[nodiscard]] Bytes storedBytes() const { return slice(m_source->buffer(), range()); }
    /// What is written at this item's place in its parent: the reference if there is one, and otherwise the item.
    [[nodiscard]] Item site() const;
    /// The item at offset() with no references resolved.
    [[nodiscard]] Item asStored() const;

    /// How this value was reached; null if it is written in its place.
    [[nodiscard]] const std::shared_ptr<const Reference>& reference() const { return m_reference; }
    [[nodiscard]] const ContextPtr& context() const { return m_context; }
    [[nodiscard]] const std::shared_ptr<const Composed>& parts() const { return m_parts; }

    /// A copy that, like its descendants, does not keep the source alive, which saves an atomic count for each.
    /// For passes that hold on to this item meanwhile.
    [[nodiscard]] Item borrowed() const;

private:
    friend class Children;

    Item(SourcePtr source, Offset offset, ContextPtr context);
    [[gnu::always_inline]] void assertCurrent() const
    {
#ifndef NDEBUG
        m_source->assertCurrent();
#endif
    }
    /// Decodes the head at a new offset of the same source.
    void moveTo(Offset offset);
    [[nodiscard]] const IndexEntry* indexEntry() const;
    [[nodiscard]] Offset firstChildOffset() const;
    [[nodiscard]] std::uint64_t storedSlotCount() const;
    [[nodiscard]] Offset offsetOfSlot(std::uint64_t slot) const;

    SourcePtr m_source;
    Offset m_offset = 0;
    Head m_head;
    Kind m_kind = Kind::Malformed;
    ContextPtr m_context;
    std::shared_ptr<const Composed> m_parts;
    std::shared_ptr<const Reference> m_reference;
};

/// The bytes of a string, together with whatever keeps them alive.
class Payload {
public:
    Payload() = default;
    Payload(Bytes bytes, std::shared_ptr<const void> owner) : m_bytes(bytes), m_owner(std::move(owner)) {}
    explicit Payload(ByteVector bytes);

    [[nodiscard]] Bytes bytes() const { return m_bytes; }
    [[nodiscard]] std::string_view text() const { return asText(m_bytes); }

private:
    Bytes m_bytes;
    std::shared_ptr<const void> m_owner;
};

/// Steps through the slots of a composed item.
class SlotCursor {
public:
    virtual ~SlotCursor() = default;
    /// Is called only while slots remain.
    virtual Item next() = 0;
};

/// One pass over an item's slots: a range for `for`, or a cursor with atEnd(), current() and advance().
class Children {
public:
    [[nodiscard]] bool atEnd() const { return m_slot >= m_slotCount; }
    /// The item in the current slot. advance() overwrites the item, so copy it to keep it.
    [[nodiscard]] const Item& current() const { return m_current; }
    [[nodiscard]] std::uint64_t slot() const { return m_slot; }
    void advance();
    /// The current item, after which it advances.
    Item take();
    /// As advance(), given the finished pass over the current item, which saves finding its end again.
    void advanceAfter(const Children& inner);

    struct Iterator {
        Children* children;
        const Item& operator*() const { return children->current(); }
        void operator++() const { children->advance(); }
        bool operator==(std::default_sentinel_t /*end*/) const { return children->atEnd(); }
    };
    Iterator begin() { return {this}; }
    static std::default_sentinel_t end() { return {}; }

private:
    friend class Item;

    Children(const Item& parent, std::uint64_t firstSlot, bool hasSlots);
    void load();

    Item m_current;
    std::uint64_t m_slot;
    std::uint64_t m_slotCount;
    Offset m_parentOffset = 0;
    Offset m_offset = 0;
    /// At the end, m_offset may still be that of the last child.
    bool m_offsetIsEnd = true;
    /// The count is not known: a break ends the slots.
    bool m_untilBreak = false;
    /// Set if the children need resolving.
    ContextPtr m_context;
    SourcePtr m_source;
    std::unique_ptr<SlotCursor> m_cursor;
};

} // namespace cbor
