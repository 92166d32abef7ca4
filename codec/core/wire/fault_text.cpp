#include "codec/core/wire/fault_text.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

#include <ranges>

namespace cbor {
namespace {

QString stringNoun(MajorType major)
{
    return major == MajorType::TextString ? Tr::tr("text string") : Tr::tr("byte string");
}

/// The innermost container that was open at the fault; null at the top level.
const IndexEntry* innermostOpen(const Index& index)
{
    const auto backwards = index.entries | std::views::reverse;
    const auto found = std::ranges::find(backwards, false, &IndexEntry::complete);
    return found == backwards.end() ? nullptr : &*found;
}

QString cutContainerText(const Head& head, std::uint64_t present)
{
    if (head.major == MajorType::Tag) {
        return Tr::tr("the input ends before the content of tag %1").arg(head.argument);
    }
    if (head.major == MajorType::Map && present % 2 == 1) {
        return Tr::tr("the input ends inside a map: its last key has no value");
    }
    const bool isMap = head.major == MajorType::Map;
    if (head.isIndefinite()) {
        const QString noun = isMap ? Tr::tr("map") : Tr::tr("array");
        return Tr::tr("the input ends before the break (0xff) of this indefinite-length %1")
            .arg(head.isString() ? stringNoun(head.major) : noun);
    }
    if (isMap) {
        return Tr::tr("the input ends inside a map: it has %1 of %2")
            .arg(groupedNumber(present / 2), counted(head.argument, Tr::tr("entry"), Tr::tr("entries")));
    }
    return Tr::tr("the input ends inside an array: it has %1 of %2")
        .arg(groupedNumber(present), counted(head.argument, Tr::tr("item"), Tr::tr("items")));
}

QString unexpectedBreakText(const Source& source)
{
    const IndexEntry* open = innermostOpen(source.index());
    if (open == nullptr) {
        return Tr::tr("a break (0xff) stands outside any item of indefinite length");
    }
    if (open->major == MajorType::Map && open->slotCount % 2 == 0) {
        return Tr::tr("a break (0xff) stands where a map's value is due");
    }
    return open->major == MajorType::Tag ? Tr::tr("a break (0xff) stands where a tag's content is due")
                                         : Tr::tr("a break (0xff) stands inside an array or map of definite length");
}

} // namespace

QString faultText(const Source& source)
{
    const Index& index = source.index();
    if (!index.fault) {
        return Tr::tr("the rest has not been read");
    }
    const ByteRange range = index.fault->range;
    const Byte initial = source.buffer()[range.begin];
    const QString initialText = hexOffset(initial, 2);
    switch (index.fault->code) {
    case FaultCode::CutHead:
        return Tr::tr("the input ends inside a head: it has %1 of %2")
            .arg(groupedNumber(range.size()), byteCount(1 + (1U << ((initial & 0x1fU) - 24))));
    case FaultCode::CutString: {
        const Head head = source.headAt(range.begin);
        return Tr::tr("the input ends inside a %1: it has %2 of %3")
            .arg(stringNoun(head.major), groupedNumber(range.size() - head.size()), byteCount(head.argument));
    }
    case FaultCode::CutContainer:
        return cutContainerText(source.headAt(range.begin), innermostOpen(index)->slotCount);
    case FaultCode::ReservedWidth:
        return Tr::tr("no item starts with %1: additional information %2 is reserved")
            .arg(initialText)
            .arg(initial & 0x1fU);
    case FaultCode::IndefiniteNotAllowed:
        return Tr::tr("no item starts with %1: an integer or a tag cannot have an indefinite length").arg(initialText);
    case FaultCode::BadSimpleValue:
        return Tr::tr("a simple value of two bytes must be 32 or more, not %1").arg(source.buffer()[range.begin + 1]);
    case FaultCode::BadChunk:
        return Tr::tr("each chunk of this %1 must be a %1 of definite length, but one starts with %2")
            .arg(stringNoun(innermostOpen(index)->major), initialText);
    case FaultCode::UnexpectedBreak:
        return unexpectedBreakText(source);
    case FaultCode::TooDeep:
        return Tr::tr("items are nested deeper than the limit of %1 levels").arg(groupedNumber(limits::nesting));
    }
    return {};
}

} // namespace cbor
