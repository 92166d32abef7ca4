#include "codec/references/resolver/expander.h"

#include "codec/core/base/limits.h"
#include "codec/core/wire/leaf_sizes.h"
#include "codec/references/resolver/document_order.h"

#include <cstring>

namespace cbor::references {
namespace {

/// A run ends with the item that takes it to this size, and stays within the cache.
constexpr std::uint64_t fullRunBytes = std::uint64_t{8} << 10U;
constexpr std::uint64_t scratchBytes = std::uint64_t{24} << 10U;
/// Work is counted in bytes written.
constexpr std::uint64_t expanderBaseWork = std::uint64_t{256} << 10U;
constexpr std::uint64_t expanderWorkPerByte = 32;
constexpr std::uint64_t workOfReference = 24;
/// Empty pieces take work but no room.
constexpr std::uint64_t workOfRun = 8 * scratchBytes;

bool isDefinite(const Head& head, MajorType major)
{
    return head.major == major && !head.isIndefinite();
}

} // namespace

/// An environment, with what the inner loop needs of it. The environment must outlive it.
struct Expander::Area {
    explicit Area(const EnvironmentPtr& of)
        : environment(of),
          data(of->source->buffer().data()),
          soundEnd(data + of->source->index().soundEnd),
          simpleReferences(of->tables ? packed::simpleReferences : 0)
    {
    }

    [[nodiscard]] Offset offsetOf(const Byte* at) const { return static_cast<Offset>(at - data); }
    [[nodiscard]] const Byte* endOf(const Byte* at) const { return data + environment->source->endOf(offsetOf(at)); }
    [[nodiscard]] bool isComplete(const Byte* at) const
    {
        return environment->source->isWellFormed() || Item::stored(environment->source, offsetOf(at)).isComplete();
    }

    const EnvironmentPtr& environment;
    const Byte* data;
    const Byte* soundEnd;
    std::uint64_t simpleReferences;
};

struct Expander::Scratch {
    std::array<Byte, scratchBytes + leafBytes> bytes;
};

Expander::Expander(ResolverPtr resolver)
    : m_evaluator(std::move(resolver)),
      m_links(m_evaluator),
      m_scratch(std::make_unique_for_overwrite<Scratch>()),
      m_outEnd(m_scratch->bytes.data() + scratchBytes),
      m_budget(m_evaluator.resolver()->pace() == Pace::General
                   ? 0
                   : expanderBaseWork + (expanderWorkPerByte * m_evaluator.resolver()->inputSize()))
{
}

Expander::~Expander() = default;

bool Expander::appliesTo(const ChainPtr& chain, std::size_t depth)
{
    // Within an entry, passes remember their results, and what loops depends on the way there.
    return depth + deepest < limits::nesting &&
           (!chain || (!chain->borrows && chain->length + (2 * std::size_t{deepest}) < limits::nesting));
}

[[gnu::always_inline]] inline const Byte* Expander::item(const Area& area, const Byte* at, unsigned depth)
{
    if (Byte* const out = m_out;
        area.soundEnd - at >= std::ptrdiff_t{leafBytes} && out <= m_outEnd && at != m_avoided) {
        const auto simpleValue = static_cast<Byte>(*at - initialByte(MajorType::Simple, 0));
        if (simpleValue < area.simpleReferences) {
            if (const Alias& alias = m_aliases[simpleValue];
                alias.size != 0 && area.environment == m_aliasEnvironment) {
                std::memcpy(out, alias.bytes.data(), leafBytes);
                m_out = out + alias.size;
                return at + 1;
            }
        } else if (const unsigned size = leafSizes[*at]; size != 0) {
            std::memcpy(out, at, leafBytes);
            m_out = out + size;
            return at + size;
        }
    }
    return nonLeaf(area, at, depth + 1);
}

Expander::Skipped Expander::skip(const StoredPlace& first, std::uint64_t slotCount, const Filter& isDone)
{
    const Area area(first.environment);
    Skipped skipped{0, first.offset};
    // Runs start short and grow, so that little is written in vain where many are refused.
    std::uint64_t wanted = 0;
    for (bool declined = false; !declined && skipped.slotCount < slotCount;) {
        const std::uint64_t before = work();
        // Work that was in vain must stay in proportion to the rest, and to how far the pass has got.
        const std::uint64_t passed = skipped.end - first.source().range().begin;
        if (before >= m_budget || before - m_usefulWork > expanderBaseWork + (2 * (m_usefulWork + passed))) {
            break;
        }
        m_runBudget = before + workOfRun;
        m_out = m_scratch->bytes.data();
        const Byte* end = area.data + skipped.end;
        std::uint64_t count = 0;
        std::uint64_t size = 0;
        std::uint64_t useful = 0;
        while (!declined && size <= wanted && skipped.slotCount + count < slotCount) {
            const Byte* const next = item(area, end, 0);
            declined = next == nullptr;
            if (!declined) {
                end = next;
                size = written();
                useful = work() - before + size;
                ++count;
            }
        }
        m_work += written();
        const ByteRange stored{skipped.end, area.offsetOf(end)};
        if (count > 0 && isDone({Bytes(m_scratch->bytes).first(size), count, first.source(), stored})) {
            skipped = {skipped.slotCount + count, stored.end};
            m_usefulWork += useful;
            wanted = std::min(2 * size, fullRunBytes);
        } else {
            declined = count <= 1;
            wanted = 0;
        }
    }
    return skipped;
}

const Byte* Expander::items(const Area& area, const Byte* at, std::uint64_t count, unsigned depth)
{
    for (; count > 0 && at != nullptr; --count) {
        at = item(area, at, depth);
    }
    return at;
}

const Byte* Expander::nonLeaf(const Area& area, const Byte* at, unsigned depth)
{
    if (at >= area.soundEnd || depth > deepest || at == m_avoided) {
        return nullptr;
    }
    const Head head = decodeHead(at);
    switch (head.major) {
    case MajorType::Array:
    case MajorType::Map:
        return container(area, at, head, depth);
    case MajorType::Tag:
        if (mayRefer(*area.environment, head)) {
            return reference(area, at, head, depth);
        }
        // Whether it is spliced in depends on where it is used.
        return head.argument == packed::spliceTag ? nullptr : container(area, at, head, depth);
    case MajorType::Simple:
        if (area.simpleReferences > 0 && packed::isSimpleReference(head)) {
            return learnAlias(area, at, head, depth);
        }
        [[fallthrough]];
    default:
        const Byte* const end = area.endOf(at);
        return area.isComplete(at) && write(at, static_cast<std::uint64_t>(end - at)) ? end : nullptr;
    }
}

const Byte* Expander::container(const Area& area, const Byte* at, const Head& head, unsigned depth)
{
    const std::uint64_t count = head.major == MajorType::Tag ? 1 : head.argument;
    if (count > scratchBytes || m_out > m_outEnd) {
        return nullptr;
    }
    m_out = putHead(m_out, head);
    at += head.size();
    if (!head.isIndefinite()) {
        return items(area, at, head.major == MajorType::Map ? 2 * count : count, depth);
    }
    while (at != nullptr && at < area.soundEnd && *at != breakByte) {
        at = item(area, at, depth);
    }
    return at != nullptr && at < area.soundEnd && write(at, 1) ? at + 1 : nullptr;
}

const Byte* Expander::reference(const Area& area, const Byte* at, const Head& head, unsigned depth)
{
    m_work += workOfReference;
    const bool isTag = head.major == MajorType::Tag;
    if (isTag && head.argument == sharableTag) {
        return item(area, at + head.size(), depth);
    }
    // Reading a set-up takes as long as it is large.
    if (isTag && packed::isSetUpTag(head.argument) && area.endOf(at) - at > std::ptrdiff_t{scratchBytes}) {
        return nullptr;
    }
    if (work() >= m_runBudget || !area.isComplete(at)) {
        return nullptr;
    }
    const Link& link = m_links.linkAt(area.environment, area.offsetOf(at), head);
    if (link.targetChain) {
        return nullptr;
    }
    switch (link.type) {
    case Link::Type::None:
        return container(area, at, head, depth);
    case Link::Type::Forward: {
        const bool isNumber = isTag && at[head.size()] < initialByte(MajorType::ByteString, 0);
        const Byte* const end = isNumber ? at + head.size() + leafSizes[at[head.size()]] : area.endOf(at);
        return itemAt(area, link.target, depth) != nullptr ? end : nullptr;
    }
    case Link::Type::Argument: {
        // The rump of `6([n, rump])` need not end where the reference does, or lie within it.
        const bool endsWithRump =
            link.target.environment == area.environment && at[head.size()] == initialByte(MajorType::Array, 2);
        const bool isContent =
            area.data + link.target.offset == at + head.size() && link.target.environment == area.environment;
        return isContent || endsWithRump ? concatenation(area, link, depth) : nullptr;
    }
    case Link::Type::Record:
        return link.hop.kind == HopKind::Record
                   ? record(area, StoredPlace(link.hop.entry), at + head.size(), false, depth)
                   : nullptr;
    case Link::Type::Broken:
        break;
    }
    return nullptr;
}

const Byte* Expander::learnAlias(const Area& area, const Byte* at, const Head& head, unsigned depth)
{
    const Byte* const value = m_out;
    const Byte* const end = reference(area, at, head, depth);
    if (end != nullptr && leafSizes[*value] != 0) {
        if (m_aliasEnvironment != area.environment) {
            m_aliasEnvironment = area.environment;
            m_aliases = {};
        }
        Alias& alias = m_aliases.at(head.argument);
        alias.size = leafSizes[*value];
        std::memcpy(alias.bytes.data(), value, alias.size);
    }
    return end;
}

/// `place` may be part of a link, which the next reference overwrites.
const Byte* Expander::itemAt(const Area& near, const StoredPlace& place, unsigned depth)
{
    if (place.environment == near.environment) {
        return item(near, near.data + place.offset, depth);
    }
    const EnvironmentPtr environment = place.environment;
    const Area area(environment);
    return item(area, area.data + place.offset, depth);
}

const Byte* Expander::concatenation(const Area& area, const Link& link, unsigned depth)
{
    const Byte* const rump = area.data + link.target.offset;
    const Head entryHead = link.hop.entry.head();
    if (!link.inverted && entryHead.major == MajorType::Tag && entryHead.argument == packed::recordTag) {
        const bool applies = area.environment->tables->layout().layout >= PackedLayout::Draft14;
        return applies && link.hop.entry.key().at != m_avoided
                   ? record(area, link.hop.entry.content(), rump, true, depth)
                   : nullptr;
    }

    // Both sides are written out whole, and then moved together behind one head.
    Byte* const left = m_out;
    const Byte* end = nullptr;
    Byte* right = nullptr;
    if (link.inverted) {
        const StoredPlace entry = link.hop.entry;
        end = item(area, rump, depth);
        right = m_out;
        end = end != nullptr && itemAt(area, entry, depth) != nullptr ? end : nullptr;
    } else if (itemAt(area, link.hop.entry, depth) != nullptr) {
        right = m_out;
        end = item(area, rump, depth);
    }
    if (end == nullptr || m_out > m_outEnd) {
        return nullptr;
    }
    const Head leftHead = decodeHead(left);
    const Head rightHead = decodeHead(right);
    const MajorType major = leftHead.major;
    if ((!leftHead.isString() && major != MajorType::Array) || leftHead.isIndefinite() ||
        !isDefinite(rightHead, major)) {
        return nullptr;
    }
    const std::uint64_t length = leftHead.argument + rightHead.argument;
    Byte* const content = left + shortestHead(major, length).size();
    const auto leftSize = static_cast<std::size_t>(right - left) - leftHead.size();
    const auto rightSize = static_cast<std::size_t>(m_out - right) - rightHead.size();
    // The new head is no longer than the two old ones, so the left side does not run into the right one's content.
    if (content != left + leftHead.size()) {
        std::memmove(content, left + leftHead.size(), leftSize);
    }
    std::memmove(content + leftSize, right + rightHead.size(), rightSize);
    putHead(left, shortestHead(major, length));
    m_out = content + leftSize + rightSize;
    return end;
}

const Byte* Expander::record(const Area& area, const StoredPlace& keys, const Byte* values, bool dropsUndefined,
                             unsigned depth)
{
    const Area keyArea(keys.environment);
    const Byte* key = keyArea.data + keys.offset;
    const Head keysHead = keys.head();
    const Head valuesHead = decodeHead(values);
    if (!isDefinite(keysHead, MajorType::Array) || !isDefinite(valuesHead, MajorType::Array) ||
        valuesHead.argument > keysHead.argument || mayRefer(*keys.environment, keysHead) || key == m_avoided ||
        values == m_avoided || m_out > m_outEnd) {
        return nullptr;
    }
    m_out = putHead(m_out, shortestHead(MajorType::Map, valuesHead.argument));
    key += keysHead.size();
    values += valuesHead.size();
    for (std::uint64_t left = valuesHead.argument; left > 0; --left) {
        const Byte* const keyOut = m_out;
        key = item(keyArea, key, depth);
        // A key with children could use this record in turn, which counts as a loop even where it would end.
        if (key == nullptr || *keyOut >= initialByte(MajorType::Array, 0)) {
            return nullptr;
        }
        const Byte* const valueOut = m_out;
        values = item(area, values, depth);
        if (values == nullptr || (dropsUndefined && *valueOut == initialByte(MajorType::Simple, simpleUndefined))) {
            return nullptr;
        }
    }
    return values;
}

bool Expander::write(const Byte* from, std::uint64_t size)
{
    if (m_out > m_outEnd || size > static_cast<std::uint64_t>(m_outEnd - m_out)) {
        return false;
    }
    std::memcpy(m_out, from, size);
    m_out += size;
    return true;
}

std::uint64_t Expander::written() const
{
    return static_cast<std::uint64_t>(m_out - m_scratch->bytes.data());
}

} // namespace cbor::references
