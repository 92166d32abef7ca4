#include "codec/core/wire/fault_text.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/codes.h"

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

Problem cutContainerProblem(const Head& head, std::uint64_t present)
{
    if (head.major == MajorType::Tag) {
        return {codes::truncated, Tr::tr("the input ends before the content of tag %1"),
                QString::number(head.argument)};
    }
    const bool isMap = head.major == MajorType::Map;
    if (isMap && present % 2 == 1) {
        return {codes::truncated, Tr::tr("the input ends inside a map: its last key has no value")};
    }
    if (head.isIndefinite()) {
        const QString noun = isMap ? Tr::tr("map") : Tr::tr("array");
        return {codes::truncated, Tr::tr("the input ends before the break (0xff) of this indefinite-length %1"),
                head.isString() ? stringNoun(head.major) : noun};
    }
    if (isMap) {
        return {codes::truncated, Tr::tr("the input ends inside a map: it has %1 of %2"), groupedNumber(present / 2),
                counted(head.argument, Tr::tr("entry"), Tr::tr("entries"))};
    }
    return {codes::truncated, Tr::tr("the input ends inside an array: it has %1 of %2"), groupedNumber(present),
            counted(head.argument, Tr::tr("item"), Tr::tr("items"))};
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

Problem problemOfFault(const Source& source)
{
    const Index& index = source.index();
    const ByteRange range = index.fault->range;
    const Byte initial = source.buffer()[range.begin];
    const QString initialText = hexOffset(initial, 2);
    switch (index.fault->code) {
    case FaultCode::CutHead:
        return {codes::truncated, Tr::tr("the input ends inside a head: it has %1 of %2"), groupedNumber(range.size()),
                byteCount(1 + argumentSizeOfInfo(additionalInfo(initial)))};
    case FaultCode::CutString: {
        const Head head = source.headAt(range.begin);
        return {codes::truncated, Tr::tr("the input ends inside a %1: it has %2 of %3"), stringNoun(head.major),
                groupedNumber(range.size() - head.size()), byteCount(head.argument)};
    }
    case FaultCode::CutContainer:
        return cutContainerProblem(source.headAt(range.begin), innermostOpen(index)->slotCount);
    case FaultCode::ReservedWidth:
        return {codes::reservedHead, Tr::tr("no item starts with %1: additional information %2 is reserved"),
                initialText, QString::number(additionalInfo(initial))};
    case FaultCode::IndefiniteNotAllowed:
        return {codes::misplacedIndefinite,
                Tr::tr("no item starts with %1: an integer or a tag cannot have an indefinite length"), initialText};
    case FaultCode::BadSimpleValue:
        return {codes::badSimpleValue, Tr::tr("a simple value of two bytes must be 32 or more, not %1"),
                QString::number(source.buffer()[range.begin + 1])};
    case FaultCode::BadChunk:
        return {codes::badChunk,
                Tr::tr("each chunk of this %1 must be a %1 of definite length, but one starts with %2"),
                stringNoun(innermostOpen(index)->major), initialText};
    case FaultCode::UnexpectedBreak:
        return {codes::misplacedBreak, unexpectedBreakText(source)};
    case FaultCode::TooDeep:
        break;
    }
    return {codes::tooDeep, Tr::tr("items are nested deeper than the limit of %1 levels"),
            groupedNumber(limits::nesting)};
}

} // namespace

Problem faultProblem(const Source& source)
{
    const Index& index = source.index();
    if (!index.fault) {
        return Problem(codes::damaged, Tr::tr("the rest has not been read")).at({index.soundEnd, index.soundEnd});
    }
    return problemOfFault(source).at(index.fault->range);
}

Problem damageProblem(const Source& source)
{
    const Problem fault = faultProblem(source);
    return fault.within(Tr::tr("%2 (at offset %1)"), hexOffset(fault.range()->begin));
}

Problem notWellFormedFailure(const Source& source)
{
    const Problem fault = faultProblem(source);
    return Problem(fault.code(), Tr::tr("the data is not well-formed at offset %1"), hexOffset(source.index().soundEnd))
        .at(*fault.range());
}

} // namespace cbor
