#include "codec/editing/planners/structure.h"

#include "codec/core/base/wording.h"
#include "codec/editing/planners/codes.h"
#include "codec/navigation/fields.h"

namespace cbor {
namespace {

std::uint64_t slotsPerMember(const Item& container)
{
    return container.kind() == Kind::Map ? 2 : 1;
}

/// The container with its children as they are written.
Item storedContainer(const Item& container)
{
    return container.kind() == Kind::Sequence ? Item::sequence(container.source()) : container.asStored();
}

Status checkContainer(const Item& container)
{
    if (!container.isContainer()) {
        return Problem(codes::notApplicable, Tr::tr("only arrays, maps and sequences have members"));
    }
    if (container.isComposed()) {
        return Problem(
            codes::notInPlace,
            Tr::tr("this container is put together from several parts, so it has no bytes of its own to change"));
    }
    return {};
}

/// Where a member is to be put so that it gets that index.
Result<Offset> insertionOffset(const Item& container, std::uint64_t index)
{
    if (const Status status = checkContainer(container); !status) {
        return status.error();
    }
    if (index == 0) {
        return container.kind() == Kind::Sequence ? container.source()->range().begin
                                                  : container.offset() + container.head().size();
    }
    const Result<ByteRange> before = memberRange(container, index - 1);
    if (!before) {
        return before.error();
    }
    if (!storedContainer(container).child((index * slotsPerMember(container)) - 1).isComplete()) {
        return Problem(codes::damaged, Tr::tr("nothing can be put after the damaged item at offset %1"),
                       hexOffset(before->begin))
            .at(*before);
    }
    return before->end;
}

/// Completes splices of members with the container's new count. `added` wraps around for a removal.
Result<Edit> withCount(const Trail& trail, Edit edit, std::uint64_t added)
{
    const Item& container = trail.back().item;
    const Head& head = container.head();
    if (container.kind() != Kind::Sequence && !head.isIndefinite()) {
        edit.insert(edit.begin(), Splice{{container.offset(), container.offset() + head.size()},
                                         encodeHead(withArgument(head, head.argument + added))});
    }
    return withEnclosingLengths(trail, std::move(edit));
}

/// A list in braces would copy the bytes.
Edit editOf(Splice splice)
{
    Edit edit;
    edit.push_back(std::move(splice));
    return edit;
}

} // namespace

MemberPlace memberAt(const Trail& trail)
{
    MemberPlace place{trail};
    Trail& steps = place.container;
    steps.resize(outermostTagAround(steps, steps.size() - 1) + 1);
    if (steps.size() > 1 && steps[steps.size() - 2].item.isContainer()) {
        place.index = steps.back().slot / slotsPerMember(steps[steps.size() - 2].item);
        steps.pop_back();
    } else if (isFieldStep(steps, steps.size() - 1)) {
        // A field is no member. Its byte string refuses what only containers can do.
        steps.pop_back();
    } else if (steps.back().item.kind() != Kind::Sequence) {
        steps = enclosingSequence(std::move(steps));
    }
    return place;
}

Trail enclosingSequence(Trail trail)
{
    while (trail.size() > 1 && !trail[trail.size() - 2].item.isString()) {
        trail.pop_back();
    }
    trail.back().item = Item::sequence(trail.back().item.site().source());
    return trail;
}

Route memberRoute(Route container, Kind kind, std::uint64_t index, std::uint64_t count)
{
    if (count > (kind == Kind::Sequence ? 1 : 0)) {
        const std::uint64_t member = std::min(index, count - 1);
        container.push_back(kind == Kind::Map ? (2 * member) + 1 : member);
    }
    return container;
}

Result<ByteRange> memberRange(const Item& container, std::uint64_t index)
{
    if (const Status status = checkContainer(container); !status) {
        return status.error();
    }
    const Item stored = storedContainer(container);
    if (index >= stored.count()) {
        return Problem(codes::notApplicable, Tr::tr("there is no member %1"), QString::number(index));
    }
    const std::uint64_t width = slotsPerMember(stored);
    const ByteRange first = stored.child(index * width).range();
    return width == 1 ? first : ByteRange{first.begin, stored.child((index * width) + 1).range().end};
}

Result<ByteRange> runRange(const Item& container, MemberRun run)
{
    const Result<ByteRange> last = memberRange(container, run.end - 1);
    return last && run.size() > 1 ? ByteRange{memberRange(container, run.first)->begin, last->end} : last;
}

Result<Edit> insertMembers(const Trail& container, std::uint64_t index, ByteVector encoded, std::uint64_t count)
{
    const Item& item = container.back().item;
    const Result<Offset> offset = insertionOffset(item, index);
    if (!offset) {
        return offset.error();
    }
    if (item.kind() != Kind::Sequence && item.argument() + count < count) {
        return Problem(codes::overLimit, Tr::tr("the count in the head at offset %1 cannot grow"),
                       hexOffset(item.offset()));
    }
    return withCount(container, editOf({{*offset, *offset}, std::move(encoded)}), count);
}

Result<Edit> removeMember(const Trail& container, std::uint64_t index)
{
    return replaceMembers(container, index, 1, {}, 0);
}

Result<Edit> replaceMembers(const Trail& container, std::uint64_t index, std::uint64_t removed, ByteVector encoded,
                            std::uint64_t count)
{
    if (removed == 0) {
        return insertMembers(container, index, std::move(encoded), count);
    }
    const Result<ByteRange> range = runRange(container.back().item, {index, index + removed});
    return range ? withCount(container, editOf({*range, std::move(encoded)}), count - removed) : range.error();
}

Result<Edit> removeMembers(const Trail& container, const MemberSet& members)
{
    Edit edit;
    for (const MemberRun run : members.runs()) {
        const Result<ByteRange> range = runRange(container.back().item, run);
        if (!range) {
            return range.error();
        }
        edit.push_back({*range, {}});
    }
    return withCount(container, std::move(edit), std::uint64_t{0} - members.count());
}

Result<Edit> duplicateMember(const Trail& container, std::uint64_t index)
{
    const Item& item = container.back().item;
    const Result<ByteRange> range = memberRange(item, index);
    if (!range) {
        return range.error();
    }
    return insertMembers(container, index + 1, toVector(slice(item.source()->buffer(), *range)), 1);
}

Result<Edit> moveMember(const Trail& container, std::uint64_t from, std::uint64_t to)
{
    const Item& item = container.back().item;
    const Result<ByteRange> range = memberRange(item, from);
    // Asking for the place behind the later of the two also checks that both are whole.
    const Result<Offset> behind = insertionOffset(item, std::max(from, to) + 1);
    if (!range || !behind) {
        return range ? behind.error() : range.error();
    }
    if (from == to) {
        return Edit();
    }
    const Offset target = to > from ? *behind : *insertionOffset(item, to);
    Edit edit;
    edit.push_back({*range, {}});
    edit.push_back({{target, target}, toVector(slice(item.source()->buffer(), *range))});
    return withEnclosingLengths(container, std::move(edit));
}

} // namespace cbor
