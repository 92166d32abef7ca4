#pragma once

#include "codec/analysis/cddl/explain/describe.h"
#include "codec/analysis/cddl/match/matcher.h"

namespace cbor::cddl {

/// What a type comes to for one item, once its names, choices and controls have been followed.
struct Reading {
    /// The Array, Map or Tag that the item's children go by, or the control that opens a byte string; or null.
    const Node* enclosure = nullptr;
    /// The rule that says most about the item: the last one passed, and a generic one only if there is no other.
    const Node* rule = nullptr;
    /// The name of the constant that the item is.
    const Node* constant = nullptr;
    /// The `.bits` and `.feature` controls that were passed.
    const Node* bits = nullptr;
    std::vector<const Node*> features;
    bool matches = false;
};

Reading readingOf(Matcher& matcher, const Node& type, const Item& item);

/// The named or literal constants among the alternatives of a type, each as the node that best names it.
std::vector<const Node*> constantsOf(const Node& type);

/// The names of the bits that are set in an item under a `.bits` control, with numbers for those without.
QStringList namesOfBits(const Node& control, const Item& item);

} // namespace cbor::cddl
