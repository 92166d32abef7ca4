#include "codec/syntax/forms/output.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/compression.h"
#include "codec/syntax/forms/dumps.h"
#include "codec/syntax/forms/hex_text.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/literals.h"
#include "codec/syntax/forms/text_encoding.h"
#include "codec/syntax/forms/text_forms.h"
#include "codec/syntax/json/json_writer.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/writer.h"

namespace cbor {
namespace {

/// The item refers to the bytes.
Item topOfBytes(Bytes cbor)
{
    return Item::top(std::make_shared<Source>(cbor, scan(cbor, {0, cbor.size()}), nullptr));
}

TextLayout base64LayoutOf(std::string_view text)
{
    const std::size_t start = ascii::skipBlanks(text, 0);
    const std::size_t end = ascii::skipWhile(text, start, [](char c) { return !ascii::isBlank(c); });
    const auto digits = static_cast<std::size_t>(std::ranges::count_if(text, std::not_fn(ascii::isBlank)));
    TextLayout layout;
    layout.lineLength = ascii::skipBlanks(text, end) < text.size() ? end - start : 0;
    layout.urlSafe = text.find_first_of("-_") != std::string_view::npos;
    // Where no padding was due, the alphabet tells the custom.
    layout.padded = text.find('=') != std::string_view::npos || (digits % 4 == 0 && !layout.urlSafe);
    return layout;
}

unsigned indentOf(std::string_view text)
{
    const std::size_t second = ascii::lineEnd(text, ascii::skipBlanks(text, 0)) + 1;
    constexpr std::size_t usual = 2;
    constexpr std::size_t widest = 8;
    const std::size_t spaces = ascii::skipWhile(text, second, [](char c) { return c == ' '; }) - second;
    return static_cast<unsigned>(ascii::at(text, second) == '\t' ? usual : std::min(spaces, widest));
}

void writeBase64Text(Bytes bytes, Sink& sink, const TextLayout& layout)
{
    const std::string digits = encodeBase(bytes, layout.urlSafe ? Base::Base64Url : Base::Base64,
                                          layout.padded ? Padding::With : Padding::Without);
    const std::size_t line = layout.lineLength == 0 ? digits.size() : layout.lineLength;
    for (std::size_t offset = 0; offset < digits.size(); offset += line) {
        sink.write(offset == 0 ? "" : "\n");
        sink.write(std::string_view(digits).substr(offset, line));
    }
}

Status writeExactJson(Bytes cbor, MemorySink& sink, unsigned indent)
{
    const JsonReport report = writeJson(topOfBytes(cbor), sink, {.indent = indent, .lines = true, .bigNumbers = true});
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

Status writeTextForm(Bytes bytes, const InputForm& form, MemorySink& sink)
{
    switch (form.form) {
    case Form::Json:
        return writeExactJson(bytes, sink, form.layout.indent);
    case Form::Notation:
        return writeNotation(topOfBytes(bytes), sink, {.pretty = form.layout.indent != 0});
    case Form::Hex:
        writeHexText(bytes, sink, form.layout);
        return {};
    case Form::Base64:
        writeBase64Text(bytes, sink, form.layout);
        return {};
    case Form::XxdDump:
    case Form::CanonicalDump:
        writeDump(bytes, sink, form.form);
        return {};
    case Form::PythonBytes:
        writePythonBytes(bytes, sink);
        return {};
    case Form::HealthCode:
        sink.write(healthCodePrefix);
        sink.write(encodeBase45(bytes));
        return {};
    default:
        return Problem{codes::lossyForm, Tr::tr("the source code around the bytes would be lost")};
    }
}

bool equalButForBlanks(std::string_view first, std::string_view second)
{
    std::size_t left = ascii::skipBlanks(first, 0);
    std::size_t right = ascii::skipBlanks(second, 0);
    while (left < first.size() && right < second.size() && first[left] == second[right]) {
        left = ascii::skipBlanks(first, left + 1);
        right = ascii::skipBlanks(second, right + 1);
    }
    return left == first.size() && right == second.size();
}

/// Fails unless the next open finds `cbor` in a file with this content. A form that is given can be mistaken only if it
/// is hex, which includes dumps: `000000 0f` is an offset and one byte.
Status checkDetection(Bytes content, Bytes cbor, const InputForm& form)
{
    if (!form.isDetected && form.form != Form::Hex) {
        return {};
    }
    const Result<DecodedInput> again =
        decodeInput(content, {.form = form.isDetected ? std::nullopt : std::optional(form.form)});
    if (!again) {
        return again.error();
    }
    if (!std::ranges::equal(again->bytes ? Bytes(*again->bytes) : content, cbor)) {
        const QString sentence =
            form.isDetected
                ? Tr::tr("it would be taken for %1 when it is next opened, since its name does not tell its form")
                : Tr::tr("it would be taken for %1 when it is next opened");
        return Problem{codes::ambiguousForm,
                       sentence.arg(again->form.isPlainCbor() ? Tr::tr("binary CBOR") : again->form.name())};
    }
    return {};
}

Result<ByteVector> encodeAsText(Bytes cbor, const InputForm& form)
{
    MemorySink sink;
    const ByteVector packed = form.innerCompression ? compressAs(cbor, *form.innerCompression) : ByteVector();
    if (const Status status = writeTextForm(form.innerCompression ? packed : cbor, form, sink); !status) {
        return status.error();
    }
    ByteVector content = encodeText(asText(sink.bytes()), form.text);
    const Status detected = checkDetection(content, cbor, form);
    if (detected) {
        return content;
    }
    // A text that is by chance one binary item, as "80" is, is none with a further line break.
    sink.put('\n');
    content = encodeText(asText(sink.bytes()), form.text);
    return checkDetection(content, cbor, form) ? Result<ByteVector>(std::move(content)) : detected.error();
}

Result<ByteVector> encodeAsDraft00(Bytes cbor)
{
    MemorySink sink;
    if (const Status status = writeDraft00(topOfBytes(cbor), sink); !status) {
        return status.error();
    }
    if (const Result<ByteVector> again = fromDraft00(sink.bytes()); !again || !std::ranges::equal(*again, cbor)) {
        return Problem{codes::lossyForm, Tr::tr("draft-bormann-cbor-00 cannot encode every item in the same way")};
    }
    return sink.takeBytes();
}

} // namespace

void learnToWrite(InputForm& form, std::string_view text, Bytes cbor)
{
    if (form.form == Form::Hex) {
        form.layout = hexLayoutOf(text);
    } else if (form.form == Form::Base64) {
        form.layout = base64LayoutOf(text);
    } else {
        form.layout.indent = indentOf(text);
    }
    // Compressing again need not give the same digits, so those are compared by themselves.
    const TextFormResult digits =
        form.innerCompression ? detectTextForm(text, {}, Progress::unwatched()) : TextFormResult(DecodedText());
    MemorySink sink;
    if (const Status status = writeTextForm(form.innerCompression && digits ? digits->bytes : cbor, form, sink);
        !status) {
        form.loss = status.error().sentence();
    } else if (!equalButForBlanks(asText(sink.bytes()), text)) {
        form.loss = Tr::tr("its comments or its way of writing values would be lost");
    }
}

Result<ByteVector> encodeInForm(Bytes cbor, const InputForm& form)
{
    if (!form.loss.isEmpty()) {
        return Problem{codes::lossyForm, form.loss};
    }
    if (form.form == Form::Cbor) {
        if (const Status detected = checkDetection(cbor, cbor, form); !detected) {
            return detected.error();
        }
        return form.outerCompression ? compressAs(cbor, *form.outerCompression) : toVector(cbor);
    }
    Result<ByteVector> bytes = form.form == Form::Draft00 ? encodeAsDraft00(cbor) : encodeAsText(cbor, form);
    if (bytes && form.outerCompression) {
        return compressAs(*bytes, *form.outerCompression);
    }
    return bytes;
}

} // namespace cbor
