#pragma once

#include "codec/syntax/forms/form_entry.h"

namespace cbor {

/// Collects the runs of bytes that a reader finds within other text, and makes one sequence of them.
class FoundMessages {
public:
    explicit FoundMessages(std::string_view text) : m_text(text) {}

    /// `position` is where the message starts in the text.
    void add(std::size_t position, ByteVector bytes);
    /// Only the first few warnings are kept.
    void warn(std::size_t position, const QString& message);

    [[nodiscard]] bool isEmpty() const { return m_messages.empty(); }
    /// The bytes in all messages.
    [[nodiscard]] std::size_t size() const { return m_bytes.size(); }
    [[nodiscard]] bool isOneItemWithoutDoubt() const;

    /// The messages one after another. A message that is not CBOR would garble those behind it, so among messages that
    /// are CBOR it is left out with a warning, unless it is the last and starts as CBOR.
    DecodedText take();

private:
    struct Message {
        std::size_t position;
        std::size_t begin;
        std::size_t size;
    };

    std::string_view m_text;
    ByteVector m_bytes;
    std::vector<Message> m_messages;
    std::vector<TextError> m_warnings;
};

} // namespace cbor
