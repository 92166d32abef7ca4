#include "codec/analysis/cddl/linking/rule_set.h"

#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {

void Rule::append(const Definition& definition)
{
    const auto isAlike = [&](std::size_t index) { return definitions[index].assignment == definition.assignment; };
    if (std::ranges::none_of(firstOfEachAssignment, isAlike)) {
        firstOfEachAssignment.push_back(definitions.size());
    }
    definitions.push_back(definition);
}

RuleSet::RuleSet(const std::vector<Definition>& user, const std::vector<Definition>& prelude,
                 const std::vector<Definition>& recommended, QStringList fileNames, Complaints& complaints)
    : m_fileNames(std::move(fileNames))
{
    for (const Definition& definition : prelude) {
        m_rules[definition.name].append(definition);
        m_spellings.insert(definition.spelling);
    }
    for (const Definition& definition : recommended) {
        m_recommended[definition.name].append(definition);
    }
    for (const Definition& definition : user) {
        add(definition, complaints);
    }
    for (const auto* definitions : {&user, &prelude, &recommended}) {
        for (const Definition& definition : *definitions) {
            m_names << definition.name;
        }
    }
    m_names.removeDuplicates();
    for (const Definition& definition : user) {
        checkUses(definition, complaints);
    }
}

const Rule* RuleSet::find(const QString& name, Location use) const
{
    const auto own = m_rules.constFind(name);
    const auto recommended = m_recommended.constFind(name);
    if (recommended != m_recommended.cend() && (own == m_rules.cend() || use.file == Location::builtIn)) {
        return &*recommended;
    }
    return own == m_rules.cend() ? nullptr : &*own;
}

void RuleSet::add(const Definition& definition, Complaints& complaints)
{
    if (m_spellings.contains(definition.spelling)) {
        return;
    }
    Rule& rule = m_rules[definition.name];
    for (const std::size_t index : rule.firstOfEachAssignment) {
        const Definition& earlier = rule.definitions[index];
        QString conflict;
        if (earlier.parameters.size() != definition.parameters.size()) {
            conflict = Tr::tr("%1 has another number of parameters on %2");
        } else if (earlier.assignment == Assignment::Define && definition.assignment == Assignment::Define) {
            conflict = Tr::tr("%1 is already defined differently on %2; /= and //= add choices");
        } else if (earlier.assignment != definition.assignment && earlier.assignment != Assignment::Define &&
                   definition.assignment != Assignment::Define) {
            conflict = Tr::tr("%1 cannot be extended both as a type and as a group (%2)");
        } else {
            continue;
        }
        if (earlier.where.file == Location::builtIn) {
            conflict = Tr::tr("the prelude defines %1 differently");
        }
        const bool namesFile = earlier.where.file != definition.where.file;
        complaints.push_back(
            {definition.where, Problem(codes::schemaConflictingRules, conflict, definition.name,
                                       describeLine(earlier.where, namesFile ? m_fileNames : QStringList()))});
        return;
    }
    rule.append(definition);
    rule.builtIn = false;
    m_spellings.insert(definition.spelling);
}

void RuleSet::checkUses(const Definition& definition, Complaints& complaints) const
{
    // Looking for near names takes time, and nobody reads on for that long.
    constexpr std::size_t enough = 100;
    std::vector<const Node*> pending{definition.body};
    while (!pending.empty() && complaints.size() < enough) {
        const Node& node = *pending.back();
        pending.pop_back();
        pending.insert(pending.end(), node.parts.begin(), node.parts.end());
        if (node.key != nullptr) {
            pending.push_back(node.key);
        }
        if (node.form != Form::Reference) {
            continue;
        }
        const bool isParameter = definition.parameters.contains(node.name);
        const Rule* rule = isParameter ? nullptr : find(node.name, node.where);
        const auto wanted = static_cast<std::size_t>(rule == nullptr ? 0 : rule->first().parameters.size());
        if (rule == nullptr && !isParameter) {
            if (!node.name.startsWith(u'$')) {
                complaints.push_back({node.where, undefined(node.name)});
            }
        } else if (node.parts.size() != wanted) {
            complaints.push_back(
                {node.where, Problem(codes::schemaWrongOperand, Tr::tr("%1 takes %2, not %3"), node.name,
                                     counted(wanted, Tr::tr("argument"), Tr::tr("arguments")),
                                     QString::number(node.parts.size()))});
        }
    }
}

Problem RuleSet::undefined(const QString& name) const
{
    static const QHash<QString, QString> otherLanguages{
        {"string", "tstr"}, {"str", "tstr"}, {"boolean", "bool"}, {"double", "float64"}, {"binary", "bstr"}};
    const Problem problem(codes::schemaUndefinedRule, Tr::tr("%1 is not defined"), name);
    const qsizetype dot = name.indexOf(u'.');
    if (dot > 0 && (name.contains(u"..") || operatorNamed(name.sliced(dot)))) {
        return problem.within(Tr::tr("%1; a dot continues a name, so put spaces around the operator"));
    }
    if (otherLanguages.contains(name)) {
        return problem.within(Tr::tr("%2; did you mean %1?"), otherLanguages[name]);
    }
    return withNearName(problem, name, m_names);
}

} // namespace cbor::cddl
