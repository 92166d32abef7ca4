#pragma once

#include "codec/analysis/cddl/grammar/grammar.h"
#include "codec/analysis/cddl/linking/rule_set.h"

/// The stages that turn rules into a Grammar, in order. A stage runs only if no earlier stage has complained.
namespace cbor::cddl {

/// Copies the rules into the grammar, with generic ones once for each use, and links names to them.
void linkRules(const RuleSet& rules, Grammar& grammar, Complaints& complaints);

/// Carries out `~`, `&` and the operators that compute literals, refuses types that are defined by themselves, and
/// sets Node::resolved and the kinds and integers of each type.
void settleTypes(NodePool& nodes, StackLimit stack, Complaints& complaints);

/// Refuses left recursion in groups, and works out their lengths and the entries of arrays and maps.
void measureGroups(NodePool& nodes, StackLimit stack, Complaints& complaints);

/// Compiles the controllers of `.regexp`, `.abnf` and `.printf`, and checks the others.
void prepareControls(NodePool& nodes, bool pcre, StackLimit stack, Complaints& complaints);

} // namespace cbor::cddl
