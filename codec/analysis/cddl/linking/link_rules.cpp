#include "codec/analysis/cddl/linking/stages.h"
#include "codec/core/base/wording.h"

#include <map>
#include <unordered_map>

namespace cbor::cddl {
namespace {

class Linker {
public:
    Linker(const RuleSet& rules, Grammar& grammar) : m_rules(rules), m_grammar(grammar) {}

    void run(Complaints& complaints)
    {
        for (const QString& name : m_rules.names()) {
            const Rule& rule = *m_rules.find(name, Location{0});
            if (rule.first().parameters.isEmpty()) {
                m_grammar.rules.insert(name, instance(rule, {}));
            } else {
                m_grammar.genericNames << name;
            }
        }
        // Nodes that generic rules may add.
        constexpr std::size_t allowance = 100'000;
        std::size_t instantiated = 0;
        while (!m_pending.empty()) {
            const Use use = std::move(m_pending.front());
            m_pending.pop_front();
            const std::size_t before = m_grammar.nodes.size();
            define(use);
            instantiated += use.arguments.empty() ? 0 : m_grammar.nodes.size() - before;
            if (instantiated > allowance) {
                complaints.push_back(
                    {use.named->where, Problem(codes::schemaEndlessRule,
                                               Tr::tr("the generic rule %1 expands without end"), use.named->name)});
                return;
            }
        }
    }

private:
    struct Use {
        const Rule* rule;
        std::vector<Node*> arguments;
        Node* named;
    };

    Node* instance(const Rule& rule, const std::vector<Node*>& arguments)
    {
        Node*& named = m_instances[{&rule, arguments}];
        if (named == nullptr) {
            named = m_grammar.nodes.add(Form::Named, rule.first().where);
            named->name = rule.first().name;
            named->origin = rule.builtIn ? Origin::Prelude : arguments.empty() ? Origin::Rule : Origin::GenericRule;
            named->rule = named;
            m_pending.push_back({&rule, arguments, named});
        }
        return named;
    }

    void define(const Use& use)
    {
        const auto& definitions = use.rule->definitions;
        const auto has = [&](Assignment assignment) {
            return std::ranges::count(definitions, assignment, &Definition::assignment) > 0;
        };
        const bool addsGroups = has(Assignment::AddGroup);
        std::vector<Node*> bodies;
        for (const Definition& definition : definitions) {
            Node* body = link(*definition.body, use, definition.parameters);
            bodies.push_back(
                addsGroups && !body->hasGroupForm() ? add(Form::Member, definition.where, {body}, use.named) : body);
        }
        if (addsGroups || has(Assignment::AddType)) {
            const Form form = addsGroups ? Form::GroupChoice : Form::Choice;
            bodies = {add(form, use.named->where, bodies, use.named)};
        }
        use.named->parts = std::move(bodies);
    }

    Node* add(Form form, Location where, std::vector<Node*> parts, const Node* rule)
    {
        Node* node = m_grammar.nodes.add(form, where, std::move(parts));
        node->rule = rule;
        return node;
    }

    /// What uses no parameter is copied just once, so that `list<[int]>` within `list` is one instance, not a new one
    /// each time.
    Node* link(const Node& written, const Use& use, const QStringList& parameters)
    {
        if (const auto known = m_withoutParameters.find(&written); known != m_withoutParameters.end()) {
            return known->second;
        }
        if (written.form == Form::Reference && parameters.contains(written.name)) {
            ++m_parameterUses;
            return use.arguments[static_cast<std::size_t>(parameters.indexOf(written.name))];
        }
        const std::size_t usesBefore = m_parameterUses;
        std::vector<Node*> parts;
        parts.reserve(written.parts.size());
        for (const Node* part : written.parts) {
            parts.push_back(link(*part, use, parameters));
        }
        Node* node = nullptr;
        if (written.form == Form::Reference) {
            const Rule* rule = m_rules.find(written.name, written.where);
            node = rule != nullptr ? instance(*rule, parts) : emptySocket(written);
        } else {
            node = m_grammar.nodes.copy(written);
            node->parts = std::move(parts);
            node->key = written.key != nullptr ? link(*written.key, use, parameters) : nullptr;
            node->rule = use.named;
        }
        if (m_parameterUses == usesBefore && !parameters.isEmpty()) {
            m_withoutParameters.emplace(&written, node);
        }
        return node;
    }

    /// RFC 8610 3.9
    Node* emptySocket(const Node& use)
    {
        Node* named = add(Form::Named, use.where, {}, nullptr);
        named->name = use.name;
        named->rule = named;
        // A module's socket may have a prefix.
        const bool isForGroups = use.name.sliced(use.name.indexOf(u'$')).startsWith(u"$$");
        named->parts = {add(isForGroups ? Form::GroupChoice : Form::Choice, use.where, {}, named)};
        return named;
    }

    const RuleSet& m_rules;
    Grammar& m_grammar;
    std::map<std::pair<const Rule*, std::vector<Node*>>, Node*> m_instances;
    std::deque<Use> m_pending;
    std::unordered_map<const Node*, Node*> m_withoutParameters;
    std::size_t m_parameterUses = 0;
};

} // namespace

void linkRules(const RuleSet& rules, Grammar& grammar, Complaints& complaints)
{
    Linker(rules, grammar).run(complaints);
}

} // namespace cbor::cddl
