#include "codec/core/wire/scanner.h"

#include "codec/core/base/limits.h"
#include "codec/core/wire/leaf_sizes.h"

namespace cbor {
namespace {

constexpr std::uint64_t endlessSlots = std::uint64_t{1} << 62U;
/// The longest item that the fast loop steps over without a bounds check: a string with a one-byte length.
constexpr std::uint64_t fastMargin = 2 + 255;

std::uint64_t declaredSlots(const Head& head)
{
    if (head.major == MajorType::Tag) {
        return 1;
    }
    if (head.isIndefinite() || head.argument >= endlessSlots / 2) {
        return endlessSlots;
    }
    return head.major == MajorType::Map ? 2 * head.argument : head.argument;
}

constexpr bool isStringType(MajorType major)
{
    return major == MajorType::ByteString || major == MajorType::TextString;
}

} // namespace

Scanner::Scanner(Offset begin, std::uint64_t stride)
    : m_stride(stride),
      m_position(begin),
      m_nextCheckpoint(begin + stride),
      m_frames{{endlessSlots, begin, 0}},
      m_openEntries{{{begin, begin}}}
{
}

bool Scanner::advance(Bytes input, std::uint64_t budget)
{
    const Offset fastEnd = input.size() > fastMargin ? input.size() - fastMargin : 0;
    for (std::uint64_t work = 0; !m_index.fault && m_position < input.size();) {
        if (work >= budget) {
            return false;
        }
        while (m_nextAnchor < m_anchors.size() && m_anchors[m_nextAnchor].offset <= m_position) {
            if (const Anchor& anchor = m_anchors[m_nextAnchor++]; anchor.offset == m_position) {
                jumpFrom(anchor, input);
            }
        }
        if (m_position >= m_nextCheckpoint) {
            takeCheckpoint(input);
        }
        const Offset from = m_position;
        Offset stop = std::min<Offset>(m_nextCheckpoint, input.size());
        if (m_nextAnchor < m_anchors.size()) {
            stop = std::min(stop, m_anchors[m_nextAnchor].offset);
        }
        while (m_position < stop || m_frames[m_depth].remaining == 0) {
            if (!inChunks(input)) {
                runFast(input.data(), std::min(stop, fastEnd));
            }
            if (m_frames[m_depth].remaining == 0) {
                closeFrame(input);
                completeItem(input);
            } else if (m_position < stop && !step(input)) {
                return true;
            }
        }
        work += std::min(m_position - from, m_stride);
    }
    return true;
}

/// Steps over the common heads. It returns at any other head, and before it would close the floor's frame.
void Scanner::runFast(const Byte* data, Offset stop)
{
    Offset position = m_position;
    std::uint64_t items = m_items;
    Frame* frame = &m_frames[m_depth];
    const Frame* const floor = &m_frames[m_floor];
    const Frame* const deepest = &m_frames[m_index.maxDepth];
    std::uint64_t remaining = frame->remaining;

    while (position < stop && remaining != 0) {
        const unsigned initial = data[position];
        if (const unsigned size = leafSizes[initial]; size != 0) {
            position += size;
        } else if ((initial | 0x20U) == 0x78) {
            position += 2U + data[position + 1];
        } else {
            const unsigned info = initial & 0x1fU;
            const bool isTag = initial >> 5U == 6;
            if (initial < 0x80 || frame >= deepest || info > (isTag ? 25U : 23U)) {
                break;
            }
            const Offset start = position++;
            if (info >= 24) {
                const std::uint64_t tag = info == 24 ? data[position] : loadBigEndian<2>(data + position);
                m_index.hasReferenceTags = m_index.hasReferenceTags || startsReferences(tag);
                position += info - 23;
            }
            if (const std::uint64_t children = isTag ? 1 : info << (initial >> 5U & 1U); children != 0) {
                frame->remaining = remaining;
                *++frame = {children, start, items++};
                remaining = children;
                continue;
            }
        }
        ++items;
        while (--remaining == 0 && frame != floor) {
            remaining = (--frame)->remaining;
        }
    }

    frame->remaining = remaining;
    m_depth = static_cast<std::size_t>(frame - m_frames.data());
    m_position = position;
    m_items = items;
}

/// Takes one head with every check. False at a fault, or if the input ends within the head or its string.
bool Scanner::step(Bytes input)
{
    const Bytes rest = input.subspan(m_position);
    if (rest[0] == breakByte) {
        return stepBreak(input);
    }
    const auto head = readHead(rest);
    if (!head) {
        return (rest[0] & 0x1fU) >= 28 && fail(FaultCode::ReservedWidth, 1);
    }
    const bool isChunk = inChunks(input);
    if (isChunk && (head->major != majorAt(m_depth, input) || head->isIndefinite())) {
        return fail(FaultCode::BadChunk, head->size());
    }
    if (head->isIndefinite() && (head->major <= MajorType::Negative || head->major == MajorType::Tag)) {
        return fail(FaultCode::IndefiniteNotAllowed, 1);
    }
    if (head->major == MajorType::Simple && head->width == Width::One && head->argument < 32) {
        return fail(FaultCode::BadSimpleValue, 2);
    }

    const bool nests = head->major >= MajorType::Array && head->major <= MajorType::Tag;
    if (nests && m_depth >= limits::nesting) {
        return fail(FaultCode::TooDeep, head->size());
    }
    if (nests || head->isIndefinite()) {
        m_index.maxDepth = std::max(m_index.maxDepth, m_depth + (nests ? 1 : 0));
        open(*head);
        return true;
    }
    const std::uint64_t length = head->isString() ? head->argument : 0;
    if (length > rest.size() - head->size()) {
        return false;
    }
    m_position += head->size() + length;
    m_items += isChunk ? 0 : 1;
    completeItem(input);
    return true;
}

bool Scanner::stepBreak(Bytes input)
{
    const bool indefinite = m_depth > 0 && (input[m_frames[m_depth].start] & 0x1fU) == 31;
    if (!indefinite || (majorAt(m_depth, input) == MajorType::Map && completedSlots(m_depth, input) % 2 != 0)) {
        return fail(FaultCode::UnexpectedBreak, 1);
    }
    ++m_position;
    closeFrame(input);
    completeItem(input);
    return true;
}

bool Scanner::fail(FaultCode code, std::uint64_t size)
{
    m_index.fault = {code, {m_position, m_position + size}};
    return false;
}

void Scanner::open(const Head& head)
{
    if (head.major == MajorType::Tag && startsReferences(head.argument)) {
        m_index.hasReferenceTags = true;
    }
    if (++m_depth >= m_frames.size()) {
        m_frames.resize(m_depth + 1);
    }
    m_frames[m_depth] = {declaredSlots(head), m_position, m_items++};
    m_position += head.size();
}

void Scanner::completeItem(Bytes input)
{
    while (--m_frames[m_depth].remaining == 0) {
        closeFrame(input);
    }
}

void Scanner::closeFrame(Bytes input)
{
    if (m_openEntries.back().depth == m_depth) {
        IndexEntry& entry = m_index.entries.emplace_back(std::move(m_openEntries.back()));
        m_openEntries.pop_back();
        entry.range.end = m_position;
        entry.slotCount = completedSlots(m_depth, input);
    }
    m_floor = std::min(m_floor, --m_depth);
}

MajorType Scanner::majorAt(std::size_t depth, Bytes input) const
{
    return depth == 0 ? MajorType::Array : static_cast<MajorType>(input[m_frames[depth].start] >> 5U);
}

bool Scanner::inChunks(Bytes input) const
{
    return isStringType(majorAt(m_depth, input));
}

std::uint64_t Scanner::completedSlots(std::size_t depth, Bytes input) const
{
    const Frame& frame = m_frames[depth];
    return (depth == 0 ? endlessSlots : declaredSlots(decodeHead(&input[frame.start]))) - frame.remaining;
}

/// No frame within `depth` may have an entry.
IndexEntry& Scanner::entryFor(std::size_t depth, Bytes input)
{
    if (m_openEntries.back().depth != depth) {
        const Offset start = m_frames[depth].start;
        m_openEntries.push_back({{start, start}, 0, depth, majorAt(depth, input)});
    }
    return m_openEntries.back();
}

// Only the innermost container that spans the whole stride gets a checkpoint. So the index grows with the size of the
// input alone, however that is nested, and still every full stride lies within some entry.
void Scanner::takeCheckpoint(Bytes input)
{
    Checkpoint checkpoint{completedSlots(m_floor, input), m_position, m_items};
    if (m_floor < m_depth) {
        checkpoint.offset = m_frames[m_floor + 1].start;
        checkpoint.itemsBefore = m_frames[m_floor + 1].itemsBefore;
    }
    std::vector<Checkpoint>& checkpoints = entryFor(m_floor, input).checkpoints;
    if (checkpoints.empty() || checkpoints.back().slot < checkpoint.slot) {
        checkpoints.push_back(checkpoint);
    }
    m_floor = m_depth;
    m_nextCheckpoint = m_position + m_stride;
}

void Scanner::reuse(std::shared_ptr<const Index> before, const Edit& edit)
{
    m_before = std::move(before);
    m_index.hasReferenceTags = m_before->hasReferenceTags;

    // shifts[i] applies to the bytes before splice i, modulo 2^64.
    std::vector<Offset> shifts{0};
    for (const Splice& splice : edit) {
        shifts.push_back(shifts.back() + splice.bytes.size() - splice.range.size());
    }
    const auto addAnchors = [&](const IndexEntry& entry) {
        for (std::size_t i = 0; i + 1 < entry.checkpoints.size(); ++i) {
            const Offset offset = entry.checkpoints[i].offset;
            const auto next =
                std::ranges::upper_bound(edit, offset, {}, [](const Splice& splice) { return splice.range.end; });
            const Offset unchangedUntil = next == edit.end() ? m_before->top.range.end : next->range.begin;
            if (entry.checkpoints[i + 1].offset <= unchangedUntil) {
                m_anchors.push_back(
                    {offset + shifts[static_cast<std::size_t>(next - edit.begin())], &entry, i, unchangedUntil});
            }
        }
    };
    addAnchors(m_before->top);
    std::ranges::for_each(m_before->entries, addAnchors);
    std::ranges::stable_sort(m_anchors, {}, &Anchor::offset);
}

void Scanner::jumpFrom(const Anchor& anchor, Bytes input)
{
    const IndexEntry& former = *anchor.entry;
    const MajorType major = majorAt(m_depth, input);
    const std::size_t deepest = std::max(m_before->maxDepth, former.depth) - former.depth + m_depth;
    if (((isStringType(major) || isStringType(former.major)) && major != former.major) || deepest > limits::nesting) {
        return;
    }
    const std::span<const Checkpoint> candidates = std::span(former.checkpoints).subspan(anchor.checkpoint);
    const Checkpoint& first = candidates.front();
    const std::span run(candidates.begin(), std::ranges::partition_point(candidates, [&](const Checkpoint& checkpoint) {
                            return checkpoint.offset <= anchor.unchangedUntil &&
                                   checkpoint.slot - first.slot < m_frames[m_depth].remaining;
                        }));
    if (run.size() < 2) {
        return;
    }

    // The shifts are modulo 2^64.
    const Offset shift = m_position - first.offset;
    const std::uint64_t itemShift = m_items - first.itemsBefore;
    const std::uint64_t slotShift = completedSlots(m_depth, input) - first.slot;
    takeCheckpoint(input);
    std::vector<Checkpoint>& checkpoints = entryFor(m_depth, input).checkpoints;
    for (const Checkpoint& checkpoint : run) {
        if (checkpoints.empty() || checkpoints.back().offset < checkpoint.offset + shift) {
            checkpoints.push_back(
                {checkpoint.slot + slotShift, checkpoint.offset + shift, checkpoint.itemsBefore + itemShift});
        }
    }
    const auto startOf = [](const IndexEntry& entry) { return entry.range.begin; };
    for (auto inner = std::ranges::lower_bound(m_before->entries, first.offset, {}, startOf);
         inner != m_before->entries.end() && inner->range.begin < run.back().offset; ++inner) {
        IndexEntry& entry = m_index.entries.emplace_back(*inner);
        entry.range = {entry.range.begin + shift, entry.range.end + shift};
        entry.depth = entry.depth - former.depth + m_depth;
        for (Checkpoint& checkpoint : entry.checkpoints) {
            checkpoint = {checkpoint.slot, checkpoint.offset + shift, checkpoint.itemsBefore + itemShift};
        }
    }

    m_frames[m_depth].remaining -= run.back().slot - first.slot;
    m_position = run.back().offset + shift;
    m_items = run.back().itemsBefore + itemShift;
    m_nextCheckpoint = m_position + m_stride;
    m_index.maxDepth = std::max(m_index.maxDepth, deepest);
    m_frames.resize(std::max(m_frames.size(), deepest + 1));
}

Index Scanner::finish(Bytes input) const
{
    return close(input, false);
}

Index Scanner::snapshot(Bytes input) const
{
    return close(input, true);
}

Index Scanner::close(Bytes input, bool partial) const
{
    Index index = m_index;
    index.partial = partial;
    index.soundEnd = m_position;
    index.itemCount = m_items;

    bool childBegun = index.fault.has_value();
    if (!index.fault) {
        const Bytes rest = input.subspan(m_position);
        const auto head = readHead(rest);
        const bool cutString = head && head->isString() && head->argument > rest.size() - head->size() &&
                               (!inChunks(input) || head->major == majorAt(m_depth, input));
        if (cutString) {
            index.soundEnd = input.size();
            index.itemCount += inChunks(input) ? 0 : 1;
        }
        childBegun = cutString || (!partial && !rest.empty());
        if (!partial && childBegun) {
            index.fault = {cutString ? FaultCode::CutString : FaultCode::CutHead, {m_position, input.size()}};
        } else if (!partial && m_depth > 0) {
            index.fault = {FaultCode::CutContainer, {m_frames[m_depth].start, input.size()}};
        }
    }

    // Every open container gets an entry, so that no reader walks into the damage.
    const Offset end = index.fault ? index.fault->range.end : index.soundEnd;
    auto open = m_openEntries.begin();
    for (std::size_t depth = 0; depth <= m_depth; ++depth) {
        const bool hasEntry = open != m_openEntries.end() && open->depth == depth;
        IndexEntry entry = hasEntry ? *open++ : IndexEntry{{}, 0, depth, majorAt(depth, input)};
        entry.range = {m_frames[depth].start, depth == 0 ? input.size() : end};
        entry.slotCount = completedSlots(depth, input) + (depth < m_depth || childBegun ? 1 : 0);
        entry.complete = !index.fault && !partial;
        (depth == 0 ? index.top : index.entries.emplace_back()) = std::move(entry);
    }
    std::ranges::sort(index.entries, {}, [](const IndexEntry& entry) { return entry.range.begin; });
    return index;
}

Index scan(Bytes buffer, ByteRange range, std::uint64_t stride)
{
    const Bytes input = buffer.first(range.end);
    Scanner scanner(range.begin, stride);
    scanner.advance(input);
    return scanner.finish(input);
}

} // namespace cbor
