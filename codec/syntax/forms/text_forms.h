#pragma once

#include "codec/syntax/forms/form_entry.h"

/// Finds out which form a text has, and decodes the text.
namespace cbor {

/// Why a text is not the form that it resembles most.
struct TextFormError {
    Form form = Form::Hex;
    TextError error;
    /// Whether the text resembles that form enough to say so unasked.
    bool isLikely = false;
};

using TextFormResult = Result<DecodedText, TextFormError>;

/// Decodes a text as the member of the form's family whose mark it bears, or else as `form`, which must be a text form.
TextFormResult decodeTextAs(Form form, const TextToDecode& input);
/// Tries the text forms in the order of their ranks.
TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress);

/// Whether the bytes are exactly one well-formed item.
bool isOneItem(Bytes bytes);

} // namespace cbor
