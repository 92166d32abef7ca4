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

/// Decodes a text with just the decoder of `form`, for a form that wraps another. Leaves DecodedText::form unset.
TextDecoding decodeTextExactlyAs(Form form, const TextToDecode& input);
/// Decodes a text as the member of the form's family whose mark it bears, or else as `form`, which must be a text form,
/// or else with the searches of that family.
TextFormResult decodeTextAs(Form form, const TextToDecode& input);
/// Tries the text forms in the order of their ranks.
TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress);

/// Whether the bytes are exactly one well-formed item.
bool isOneItem(Bytes bytes);
/// Whether the bytes are any number of well-formed items.
bool isWellFormedCbor(Bytes bytes);
/// Whether the first byte is that of an array, a map or a tag, as in nearly every message.
bool startsAsContainer(Bytes bytes);
bool isOneContainer(Bytes bytes);

/// Whether a text opens as JSON or notation does, and not as a log whose first brackets hold a time or a tag.
bool startsAsValues(std::string_view text);
/// For ASCII.
bool startsWithAnyCase(std::string_view text, std::string_view start);

} // namespace cbor
