#include "codec/analysis/cddl/linking/rule_set.h"

#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

/// Looking for near names takes time, and nobody reads on for that long.
constexpr std::size_t enoughComplaints = 100;

using RuleLinks = QHash<const Rule*, std::vector<const Rule*>>;

/// Adds to `reached` the rules that `links` lead to from `start`, and returns those that are new.
std::vector<const Rule*> spread(const Rule* start, const RuleLinks& links, QSet<const Rule*>& reached)
{
    std::vector<const Rule*> added;
    for (std::vector<const Rule*> pending{start}; !pending.empty();) {
        const Rule* rule = pending.back();
        pending.pop_back();
        if (rule != nullptr && !reached.contains(rule)) {
            reached.insert(rule);
            added.push_back(rule);
            std::ranges::copy(links.value(rule), std::back_inserter(pending));
        }
    }
    return added;
}

} // namespace

void Rule::append(const Definition& definition)
{
    const auto isAlike = [&](std::size_t index) { return definitions[index].assignment == definition.assignment; };
    if (std::ranges::none_of(firstOfEachAssignment, isAlike)) {
        firstOfEachAssignment.push_back(definitions.size());
    }
    definitions.push_back(definition);
}

RuleSet::RuleSet(const Sources& sources, QStringList fileNames, Complaints& complaints)
    : m_fileNames(std::move(fileNames))
{
    const auto& [user, prelude, recommended, sockets] = sources;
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
        checkUses(definition, sockets, complaints);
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

void RuleSet::checkUses(const Definition& definition, const QSet<QString>& sockets, Complaints& complaints)
{
    for (const Node* use : referencesIn(definition)) {
        const bool isParameter = definition.parameters.contains(use->name);
        const Rule* rule = isParameter ? nullptr : find(use->name, use->where);
        const auto wanted = static_cast<std::size_t>(rule == nullptr ? 0 : rule->first().parameters.size());
        if (rule == nullptr && !isParameter) {
            if (!use->name.startsWith(u'$') && !sockets.contains(use->name)) {
                m_undefined.emplace_back(find(definition.name, definition.where), NameUse{use->name, use->where});
            }
        } else if (use->parts.size() != wanted && complaints.size() < enoughComplaints) {
            complaints.push_back(
                {use->where, Problem(codes::schemaWrongOperand, Tr::tr("%1 takes %2, not %3"), use->name,
                                     counted(wanted, Tr::tr("argument"), Tr::tr("arguments")),
                                     QString::number(use->parts.size()))});
        }
    }
}

bool RuleSet::isNoRoot(const Rule& rule) const
{
    constexpr int mostAliases = 16;
    const Rule* next = &rule;
    for (int step = 0; next != nullptr && step < mostAliases; ++step) {
        const Node& body = *next->first().body;
        if (body.hasGroupForm() || next->first().assignment == Assignment::AddGroup) {
            return true;
        }
        next = body.form == Form::Reference ? find(body.name, body.where) : nullptr;
    }
    return !rule.first().parameters.isEmpty();
}

const Rule* RuleSet::rootRule(const QString& root) const
{
    const auto usable = [this](const QString& name) {
        const Rule* rule = find(name, Location{0});
        return rule != nullptr && !rule->builtIn && !isNoRoot(*rule);
    };
    const auto first = std::ranges::find_if(m_names, usable);
    return find(usable(root) ? root : first != m_names.end() ? *first : m_names.first(), Location{0});
}

QHash<QString, NameUse> RuleSet::setAsideIncomplete(const QString& root, Complaints& errors, Complaints& warnings)
{
    if (m_undefined.empty()) {
        return {};
    }
    RuleLinks uses;
    RuleLinks users;
    for (const auto* rules : {&m_rules, &m_recommended}) {
        for (const Rule& rule : *rules) {
            for (const Definition& definition : rule.definitions) {
                for (const Node* use : referencesIn(definition)) {
                    if (!definition.parameters.contains(use->name)) {
                        const Rule* used = find(use->name, use->where);
                        uses[&rule].push_back(used);
                        users[used].push_back(&rule);
                    }
                }
            }
        }
    }
    QSet<const Rule*> needed;
    spread(rootRule(root), uses, needed);

    QSet<const Rule*> affected;
    QHash<QString, NameUse> incomplete;
    for (const auto& [rule, use] : m_undefined) {
        if (Complaints& list = needed.contains(rule) ? errors : warnings; list.size() < enoughComplaints) {
            list.push_back({use.where, undefined(use.name)});
        }
        for (const Rule* user : spread(rule, users, affected)) {
            incomplete.insert(user->first().name, use);
        }
    }
    m_names.removeIf([&incomplete](const QString& name) { return incomplete.contains(name); });
    return incomplete;
}

QHash<QString, Location> RuleSet::places() const
{
    QHash<QString, Location> places;
    for (const auto* rules : {&m_recommended, &m_rules}) {
        for (const Rule& rule : *rules) {
            places.insert(rule.first().name, rule.first().where);
        }
    }
    return places;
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
