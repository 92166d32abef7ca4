#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/core/spelling/text_error.h"
#include "codec/syntax/forms/form.h"

#include <functional>
#include <vector>

/// The table of input forms. To add a form, write a function that returns its FormEntry in a file below this folder,
/// and give the function a line in form_list.h. base64_text.cpp is a short example. Detection, `--from`, the banners
/// and Save work from the table.
namespace cbor {

/// Why a text is read as some form.
enum class FormChoice : std::uint8_t { Detected, ByExtension, Asked };

/// What the decoder of a text form works on.
struct TextToDecode {
    /// UTF-8, unchecked, without a byte-order mark.
    std::string_view text;
    FormChoice choice = FormChoice::Detected;
    Dialects dialects;
    Progress& progress = Progress::unwatched();
};

struct DecodedText {
    /// May still be compressed, if the form spells bytes.
    ByteVector bytes;
    std::vector<NotationError> warnings;
    /// Another form that the text could be meant as.
    std::optional<Form> alternative;
    /// Always set by the functions of text_forms.h. A decoder sets it only if the text is in another form than its own.
    std::optional<Form> form;
    /// As in InputForm.
    bool madeStandIns = false;
    QStringList constantNames;
};

using TextDecoding = Result<DecodedText, TextError>;

/// What the text of a form stands for.
enum class Spells : std::uint8_t {
    /// Items, as JSON does.
    Values,
    /// The bytes of CBOR, which may be compressed.
    Bytes,
    /// Bytes that are compressed as a rule, so that the name of the form need not say so.
    CompressedBytes,
};

/// A form that is text.
struct TextCodec {
    /// Detection tries the lowest rank first.
    int rank = 0;
    /// Whether a text bears the form's own mark, such as a prefix. Then no form of a later rank is tried, even if the
    /// text is broken. Null for a form without a mark, which is detected by decoding.
    bool (*isMarked)(std::string_view text) = nullptr;
    /// For a form without a mark: whether a text that does not decode is meant as this form all the same. If null,
    /// the error of the decoder that came furthest is the one reported.
    bool (*isMeant)(std::string_view text) = nullptr;
    /// Almost any run of letters decodes, so success proves little.
    bool fitsByChance = false;
    /// The decoder looks for bytes within other text. It fails with notThisForm() if there are none, and any other
    /// error is the one reported.
    bool isSearch = false;
    /// For a text that was read as JSON or notation: the form in which the same text spells CBOR, if any. May be null.
    std::optional<Form> (*alternativeToValue)(std::string_view text) = nullptr;
    /// The form whose option and extensions stand for this form too: before that form if this one is marked, and after
    /// it if this one is a search.
    std::optional<Form> family;
    Spells spells = Spells::Bytes;
    /// Null for a form that only another form's decoder reports, in DecodedText::form.
    TextDecoding (*decode)(const TextToDecode& input) = nullptr;
    /// How a text is laid out, for `encode`. May be null.
    TextLayout (*layoutOf)(std::string_view text) = nullptr;
    /// Writes the text, without a final line break. Null if the form is never saved.
    Status (*encode)(Bytes bytes, const TextLayout& layout, MemorySink& sink) = nullptr;
};

/// A form that is compressed data around any other form.
struct CompressionCodec {
    /// Whether the first bytes of some input are the form's header.
    bool (*hasHeader)(Bytes head) = nullptr;
    /// Whether input that has the header but does not expand is meant as this form. Null if the header proves that.
    bool (*isMeant)(Bytes input) = nullptr;
    /// Hands the data to `take` piece by piece, and ends with the first failure of `take`. At a fault in the input it
    /// fails with a code of codes.h, after handing over all that came before.
    Status (*expand)(Bytes input, const std::function<Status(Bytes)>& take, Progress& progress) = nullptr;
    ByteVector (*compress)(Bytes bytes) = nullptr;
};

/// A binary form that is translated to CBOR. Such a form is never detected.
struct BinaryCodec {
    Result<ByteVector> (*decode)(Bytes input, const Progress& progress) = nullptr;
    Result<ByteVector> (*encode)(Bytes cbor) = nullptr;
};

/// All that is known about one form. Every form but plain CBOR has one of the three codecs.
struct FormEntry {
    /// Untranslated, marked with QT_TRANSLATE_NOOP("Tr", ...).
    const char* name = "";
    /// The word of `--from`; empty if there is none.
    QString option;
    /// With their dots. The extension of a compression is skipped to find that of the form inside.
    QStringList extensions;
    std::optional<TextCodec> text;
    std::optional<CompressionCodec> compression;
    std::optional<BinaryCodec> binary;
};

#define CBOR_DECLARE_FORM(name, describe) FormEntry describe();
CBOR_INPUT_FORMS(CBOR_DECLARE_FORM)
#undef CBOR_DECLARE_FORM

const FormEntry& entryOf(Form form);
/// In the order of form_list.h.
const std::vector<Form>& allForms();

/// For the decoders that have nothing to add to their bytes.
TextDecoding asDecoding(Result<ByteVector, TextError> bytes);

/// What a search returns for a text in which it finds nothing.
TextDecoding notThisForm();

} // namespace cbor
