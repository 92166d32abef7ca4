#pragma once

#include "codec/analysis/cddl/grammar/grammar.h"

/// Types, places in a schema and items, in words for messages. All of it is short and printable().
namespace cbor::cddl {

/// "uint", `"on" / "off"`, "bstr .size 4", "a map". The rule that a type is named by is looked into; others are named.
QString describeType(const Node& type);
/// The values of several members as one choice.
QString describeValues(const std::vector<const Node*>& members);
/// `"name"`, `3 (suit-manifest)`, `tstr`
QString describeKey(const Node& member);
/// The first entry of each alternative of a group choice: their keys in a map, and their types in an array.
QString describeOpenings(const Node& choice, bool inMap);

/// A Number or a String in notation.
QString literalText(const Node& literal);

/// The part of a schema that an item is held against.
struct RuleSite {
    /// The entry of a group, if the item is a child.
    const Node* member = nullptr;
    /// The last rule of the schema's own that the item's type went through.
    const Node* rule = nullptr;

    /// Notes a node that the type goes through.
    void passThrough(const Node& node) { rule = node.isUserRule() ? &node : rule; }
    /// "age in person", "person"; empty if only built-in rules are involved.
    [[nodiscard]] QString name() const;
    [[nodiscard]] Location where() const;
    /// " (age in person, line 12)", or nothing.
    [[nodiscard]] QString suffix(const Grammar& grammar) const;
};

/// `-1`, `"text"`, "an array of 3 elements"
QString describeItem(const Item& item);

/// The name in the controller of a `.feature` (RFC 9165 section 4).
QString featureName(const Node& control);

} // namespace cbor::cddl
