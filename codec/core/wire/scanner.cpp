#include "codec/core/wire/scanner.h"

#include "codec/core/base/limits.h"
#include "codec/core/wire/leaf_sizes.h"
#include "codec/core/wire/nesting.h"

namespace cbor {
namespace {

/// The longest item that the fast loop steps over without a bounds check: a string with a one-byte length.
constexpr std::uint64_t fastMargin = 2 + 255;

/// Whether an initial byte starts a byte or text string whose length is the next byte.
constexpr bool startsStringWithLengthByte(unsigned initial)
{
    constexpr unsigned textBit = initialByte(MajorType::TextString, 0) ^ initialByte(MajorType::ByteString, 0);
    return (initial | textBit) == initialByte(MajorType::TextString, oneByteInfo);
}

/// For an array or a map whose count is in its initial byte. The major type of a map is the odd one.
constexpr unsigned immediateSlots(unsigned initial)
{
    return additionalInfo(initial) << (initial >> majorTypeShift & 1U);
}

constexpr bool isStringType(MajorType major)
{
    return major == MajorType::ByteString || major == MajorType::TextString;
}

} // namespace

Scanner::Scanner(Offset begin, std::uint64_t stride, Pace pace)
    : m_stride(stride),
      m_pace(pace),
      m_position(begin),
      m_nextCheckpoint(begin + stride),
      m_levels{{endlessSlots, begin, 0}},
      m_openEntries{{{begin, begin}}}
{
}

bool Scanner::advance(Bytes input, std::uint64_t budget)
{
    const Offset fastEnd = m_pace == Pace::Fast && input.size() > fastMargin ? input.size() - fastMargin : 0;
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
        while (m_position < stop || m_levels[m_depth].slotsLeft == 0) {
            if (!inChunks(input)) {
                runFast(input.data(), std::min(stop, fastEnd));
            }
            if (m_levels[m_depth].slotsLeft == 0) {
                closeLevel(input);
                completeItem(input);
            } else if (m_position < stop && !step(input)) {
                return true;
            }
        }
        work += std::min(m_position - from, m_stride);
    }
    return true;
}

/// Steps over the common heads. It returns at any other head, and before it would close the floor's level.
void Scanner::runFast(const Byte* data, Offset stop)
{
    Offset position = m_position;
    std::uint64_t items = m_items;
    Level* level = &m_levels[m_depth];
    const Level* const floor = &m_levels[m_floor];
    const Level* const deepest = &m_levels[m_index.maxDepth];
    std::uint64_t slotsLeft = level->slotsLeft;

    while (position < stop && slotsLeft != 0) {
        const unsigned initial = data[position];
        if (const unsigned size = leafSizes[initial]; size != 0) {
            position += size;
        } else if (startsStringWithLengthByte(initial)) {
            position += 2U + data[position + 1];
        } else {
            const unsigned info = additionalInfo(initial);
            const bool isTag = initial >> majorTypeShift == static_cast<unsigned>(MajorType::Tag);
            if (initial < initialByte(MajorType::Array, 0) || level >= deepest ||
                info > (isTag ? twoByteInfo : oneByteInfo - 1)) {
                break;
            }
            const Offset start = position++;
            if (info >= oneByteInfo) {
                const std::uint64_t tag = info == oneByteInfo ? data[position] : loadBigEndian<2>(data + position);
                m_index.hasReferenceTags = m_index.hasReferenceTags || startsReferences(tag);
                position += info == oneByteInfo ? 1 : 2;
            }
            if (const std::uint64_t children = isTag ? 1 : immediateSlots(initial); children != 0) {
                level->slotsLeft = slotsLeft;
                *++level = {children, start, items++};
                slotsLeft = children;
                continue;
            }
        }
        ++items;
        while (--slotsLeft == 0 && level != floor) {
            slotsLeft = (--level)->slotsLeft;
        }
    }

    level->slotsLeft = slotsLeft;
    m_depth = static_cast<std::size_t>(level - m_levels.data());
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
        return additionalInfo(rest[0]) > eightByteInfo && fail(FaultCode::ReservedWidth, 1);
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

    const bool nests = head->hasSlots();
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
    const bool indefinite = m_depth > 0 && additionalInfo(input[m_levels[m_depth].start]) == indefiniteInfo;
    if (!indefinite || (majorAt(m_depth, input) == MajorType::Map && completedSlots(m_depth, input) % 2 != 0)) {
        return fail(FaultCode::UnexpectedBreak, 1);
    }
    ++m_position;
    closeLevel(input);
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
    if (++m_depth >= m_levels.size()) {
        m_levels.resize(m_depth + 1);
    }
    m_levels[m_depth] = {declaredSlots(head), m_position, m_items++};
    m_position += head.size();
}

void Scanner::completeItem(Bytes input)
{
    while (--m_levels[m_depth].slotsLeft == 0) {
        closeLevel(input);
    }
}

void Scanner::closeLevel(Bytes input)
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
    return depth == 0 ? MajorType::Array : majorTypeOf(input[m_levels[depth].start]);
}

bool Scanner::inChunks(Bytes input) const
{
    return isStringType(majorAt(m_depth, input));
}

std::uint64_t Scanner::completedSlots(std::size_t depth, Bytes input) const
{
    const Level& level = m_levels[depth];
    return (depth == 0 ? endlessSlots : declaredSlots(decodeHead(&input[level.start]))) - level.slotsLeft;
}

/// No level within `depth` may have an entry.
IndexEntry& Scanner::entryFor(std::size_t depth, Bytes input)
{
    if (m_openEntries.back().depth != depth) {
        const Offset start = m_levels[depth].start;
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
        checkpoint.offset = m_levels[m_floor + 1].start;
        checkpoint.itemsBefore = m_levels[m_floor + 1].itemsBefore;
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
                                   checkpoint.slot - first.slot < m_levels[m_depth].slotsLeft;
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

    m_levels[m_depth].slotsLeft -= run.back().slot - first.slot;
    m_position = run.back().offset + shift;
    m_items = run.back().itemsBefore + itemShift;
    m_nextCheckpoint = m_position + m_stride;
    m_index.maxDepth = std::max(m_index.maxDepth, deepest);
    m_levels.resize(std::max(m_levels.size(), deepest + 1));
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
            index.fault = {FaultCode::CutContainer, {m_levels[m_depth].start, input.size()}};
        }
    }

    // Every open container gets an entry, so that no reader walks into the damage.
    const Offset end = index.fault ? index.fault->range.end : index.soundEnd;
    auto open = m_openEntries.begin();
    for (std::size_t depth = 0; depth <= m_depth; ++depth) {
        const bool hasEntry = open != m_openEntries.end() && open->depth == depth;
        IndexEntry entry = hasEntry ? *open++ : IndexEntry{{}, 0, depth, majorAt(depth, input)};
        entry.range = {m_levels[depth].start, depth == 0 ? input.size() : end};
        entry.slotCount = completedSlots(depth, input) + (depth < m_depth || childBegun ? 1 : 0);
        entry.complete = !index.fault && !partial;
        (depth == 0 ? index.top : index.entries.emplace_back()) = std::move(entry);
    }
    std::ranges::sort(index.entries, {}, [](const IndexEntry& entry) { return entry.range.begin; });
    return index;
}

Index scan(Bytes buffer, ByteRange range, std::uint64_t stride, Pace pace)
{
    const Bytes input = buffer.first(range.end);
    Scanner scanner(range.begin, stride, pace);
    scanner.advance(input);
    return scanner.finish(input);
}

} // namespace cbor
