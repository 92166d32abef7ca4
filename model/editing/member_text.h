#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/base/progress.h"
#include "codec/navigation/trail.h"

/// The members of arrays, maps and sequences as text, to be typed, cut and pasted.
namespace cbor {

struct EncodedMembers {
    ByteVector bytes;
    std::uint64_t count = 0;
    /// What had to be assumed, as a sentence; often empty.
    QString remark;
    /// What was pasted could be a document of its own: an array or a map with members, perhaps within tags.
    bool isMessage = false;
};

/// Notation that stands alone and keeps every byte: the last item of a trail, or its entry as `key: value`.
Result<QString> memberText(const Trail& trail, Progress& progress);

/// The notation of a new member with that value: for a map, under a key that the map does not have yet.
QString newMember(const Item& container, const QString& value);
/// "text, 5 bytes", "3 items", "1 entry: integer"
QString membersDescription(const EncodedMembers& members, bool inMap);

/// One or more elements, or for a map entries.
Result<EncodedMembers> typedMembers(const QString& text, bool forMap, const Dialects& dialects);
/// More lenient: a value for a map gets a new key, entries for an array become a map, and what is not notation may be
/// in any of the input forms.
Result<EncodedMembers> pastedMembers(const QString& text, const Item& container, const Dialects& dialects);

} // namespace cbor
