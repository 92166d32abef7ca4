#pragma once

#include "codec/editing/planners/member_set.h"
#include "codec/editing/planners/replace.h"

/// Planners for the members of arrays, maps and sequences. A member is an element, or a key with its value. Like all
/// planners, these change only the bytes concerned and the heads that depend on them.
namespace cbor {

/// A place among the members of a container.
struct MemberPlace {
    /// Ends at the container. The only item of a document or a byte string counts as a sequence of one.
    Trail container;
    std::uint64_t index = 0;
};

/// The member that the last item of a trail is, or is the key, the value or the tag content of.
MemberPlace memberAt(const Trail& trail);
/// The trail to the sequence of all items in the document or byte string in which a trail ends.
Trail enclosingSequence(Trail trail);
/// The route to a member's value, or else to the nearest item, in a container of that kind with `count` members.
Route memberRoute(Route container, Kind kind, std::uint64_t index, std::uint64_t count);

/// The bytes of a member as they are stored.
Result<ByteRange> memberRange(const Item& container, std::uint64_t index);
/// The same for a run of one or more members.
Result<ByteRange> runRange(const Item& container, MemberRun run);

/// Inserts `count` encoded members before the one at `index`, which may be the number of members.
Result<Edit> insertMembers(const Trail& container, std::uint64_t index, ByteVector encoded, std::uint64_t count);
Result<Edit> removeMember(const Trail& container, std::uint64_t index);
Result<Edit> removeMembers(const Trail& container, const MemberSet& members);
/// Puts `count` encoded members in the place of the `removed` ones from `index` on.
Result<Edit> replaceMembers(const Trail& container, std::uint64_t index, std::uint64_t removed, ByteVector encoded,
                            std::uint64_t count);
/// The copy follows its original.
Result<Edit> duplicateMember(const Trail& container, std::uint64_t index);
/// `to` is the index that the member has afterwards.
Result<Edit> moveMember(const Trail& container, std::uint64_t from, std::uint64_t to);

} // namespace cbor
