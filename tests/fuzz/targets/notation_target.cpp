#include "codec/core/base/sink.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/parse/tokens.h"
#include "codec/syntax/notation/writer.h"
#include "tests/fuzz/targets/common.h"
#include "tests/fuzz/targets/wire_properties.h"

namespace cbor::fuzz {
namespace {

using Parsed = Result<ParsedNotation, NotationError>;

/// The bytes, if the text parsed and they are sound.
SourcePtr soundResult(const Parsed& parsed, std::string_view text, std::uint64_t slotsPerItem, Verdict& verdict)
{
    for (const NotationError& error : parsed ? parsed->warnings : std::vector{parsed.error()}) {
        verdict.expectSentence(error.message);
        verdict.expect(error.offset <= text.size(), "an error lies in the text", error.message);
    }
    if (!parsed) {
        return nullptr;
    }
    SourcePtr source = Source::own(parsed->bytes);
    compareWithQt(*source, verdict);
    const bool sound = verdict.expect(source->isWellFormed(), "notation gives well-formed CBOR") &&
                       verdict.expect(Item::sequence(source).count() == parsed->itemCount * slotsPerItem,
                                      "the items are counted right");
    return sound ? source : nullptr;
}

void tokenizeNotation(const QString& text, Verdict& verdict)
{
    int state = 0;
    for (const QString& line : text.split(u'\n')) {
        const TokenizedLine tokenized = tokenizeNotationLine(line, state);
        int end = 0;
        for (const NotationTokenSpan& token : tokenized.tokens) {
            verdict.expect(token.start >= end && token.length >= 0, "tokens are in order");
            end = token.start + token.length;
        }
        state = tokenized.state;
        verdict.expect(end <= line.size() && state >= 0, "tokens lie in their line");
    }
}

} // namespace

void fuzzNotation(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const Dialects dialects = choices.dialects();
    const std::string_view text = asText(input);
    tokenizeNotation(toQString(text), verdict);
    soundResult(parseEntries(text, dialects), text, 2, verdict);
    soundResult(parseExample(text, dialects), text, 1, verdict);

    const Parsed parsed = parseNotation(text, dialects);
    if (const SourcePtr source = soundResult(parsed, text, 1, verdict)) {
        MemorySink sink;
        const Status written =
            writeNotation(Item::top(source), sink, {.pretty = choices.oneIn(2), .read = {.dialects = dialects}});
        const Parsed again = parseNotation(asText(sink.bytes()), dialects);
        verdict.expect(written && again && again->bytes == parsed->bytes, "notation parses back to the same bytes",
                       sink.text());
    }

    const Parsed json = parseJson(text);
    if (soundResult(json, text, 1, verdict) && json->itemCount == 1) {
        verdict.expect(parsed && parsed->bytes == json->bytes, "JSON means the same as notation");
    }
}

} // namespace cbor::fuzz
