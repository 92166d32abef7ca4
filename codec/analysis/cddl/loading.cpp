#include "codec/analysis/cddl/loading.h"

#include "codec/analysis/cddl/linking/stages.h"
#include "codec/analysis/cddl/modules/module_loader.h"
#include "codec/analysis/cddl/yang/sid_table.h"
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

/// The user's texts, as if they were joined. SID files go into the grammar as they are.
ParsedText parseUserTexts(const std::vector<SchemaText>& texts, bool draft11, StackLimit stack, SyntaxTrees& trees,
                          Grammar& grammar)
{
    ParsedText joined;
    std::shared_ptr<SidTable> sids;
    for (std::size_t index = 0; index < texts.size(); ++index) {
        const auto file = static_cast<int>(index);
        if (SidTable::isSidFile(texts[index].text)) {
            sids = sids ? sids : std::make_shared<SidTable>();
            sids->read(texts[index].text, file, trees.complaints);
            continue;
        }
        ParsedText parsed = trees.parse(texts[index].text, file, draft11, stack);
        std::ranges::move(parsed.definitions, std::back_inserter(joined.definitions));
        std::ranges::move(parsed.directives, std::back_inserter(joined.directives));
    }
    grammar.sids = sids;
    grammar.hasOnlySids = sids && joined.definitions.empty() && joined.directives.empty();
    return grammar.hasOnlySids ? trees.parse(u"yang-data = any", 0, draft11, stack) : std::move(joined);
}

} // namespace

Problem groupAsRoot(const Node& group)
{
    return Problem(codes::schemaUnfitRoot,
                   Tr::tr("%1 is a group, but the root must be a type; [ ] or { } around it make one"), group.name);
}

LoadAttempt attemptLoad(const std::vector<SchemaText>& texts, bool draft11, const LoadOptions& options,
                        Directives directives, StackLimit stack)
{
    LoadAttempt attempt{.texts = texts};
    Grammar& grammar = *attempt.grammar;
    SyntaxTrees trees;
    Complaints& errors = trees.complaints;
    const auto builtIn = [&](const QString& name) {
        return trees.parse(builtInText(name), Location::builtIn, false, stack).definitions;
    };
    RuleSet::Sources sources{.prelude = builtIn("prelude.cddl"), .recommended = builtIn("recommended.cddl")};
    ParsedText own = parseUserTexts(texts, draft11, stack, trees, grammar);
    if (errors.empty() && directives == Directives::CarriedOut && !own.directives.empty()) {
        attempt.firstDirective = own.directives.front().where;
        Namespacing namespacing(trees.nodes, sources.prelude, sources.recommended);
        sources.user =
            ModuleLoader(attempt.texts, trees, namespacing, {options.findModule, draft11, stack}, attempt.warnings)
                .resolve(own);
        sources.sockets = namespacing.sockets();
    } else {
        sources.user = std::move(own.definitions);
    }
    for (const SchemaText& text : attempt.texts) {
        grammar.fileNames << text.name;
    }
    if (errors.empty()) {
        RuleSet rules(sources, grammar.fileNames, errors);
        grammar.incompleteRules = rules.setAsideIncomplete(options.root, errors, attempt.warnings);
        grammar.definitions = rules.places();
        const std::array<std::function<void()>, 5> stages{
            [&] { linkRules(rules, grammar, errors); },
            [&] { settleTypes(grammar.nodes, stack, errors); },
            [&] { measureGroups(grammar.nodes, stack, errors); },
            [&] { prepareControls(grammar.nodes, draft11, stack, errors); },
            [&] { listRoots(rules, grammar, errors); },
        };
        for (const auto& stage : stages) {
            if (errors.empty()) {
                stage();
            }
        }
    }
    for (std::size_t index = 0; index < grammar.nodes.size(); ++index) {
        grammar.nodes[index].isDraft11 = draft11;
    }
    attempt.errors = std::move(errors);
    return attempt;
}

} // namespace cbor::cddl
