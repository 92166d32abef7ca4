#pragma once

#include "codec/analysis/cddl/syntax/parser.h"

#include <QSet>

namespace cbor::cddl {

/// Puts the rules of a module into a namespace (draft-ietf-cbor-cddl-modules 2.2).
class Namespacing {
public:
    /// The copies go into `nodes`.
    Namespacing(NodePool& nodes, const std::vector<Definition>& prelude, const std::vector<Definition>& recommended);

    /// Copies of the rules, with `prefix` before each name that is neither built in nor a parameter.
    std::vector<Definition> prefixed(const std::vector<Definition>& module, const QString& prefix);
    /// `alias = target`, with the parameters of `target`.
    Definition aliasOf(const Definition& target, const QString& alias, Location where);

    /// The names of sockets that have got a prefix, and so no longer start with `$`.
    [[nodiscard]] const QSet<QString>& sockets() const { return m_sockets; }

private:
    Node* renamedCopy(const Node& written, const std::function<QString(const QString&)>& rename);

    NodePool& m_nodes;
    QSet<QString> m_prelude;
    QSet<QString> m_recommended;
    QSet<QString> m_sockets;
};

} // namespace cbor::cddl
