#include "codec/analysis/cddl/modules/namespacing.h"

namespace cbor::cddl {

Namespacing::Namespacing(NodePool& nodes, const std::vector<Definition>& prelude,
                         const std::vector<Definition>& recommended)
    : m_nodes(nodes), m_prelude(namesDefinedBy(prelude)), m_recommended(namesDefinedBy(recommended))
{
}

std::vector<Definition> Namespacing::prefixed(const std::vector<Definition>& module, const QString& prefix)
{
    const QSet<QString> builtIn = (m_recommended - namesDefinedBy(module)) | m_prelude;
    std::vector<Definition> copies = module;
    for (Definition& copy : copies) {
        const auto rename = [&](const QString& name) -> QString {
            if (builtIn.contains(name) || copy.parameters.contains(name)) {
                return name;
            }
            if (name.startsWith(u'$') || m_sockets.contains(name)) {
                m_sockets.insert(prefix + name);
            }
            return prefix + name;
        };
        copy.body = renamedCopy(*copy.body, rename);
        if (!builtIn.contains(copy.name)) {
            copy.name.prepend(prefix);
            // The same words mean other rules in another namespace.
            copy.spelling.prepend(prefix + u'\n');
        }
    }
    return copies;
}

Definition Namespacing::aliasOf(const Definition& target, const QString& alias, Location where)
{
    Node* use = m_nodes.add(Form::Reference, where);
    use->name = target.name;
    for (const QString& parameter : target.parameters) {
        use->parts.push_back(m_nodes.add(Form::Reference, where));
        use->parts.back()->name = parameter;
    }
    return {
        alias, where, target.parameters, Assignment::Define, use, alias + QStringLiteral(" = ") + target.name + u' '};
}

/// Without recursion, since modules nest on the stack already.
Node* Namespacing::renamedCopy(const Node& written, const std::function<QString(const QString&)>& rename)
{
    Node* root = m_nodes.copy(written);
    std::vector<Node*> pending{root};
    while (!pending.empty()) {
        Node& node = *pending.back();
        pending.pop_back();
        if (node.form == Form::Reference) {
            node.name = rename(node.name);
        }
        for (Node*& part : node.parts) {
            part = pending.emplace_back(m_nodes.copy(*part));
        }
        if (node.key != nullptr) {
            node.key = pending.emplace_back(m_nodes.copy(*node.key));
        }
    }
    return root;
}

} // namespace cbor::cddl
