#pragma once

#include "codec/meaning/tags/registry.h"

namespace cbor {

/// A longer text opens only by the user's choice, since a guess decodes all of it.
inline constexpr std::uint64_t maxGuessedText = std::uint64_t{1} << 20U;

/// What a text string spells in hex or base64 (codec/navigation/spelled_text.h).
struct TextContent {
    /// Unknown for a text that stays shut.
    Embedding embedding = Embedding::Unknown;
    /// How to read the bytes; null if the text stays shut.
    const RegistryEntry* entry = nullptr;
};

/// A text opens under a key that a protocol uses for such text, if its bytes are recognised, or if they clearly are
/// CBOR. The last takes far more evidence than in a byte string, since most texts that decode are words, ids or hashes.
/// `key` is set for the value of a map entry.
TextContent textContent(const Item& text, const Item* key);

} // namespace cbor
