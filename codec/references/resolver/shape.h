#pragma once

#include "codec/core/item/context.h"
#include "codec/references/resolver/frame.h"

/// The outermost level of a value, worked out apart from the path that led to it, so that it can be remembered.
namespace cbor::references {

enum class HopKind : std::uint8_t {
    // These take a value, or a part of it, from an entry.
    Shared,
    Prefix,
    Suffix,
    Argument,
    SharedValue,
    String,
    Record,
    // These have their value within them.
    InlineRecord,
    Sharable,
    SetUp,
    StringNamespace,
    SharingNamespace,
    RecordScope,
};

struct Hop;
using HopPtr = std::shared_ptr<const Hop>;

/// One reference that was followed, or one wrapper that was entered.
struct Hop {
    HopKind kind = HopKind::Shared;
    std::uint64_t index = 0;
    StoredPlace site;
    /// The entry that it uses or defines. No frame if there is none.
    StoredPlace entry;
    /// In a list: the hop after it.
    HopPtr next;

    [[nodiscard]] bool borrows() const { return kind <= HopKind::Record; }
    /// "shared 3"
    [[nodiscard]] QString name() const;
};

/// The entries whose values enclose some item, from the inside out.
struct Chain {
    HopPtr hop;
    std::shared_ptr<const Chain> outer;
    std::size_t length = 1;
    /// Whether any link is a reference, and not just a tag 28.
    bool borrows = false;
};
using ChainPtr = std::shared_ptr<const Chain>;

/// Why a reference has no value.
struct Flaw {
    Problem problem;
    /// The reference that is at fault, which may lie in an entry that another one uses.
    StoredPlace where;
};
using FlawPtr = std::shared_ptr<const Flaw>;

struct Composite;

struct Shape {
    /// Where the value is written, or the reference that composes it.
    StoredPlace place;
    Kind kind = Kind::Unresolved;
    Head head;
    /// How the place that was asked about leads to `place`.
    HopPtr hops;
    std::shared_ptr<const Composite> composite;
    /// Set if the kind is Unresolved.
    FlawPtr flaw;
    /// The longest run of hops that it takes to read the value.
    std::size_t height = 0;

    [[nodiscard]] bool isString() const { return kind == Kind::ByteString || kind == Kind::TextString; }
    [[nodiscard]] bool hasSlots() const { return kind == Kind::Array || kind == Kind::Map || kind == Kind::Tag; }
    /// Bytes of a string, elements of an array, or slots of a map or tag.
    [[nodiscard]] std::uint64_t length() const;
};

/// A child of a value, not yet resolved.
struct Member {
    StoredPlace place;
    ChainPtr chain;
};

/// A string or an array within a composed one. Only a stored array is ever taken in part.
struct Part {
    Shape shape;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    /// The sum of the counts up to and including this one.
    std::uint64_t end = 0;
};

enum class Function : std::uint8_t { Concatenation, Join, Record, Splice };

/// A value that is made of others.
struct Composite {
    Function function = Function::Concatenation;
    /// The argument or record that it uses; for a splice, the first reference to tag 1115.
    HopPtr use;
    bool inverted = false;
    /// Of a string or an array. None is empty.
    std::vector<Part> parts;
    /// The slots of a map.
    std::vector<Member> members;

    void addPart(Shape shape, std::uint64_t first, std::uint64_t count);
    /// "prefix 1 + rump"
    [[nodiscard]] QString label() const;
};

Shape storedShape(StoredPlace place);
Shape flawedShape(StoredPlace where, Problem problem);
/// `shape`, as reached by one more hop in front, or through the entries of a chain.
Shape behind(Hop hop, Shape shape);
Shape behind(const ChainPtr& chain, Shape shape);

/// `chain` with the entries that a list of hops enters.
ChainPtr extended(ChainPtr chain, const HopPtr& hops);
/// The flaw of a value that is met again within itself, or too deep, if it is; `chain` is what encloses it.
FlawPtr loopFlaw(const Shape& shape, const ChainPtr& chain);
/// "shared 0 → shared 1 → shared 0", without the middle of a long one.
QString chainText(const QStringList& names);
Problem chainTooLong();

/// Steps through the children of an array, map or tag, without recursion. The shape must outlive it.
class SlotReader {
public:
    /// `chain` is what encloses the shape; its own hops are added.
    SlotReader(const Shape& shape, const ChainPtr& chain, std::uint64_t firstSlot = 0);
    /// Call only while slots remain.
    Member next();
    /// For a stored shape: passes over `count` more slots, which end at `end`.
    void skip(std::uint64_t count, Offset end);

private:
    struct Level {
        const Composite* composite;
        std::size_t index;
        ChainPtr chain;
    };
    void descend(const Shape* shape, ChainPtr chain, std::uint64_t slot, std::uint64_t end);

    std::vector<Level> m_levels;
    /// The run of stored children that is being read.
    Member m_next;
    std::uint64_t m_left = 0;
    bool m_started = false;
};

/// As Item::forEachPiece(), for a stored or composed string.
bool forEachPiece(const Shape& string, const std::function<bool(Bytes)>& take);

} // namespace cbor::references
