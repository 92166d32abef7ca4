#include "codec/syntax/forms/output.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/characters.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/compression.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/text_encoding.h"
#include "codec/syntax/forms/text_forms.h"

namespace cbor {
namespace {

Status writeTextForm(Bytes bytes, const InputForm& form, MemorySink& sink)
{
    const TextCodec& codec = *entryOf(form.form).text;
    if (codec.encode == nullptr) {
        return Problem(codes::lossyForm, Tr::tr("the text around the bytes would be lost"));
    }
    return codec.encode(bytes, form.layout, sink);
}

bool headsFamily(Form form)
{
    return std::ranges::any_of(
        allForms(), [form](const FormEntry& entry) { return entry.text && entry.text->family == form; }, entryOf);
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

/// Fails unless the next open finds `cbor` in a file with this content. A form that is given can be mistaken only for
/// a member of its family: as hex text, `000000 0f` is a dump with an offset and one byte.
Status checkDetection(Bytes content, Bytes cbor, const InputForm& form)
{
    if (!form.isDetected && !headsFamily(form.form)) {
        return {};
    }
    // A text that is also one binary item is taken for that under this name, and for the text under any other.
    const Result<DecodedInput> again =
        decodeInput(content, {.form = form.isDetected ? std::nullopt : std::optional(form.form),
                              .fileName = form.form == Form::Cbor ? QString() : QStringLiteral(".cbor")});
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

} // namespace

Item topOfBytes(Bytes cbor)
{
    return Item::top(std::make_shared<Source>(cbor, scan(cbor, {0, cbor.size()}), nullptr));
}

void learnToWrite(InputForm& form, std::string_view text, Bytes cbor)
{
    if (const TextCodec& codec = *entryOf(form.form).text; codec.layoutOf != nullptr) {
        form.layout = codec.layoutOf(text);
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
    const std::optional<BinaryCodec>& binary = entryOf(form.form).binary;
    Result<ByteVector> bytes = binary ? binary->encode(cbor) : encodeAsText(cbor, form);
    if (bytes && form.outerCompression) {
        return compressAs(*bytes, *form.outerCompression);
    }
    return bytes;
}

} // namespace cbor
