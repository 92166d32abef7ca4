#include "codec/analysis/cddl/schema.h"

#include "codec/analysis/cddl/linking/stages.h"
#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

#include <QFile>

namespace cbor::cddl {
namespace {

QString builtInText(const QString& name)
{
    QFile file(QStringLiteral(":/schemas/") + name);
    if (!file.open(QIODevice::ReadOnly)) {
        qFatal("The program was built without %s", qPrintable(file.fileName()));
    }
    return QString::fromUtf8(file.readAll());
}

Problem groupAsRoot(const Node& group)
{
    return Problem(codes::schemaUnfitRoot,
                   Tr::tr("%1 is a group, but the root must be a type; [ ] or { } around it make one"), group.name);
}

void listRoots(const RuleSet& rules, Grammar& grammar, Complaints& complaints)
{
    for (const QString& name : rules.names()) {
        const Node* rule = grammar.rules.value(name);
        if (rule != nullptr && rule->isUserRule() && !rule->isGroup()) {
            grammar.rootNames << name;
        }
    }
    const Node* first = grammar.rules.value(rules.names().first());
    grammar.leadingGroup = first != nullptr && first->isGroup() ? first : nullptr;
    if (grammar.rootNames.isEmpty() && grammar.leadingGroup != nullptr) {
        complaints.push_back({first->where, groupAsRoot(*first)});
    } else if (grammar.rootNames.isEmpty()) {
        complaints.push_back(
            {Location{0}, Problem(codes::schemaUnfitRoot,
                                  Tr::tr("the schema needs a rule that defines a type without parameters"))});
    }
}

Complaints buildGrammar(const std::vector<SchemaText>& texts, bool draft11, StackLimit stack, Grammar& grammar)
{
    SyntaxTrees trees;
    std::vector<Definition> user;
    for (const SchemaText& text : texts) {
        const auto file = static_cast<int>(grammar.fileNames.size());
        grammar.fileNames << text.name;
        std::ranges::move(trees.parse(text.text, file, draft11, stack), std::back_inserter(user));
    }
    Complaints& complaints = trees.complaints;
    if (!complaints.empty()) {
        return complaints;
    }
    const auto builtIn = [&](const QString& name) {
        return trees.parse(builtInText(name), Location::builtIn, false, stack);
    };
    const RuleSet rules(user, builtIn("prelude.cddl"), builtIn("recommended.cddl"), grammar.fileNames, complaints);
    const std::array<std::function<void()>, 5> stages{
        [&] { linkRules(rules, grammar, complaints); },
        [&] { settleTypes(grammar.nodes, stack, complaints); },
        [&] { measureGroups(grammar.nodes, stack, complaints); },
        [&] { prepareControls(grammar.nodes, draft11, stack, complaints); },
        [&] { listRoots(rules, grammar, complaints); },
    };
    for (const auto& stage : stages) {
        if (complaints.empty()) {
            stage();
        }
    }
    for (std::size_t index = 0; index < grammar.nodes.size(); ++index) {
        grammar.nodes[index].isDraft11 = draft11;
    }
    return complaints;
}

} // namespace

QString SchemaError::text() const
{
    return Tr::tr("%1:%2:%3: error: %4")
        .arg(printable(file), QString::number(where.line), QString::number(where.column), problem.sentence());
}

Result<SchemaPtr, std::vector<SchemaError>> Schema::load(const std::vector<SchemaText>& texts, const Dialects& dialects)
{
    auto grammar = std::make_unique<Grammar>();
    Complaints complaints;
    runOnLargeStack([&](StackLimit stack) { complaints = buildGrammar(texts, dialects.cddl11, stack, *grammar); });
    if (complaints.empty()) {
        return SchemaPtr(std::make_shared<const Schema>(std::move(grammar)));
    }

    std::ranges::stable_sort(complaints, {}, [](const Complaint& complaint) {
        return std::tuple(complaint.where.file, complaint.where.line, complaint.where.column);
    });
    std::vector<SchemaError> errors;
    for (const auto& [where, problem] : complaints) {
        // Each instance of a generic rule has the faults of its text.
        if (errors.empty() || errors.back().where != where) {
            errors.push_back({grammar->fileNames.value(where.file, Tr::tr("(built in)")), where, problem});
        }
    }
    return errors;
}

Schema::Schema(std::unique_ptr<const Grammar> grammar) : m_grammar(std::move(grammar)) {}

Schema::~Schema() = default;

const QStringList& Schema::ruleNames() const
{
    return m_grammar->rootNames;
}

Result<const Node*> Schema::root(const QString& rule) const
{
    const Node* named = m_grammar->rules.value(rule.isEmpty() ? defaultRule() : rule);
    if (m_grammar->genericNames.contains(rule)) {
        return Problem(codes::schemaUnfitRoot, Tr::tr("%1 takes arguments, so it cannot be the root"), rule);
    }
    if (named == nullptr) {
        return withNearName({codes::schemaUndefinedRule, Tr::tr("the schema has no rule %1"), printable(rule)}, rule,
                            ruleNames());
    }
    if (named->isGroup()) {
        return groupAsRoot(*named);
    }
    return named;
}

} // namespace cbor::cddl
