#pragma once

#include "codec/analysis/structure/value_counts.h"

#include <QString>

#include <map>

/// All paths of a document, merged into one small tree. The tree holds no Items, so it outlives an edit.
namespace cbor::structure {

enum class Type : std::uint8_t {
    Integer,
    Float,
    Text,
    Bytes,
    Bool,
    Null,
    Undefined,
    Simple,
    Array,
    Map,
    Sequence,
    Tag,
    /// A byte string that holds well-formed CBOR, and opens in place.
    Embedded,
    /// Malformed, or a reference without a value.
    Damaged,
    /// Beyond a limit of the tree, so only counted.
    Unlisted,
};

/// The lowest and the highest of some numbers.
struct Bounds {
    long double low = std::numeric_limits<long double>::infinity();
    long double high = -std::numeric_limits<long double>::infinity();

    [[nodiscard]] bool empty() const { return low > high; }
    /// A NaN changes nothing.
    void include(long double value)
    {
        low = value < low ? value : low;
        high = value > high ? value : high;
    }
    void include(const Bounds& other)
    {
        low = std::min(low, other.low);
        high = std::max(high, other.high);
    }
};

struct Node;

/// The items of one type at a merged path.
struct Variant {
    Type type = Type::Unlisted;
    /// For Type::Tag.
    std::uint64_t tag = 0;
    std::uint64_t count = 0;
    /// As stored, with all that the items hold. What references borrow takes no bytes here.
    std::uint64_t bytes = 0;
    /// Of the values of numbers, the times of dates (timeOf()), and the lengths of strings and containers.
    Bounds bounds;
    std::uint64_t nanCount = 0;
    ValueCounts values;
    /// The first string, in notation.
    QString example;
    /// Label::type of the first item.
    QString title;

    /// One for each key of the maps that is kept apart, or for each position of the arrays.
    std::vector<Node> members;
    /// The position in `members` of each Node::key of a map.
    std::map<std::string, std::size_t, std::less<>> memberOfKey;
    /// The elements of a list, the values under all other keys of a map, or the content of a tag or a byte string.
    std::unique_ptr<Node> rest;
    /// Those other keys.
    std::unique_ptr<Node> restKeys;
    /// No further members are kept apart. Folded arrays have none at all.
    bool isFolded = false;

    /// Counts a number, a simple value or a string, but not its bytes.
    void addLeaf(const Item& item, std::uint64_t times = 1);
    /// `rest` and `restKeys`, which are made on first use.
    Node& restNode();
    Node& restKeysNode();
    Node& addMember(Node member);
    /// Null if the maps have no such member.
    [[nodiscard]] const Node* findMember(std::string_view key) const;

    /// Merges the positions of arrays into `rest`, or those members of maps that are not common.
    void fold();
    /// Whether there are several maps, and at least half of them have this member.
    [[nodiscard]] bool isCommon(const Node& member) const;
    /// The nodes below this variant.
    [[nodiscard]] std::size_t nodeCount() const;
};

/// All items at one merged path.
struct Node {
    /// Further tags at one path are Type::Unlisted.
    static constexpr std::size_t mostVariants = 32;

    /// For a member of maps: an integer or a string, in the shortest form.
    std::string key;
    /// Label::name of the first item.
    QString name;
    /// What the keys of these items take.
    std::uint64_t keyBytes = 0;
    std::vector<Variant> variants;

    /// Made on first use, which moves the others.
    Variant& variant(Type type, std::uint64_t tag = 0);
    /// Null if there is none.
    [[nodiscard]] const Variant* find(Type type, std::uint64_t tag = 0) const;
    [[nodiscard]] std::uint64_t count() const;
    [[nodiscard]] std::uint64_t bytes() const;
    [[nodiscard]] Item keyItem() const;

    /// Takes in the items of another node.
    void merge(Node other);
};

/// Never Embedded or Unlisted.
Type typeOf(const Item& item);

} // namespace cbor::structure
