#pragma once

#include "codec/core/item/context.h"
#include "codec/references/resolver/environment.h"

/// What the resolver works out for a place, and the parts that this is made of.
namespace cbor::references {

enum class HopKind : std::uint8_t {
    // References, which take a value, or a part of it, from an entry.
    Shared,
    Prefix,
    Suffix,
    Argument,
    SharedValue,
    String,
    Record,
    // Wrappers, which have their value within them.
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
    /// The entry that the hop uses or defines. Its environment is null if there is no entry.
    StoredPlace entry;
    /// The following hop, in a list of hops.
    HopPtr next;

    /// Whether the hop takes a value from an entry, and is not just a wrapper.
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

/// The outermost level of the value at some place: its kind, its head, and where its children are. A resolution does
/// not depend on the path that led to the place, so the resolver can remember it.
struct Resolution {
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
    Resolution resolution;
    std::uint64_t first = 0;
    std::uint64_t count = 0;
    /// The sum of the counts up to and including this one.
    std::uint64_t end = 0;
};

enum class Function : std::uint8_t { Concatenation, Join, Record, Splice };

/// A value that is made of others.
struct Composite {
    Function function = Function::Concatenation;
    /// The argument or record that the composite uses; for a splice, the first reference to tag 1115.
    HopPtr use;
    bool inverted = false;
    /// The parts of a string or an array. No part is empty.
    std::vector<Part> parts;
    /// The slots of a map.
    std::vector<Member> members;

    void addPart(Resolution resolution, std::uint64_t first, std::uint64_t count);
    /// "prefix 1 + rump"
    [[nodiscard]] QString label() const;
};

Resolution storedResolution(StoredPlace place);
Resolution flawedResolution(StoredPlace where, Problem problem);
/// `resolution`, as reached by one more hop in front, or through the entries of a chain.
Resolution behind(Hop hop, Resolution resolution);
Resolution behind(const ChainPtr& chain, Resolution resolution);

/// `chain` with the entries that a list of hops enters.
ChainPtr extended(ChainPtr chain, const HopPtr& hops);
/// The flaw of a value that is met again within itself, or too deep; otherwise null. `chain` encloses the value.
FlawPtr loopFlaw(const Resolution& resolution, const ChainPtr& chain);
/// "shared 0 → shared 1 → shared 0", without the middle of a long one.
QString chainText(const QStringList& names);
/// The problem of more than limits::nesting hops in a row.
Problem chainTooLong();

/// Steps through the children of an array, map or tag, without recursion. The resolution must outlive the reader.
class SlotReader {
public:
    /// `chain` is what encloses the resolution; its own hops are added.
    SlotReader(const Resolution& resolution, const ChainPtr& chain, std::uint64_t firstSlot = 0);
    /// Call only while slots remain.
    Member next();
    /// For a stored resolution: passes over `count` more slots, which end at `end`.
    void skip(std::uint64_t count, Offset end);

private:
    struct Level {
        const Composite* composite;
        std::size_t index;
        ChainPtr chain;
    };
    void descend(const Resolution* resolution, ChainPtr chain, std::uint64_t slot, std::uint64_t end);

    std::vector<Level> m_levels;
    /// The run of stored children that is being read.
    Member m_next;
    std::uint64_t m_left = 0;
    bool m_started = false;
};

/// As Item::forEachPiece(), for a stored or composed string.
bool forEachPiece(const Resolution& string, const std::function<bool(Bytes)>& take);

} // namespace cbor::references
