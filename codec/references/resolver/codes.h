#pragma once

#include "codec/core/base/problem.h"

// References
namespace cbor::codes {

/// A reference leads back to itself, so it has no value.
inline constexpr ProblemCode referenceLoop{"reference-loop"};
/// A shared value (tags 28 and 29) contains itself. That is legal, but cannot be written out flat.
inline constexpr ProblemCode sharingCycle{"sharing-cycle"};
/// A reference names a table entry, string or shared value that does not exist.
inline constexpr ProblemCode missingEntry{"missing-entry"};
/// The definition that a reference needs is still being looked up.
inline constexpr ProblemCode pendingReference{"pending-reference"};
/// A reference, or a tag that sets up tables or records, does not have the content that it must have.
inline constexpr ProblemCode badReference{"bad-reference"};
/// The values that a reference concatenates, joins or makes a record of do not fit together.
inline constexpr ProblemCode referenceMismatch{"reference-mismatch"};
/// No reference uses an entry of a packing table.
inline constexpr ProblemCode unusedEntry{"unused-entry"};
/// The data may be meant for another layout of Packed CBOR than the one that was applied.
inline constexpr ProblemCode doubtfulLayout{"doubtful-layout"};
/// The data has bundled strings of cbor-x, which are shown as stored.
inline constexpr ProblemCode bundledStrings{"bundled-strings"};
/// A packing dictionary is not an array of two or three arrays.
inline constexpr ProblemCode badDictionary{"bad-dictionary"};
/// Packing or editing would change what a reference means, or turn an ordinary item into one.
inline constexpr ProblemCode referenceConflict{"reference-conflict"};
/// The value to be changed belongs to the dictionary, not to the document.
inline constexpr ProblemCode dictionaryEntry{"dictionary-entry"};

} // namespace cbor::codes
