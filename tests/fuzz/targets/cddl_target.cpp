#include "codec/analysis/cddl/generate.h"
#include "codec/analysis/cddl/schema_guide.h"
#include "codec/analysis/cddl/syntax/lexer.h"
#include "codec/analysis/cddl/validate.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "tests/fuzz/targets/common.h"

namespace cbor::fuzz {
namespace {

void tokenizeSchema(const QString& text, Verdict& verdict)
{
    auto state = cddl::LexState::Plain;
    for (const QString& line : text.split(u'\n')) {
        int end = 0;
        for (const cddl::Token& token : cddl::tokenizeLine(line, state)) {
            verdict.expect(token.start >= end && token.length >= 0, "tokens are in order");
            end = token.start + token.length;
        }
        verdict.expect(end <= line.size(), "tokens lie in their line");
    }
}

Findings validateAndLabel(const cddl::SchemaPtr& schema, const Item& top, const cddl::MatchOptions& options,
                          Verdict& verdict)
{
    Findings findings;
    verdict.expect(bool(cddl::validate(*schema, {}, top, options, findings)), "the default rule can be a root");
    readFindings(findings, top, options.read, verdict);
    readRows(top, cddl::schemaGuide(schema, {}, top, options), options.read, verdict);
    return findings;
}

void generateAndValidate(const cddl::SchemaPtr& schema, std::uint64_t seed, Verdict& verdict)
{
    Result<ByteVector> sample = cddl::generate(*schema, {}, seed);
    if (!sample) {
        verdict.expectSentence(sample.error().sentence());
        return;
    }
    const Item item = Item::top(Source::own(std::move(*sample)));
    if (verdict.expect(item.source()->isWellFormed() && item.kind() != Kind::Sequence, "a sample is one item") &&
        isSmall(item)) {
        const Findings findings = validateAndLabel(schema, item, {}, verdict);
        verdict.expect(findings.count(Severity::Error) == 0, "a sample matches its schema", notationText(item, 300));
    }
}

} // namespace

void fuzzCddl(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const auto [text, data] = splitTextAndData(input);
    tokenizeSchema(text, verdict);
    const cddl::MatchOptions options{.read = {.dialects = {.cddl11 = choices.oneIn(8)}}, .json = choices.oneIn(8)};
    const auto schema = cddl::Schema::load({{"fuzz.cddl", text}}, options.read.dialects);
    if (!schema) {
        verdict.expect(!schema.error().empty(), "a broken schema has an error");
        for (const cddl::SchemaError& error : schema.error()) {
            verdict.expectSentence(error.problem.sentence());
        }
        return;
    }
    if (const Item top = openTop(Source::own(toVector(data)), options.read); isSmall(top)) {
        validateAndLabel(*schema, top, options, verdict);
    }
    generateAndValidate(*schema, choices.below(1000), verdict);
}

} // namespace cbor::fuzz
