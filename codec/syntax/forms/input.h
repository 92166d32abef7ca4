#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/syntax/forms/form.h"

/// Turns whatever people bring into CBOR. docs/input-forms.md has the rules.
namespace cbor {

/// What is known about an input besides its bytes.
struct InputHints {
    /// The form that the user asked for, which is no compression; nothing to detect the form.
    std::optional<Form> form;
    /// Empty for standard input and the clipboard.
    QString fileName;
    /// The input is text, whatever its bytes could be.
    bool pasted = false;
    Dialects dialects;
    /// Find out whether the input can be saved in its own form (InputForm::loss), by writing it once.
    bool willSave = false;
};

struct DecodedInput {
    /// Nothing if the input itself is the CBOR.
    std::optional<ByteVector> bytes;
    InputForm form;
    /// "read as hex text", unless it is plain CBOR or the form that the user asked for.
    QString notice;
    /// Sentences with their positions: doubtful notation, a fault in compressed input, or why what looks like another
    /// form was read as binary.
    QStringList warnings;
    /// Another reading. Unless a form was asked for, the notice or a warning names it. formToAskFor() tells how to get
    /// it.
    std::optional<Form> alternative;
};

/// Bytes that isCertainlyBinary() wants to see, if the input has that many.
inline constexpr std::size_t inputHeadSize = 4096;
/// Whether decodeInput() would leave any input that starts like this as it is, so that it need not be called.
bool isCertainlyBinary(Bytes head, const InputHints& hints);

/// The result may be damaged CBOR. Fails only if the form was given (by the hints or an extension) and the input does
/// not have it, beyond the limit for expansions, and when cancelled.
Result<DecodedInput> decodeInput(Bytes input, const InputHints& hints, Progress& progress = Progress::unwatched());

} // namespace cbor
