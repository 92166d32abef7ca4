#include "codec/core/wire/source.h"

#include "codec/core/wire/leaf_sizes.h"
#include "codec/core/wire/scanner.h"

namespace cbor {
namespace {

std::span<const IndexEntry> entriesFrom(std::span<const IndexEntry> entries, Offset offset)
{
    return {std::ranges::lower_bound(entries, offset, {}, [](const IndexEntry& entry) { return entry.range.begin; }),
            entries.end()};
}

} // namespace

Source::Source(Bytes buffer, Index index, std::shared_ptr<const void> owner, SourceContent content,
               const SourceParts* parts)
    : m_buffer(buffer), m_index(std::move(index)), m_owner(std::move(owner)), m_parts(parts), m_content(content)
{
}

SourcePtr Source::own(ByteVector bytes)
{
    // An address of its own even when empty, for sharesBufferWith().
    bytes.reserve(1);
    const auto owned = std::make_shared<const ByteVector>(std::move(bytes));
    return std::make_shared<const Source>(*owned, scan(*owned, {0, owned->size()}), owned);
}

SourcePtr Source::within(const SourcePtr& outer, ByteRange range)
{
    auto inner = std::make_shared<Source>(outer->buffer(), scan(outer->buffer(), range), outer->m_owner);
#ifndef NDEBUG
    inner->m_editCount = outer->m_editCount;
    inner->m_editCountAtScan = outer->m_editCountAtScan;
#endif
    return inner;
}

const IndexEntry* Source::entryAt(Offset item) const
{
    const auto entries = entriesFrom(m_index.entries, item);
    return !entries.empty() && entries.front().range.begin == item ? entries.data() : nullptr;
}

// What has no entry is complete, so this walk needs no bounds checks.
Offset Source::endOfNested(Offset item) const
{
    constexpr Offset nowhere = std::numeric_limits<Offset>::max();
    auto entries = entriesFrom(m_index.entries, item);
    Offset nextEntry = entries.empty() ? nowhere : entries.front().range.begin;
    const Byte* const data = m_buffer.data();

    Offset position = item;
    // Items still due, and what was due outside each open item of indefinite length.
    std::uint64_t due = 1;
    std::vector<std::uint64_t> dueOutside;
    while (due > 0 || !dueOutside.empty()) {
        const Byte initial = data[position];
        due -= due > 0 ? 1 : 0;
        if (const unsigned size = leafSizes[initial]; size != 0) {
            position += size;
        } else if (position == nextEntry) {
            position = entries.front().range.end;
            entries = entriesFrom(entries, position);
            nextEntry = entries.empty() ? nowhere : entries.front().range.begin;
        } else if (initial == breakByte) {
            ++position;
            due = dueOutside.back();
            dueOutside.pop_back();
        } else {
            const Head head = decodeHead(data + position);
            position += head.size();
            if (head.isIndefinite()) {
                dueOutside.push_back(std::exchange(due, 0));
            } else if (head.isString()) {
                position += head.argument;
            } else if (head.major == MajorType::Tag) {
                ++due;
            } else if (head.major != MajorType::Simple) {
                due += head.major == MajorType::Map ? 2 * head.argument : head.argument;
            }
        }
    }
    return position;
}

} // namespace cbor
