#pragma once

#include "codec/core/base/bytes.h"
#include "codec/syntax/forms/form.h"

namespace cbor {

/// Binary data that some program has treated as text.
struct TextConversion {
    /// A sentence with the cause and the place.
    QString warning;
    /// The form that undoes the conversion, if one does.
    std::optional<Form> remedy;
};

/// Looks for the traces of a text conversion in what should be CBOR. Ordinary CBOR is ruled out by its first bytes.
std::optional<TextConversion> findTextConversion(Bytes bytes, bool isWellFormed);

} // namespace cbor
