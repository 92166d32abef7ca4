#include "codec/references/expansion/skimmer.h"

#include "codec/references/resolver/items.h"

namespace cbor {
namespace {

/// Beyond this, asking the index for a child is cheaper than walking there.
constexpr std::uint64_t walkedBytes = 8192;

/// Nothing unless the children of this item can be skimmed.
std::optional<references::Origin> skimmedOrigin(const Item& parent, std::size_t depth)
{
    auto origin = parent.context() ? references::originOf(parent) : std::nullopt;
    return origin && references::Expander::appliesTo(origin->value.chain, depth + 1) ? origin : std::nullopt;
}

} // namespace

void Skimmer::Cursor::advance()
{
    m_children.advance();
    skim();
}

void Skimmer::Cursor::advanceAfter(const Cursor& inner)
{
    m_children.advanceAfter(inner.m_children);
    skim();
}

void Skimmer::Cursor::skim()
{
    if (!m_skimming || atEnd()) {
        return;
    }
    auto& [filter, expander, parent, slotCount, next, current] = *m_skimming;
    next.offset = m_children.current().offset();
    const references::Expander::Skipped skipped = expander->skip(next, slotCount - slot(), filter);
    const std::uint64_t wanted = slot() + skipped.slotCount;
    if (skipped.end - next.offset > walkedBytes) {
        m_children = parent.asStored().children(wanted);
    }
    while (slot() < wanted) {
        m_children.advance();
    }
    if (!atEnd()) {
        current = parent.childAt(skipped.end);
    }
}

Skimmer::Cursor Skimmer::children(const Item& parent, std::size_t depth)
{
    const auto origin = skimmedOrigin(parent, depth);
    if (!origin) {
        return Cursor(parent.children());
    }
    Cursor cursor(parent.asStored().children());
    cursor.m_skimming = std::make_unique<Cursor::Skimming>(Cursor::Skimming{
        m_filter, m_expanders.of(origin->resolver), parent, parent.slotCount(), origin->value.place, {}});
    cursor.skim();
    return cursor;
}

std::shared_ptr<references::Expander> Expanders::of(const references::ResolverPtr& resolver)
{
    while (!m_expanders.empty() && m_expanders.back()->resolver() != resolver && m_expanders.back().use_count() == 1) {
        m_expanders.pop_back();
    }
    if (m_expanders.empty() || m_expanders.back()->resolver() != resolver) {
        m_expanders.push_back(std::make_shared<references::Expander>(resolver));
    }
    return m_expanders.back();
}

std::uint64_t TwinSkimmer::countEqual(const Item& left, Offset leftChild, const Item& right, Offset rightChild,
                                      std::uint64_t most)
{
    const auto leftOrigin = skimmedOrigin(left, 0);
    const auto rightOrigin = skimmedOrigin(right, 0);
    if (!leftOrigin || !rightOrigin) {
        return 0;
    }
    const auto rightExpander = m_right.of(rightOrigin->resolver);
    references::StoredPlace twin{rightOrigin->value.place.environment, rightChild};
    const auto hasTwin = [&](const Skimmer::Run& run) {
        const std::string_view stored = asText(slice(run.source.buffer(), run.stored));
        if (!asText(twin.source().buffer()).substr(twin.offset).starts_with(stored)) {
            return false;
        }
        std::string_view rest = asText(run.bytes);
        const auto skipped = rightExpander->skip(twin, run.slotCount, [&rest](const Skimmer::Run& part) {
            const bool same = rest.starts_with(asText(part.bytes));
            rest.remove_prefix(same ? part.bytes.size() : 0);
            return same;
        });
        twin.offset = skipped.slotCount == run.slotCount ? skipped.end : twin.offset;
        return skipped.slotCount == run.slotCount;
    };
    return m_left.of(leftOrigin->resolver)
        ->skip({leftOrigin->value.place.environment, leftChild}, most, hasTwin)
        .slotCount;
}

Item itemsOf(const Skimmer::Run& run)
{
    // A run is well-formed, and small enough to do without an index.
    const std::uint64_t size = run.bytes.size();
    Index index{.top = {.range = {0, size}, .slotCount = run.slotCount},
                .soundEnd = size,
                .itemCount = size,
                .maxDepth = references::Expander::deepest};
    return Item::sequence(std::make_shared<const Source>(run.bytes, std::move(index), nullptr));
}

} // namespace cbor
