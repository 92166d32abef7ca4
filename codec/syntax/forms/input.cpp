#include "codec/syntax/forms/input.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/forms/compression.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/forms/text_encoding.h"
#include "codec/syntax/forms/text_forms.h"

namespace cbor {
namespace {

std::optional<Form> givenForm(const InputHints& hints)
{
    return hints.form ? hints.form : formOfExtension(hints.fileName);
}

bool isKnownText(const InputHints& hints)
{
    return hints.pasted || givenForm(hints);
}

DecodedInput binaryDespite(const QString& problem)
{
    return {.warnings = {Tr::tr("read as binary, since %1").arg(problem)}};
}

QString sentenceOf(const TextFormError& failed, std::string_view text)
{
    return Tr::tr("it cannot be read as %1: %2").arg(formName(failed.form), locate(text, failed.error).sentence());
}

/// What a Markdown code fence around the whole text holds, from its first line break on so that lines keep their
/// numbers. Where the text is known to be notation, such backquotes are a raw string.
std::string_view withoutFence(std::string_view text, const InputHints& hints)
{
    constexpr std::string_view fence = "```";
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t content = ascii::lineEnd(text, start);
    if (!text.substr(start).starts_with(fence) || hints.form == Form::Notation ||
        formOfExtension(hints.fileName) == Form::Notation) {
        return text;
    }
    const std::size_t end = text.find(fence, start + fence.size());
    const bool closes = end != std::string_view::npos && end > content;
    return closes && ascii::skipBlanks(text, end + fence.size()) == text.size() ? text.substr(content, end - content)
                                                                                : text;
}

TextFormResult readText(std::string_view text, const InputHints& hints, Progress& progress)
{
    const std::optional<Form> form = givenForm(hints);
    if (!form) {
        return detectTextForm(text, hints.dialects, progress);
    }
    TextFormResult decoded = decodeTextAs(*form, text, hints.dialects, progress);
    if (!decoded && !hints.form && form == Form::Json) {
        // Files named .json often have comments, trailing commas or NaN.
        if (TextFormResult lenient = decodeTextAs(Form::Notation, text, hints.dialects, progress)) {
            lenient->warnings.push_back(
                locate(text, {decoded.error().error.offset, Tr::tr("this is not strict JSON")}));
            return lenient;
        }
    }
    return decoded;
}

/// Decompresses what a text form held, if that is compressed.
Status inflateWithin(DecodedInput& decoded, Progress& progress)
{
    const std::optional<Form> compression = compressionOf(*decoded.bytes);
    const Form form = decoded.form.form;
    if (!compression || form == Form::Json || form == Form::Notation || isOneItem(*decoded.bytes)) {
        return {};
    }
    Result<ByteVector, InflateError> inflated = decompress(*decoded.bytes, *compression, progress);
    if (inflated) {
        decoded.bytes = std::move(*inflated);
        decoded.form.innerCompression = compression;
    } else if (inflated.error().refused || form == Form::HealthCode) {
        return Problem(inflated.error().code, inflated.error().message);
    } else if (compression == Form::Gzip) {
        decoded.warnings << inflated.error().message;
    }
    return {};
}

Result<DecodedInput> decodeTextInput(Bytes input, const InputHints& hints, Progress& progress)
{
    const bool known = isKnownText(hints);
    const Result<InputText> text = InputText::decode(input);
    if (!text) {
        return known ? Result<DecodedInput>(text.error()) : binaryDespite(text.error().sentence());
    }
    const std::string_view content = withoutFence(text->utf8(), hints);
    TextFormResult read = readText(content, hints, progress);
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    if (!read && known) {
        return Problem(read.error().error.code, sentenceOf(read.error(), content));
    }
    if (!read) {
        return read.error().isLikely ? binaryDespite(sentenceOf(read.error(), content)) : DecodedInput();
    }
    if (read->bytes.empty() && !known) {
        return DecodedInput();
    }

    DecodedInput decoded{.bytes = std::move(read->bytes),
                         .form = {.form = read->form, .text = text->style(), .isDetected = !givenForm(hints)}};
    if (content.size() != text->utf8().size()) {
        decoded.warnings << Tr::tr("the Markdown fence around the text was skipped");
    }
    for (const NotationError& warning : read->warnings) {
        decoded.warnings << warning.sentence();
    }
    if (const Status status = hints.form ? Status() : inflateWithin(decoded, progress); !status) {
        return status.error();
    }
    if (hints.form != read->form) {
        decoded.notice = read->alternative ? Tr::tr("read as %1, though it could also be %2")
                                                 .arg(decoded.form.name(), formName(*read->alternative))
                                           : Tr::tr("read as %1").arg(decoded.form.name());
    }
    if (hints.willSave) {
        learnToWrite(decoded.form, text->utf8(), *decoded.bytes);
    }
    return decoded;
}

Result<DecodedInput> decodeUncompressed(Bytes input, const InputHints& hints, Progress& progress)
{
    if (isKnownText(hints) || (couldBeText(input) && !isOneItem(input))) {
        return decodeTextInput(input, hints, progress);
    }
    // By chance, a short line of hex or base64 can be exactly one string.
    constexpr std::size_t shortest = 6;
    if (couldBeText(input) && input.size() >= shortest && input.size() <= inputHeadSize) {
        const TextFormResult text = detectTextForm(asText(input), hints.dialects, progress);
        if (text && isOneItem(text->bytes)) {
            return DecodedInput{
                .warnings = {Tr::tr("read as binary, though it could also be %1").arg(formName(text->form))}};
        }
    }
    return DecodedInput();
}

Result<DecodedInput> decodeCompressed(Bytes input, Form compression, InputHints hints, Progress& progress)
{
    Result<ByteVector, InflateError> inflated = decompress(input, compression, progress);
    if (!inflated && inflated.error().refused) {
        return Problem(inflated.error().code, inflated.error().message);
    }
    if (!inflated) {
        // Two bytes of text or of a CBOR sequence can look like a zlib header.
        constexpr Byte usualZlibStart = 0x78;
        const bool mayBeMeant = input.front() == usualZlibStart && scan(input, {0, input.size()}).fault;
        Result<DecodedInput> other = decodeUncompressed(input, hints, progress);
        if (other && !other->bytes && (compression == Form::Gzip || mayBeMeant)) {
            return binaryDespite(inflated.error().message);
        }
        return other;
    }
    if (hints.fileName.endsWith(".gz", Qt::CaseInsensitive)) {
        hints.fileName.chop(3);
    }
    Result<DecodedInput> decoded = decodeUncompressed(*inflated, hints, progress);
    if (decoded) {
        if (!decoded->bytes) {
            decoded->bytes = std::move(*inflated);
            decoded->form.isDetected = true;
        }
        decoded->form.outerCompression = compression;
        decoded->notice = Tr::tr("read as %1").arg(decoded->form.name());
    }
    return decoded;
}

Result<DecodedInput> decodeDraft00(Bytes input, bool willSave, const Progress& progress)
{
    Result<ByteVector> bytes = fromDraft00(input, progress);
    if (!bytes) {
        return bytes.error();
    }
    DecodedInput decoded{.bytes = std::move(*bytes), .form = {.form = Form::Draft00}};
    if (willSave) {
        const Result<ByteVector> again = encodeInForm(*decoded.bytes, decoded.form);
        if (!again || !std::ranges::equal(*again, input)) {
            decoded.form.loss = Tr::tr("the translation does not keep the width of every head");
        }
    }
    return decoded;
}

} // namespace

bool isCertainlyBinary(Bytes head, const InputHints& hints)
{
    return hints.form == Form::Cbor || !(isKnownText(hints) || compressionOf(head) || couldBeText(head));
}

Result<DecodedInput> decodeInput(Bytes input, const InputHints& hints, Progress& progress)
{
    if (isCertainlyBinary(input, hints)) {
        return DecodedInput();
    }
    if (hints.form == Form::Draft00) {
        return decodeDraft00(input, hints.willSave, progress);
    }
    const std::optional<Form> compression = hints.pasted ? std::nullopt : compressionOf(input);
    if (compression && !isOneItem(input)) {
        return decodeCompressed(input, *compression, hints, progress);
    }
    return decodeUncompressed(input, hints, progress);
}

} // namespace cbor
