#pragma once

#include "codec/syntax/notation/parse/lexer.h"

/// The notation of draft-bormann-cbor-tags-oid-06, sections 5 and 9.1: `1.3.6.1`, `.6.1`, `{iso(1) 3 6}`, `.{6 1}`
/// and UUIDs without quotes.
namespace cbor::notation {

struct Identifier {
    /// The tag that the notation implies.
    std::uint64_t tag = 0;
    ByteVector content;
};

/// Reads the identifier that starts here. If something else does, it reads nothing and leaves `identifier` empty.
bool readIdentifier(NotationLexer& lexer, std::optional<Identifier>& identifier);

} // namespace cbor::notation
