#pragma once

#include "codec/core/base/problem.h"
#include "codec/syntax/forms/form_list.h"

#include <QString>
#include <QStringList>

#include <cstdint>
#include <optional>
#include <string>

namespace cbor {

/// The ways in which CBOR arrives; docs/input-forms.md describes them. The numbers change when a form is added, so
/// they are not for storing.
enum class Form : std::uint8_t {
#define CBOR_NAME_FORM(name, describe) name,
    CBOR_INPUT_FORMS(CBOR_NAME_FORM)
#undef CBOR_NAME_FORM
};

/// The name of a form within a sentence: "hex text".
QString formName(Form form);
/// The words that `--from` takes, "auto" first.
QStringList formOptionNames();
/// The form for a word of formOptionNames(); nothing for "auto" and for any other word.
std::optional<Form> formForOption(const QString& name);
/// The form with a word of `--from` that reads `form` too: hex text for a list of bytes. Nothing for a form that only
/// detection finds.
std::optional<Form> formToAskFor(Form form);
/// The text form that a file's extension stands for.
std::optional<Form> formOfExtension(const QString& fileName);

enum class TextEncoding : std::uint8_t { Utf8, Utf16Little, Utf16Big, Utf32Little, Utf32Big };

/// How a text was saved.
struct TextStyle {
    TextEncoding encoding = TextEncoding::Utf8;
    bool byteOrderMark = false;
    bool crlf = false;
    bool finalLineBreak = true;
};

/// How a text form was laid out, so that it can be written alike. Each form uses the members that concern it.
struct TextLayout {
    /// Before all digits: "mdoc:".
    std::string prefix;
    bool upperCase = false;
    /// Before each group of hex digits: "0x".
    std::string groupPrefix;
    /// 0 for one group in a line.
    std::size_t groupBytes = 0;
    std::string separator;
    /// Before each line break but the last: ",".
    std::string lineEnding;
    /// Bytes of hex or digits of base64; 0 for no line breaks.
    std::size_t lineLength = 0;

    bool urlSafe = false;
    bool padded = false;

    /// Spaces for each level of JSON or notation; 0 for one line.
    unsigned indent = 0;
};

/// What an input turned out to be.
struct InputForm {
    Form form = Form::Cbor;
    /// The compression around `form`.
    std::optional<Form> outerCompression;
    /// The compression between a text form and the CBOR.
    std::optional<Form> innerCompression;
    TextStyle text;
    TextLayout layout;
    /// Only the content told the form, so the content that is saved must tell the form too.
    bool isDetected = false;
    /// What writing the input anew would lose, as a sentence; empty if nothing.
    QString loss;
    /// Why only a part of the input could be decompressed. `loss` is then set too.
    std::optional<Problem> damage;
    /// The input is notation with ellipses or unknown names, so the bytes have stand-ins that nobody wrote out.
    bool madeStandIns = false;
    /// The names in the `e'name'` of notation, with a value or without.
    QStringList constantNames;

    [[nodiscard]] bool isPlainCbor() const { return form == Form::Cbor && !outerCompression; }
    /// "hex text", "JSON compressed with gzip"
    [[nodiscard]] QString name() const;
};

} // namespace cbor
