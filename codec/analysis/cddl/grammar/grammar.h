#pragma once

#include "codec/analysis/cddl/grammar/node.h"

#include <QHash>
#include <QStringList>

namespace cbor::cddl {

/// What a Schema is made of.
struct Grammar {
    NodePool nodes;
    /// The Named nodes of all rules without parameters, the built-in ones included.
    QHash<QString, const Node*> rules;
    QStringList rootNames;
    QStringList genericNames;
    QStringList fileNames;
};

} // namespace cbor::cddl
