#include "codec/editing/planners/heads.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/float.h"

namespace cbor {
namespace {

ByteRange headRangeOf(const Item& item)
{
    return {item.offset(), item.offset() + item.head().size()};
}

Result<Edit> replaceTagHead(const Trail& trail, ByteVector head)
{
    const Item& tag = trail.back().item;
    if (tag.kind() != Kind::Tag) {
        return Problem(codes::notApplicable, Tr::tr("this item has no tag"));
    }
    return withEnclosingLengths(trail, {{headRangeOf(tag), std::move(head)}});
}

/// Nothing if the item cannot be written in that width.
std::optional<Head> headInWidth(const Item& item, Width width)
{
    if (item.kind() == Kind::Float) {
        const bool isFloatWidth = width >= Width::Two && width <= Width::Eight;
        return isFloatWidth ? floatHead(doubleBits(item.head()), width) : std::nullopt;
    }
    if (item.kind() > Kind::Tag || !item.isComplete() || item.isComposed()) {
        return std::nullopt;
    }
    const MajorType major = item.head().major;
    if (width == Width::Indefinite) {
        return item.isString() || item.isContainer() ? std::optional(Head{major, width, 0}) : std::nullopt;
    }
    std::uint64_t argument = item.argument();
    if (item.head().isIndefinite()) {
        argument = item.isString() ? item.stringSize() : item.asStored().count();
    }
    return width >= shortestWidth(argument) ? std::optional(Head{major, width, argument}) : std::nullopt;
}

} // namespace

Result<Edit> addTag(const Trail& trail, std::uint64_t number)
{
    const Item& item = trail.back().item;
    if (item.kind() == Kind::Sequence) {
        return Problem(codes::notApplicable, Tr::tr("a sequence cannot have a tag, but each of its items can"));
    }
    return withEnclosingLengths(trail,
                                {{{item.offset(), item.offset()}, encodeHead(shortestHead(MajorType::Tag, number))}});
}

Result<Edit> changeTag(const Trail& trail, std::uint64_t number)
{
    const Item& tag = trail.back().item;
    return replaceTagHead(trail, tag.kind() == Kind::Tag ? encodeHead(withArgument(tag.head(), number)) : ByteVector());
}

Result<Edit> removeTag(const Trail& trail)
{
    return replaceTagHead(trail, {});
}

bool canBeWrittenIn(const Item& item, Width width)
{
    return headInWidth(item, width).has_value();
}

Result<Edit> changeWidth(const Trail& trail, Width width)
{
    const Item& item = trail.back().item;
    const std::optional<Head> head = headInWidth(item, width);
    if (!head) {
        return Problem(codes::notApplicable, Tr::tr("this item cannot be written in that width"));
    }
    const Head& old = item.head();
    if (old.width == width) {
        return Edit();
    }
    Edit edit{{headRangeOf(item), encodeHead(*head)}};
    const Offset end = item.range().end;
    if (head->isIndefinite()) {
        if (item.isString() && old.argument != 0) {
            appendHead(edit.front().bytes, old.major, old.argument);
        }
        edit.push_back({{end, end}, {breakByte}});
    } else if (old.isIndefinite() && item.isString()) {
        edit.front().range.end = end;
        append(edit.front().bytes, item.payload().bytes());
    } else if (old.isIndefinite()) {
        edit.push_back({{end - 1, end}, {}});
    }
    return withEnclosingLengths(trail, std::move(edit));
}

Result<Edit> replaceContent(const Trail& trail, ByteVector content)
{
    const Item& string = trail.back().item;
    if (!string.isString()) {
        return Problem(codes::notApplicable, Tr::tr("this item is no string"));
    }
    ByteVector head = encodeHead(withArgument(string.head(), content.size()));
    if (string.head().isIndefinite()) {
        if (!content.empty()) {
            appendHead(head, string.head().major, content.size());
        }
        content.push_back(breakByte);
    }
    const ByteRange oldHead = headRangeOf(string);
    Edit edit;
    edit.push_back({oldHead, std::move(head)});
    edit.push_back({{oldHead.end, string.range().end}, std::move(content)});
    return withEnclosingLengths(trail, std::move(edit));
}

} // namespace cbor
