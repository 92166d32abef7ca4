#include "codec/analysis/arrays/statistics/statistics.h"
#include "codec/analysis/arrays/table/table.h"
#include "codec/analysis/compare/compare.h"
#include "codec/analysis/find/search.h"
#include "codec/core/base/sink.h"
#include "codec/core/base/utf8.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/annotated.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/check.h"
#include "codec/tasks/convert/output_form.h"
#include "tests/fuzz/targets/change_properties.h"
#include "tests/fuzz/targets/wire_properties.h"

namespace cbor::fuzz {
namespace {

/// In a sequence, a first item that is a packing dictionary serves as one for the rest.
SourcePtr takeDictionary(Bytes& input)
{
    const Item all = Item::sequence(Source::own(toVector(input)));
    if (all.count() < 2) {
        return {};
    }
    const Item first = all.child(0);
    const Result<SourcePtr> dictionary = readDictionary(toVector(first.storedBytes()));
    if (!dictionary) {
        return {};
    }
    input = input.subspan(first.range().end);
    return *dictionary;
}

void checkDocument(const SourcePtr& source, const Item& top, const ReadOptions& options, Choices& choices,
                   Verdict& verdict)
{
    const CheckReport report = checkSource(source, options);
    verdict.expect(source->isWellFormed() || report.findings.count(Severity::Error) > 0, "damage is an error");
    readFindings(report.findings, top, options, verdict);
    readFindings(checkItem(follow(top, choices.route(top), options), options).findings, top, options, verdict);
}

void writeExactForms(const SourcePtr& source, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    const Item stored = Item::top(source);
    const ReadOptions asStored{.expand = false, .dialects = options.dialects};
    NotationStyle style{.pretty = choices.oneIn(2), .read = asStored};
    if (choices.oneIn(2)) {
        style.guide = meaningGuide(stored, asStored);
        style.comments = true;
        style.embedded = true;
    }
    MemorySink notation(outputCap);
    const Status written = writeNotation(stored, notation, style);
    if (const Bytes text = notation.bytes(); source->isWellFormed() && !notation.stopped()) {
        const auto parsed = parseNotation(asText(text), options.dialects);
        verdict.expect(written && parsed && std::ranges::equal(parsed->bytes, source->buffer()),
                       "notation parses back to the same bytes", toQString(asText(text)));
    }

    MemorySink annotated(outputCap);
    writeAnnotatedHex(*source, source->range(), annotated);
    if (const Bytes text = annotated.bytes(); !text.empty() && !annotated.stopped()) {
        const auto read = decodeInput(text, {.form = Form::Hex});
        verdict.expect(read && read->bytes && std::ranges::equal(*read->bytes, source->buffer()),
                       "annotated hex reads back as the same bytes", toQString(asText(text)));
    }
}

void writeOtherForms(const Item& top, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    MemorySink json(outputCap);
    writeJson(top, json, {.indent = choices.oneIn(2) ? 2U : 0U, .read = options});
    if (const Bytes text = json.bytes(); !json.stopped()) {
        const auto parsed = parseJson(asText(text));
        // Damage, a sequence and a bignum each add a level, which may be one too many for our own parser.
        verdict.expect(parsed || parsed.error().message.contains("4,096"), "JSON output is JSON",
                       toQString(asText(text)));
    }

    const Item part = follow(top, choices.route(top), options).back().item;
    for (const OutputForm form : {OutputForm::Notation, OutputForm::Draft00, OutputForm::Csv, OutputForm::Npy}) {
        MemorySink sink(outputCap);
        const OutputReport report = writeOutput(choices.oneIn(3) ? part : top, form, {.notation = {.read = options}},
                                                sink, Progress::unwatched());
        if (!report.status && !sink.stopped()) {
            verdict.expectSentence(report.status.error().sentence());
        }
    }
    if (const Result<Table> table = Table::open(top); table && table->count() < outputCap) {
        const Statistics statistics = computeStatistics(*table, ArrayView::of(table->shape()));
        verdict.expect(statistics.numbers + statistics.nans <= table->count(), "statistics count no cell twice");
    }
}

void findOwnItem(const Item& top, const ReadOptions& options, Choices& choices, Verdict& verdict)
{
    const Route route = choices.route(top);
    const Item wanted = follow(top, route, options).back().item;
    const Result<Query> query = Query::parse(notationText(wanted, 40), {.ignoreCase = choices.oneIn(4)});
    if (!query) {
        return;
    }
    bool found = false;
    // A match within embedded CBOR stands for that of its byte string.
    const GuidePtr guide = wanted.kind() == Kind::ByteString ? nullptr : meaningGuide(top, options);
    const Status searched = search({{top, 0}}, guide, *query, options, Progress::unwatched(), [&](const Trail& trail) {
        found = routeOf(trail) == route;
        return !found;
    });
    verdict.expect(found || !searched || !wanted.isComplete() || !query->matches(wanted, Progress::unwatched()),
                   "a search finds an item that matches", notationText(wanted, 40));
}

void compareWithChangedCopy(const SourcePtr& source, const Item& top, const ReadOptions& options, Choices& choices,
                            Verdict& verdict)
{
    ByteVector bytes = toVector(source->buffer());
    const bool changed = !bytes.empty() && !choices.oneIn(4);
    if (changed) {
        bytes[choices.below(bytes.size())] ^= static_cast<Byte>(1U << choices.below(8));
    }
    const Item other = openTop(Source::own(std::move(bytes)), options);
    if (!isSmall(other)) {
        return;
    }
    int differences = 0;
    const Status compared = compare({{{top, 0}}, meaningGuide(top, options), options},
                                    {{{other, 0}}, meaningGuide(other, options), options}, Progress::unwatched(),
                                    [&](const Difference& difference) {
                                        verdict.expectSentence(difference.path());
                                        verdict.expectPrintable(difference.text());
                                        return ++differences < 8;
                                    });
    verdict.expect(!compared || (differences > 0) == changed, "files differ exactly if their bytes do",
                   changed ? "no difference is reported" : "a difference is reported");
}

} // namespace

void fuzzCbor(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const SourcePtr dictionary = takeDictionary(input);
    const ReadOptions options{.dialects = choices.dialects(), .dictionary = dictionary};
    const SourcePtr source = Source::own(toVector(input));
    const Item top = openTop(source, options);

    compareWithQt(*source, verdict);
    compareScans(input, choices, verdict);
    checkDocument(source, top, options, choices, verdict);
    readRows(top, meaningGuide(top, options), options, verdict);
    writeExactForms(source, options, choices, verdict);
    // The rest takes time in proportion to the expansion, up to limits that take seconds to reach.
    if (!isSmall(top)) {
        return;
    }
    writeOtherForms(top, options, choices, verdict);
    findOwnItem(top, options, choices, verdict);
    compareWithGeneralPace(source, options, verdict);
    compareWithChangedCopy(source, top, options, choices, verdict);
    if (source->isWellFormed()) {
        unpackAndEdit(source, options, choices, verdict);
        packAndUnpack(source, choices, verdict);
        reencodeTwice(source, choices, verdict);
    }
}

} // namespace cbor::fuzz
