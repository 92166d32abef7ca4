#pragma once

#include "codec/analysis/cddl/grammar/node.h"

/// Questions about the nodes of a loaded schema. None of these functions recurses.
namespace cbor::cddl {

/// The Member nodes that a group may use, in order and each once. Only the types of their values may be unsettled.
std::vector<const Node*> membersOf(const Node& group);

/// The alternatives of a type through all its choices, in order and each once, with the names nearest to them.
/// A type that is no choice is its own alternative, and so is a named value of `&`.
std::vector<const Node*> alternativesOf(const Node& type);

/// The entries of an array type if it has only single ones, each exactly once; `type` may be of any form.
std::optional<std::vector<const Node*>> fixedElementsOf(const Node& type);

/// The lowest and the highest value of an integer literal or range. Either may lie beyond 64 bits.
IntegerSet::Interval integerBoundsOf(const Node& type);

/// The name of a Member as its author sees it: a bareword or text key, or the name of a constant key. May be empty.
QString keyName(const Node& member);

} // namespace cbor::cddl
