#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/syntax/forms/form.h"

/// Turns whatever people bring into CBOR. docs/input-forms.md has the rules.
namespace cbor {

/// What is known about an input besides its bytes.
struct InputHints {
    /// The form that the user asked for; nothing to detect it.
    std::optional<Form> form;
    /// Empty for standard input and the clipboard.
    QString fileName;
    /// It is text, whatever its bytes could be.
    bool pasted = false;
    Dialects dialects;
    /// Find out whether it can be saved in its own form (InputForm::loss), at the cost of writing it once.
    bool willSave = false;
};

struct DecodedInput {
    /// Nothing if the input itself is the CBOR.
    std::optional<ByteVector> bytes;
    InputForm form;
    /// "read as hex text", unless it is plain CBOR or the form that the user asked for.
    QString notice;
    /// Sentences with their positions: doubtful notation, or why what looks like another form was read as binary.
    QStringList warnings;
};

/// Bytes that isCertainlyBinary() wants to see, if the input has that many.
inline constexpr std::size_t inputHeadSize = 4096;
/// Whether decodeInput() would leave any input that starts like this as it is, so that it need not be called.
bool isCertainlyBinary(Bytes head, const InputHints& hints);

/// The result may be damaged CBOR. Fails only if the form was given (by the hints or an extension) and the input does
/// not have it, beyond the limit for expansions, and when cancelled.
Result<DecodedInput> decodeInput(Bytes input, const InputHints& hints, Progress& progress = Progress::unwatched());

} // namespace cbor
