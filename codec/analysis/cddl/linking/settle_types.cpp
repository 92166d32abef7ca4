#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/linking/computed.h"
#include "codec/analysis/cddl/linking/descent.h"
#include "codec/analysis/cddl/linking/stages.h"
#include "codec/analysis/cddl/linking/type_facts.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

/// Settles each node after those that it depends on. It stops at the first fault, since the rest would be guesswork.
class Settler {
public:
    Settler(NodePool& nodes, StackLimit stack, Complaints& complaints)
        : m_nodes(nodes), m_descent(stack, complaints), m_complaints(complaints)
    {
    }

    void run()
    {
        for (std::size_t index = 0; index < m_nodes.size(); ++index) {
            if (!settle(m_nodes[index])) {
                return;
            }
        }
        for (std::size_t index = 0; index < m_nodes.size(); ++index) {
            const Node& node = m_nodes[index];
            if (node.form == Form::Tag || node.form == Form::Control) {
                requireType(*node.parts.back(), node);
            } else if (node.form == Form::Member && node.key != nullptr) {
                requireType(*node.key, node);
            }
        }
    }

private:
    bool fail(const Node& node, Problem problem)
    {
        m_complaints.push_back({node.where, std::move(problem)});
        return false;
    }

    bool requireType(const Node& part, const Node& user)
    {
        const QString name = part.form == Form::Named ? part.name : Tr::tr("this");
        return !part.isGroup() ||
               fail(part.form == Form::Named ? user : part,
                    Problem(codes::schemaWrongOperand,
                            Tr::tr("%1 is a group, but a type is needed here; [ ] or { } around it make one"), name));
    }

    bool settleType(Node& part, const Node& user) { return settle(part) && requireType(part, user); }

    bool settle(Node& node)
    {
        if (node.resolved != nullptr) {
            return true;
        }
        if (!m_descent.enter(node)) {
            return false;
        }
        const bool settled = rewrite(node) && settleParts(node);
        m_descent.leave();
        if (!settled) {
            return false;
        }
        const bool standsForPart = node.form == Form::Named || (node.form == Form::Member && node.part().isGroup()) ||
                                   (node.form == Form::Choice && node.parts.size() == 1);
        node.resolved = standsForPart ? node.part().resolved : &node;
        if (node.isGroup()) {
            return true;
        }
        const Status status = deriveTypeFacts(node);
        return status || fail(node, status.error());
    }

    bool settleParts(Node& node)
    {
        switch (node.form) {
        case Form::Named:
        case Form::Member:
            return settle(*node.parts[0]);
        case Form::Choice:
        case Form::Range:
            return std::ranges::all_of(node.parts, [&](Node* part) { return settleType(*part, node); });
        case Form::Control:
            return settleType(*node.parts[0], node) &&
                   (!needsControllerFacts(node.op) || settleType(*node.parts[1], node));
        default:
            return node.key == nullptr || settleType(*node.key, node);
        }
    }

    bool rewrite(Node& node)
    {
        if (node.form == Form::Control && isComputed(node.op)) {
            return settleParts(node) && compute(node);
        }
        if (node.form == Form::Unwrap) {
            return settle(*node.parts[0]) && unwrap(node);
        }
        return node.form != Form::Enumeration || (settleEntries(*node.parts[0]) && enumerate(node));
    }

    /// RFC 8610 3.7
    bool unwrap(Node& node)
    {
        const Node* wrapper = node.part().resolved;
        while (wrapper->form == Form::Control && (isIntersection(wrapper->op) || wrapper->op == Operator::Feature)) {
            wrapper = wrapper->target().resolved;
        }
        if (wrapper->form != Form::Array && wrapper->form != Form::Map && wrapper->form != Form::Tag) {
            return fail(node, Problem(codes::schemaWrongOperand, Tr::tr("~ needs an array, a map or a tag")));
        }
        node.form = Form::Named;
        node.origin = Origin::Unwrapping;
        node.name = u'~' + node.part().name;
        node.parts = wrapper->parts;
        return true;
    }

    bool settleEntries(Node& group)
    {
        std::unordered_set<const Node*> seen;
        std::vector<Node*> pending{&group};
        while (!pending.empty()) {
            Node& node = *pending.back();
            pending.pop_back();
            if (!settle(node) || (node.form == Form::Member && node.key != nullptr && !settle(*node.key))) {
                return false;
            }
            if (node.isGroup() && seen.insert(&node).second) {
                pending.insert(pending.end(), node.parts.begin(), node.parts.end());
            }
        }
        return true;
    }

    /// RFC 8610 2.2.2.2. A type counts as a group of one entry.
    bool enumerate(Node& node)
    {
        node.form = Form::Choice;
        if (!node.part().isGroup()) {
            return true;
        }
        const std::vector<const Node*> members = membersOf(node.part());
        node.parts.clear();
        for (const Node* member : members) {
            node.parts.push_back(member->parts[0]);
            if (const QString name = keyName(*member); !name.isEmpty()) {
                Node* named = m_nodes.add(Form::Named, member->where, member->parts);
                named->name = name;
                named->origin = Origin::Enumerator;
                named->rule = member->rule;
                node.parts.back() = named;
            }
        }
        return withinAllowance(node, node.parts.size() * sizeof(Node));
    }

    /// RFC 9165 section 2: the result for each pair of alternatives.
    bool compute(Node& node)
    {
        const std::vector<const Node*> lefts = alternativesOf(node.target());
        const std::vector<const Node*> rights = alternativesOf(node.controller());
        node.form = Form::Choice;
        node.parts.clear();
        for (const Node* left : lefts) {
            for (const Node* right : rights) {
                auto literal = computeLiteral(node.op, *left->resolved, *right->resolved);
                if (!literal) {
                    return fail(node, literal.error());
                }
                if (!withinAllowance(node, sizeof(Node) + literal->bytes.size())) {
                    return false;
                }
                literal->where = node.where;
                literal->rule = node.rule;
                literal->resolved = nullptr;
                node.parts.push_back(m_nodes.copy(*literal));
            }
        }
        return true;
    }

    bool withinAllowance(const Node& node, std::size_t bytes)
    {
        constexpr std::size_t allowance = std::size_t{64} << 20U;
        m_computedBytes += bytes;
        return m_computedBytes <= allowance ||
               fail(node, Problem(codes::overLimit, Tr::tr("the values that this schema computes take more than %1"),
                                  roundedSize(allowance)));
    }

    NodePool& m_nodes;
    Descent m_descent;
    Complaints& m_complaints;
    std::size_t m_computedBytes = 0;
};

} // namespace

void settleTypes(NodePool& nodes, StackLimit stack, Complaints& complaints)
{
    Settler(nodes, stack, complaints).run();
}

} // namespace cbor::cddl
