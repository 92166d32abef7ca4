#pragma once

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/analysis/cddl/grammar/kinds.h"
#include "codec/analysis/cddl/grammar/location.h"
#include "codec/analysis/cddl/grammar/numbers.h"
#include "codec/analysis/cddl/grammar/operators.h"

#include <deque>
#include <string>

namespace cbor::cddl {

class Abnf;
class PrintfFormat;
class Regexp;
struct Node;

inline constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

/// What a Node is. The comments name the fields of Node that each form uses.
enum class Form : std::uint8_t {
    /// `#`
    Any,
    /// `#0` to `#5`: `major`, and perhaps the additional information as `key`.
    Major,
    /// `#7`, perhaps with the type of its number as `key`.
    Simple,
    Number,
    /// A literal: `major` and `bytes`.
    String,
    /// Two parts, and `exclusive`.
    Range,
    Choice,
    /// One part, a group.
    Array,
    Map,
    /// One part, and perhaps the type of its number as `key`.
    Tag,
    /// The target and the controller of `op`.
    Control,
    /// A `name` for its one part, which is a type or a group.
    Named,

    // These are gone once a schema is loaded.
    /// A use of `name`, with generic arguments as parts.
    Reference,
    Unwrap,
    Enumeration,

    // Groups, whose parts are groups.
    Sequence,
    GroupChoice,
    /// One part, from `min` to `max` times.
    Repeat,
    /// An entry: its one part is the type of the value, or a group. It may have a `key`, and a `cut`.
    /// Its `name`, if any, is from the comment at the end of its line.
    Member,
};

/// Where a Named node has its name from.
enum class Origin : std::uint8_t { Rule, GenericRule, Prelude, Enumerator, Unwrapping };

/// An entry of a group that has no choices, and repeats nothing but single entries.
struct FlatEntry {
    /// Both are resolved. The key is null in an array.
    const Node* key;
    const Node* value;
    std::uint64_t min;
    std::uint64_t max;
    bool cut;
};

/// Maps with more entries than this do not count as flat.
inline constexpr std::size_t maxFlatMapEntries = 64;

/// A type or a group. The parser makes trees of these; loading copies them into a graph, and fills in the facts.
struct Node {
    Form form = Form::Any;
    Origin origin = Origin::Rule;
    Operator op = Operator::Size;
    MajorType major = MajorType::Unsigned;
    bool cut = false;
    bool exclusive = false;
    std::vector<Node*> parts;
    Node* key = nullptr;
    std::uint64_t min = 1;
    std::uint64_t max = 1;
    Number number;
    std::string bytes;
    QString name;
    Location where;
    /// The Named node of the rule that this node is written in.
    const Node* rule = nullptr;

    // Facts about all nodes.
    /// What this node comes to once names, choices of one and entries that stand for groups are seen through.
    const Node* resolved = nullptr;
    /// A `.feature` is in or below this node.
    bool hasFeatures = false;
    /// The schema is read as draft -11, where group choices have no order and JSON floats no width.
    bool isDraft11 = false;

    // Facts about types.
    /// The type matches no item outside the kinds `someOf`, and every item of the kinds `allOf`.
    kinds::Set someOf = 0;
    kinds::Set allOf = 0;
    /// The type matches no integer outside this set. It matches the whole set unless `.bits` is involved.
    IntegerSet integers;
    bool integersAreExact = true;
    /// The arguments of Major and Tag, the numbers of Simple, and the sizes or bits that a Control allows.
    IntegerSet arguments;
    /// The entries of an Array or a Map, if each of them can be a FlatEntry.
    std::optional<std::vector<FlatEntry>> flat;
    /// The entries that the group of an Array or a Map may use, in order.
    std::vector<const Node*> members;
    std::shared_ptr<const Regexp> regexp;
    std::shared_ptr<const Abnf> abnf;
    std::shared_ptr<const PrintfFormat> format;

    // Facts about groups: bounds on the number of elements or entries that they match.
    std::uint64_t shortest = 0;
    std::uint64_t longest = unbounded;

    [[nodiscard]] const Node& part(std::size_t index = 0) const { return *parts[index]; }
    [[nodiscard]] const Node& target() const { return *parts[0]; }
    [[nodiscard]] const Node& controller() const { return *parts[1]; }
    [[nodiscard]] bool hasGroupForm() const { return form >= Form::Sequence; }
    [[nodiscard]] bool isGroup() const { return resolved->hasGroupForm(); }
    [[nodiscard]] bool isLiteral() const { return resolved->form == Form::Number || resolved->form == Form::String; }
    [[nodiscard]] bool isControl(Operator which) const { return form == Form::Control && op == which; }
    /// A name that the schema's author gave to a rule.
    [[nodiscard]] bool isUserRule() const { return form == Form::Named && origin <= Origin::GenericRule; }
};

/// Owns nodes, at addresses that stay.
class NodePool {
public:
    Node* add(Form form, Location where, std::vector<Node*> parts = {})
    {
        Node& node = m_nodes.emplace_back();
        node.form = form;
        node.where = where;
        node.parts = std::move(parts);
        return &node;
    }
    Node* copy(const Node& node) { return &m_nodes.emplace_back(node); }
    [[nodiscard]] std::size_t size() const { return m_nodes.size(); }
    Node& operator[](std::size_t index) { return m_nodes[index]; }
    const Node& operator[](std::size_t index) const { return m_nodes[index]; }

private:
    std::deque<Node> m_nodes;
};

/// A fault in a schema.
struct Complaint {
    Location where;
    Problem problem;
};
using Complaints = std::vector<Complaint>;

constexpr std::uint64_t saturatedSum(std::uint64_t left, std::uint64_t right)
{
    return left > unbounded - right ? unbounded : left + right;
}

constexpr std::uint64_t saturatedProduct(std::uint64_t left, std::uint64_t right)
{
    return right != 0 && left > unbounded / right ? unbounded : left * right;
}

} // namespace cbor::cddl
