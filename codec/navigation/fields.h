#pragma once

#include "codec/core/wire/splice.h"
#include "codec/navigation/authenticator_layout.h"
#include "codec/navigation/trail.h"

/// The fields of a byte string with a binary layout, as steps of a trail. They are the string's slots from 1 on, as
/// slot 0 is the CBOR inside it. WebAuthn's authenticator data is the one such layout.
///
/// A field that is CBOR is an item with true offsets. A *raw* field has no head, so its item is a stand-in: a number
/// or a byte string in a buffer of its own.
namespace cbor {

/// Whether this is a byte string whose fields show in place.
bool holdsFields(const Item& item, const GuidePtr& guide);

/// Where a field of that string's layout is in the string's source; nothing unless the string is stored in one piece.
std::optional<ByteRange> rangeOfField(const Item& byteString, const ByteField& field);
/// The item of such a field.
Item openField(const Item& byteString, const ByteField& field, const ReadOptions& options);
/// The item in any slot of a byte string; nothing if there is none.
std::optional<Item> openInside(const Item& byteString, std::uint64_t slot, const ReadOptions& options);
/// The step into the field that is written at `offset`.
std::optional<Step> stepToFieldAt(const Item& byteString, Offset offset, const ReadOptions& options);

/// Whether that step of a trail leads from a byte string to one of its fields.
bool isFieldStep(const Trail& trail, std::size_t step);
/// The field that a trail ends in, if that is a raw one.
std::optional<ByteField> rawFieldAt(const Trail& trail);

/// Turns an edit of the stand-in at the end of a trail into one of the byte string before it, that string's head
/// included. Fails if the field cannot hold the result. The trail must end in a raw field.
Result<Edit> editOfRawField(const Trail& trail, const Edit& ofStandIn);

} // namespace cbor
