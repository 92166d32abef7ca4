#include "codec/core/spelling/base_n.h"
#include "codec/syntax/forms/carving.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/output.h"
#include "codec/syntax/forms/text_conversion.h"
#include "codec/syntax/forms/text_encoding.h"
#include "tests/fuzz/targets/common.h"

#include <charconv>

namespace cbor::fuzz {
namespace {

/// A `*` in a dump repeats a line up to the next offset, which may rightly take seconds and a gigabyte.
bool mayBeLargeDump(Bytes input)
{
    constexpr std::uint64_t overTheLimit = std::uint64_t{1} << 31U;
    const Result<InputText> decoded = InputText::decode(input);
    const std::string_view digits = decoded ? decoded->utf8() : asText(input);
    const char* const end = digits.data() + digits.size();
    for (const char* next = digits.data() + std::min(digits.find('*'), digits.size()); next < end;) {
        std::uint64_t offset = 0;
        next = std::max(std::from_chars(next, end, offset, 16).ptr, next + 1);
        if (offset > outputCap && offset < overTheLimit) {
            return true;
        }
    }
    return false;
}

void readAndSave(Bytes input, const InputHints& hints, Verdict& verdict)
{
    const Result<DecodedInput> decoded = decodeInput(input, hints);
    if (!decoded) {
        verdict.expectSentence(decoded.error().sentence());
        return;
    }
    for (const QString& warning : decoded->warnings) {
        verdict.expectSentence(warning);
    }
    if (!decoded->bytes || !decoded->form.loss.isEmpty()) {
        return;
    }
    const Result<ByteVector> saved = encodeInForm(*decoded->bytes, decoded->form);
    if (!saved) {
        // It is refused if the next open would take it for other data.
        verdict.expect(decoded->form.isDetected || decoded->form.form == Form::Hex ||
                           decoded->form.form == Form::Base64,
                       "a form without loss can be saved", decoded->form.name());
        return;
    }
    // Pasted text is detected by other rules than the file that it is saved to, and a few digits fit several forms.
    constexpr std::size_t longestAmbiguous = 32;
    const Result<DecodedInput> again = decodeInput(*saved, hints);
    const bool ambiguous =
        hints.pasted && again && again->form.form != decoded->form.form && decoded->bytes->size() <= longestAmbiguous;
    verdict.expect(ambiguous || (again && again->bytes == decoded->bytes), "what is saved reads back the same",
                   decoded->form.name() + ", " + toQString(asText(*saved)));
}

void encodeAndDecodeBases(Bytes input, Choices& choices, Verdict& verdict)
{
    const auto base = static_cast<Base>(choices.below(static_cast<unsigned>(Base::Base64Url) + 1));
    const Padding padding = choices.oneIn(2) ? Padding::With : Padding::Without;
    const auto back = decodeBase(encodeBase(input, base, padding), base, {.padding = padding});
    verdict.expect(back && std::ranges::equal(*back, input), "decoding undoes encoding");
    if (const auto bytes = decodeBase(asText(input), base, {.padding = padding})) {
        verdict.expect(encodeBase(*bytes, base, padding) == asText(input), "strict decoding takes one spelling only");
    }
    const auto back45 = decodeBase45(encodeBase45(input));
    verdict.expect(back45 && std::ranges::equal(*back45, input), "decoding undoes base45");
}

} // namespace

void fuzzForms(Bytes input, Verdict& verdict)
{
    if (mayBeLargeDump(input)) {
        return;
    }
    Choices choices(input);
    readAndSave(input, {.willSave = true}, verdict);
    readAndSave(input, {.pasted = true, .willSave = true}, verdict);
    const QStringList names = formOptionNames();
    const QString& name = names.at(static_cast<qsizetype>(choices.below(static_cast<std::uint64_t>(names.size()))));
    readAndSave(input, {.form = formForOption(name), .fileName = "a.json", .willSave = true}, verdict);
    readAndSave(input, {.form = Form::Hex, .willSave = true}, verdict);
    if (const std::optional<TextConversion> conversion = findTextConversion(input, false)) {
        verdict.expectSentence(conversion->warning);
    }
    encodeAndDecodeBases(input, choices, verdict);

    const Item sequence = Item::sequence(Source::own(toVector(input)));
    const bool startsWithItem = sequence.count() > 0 && sequence.child(0).isComplete();
    verdict.expect(leadingItemSize(input) ==
                       (startsWithItem ? std::optional(sequence.child(0).range().size()) : std::nullopt),
                   "carving finds the first item");
}

} // namespace cbor::fuzz
