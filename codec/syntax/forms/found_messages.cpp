#include "codec/syntax/forms/found_messages.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/forms/text_forms.h"

#include <algorithm>

namespace cbor {

void FoundMessages::add(std::size_t position, ByteVector bytes)
{
    m_messages.push_back({position, m_bytes.size(), bytes.size()});
    if (m_bytes.empty()) {
        m_bytes = std::move(bytes);
    } else {
        append(m_bytes, bytes);
    }
}

void FoundMessages::warn(std::size_t position, const QString& message)
{
    constexpr std::size_t mostWarnings = 20;
    if (m_warnings.size() < mostWarnings) {
        m_warnings.push_back({position, message});
    } else if (m_warnings.size() == mostWarnings) {
        m_warnings.push_back({position, Tr::tr("there are more warnings from here on, which are not listed")});
    }
}

bool FoundMessages::isOneItemWithoutDoubt() const
{
    return m_warnings.empty() && isOneItem(m_bytes);
}

DecodedText FoundMessages::take()
{
    const auto bytesOf = [this](const Message& message) { return Bytes(m_bytes).subspan(message.begin, message.size); };
    // Pieces that add up to one item are one message that was printed in parts.
    if (m_messages.size() > 1 && std::ranges::any_of(m_messages, isOneContainer, bytesOf) && !isOneItem(m_bytes)) {
        ByteVector kept;
        for (const Message& message : m_messages) {
            const Bytes bytes = bytesOf(message);
            if (isWellFormedCbor(bytes) || (&message == &m_messages.back() && startsAsContainer(bytes))) {
                append(kept, bytes);
            } else {
                warn(message.position, Tr::tr("these bytes were left out, as they are not well-formed CBOR"));
            }
        }
        m_bytes = std::move(kept);
    }
    DecodedText decoded{std::move(m_bytes)};
    std::ranges::stable_sort(m_warnings, {}, &TextError::offset);
    for (const TextError& warning : m_warnings) {
        decoded.warnings.push_back(
            locate(m_text, warning, decoded.warnings.empty() ? NotationError() : decoded.warnings.back()));
    }
    return decoded;
}

} // namespace cbor
