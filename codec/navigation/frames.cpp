#include "codec/navigation/frames.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/scanner.h"

#include <algorithm>

namespace cbor {
namespace {

Index unscannedIndex(ByteRange range, std::uint64_t slotCount)
{
    Index index;
    index.top.range = range;
    index.top.slotCount = slotCount;
    // A bound, which lets a WorkBudget allow for the items in all parts.
    index.itemCount = range.size();
    return index;
}

/// Where a boundary between two bytes is after an edit. Bytes inserted right there go before it if `takesInserted`.
Offset shiftedBoundary(Offset boundary, const Edit& edit, bool takesInserted)
{
    Offset shifted = boundary;
    for (const Splice& splice : edit) {
        const bool isAtBoundary = splice.range.begin == boundary;
        if (splice.range.begin > boundary || (isAtBoundary && !(takesInserted && splice.range.empty()))) {
            break;
        }
        const std::uint64_t removed = std::min(splice.range.end, boundary) - splice.range.begin;
        const std::uint64_t added = splice.bytes.size();
        shifted += (splice.range.end > boundary ? std::min(added, removed) : added) - removed;
    }
    return shifted;
}

ByteRange shiftedRange(ByteRange range, const Edit& edit, bool takesInserted)
{
    const Offset begin = shiftedBoundary(range.begin, edit, !takesInserted);
    return {begin, std::max(begin, shiftedBoundary(range.end, edit, takesInserted))};
}

FrameHeader skippedHeader(ByteRange range)
{
    return {range, QStringLiteral("skipped"), byteCount(range.size())};
}

} // namespace

SourcePtr Frames::read(const SourcePtr& input, const FramingChoice& choice, Progress& progress)
{
    if (choice.isPlain()) {
        return input;
    }
    const std::uint64_t size = input->buffer().size();
    const Offset begin = std::min(choice.offset, size);
    const ByteRange window{begin, begin + std::min(choice.length.value_or(size), size - begin)};
    Division division;
    if (choice.framing != nullptr) {
        division = choice.framing->divide(slice(input->buffer(), window), Framing::mostFrames, progress);
    } else {
        division.parts.push_back({{0, window.size()}, PartKind::Cbor});
    }
    return std::make_shared<const Frames>(input, choice, window, std::move(division))->source();
}

Frames::Frames(SourcePtr input, const FramingChoice& choice, ByteRange window, Division division)
    : m_input(std::move(input)), m_choice(choice), m_window(window), m_parts(std::move(division.parts))
{
    for (std::size_t position = 0; position < m_parts.size(); ++position) {
        if (m_parts[position].kind != PartKind::Header) {
            m_items.push_back(static_cast<std::uint32_t>(position));
        }
    }
    const ByteRange end{window.end, window.end};
    if (choice.offset > window.begin) {
        m_status = Problem(codes::wrongLength, Tr::tr("offset %1 is beyond the end: there are %2"),
                           hexOffset(choice.offset), byteCount(window.end))
                       .at(end);
    } else if (choice.length > window.size()) {
        m_status = Problem(codes::wrongLength, Tr::tr("a length of %1 was asked for, but offset %2 is followed by %3"),
                           groupedNumber(*choice.length), hexOffset(window.begin), byteCount(window.size()))
                       .at(end);
    } else if (!division.status) {
        m_status = division.status.error().at(inInput(division.status.error().range().value_or(ByteRange())));
    }
}

SourcePtr Frames::source() const
{
    if (count() == 1 && m_parts[m_items.front()].kind == PartKind::Cbor) {
        return open(0);
    }
    const Bytes all = m_input->buffer();
    return std::make_shared<const Source>(all, unscannedIndex({0, all.size()}, count()), shared_from_this(),
                                          SourceContent::Parts, this);
}

SourcePtr Frames::after(const Edit& edit, const SourcePtr& edited) const
{
    const ByteRange shifted = shiftedRange(m_window, edit, true);
    const ByteRange window{shifted.begin, m_choice.length ? shifted.end : edited->buffer().size()};
    const FramingChoice choice{m_choice.framing, window.begin,
                               m_choice.length ? std::optional(window.size()) : std::nullopt};
    if (choice.framing == nullptr || !choice.framing->isSearch()) {
        return read(edited, choice);
    }
    Division division;
    Offset reached = 0;
    for (const std::uint32_t position : m_items) {
        const ByteRange item = shiftedRange(inInput(m_parts[position].range), edit, true);
        const Offset begin = std::max(item.begin - window.begin, reached);
        division.add({reached, begin}, PartKind::Header);
        reached = std::max(item.end - window.begin, begin);
        division.parts.push_back({{begin, reached}, PartKind::Cbor});
    }
    division.add({reached, window.size()}, PartKind::Header);
    return std::make_shared<const Frames>(edited, choice, window, std::move(division))->source();
}

Result<Edit> Frames::withLengths(Edit edit) const
{
    std::vector<Resize> resizes;
    for (const Splice& splice : edit) {
        // An insertion may stand at the very end of an item.
        const bool looksBack = splice.range.empty() && splice.range.begin > 0;
        std::uint64_t index = indexAt(splice.range.begin - (looksBack ? 1 : 0));
        index = std::min(index, count() - 1);
        if (count() == 0 || !inInput(m_parts[m_items[index]].range).contains(splice.range)) {
            return Problem(codes::notApplicable,
                           Tr::tr("this change reaches beyond one item of the framing, at offset %1"),
                           hexOffset(splice.range.begin));
        }
        if (resizes.empty() || resizes.back().position != m_items[index]) {
            resizes.push_back({m_items[index], m_parts[m_items[index]].range.size()});
        }
        resizes.back().size += splice.bytes.size() - splice.range.size();
    }
    std::erase_if(resizes, [this](const Resize& each) { return each.size == m_parts[each.position].range.size(); });
    if (resizes.empty() || m_choice.framing == nullptr) {
        return edit;
    }
    // A length that is wrong, as in a frame that is cut off, must not be made to look right.
    if (!m_status && m_status.error().code() != codes::overLimit && resizes.back().position == m_items.back()) {
        return m_status.error().within(Tr::tr("the last item must keep its size, since the framing is damaged: %1"));
    }
    Result<Edit> lengths = m_choice.framing->lengthsAfter(slice(m_input->buffer(), m_window), m_parts, resizes);
    if (!lengths) {
        return lengths;
    }
    for (Splice& splice : *lengths) {
        edit.push_back({inInput(splice.range), std::move(splice.bytes)});
    }
    sortSplices(edit);
    return edit;
}

ByteRange Frames::inInput(ByteRange range) const
{
    return {m_window.begin + range.begin, m_window.begin + range.end};
}

Source Frames::sourceOfPart(const FramePart& part, std::shared_ptr<const void> owner) const
{
    const Bytes all = m_input->buffer();
    const ByteRange range = inInput(part.range);
    if (part.kind == PartKind::Raw) {
        return {all, unscannedIndex(range, 1), std::move(owner), SourceContent::Raw, this};
    }
    return {all, scan(all, range), std::move(owner), SourceContent::Cbor, this};
}

SourcePtr Frames::open(std::uint64_t index) const
{
    const FramePart& part = m_parts[m_items[index]];
    if (part.range.size() < Scanner::defaultStride) {
        return std::make_shared<const Source>(sourceOfPart(part, shared_from_this()));
    }
    const std::scoped_lock lock(m_mutex);
    auto scanned = m_scanned.find(index);
    if (scanned == m_scanned.end()) {
        // A kept source must not own its keeper.
        scanned = m_scanned.emplace(index, sourceOfPart(part, m_input)).first;
    }
    return {shared_from_this(), &scanned->second};
}

std::uint64_t Frames::indexAt(Offset offset) const
{
    const auto item = std::ranges::partition_point(
        m_items, [&](std::uint32_t position) { return inInput(m_parts[position].range).end <= offset; });
    return static_cast<std::uint64_t>(item - m_items.begin());
}

std::span<const FramePart> Frames::headerPartsBefore(std::uint64_t index) const
{
    const std::size_t first = index == 0 ? 0 : std::size_t{m_items[index - 1]} + 1;
    return std::span(m_parts).subspan(first, (index < count() ? m_items[index] : m_parts.size()) - first);
}

std::size_t Frames::headerCountBefore(std::uint64_t index) const
{
    const bool skipsStart = index == 0 && m_window.begin > 0;
    const bool skipsEnd = index == count() && m_window.end < m_input->buffer().size();
    return std::min(headerPartsBefore(index).size(), mostHeaderRows) + (skipsStart ? 1 : 0) + (skipsEnd ? 1 : 0);
}

std::vector<FrameHeader> Frames::headersBefore(std::uint64_t index) const
{
    std::vector<FrameHeader> headers;
    if (index == 0 && m_window.begin > 0) {
        headers.push_back(skippedHeader({0, m_window.begin}));
    }
    const std::span<const FramePart> parts = headerPartsBefore(index);
    for (const FramePart& part : parts.first(std::min(parts.size(), mostHeaderRows))) {
        headers.push_back(m_choice.framing->describe(slice(m_input->buffer(), m_window), part));
        headers.back().range = inInput(part.range);
    }
    if (parts.size() > mostHeaderRows) {
        headers.back().range.end = inInput(parts.back().range).end;
        headers.back().value =
            Tr::tr("%1 more headers without an item").arg(groupedNumber(parts.size() - mostHeaderRows + 1));
    }
    if (const std::uint64_t size = m_input->buffer().size(); index == count() && m_window.end < size) {
        headers.push_back(skippedHeader({m_window.end, size}));
    }
    return headers;
}

} // namespace cbor
