#pragma once

#include "codec/analysis/cddl/grammar/node.h"

#include <QHash>
#include <QStringList>

namespace cbor::cddl {

class SidTable;

/// The linked rules that a Schema consists of.
struct Grammar {
    NodePool nodes;
    /// The Named nodes of all rules without parameters, the built-in ones included.
    QHash<QString, const Node*> rules;
    /// The rules of the user that can be a root, in the order of the texts.
    QStringList rootNames;
    /// The first rule of the user if that is a group, which cannot be the root; or null.
    const Node* leadingGroup = nullptr;
    QStringList genericNames;
    /// The rules that are left out because they need a name that is not defined, each with a use of such a name.
    QHash<QString, NameUse> incompleteRules;
    /// Where each name is first defined.
    QHash<QString, Location> definitions;
    QStringList fileNames;
    /// What the `.sid` files among the texts assign; null if there are none.
    std::shared_ptr<const SidTable> sids;
    /// There is no CDDL, so the only rule is one that is made up, and matches anything.
    bool hasOnlySids = false;
};

} // namespace cbor::cddl
