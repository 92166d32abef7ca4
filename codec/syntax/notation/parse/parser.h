#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/core/spelling/text_error.h"

namespace cbor {

struct ParsedNotation {
    /// The encoded items, one after the other. They are well-formed, but may be invalid.
    ByteVector bytes;
    /// Items at the top level; text that is only blanks and comments has none.
    std::uint64_t itemCount = 0;
    /// The outermost head of the first item had an encoding indicator.
    bool explicitWidth = false;
    /// The first hundred places that may not mean what their author thinks.
    std::vector<NotationError> warnings;
    /// Only after parseExample(): the bytes have stand-ins.
    bool madeStandIns = false;
    /// The names in `e'name'`, each once.
    QStringList constantNames;
};

/// Encodes diagnostic notation (RFC 8949 section 8, RFC 8610 appendix G and draft-ietf-cbor-edn-literals), in linear
/// time and without recursion. docs/notation.md has the syntax. Cancelled work ends with an error.
Result<ParsedNotation, NotationError> parseNotation(std::string_view utf8, const Dialects& dialects = {},
                                                    Progress& progress = Progress::unwatched());

/// As parseNotation(), for the examples of drafts: an ellipsis, and an `e'name'` that has no value, are no errors, but
/// become the items of stand_ins.h, with a warning. Not for text that edits a document, where `...` marks a string
/// that was shortened for display.
Result<ParsedNotation, NotationError> parseExample(std::string_view utf8, const Dialects& dialects = {},
                                                   Progress& progress = Progress::unwatched());

/// As parseNotation(), but fails unless the text is exactly one item.
Result<ParsedNotation, NotationError> parseOneItem(std::string_view utf8, const Dialects& dialects = {});

/// As parseNotation(), for the entries of a map without its braces: `"a": 1, "b": 2`. An entry counts as one item.
Result<ParsedNotation, NotationError> parseEntries(std::string_view utf8, const Dialects& dialects = {});

/// Encodes strict JSON (RFC 8259), or several values in a row as in JSON Lines. Integers of any size stay exact.
Result<ParsedNotation, NotationError> parseJson(std::string_view utf8, Progress& progress = Progress::unwatched());

} // namespace cbor
