#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

/// The wire format of draft-bormann-cbor-00 (May 2013), which RFC 8949 cannot read: values up to 27 fit the initial
/// byte, tags and simple values have each other's major type, and nothing has an indefinite length.
///
/// Both directions renumber false, true, null and undefined (24 to 27 in the draft) and the tags for conversion hints
/// and embedded CBOR (25 to 28), and translate embedded CBOR too. A shortest head stays shortest; a wider one keeps
/// its width.
namespace cbor {

class Sink;

/// The draft's simple values 20 to 23 and 28 to 31 have no encoding in RFC 8949. They become this tag around their
/// number, which IANA lists as a stand-in for simple values, and are restored on export.
inline constexpr std::uint64_t simpleStandInTag = 21334;
/// The number of the simple value, if an item is such a stand-in.
std::optional<std::uint64_t> draft00Simple(const Item& item);

/// Encodes the draft's simple value with that number for RFC 8949: as itself, renumbered, or as a stand-in.
void appendDraft00Simple(ByteVector& out, std::uint64_t number);

/// Whether the bytes are exactly one well-formed item of the draft. One pass, in constant memory.
bool parsesAsDraft00(Bytes bytes, const Progress& progress = Progress::unwatched());

/// Translates one or more items to RFC 8949. Fails on damage, on tags 21 to 24, whose numbers are taken, and on a tag
/// that would be mistaken for a stand-in.
Result<ByteVector> fromDraft00(Bytes bytes, const Progress& progress = Progress::unwatched());

/// Writes an item or a sequence for the draft, with definite lengths. Fails, perhaps after some output, on damage, on
/// an unresolved reference, and on tags 25 to 28, which would change their meaning.
Status writeDraft00(const Item& item, Sink& sink);

} // namespace cbor
