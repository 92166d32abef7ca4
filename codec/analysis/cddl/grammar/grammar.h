#pragma once

#include "codec/analysis/cddl/grammar/node.h"

#include <QHash>
#include <QStringList>

namespace cbor::cddl {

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
    QStringList fileNames;
};

} // namespace cbor::cddl
