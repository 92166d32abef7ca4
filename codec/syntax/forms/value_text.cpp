#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/form_entry.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"

namespace cbor {
namespace {

TextDecoding decodingOf(Result<ParsedNotation, NotationError> parsed)
{
    if (!parsed) {
        return TextError{parsed.error().offset, parsed.error().message, parsed.error().code};
    }
    return DecodedText{.bytes = std::move(parsed->bytes),
                       .warnings = std::move(parsed->warnings),
                       .madeStandIns = parsed->madeStandIns,
                       .constantNames = std::move(parsed->constantNames)};
}

TextDecoding decodeNotation(const TextToDecode& input)
{
    // A shortened dump or list of bytes has an ellipsis too, and its form comes later in detection.
    const auto parse = input.choice == FormChoice::Detected ? parseNotation : parseExample;
    return decodingOf(parse(input.text, input.dialects, input.progress));
}

TextDecoding decodeJson(const TextToDecode& input)
{
    TextDecoding strict = decodingOf(parseJson(input.text, input.progress));
    if (!strict && input.choice == FormChoice::ByExtension) {
        // Files named .json often have comments, trailing commas or NaN.
        if (TextDecoding lenient = decodeNotation(input)) {
            lenient->form = Form::Notation;
            lenient->warnings.push_back(locate(input.text, {strict.error().offset, Tr::tr("this is not strict JSON")}));
            return lenient;
        }
    }
    return strict;
}

TextLayout indentationOf(std::string_view text)
{
    const std::size_t second = ascii::lineEnd(text, ascii::skipBlanks(text, 0)) + 1;
    constexpr std::size_t usual = 2;
    constexpr std::size_t widest = 8;
    const std::size_t spaces = ascii::skipWhile(text, second, [](char c) { return c == ' '; }) - second;
    return {.indent = static_cast<unsigned>(ascii::at(text, second) == '\t' ? usual : std::min(spaces, widest))};
}

Status writeExactJson(Bytes cbor, const TextLayout& layout, MemorySink& sink)
{
    const JsonReport report =
        writeJson(topOfBytes(cbor), sink, {.indent = layout.indent, .lines = true, .bigNumbers = true});
    if (!report.status) {
        return report.status;
    }
    const auto again = parseJson(asText(sink.bytes()));
    if (!again || !std::ranges::equal(again->bytes, cbor)) {
        return Problem{codes::lossyForm, report.losses.isEmpty() ? Tr::tr("JSON cannot say how an item is encoded")
                                                                 : Tr::tr("in JSON, %1").arg(report.losses.first())};
    }
    return {};
}

Status writeExactNotation(Bytes cbor, const TextLayout& layout, MemorySink& sink)
{
    return writeNotation(topOfBytes(cbor), sink, {.pretty = layout.indent != 0});
}

} // namespace

FormEntry jsonForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "JSON"),
            .option = "json",
            .extensions = {".json", ".jsonl", ".ndjson"},
            .text = TextCodec{.rank = 700,
                              .spells = Spells::Values,
                              .decode = decodeJson,
                              .layoutOf = indentationOf,
                              .encode = writeExactJson}};
}

FormEntry notationForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "diagnostic notation"),
            .option = "diag",
            .extensions = {".diag", ".edn", ".cdn"},
            .text = TextCodec{.rank = 800,
                              .spells = Spells::Values,
                              .decode = decodeNotation,
                              .layoutOf = indentationOf,
                              .encode = writeExactNotation}};
}

} // namespace cbor
