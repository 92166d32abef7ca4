#include "codec/analysis/cddl/schema.h"

#include "codec/analysis/cddl/loading.h"
#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

std::vector<SchemaError> inTextOrder(Complaints complaints, const QStringList& fileNames, bool areWarnings)
{
    std::ranges::stable_sort(complaints, {}, [](const Complaint& complaint) {
        return std::tuple(complaint.where.file, complaint.where.line, complaint.where.column);
    });
    std::vector<SchemaError> errors;
    for (const auto& [where, problem] : complaints) {
        // Each instance of a generic rule has the faults of its text. Only a directive can have several of its own.
        const bool isOfDirective =
            problem.code() == codes::schemaModule || (areWarnings && problem.code() == codes::schemaConflictingRules);
        if (errors.empty() || errors.back().where != where ||
            (isOfDirective && errors.back().problem.sentence() != problem.sentence())) {
            errors.push_back({fileNames.value(where.file, Tr::tr("(built in)")), where, problem, areWarnings});
        }
    }
    return errors;
}

std::vector<SchemaError> errorsOf(const LoadAttempt& attempt)
{
    Complaints errors = attempt.errors;
    // A module that is missing is the likely cause of a name that is.
    const auto hasCode = [](ProblemCode code) {
        return [code](const Complaint& complaint) { return complaint.problem.code() == code; };
    };
    if (std::ranges::any_of(errors, hasCode(codes::schemaUndefinedRule)) ||
        std::ranges::any_of(errors, hasCode(codes::schemaUnfitRoot))) {
        std::ranges::copy_if(attempt.warnings, std::back_inserter(errors), hasCode(codes::schemaModule));
    }
    return inTextOrder(std::move(errors), attempt.grammar->fileNames, false);
}

/// Directives are comments to plain CDDL, so a schema that is sound without them does not fail for its modules.
LoadAttempt loadWithFallback(const std::vector<SchemaText>& texts, bool draft11, const LoadOptions& options,
                             StackLimit stack)
{
    LoadAttempt attempt = attemptLoad(texts, draft11, options, Directives::CarriedOut, stack);
    if (options.modules != nullptr) {
        options.modules->assign(attempt.texts.begin() + std::ssize(texts), attempt.texts.end());
    }
    if (attempt.errors.empty() || !attempt.firstDirective) {
        return attempt;
    }
    LoadAttempt plain = attemptLoad(texts, draft11, options, Directives::Comments, stack);
    if (!plain.errors.empty()) {
        return attempt;
    }
    const SchemaError cause = inTextOrder(attempt.errors, attempt.grammar->fileNames, false).front();
    plain.warnings.push_back(
        {*attempt.firstDirective,
         Problem(codes::schemaModule, Tr::tr("no module is in use, because of line %1 of %2: %3"),
                 QString::number(cause.where.line), printable(cause.file), cause.problem.sentence())});
    return plain;
}

} // namespace

QString SchemaError::text() const
{
    return (isWarning ? Tr::tr("%1:%2:%3: warning: %4") : Tr::tr("%1:%2:%3: error: %4"))
        .arg(printable(file), QString::number(where.line), QString::number(where.column), problem.sentence());
}

Result<SchemaPtr, std::vector<SchemaError>> Schema::load(const std::vector<SchemaText>& texts, const Dialects& dialects,
                                                         const LoadOptions& options)
{
    LoadAttempt attempt;
    runOnLargeStack([&](StackLimit stack) { attempt = loadWithFallback(texts, dialects.cddl11, options, stack); });
    if (!attempt.errors.empty()) {
        return errorsOf(attempt);
    }
    std::vector<SchemaError> warnings = inTextOrder(std::move(attempt.warnings), attempt.grammar->fileNames, true);
    return SchemaPtr(std::make_shared<const Schema>(std::move(attempt.grammar), std::move(warnings)));
}

Schema::Schema(std::unique_ptr<const Grammar> grammar, std::vector<SchemaError> warnings)
    : m_grammar(std::move(grammar)), m_warnings(std::move(warnings))
{
}

Schema::~Schema() = default;

const QStringList& Schema::ruleNames() const
{
    return m_grammar->rootNames;
}

std::optional<Location> Schema::definitionOf(const QString& name) const
{
    const auto found = m_grammar->definitions.constFind(name);
    return found == m_grammar->definitions.cend() ? std::nullopt : std::optional(*found);
}

Result<const Node*> Schema::root(const QString& rule) const
{
    const Node* named = m_grammar->rules.value(rule.isEmpty() ? defaultRule() : rule);
    if (m_grammar->genericNames.contains(rule)) {
        return Problem(codes::schemaUnfitRoot, Tr::tr("%1 takes arguments, so it cannot be the root"), rule);
    }
    if (const auto gap = m_grammar->incompleteRules.constFind(rule); gap != m_grammar->incompleteRules.cend()) {
        return Problem(codes::schemaUndefinedRule, Tr::tr("%1 needs %2 (%3), which is not defined"), rule, gap->name,
                       describeLine(gap->where, m_grammar->fileNames));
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
