#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/core/spelling/text_error.h"
#include "codec/syntax/forms/form.h"

/// Finds out which form a text has, and decodes it.
namespace cbor {

struct DecodedText {
    Form form = Form::Hex;
    /// For Form::HealthCode these are still compressed.
    ByteVector bytes;
    std::vector<NotationError> warnings;
    /// Another form that the text could be meant as.
    std::optional<Form> alternative;
};

/// Why a text is not the form that it resembles most.
struct TextFormError {
    Form form = Form::Hex;
    TextError error;
    /// Whether the text resembles that form enough to say so unasked.
    bool isLikely = false;
};

using TextFormResult = Result<DecodedText, TextFormError>;

/// Form::Hex stands for dumps and literals too.
TextFormResult decodeTextAs(Form form, std::string_view text, const Dialects& dialects, Progress& progress);
/// Tries the forms in the order of the enumeration.
TextFormResult detectTextForm(std::string_view text, const Dialects& dialects, Progress& progress);

inline constexpr std::string_view healthCodePrefix = "HC1:";

/// Whether the bytes are exactly one well-formed item.
bool isOneItem(Bytes bytes);

} // namespace cbor
