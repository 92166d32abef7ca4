#include "codec/syntax/forms/input.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/syntax/forms/codes.h"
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

/// For input in none of the text forms, which gets a warning if it is printable all the same.
DecodedInput binaryOfNoForm(Bytes input)
{
    return isPrintableText(input) ? binaryDespite(Tr::tr("it is text in none of the forms that hold CBOR"))
                                  : DecodedInput();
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
        TextFormResult detected = detectTextForm(text, hints.dialects, progress);
        if (detected || progress.cancelled() || !startsAsValues(text) ||
            (text.find("...") == std::string_view::npos && text.find("e'") == std::string_view::npos)) {
            return detected;
        }
        // An example with stand-ins is the last resort.
        TextFormResult example = decodeTextAs(Form::Notation, {text, FormChoice::Asked, hints.dialects, progress});
        return std::move(example || example.error().error.offset > detected.error().error.offset ? example : detected);
    }
    return decodeTextAs(*form,
                        {text, hints.form ? FormChoice::Asked : FormChoice::ByExtension, hints.dialects, progress});
}

/// For a short text that was read as bytes on request: JSON or notation, if that is what detection makes of it.
std::optional<Form> valueFormOf(std::string_view text, const InputHints& hints)
{
    constexpr std::size_t longestText = std::size_t{1} << 20U;
    const TextFormResult read =
        text.size() <= longestText ? detectTextForm(text, hints.dialects, Progress::unwatched()) : TextFormError();
    return read && entryOf(*read->form).text->spells == Spells::Values ? read->form : std::nullopt;
}

bool isMeantAs(Form compression, Bytes input)
{
    const CompressionCodec& codec = *entryOf(compression).compression;
    return codec.isMeant == nullptr || codec.isMeant(input);
}

/// Says why the decompression ended early, and keeps the result from being saved in the place of the input.
void noteFault(DecodedInput& decoded, const Problem& fault)
{
    if (fault.code() == codes::paddedCompression) {
        decoded.warnings.prepend(fault.sentence());
        decoded.form.loss = Tr::tr("%1, and would be lost").arg(fault.sentence());
    } else {
        decoded.warnings.prepend(Tr::tr("%1; this is what came before").arg(fault.sentence()));
        decoded.form.loss = Tr::tr("%1, so only a part of the file was read").arg(fault.sentence());
        decoded.form.damage = fault;
    }
}

/// Decompresses what a text form held, if that is compressed.
Status decompressWithin(DecodedInput& decoded, Progress& progress)
{
    const std::optional<Form> compression = compressionOf(*decoded.bytes);
    const Spells spells = entryOf(decoded.form.form).text->spells;
    if (!compression || spells == Spells::Values || isOneItem(*decoded.bytes)) {
        return {};
    }
    Result<Decompressed> inner = decompress(*decoded.bytes, *compression, progress);
    if (!inner) {
        return inner.error();
    }
    if (inner->fault) {
        if (spells != Spells::CompressedBytes && !isMeantAs(*compression, *decoded.bytes)) {
            return {};
        }
        if (inner->bytes.empty() && spells == Spells::CompressedBytes) {
            return *inner->fault;
        }
        if (inner->bytes.empty()) {
            decoded.warnings << inner->fault->sentence();
            return {};
        }
        noteFault(decoded, *inner->fault);
    }
    decoded.bytes = std::move(inner->bytes);
    decoded.form.innerCompression = compression;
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
        return read.error().isLikely ? binaryDespite(sentenceOf(read.error(), content))
                                     : binaryOfNoForm(asBytes(text->utf8()));
    }
    if (read->bytes.empty() && !known) {
        return binaryOfNoForm(asBytes(text->utf8()));
    }

    DecodedInput decoded{.bytes = std::move(read->bytes),
                         .form = {.form = *read->form, .text = text->style(), .isDetected = !givenForm(hints)}};
    decoded.form.madeStandIns = read->madeStandIns;
    decoded.form.constantNames = std::move(read->constantNames);
    if (content.size() != text->utf8().size()) {
        decoded.warnings << Tr::tr("the Markdown fence around the text was skipped");
    }
    for (const NotationError& warning : read->warnings) {
        decoded.warnings << warning.sentence();
    }
    if (const Status status = hints.form ? Status() : decompressWithin(decoded, progress); !status) {
        return status.error();
    }
    decoded.alternative = hints.form && hints.form != read->form ? valueFormOf(content, hints) : read->alternative;
    if (hints.form != read->form) {
        decoded.notice = read->alternative ? Tr::tr("read as %1, though it could also be %2")
                                                 .arg(decoded.form.name(), formName(*read->alternative))
                                           : Tr::tr("read as %1").arg(decoded.form.name());
    }
    if (hints.willSave && decoded.form.loss.isEmpty()) {
        learnToWrite(decoded.form, text->utf8(), *decoded.bytes);
    }
    return decoded;
}

Result<DecodedInput> decodeUncompressed(Bytes input, const InputHints& hints, Progress& progress)
{
    if (isKnownText(hints) || (couldBeText(input) && !isOneItem(input))) {
        return decodeTextInput(input, hints, progress);
    }
    if (!couldBeText(input)) {
        return DecodedInput();
    }
    // By chance, a short line of hex or base64 can be exactly one string.
    constexpr std::size_t shortest = 6;
    const bool isNamedBinary = hints.fileName.endsWith(u".cbor", Qt::CaseInsensitive);
    const TextFormResult text =
        input.size() <= inputHeadSize ? detectTextForm(asText(input), hints.dialects, progress) : TextFormError();
    const bool isAlsoText = text && isOneItem(text->bytes);
    // A binary text string can mention bytes, so what only a search finds is named but not taken.
    const bool wasSearched =
        text && formToAskFor(*text->form) != text->form && entryOf(*text->form).text->isMarked == nullptr;
    if (isAlsoText && input.size() >= shortest && !isNamedBinary && !wasSearched) {
        Result<DecodedInput> decoded = decodeTextInput(input, hints, progress);
        if (decoded) {
            decoded->notice = Tr::tr("read as %1, though it could also be binary CBOR").arg(decoded->form.name());
            decoded->alternative = Form::Cbor;
        }
        return decoded;
    }
    if (isNamedBinary ? isAlsoText && input.size() >= shortest : isAlsoText || wasSearched) {
        return DecodedInput{
            .warnings = {Tr::tr("read as binary, though it could also be %1").arg(formName(*text->form))},
            .alternative = text->form};
    }
    return isNamedBinary || !isPrintableText(input)
               ? DecodedInput()
               : binaryDespite(Tr::tr("this text is exactly one item of binary CBOR"));
}

/// Decodes what came before a fault in compressed input. A text may then end in the middle of a value, so it is tried
/// without its last line too, and is at worst shown as binary.
Result<DecodedInput> decodeRemains(Bytes remains, const InputHints& hints, Progress& progress)
{
    Result<DecodedInput> whole = decodeUncompressed(remains, hints, progress);
    if (progress.cancelled() || (whole && (whole->bytes || whole->warnings.isEmpty() || isOneItem(remains)))) {
        return whole;
    }
    if (const std::size_t end = asText(remains).rfind('\n'); end != std::string_view::npos) {
        Result<DecodedInput> lines = decodeUncompressed(remains.first(end + 1), hints, progress);
        if (lines && lines->bytes && !lines->bytes->empty()) {
            lines->warnings << Tr::tr("the last line of the text is not whole, and was left out");
            return lines;
        }
    }
    return whole ? whole : binaryDespite(whole.error().sentence());
}

Result<DecodedInput> decodeCompressed(Bytes input, Form compression, InputHints hints, Progress& progress)
{
    Result<Decompressed> inner = decompress(input, compression, progress);
    if (!inner) {
        return inner.error();
    }
    const std::optional<Problem>& fault = inner->fault;
    if (const bool meant = !fault || isMeantAs(compression, input); !meant || (fault && inner->bytes.empty())) {
        Result<DecodedInput> other = decodeUncompressed(input, hints, progress);
        return meant && other && !other->bytes ? binaryDespite(fault->sentence()) : std::move(other);
    }
    for (const QString& extension : entryOf(compression).extensions) {
        hints.fileName.chop(hints.fileName.endsWith(extension, Qt::CaseInsensitive) ? extension.size() : 0);
    }
    const bool isCut = fault && fault->code() == codes::damagedCompression;
    Result<DecodedInput> decoded = (isCut ? decodeRemains : decodeUncompressed)(inner->bytes, hints, progress);
    if (!decoded) {
        return decoded;
    }
    if (!decoded->bytes) {
        decoded->bytes = std::move(inner->bytes);
        decoded->form.isDetected = true;
    }
    decoded->form.outerCompression = compression;
    decoded->notice = Tr::tr("read as %1").arg(decoded->form.name());
    if (fault) {
        noteFault(*decoded, *fault);
    }
    return decoded;
}

Result<DecodedInput> decodeBinaryForm(Bytes input, Form form, bool willSave, const Progress& progress)
{
    Result<ByteVector> bytes = entryOf(form).binary->decode(input, progress);
    if (!bytes) {
        return bytes.error();
    }
    DecodedInput decoded{.bytes = std::move(*bytes), .form = {.form = form}};
    if (willSave) {
        const Result<ByteVector> again = encodeInForm(*decoded.bytes, decoded.form);
        if (!again || !std::ranges::equal(*again, input)) {
            decoded.form.loss = form == Form::Draft00 ? Tr::tr("the translation does not keep the width of every head")
                                                      : Tr::tr("the file would not be written in the way that it was");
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
    if (hints.form && entryOf(*hints.form).binary) {
        return decodeBinaryForm(input, *hints.form, hints.willSave, progress);
    }
    const std::optional<Form> compression = hints.pasted ? std::nullopt : compressionOf(input);
    if (compression && !isOneItem(input)) {
        return decodeCompressed(input, *compression, hints, progress);
    }
    return decodeUncompressed(input, hints, progress);
}

} // namespace cbor
