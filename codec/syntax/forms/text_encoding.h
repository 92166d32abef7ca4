#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"
#include "codec/syntax/forms/form.h"

namespace cbor {

/// Whether the first bytes of some input could be one of the text forms, in any of the encodings.
bool couldBeText(Bytes head);
/// Whether all of the input is UTF-8 without control characters, and more than blanks.
bool isPrintableText(Bytes input);

/// Input as UTF-8 without a byte-order mark. It refers to the input, unless that had to be converted.
class InputText {
public:
    /// Fails on broken UTF-16 or UTF-32. UTF-8 is left to the forms to check.
    static Result<InputText> decode(Bytes input);

    [[nodiscard]] std::string_view utf8() const { return m_converted ? asText(asBytes(*m_converted)) : m_original; }
    [[nodiscard]] const TextStyle& style() const { return m_style; }

private:
    std::string_view m_original;
    std::optional<QByteArray> m_converted;
    TextStyle m_style;
};

/// The reverse, for UTF-8 with line feeds and no final one.
ByteVector encodeText(std::string_view utf8, const TextStyle& style);

} // namespace cbor
