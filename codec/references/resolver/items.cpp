#include "codec/references/resolver/items.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor::references {
namespace {

Item resolvedItem(const ResolverPtr& resolver, const Member& member)
{
    return itemOf(resolver, member.place, Evaluator(resolver).shapeAt(member.place), member.chain);
}

class FrameContext final : public Context {
public:
    FrameContext(ResolverPtr resolver, FramePtr frame, ChainPtr chain)
        : m_resolver(std::move(resolver)), m_frame(std::move(frame)), m_chain(std::move(chain))
    {
    }

    [[nodiscard]] Item resolve(const ContextPtr& self, const SourcePtr& source, Offset offset) const override
    {
        if (offset >= source->index().soundEnd) {
            return Item::stored(source, offset);
        }
        const Head head = source->headAt(offset);
        if (mayRefer(*m_frame, head)) {
            return resolvedItem(m_resolver, {{m_frame, offset}, m_chain});
        }
        return Item::stored(source, offset, head.hasSlots() ? self : nullptr);
    }

    [[nodiscard]] Origin origin(Offset offset) const { return {m_resolver, {{m_frame, offset}, m_chain}}; }

private:
    ResolverPtr m_resolver;
    FramePtr m_frame;
    ChainPtr m_chain;
};

class ShapeCursor final : public SlotCursor {
public:
    ShapeCursor(ResolverPtr resolver, Shape shape, const ChainPtr& chain, std::uint64_t firstSlot)
        : m_resolver(std::move(resolver)), m_shape(std::move(shape)), m_reader(m_shape, chain, firstSlot)
    {
    }

    Item next() override { return resolvedItem(m_resolver, m_reader.next()); }

private:
    ResolverPtr m_resolver;
    Shape m_shape;
    SlotReader m_reader;
};

class ComposedShape final : public Composed {
public:
    ComposedShape(ResolverPtr resolver, Shape shape, ChainPtr chain)
        : m_resolver(std::move(resolver)), m_shape(std::move(shape)), m_chain(std::move(chain))
    {
    }

    [[nodiscard]] std::unique_ptr<SlotCursor> cursor(std::uint64_t firstSlot) const override
    {
        return std::make_unique<ShapeCursor>(m_resolver, m_shape, m_chain, firstSlot);
    }
    bool forEachPiece(const std::function<bool(Bytes)>& take) const override
    {
        return references::forEachPiece(m_shape, take);
    }

    [[nodiscard]] Origin origin() const { return {m_resolver, {m_shape.place, extended(m_chain, m_shape.hops)}}; }

private:
    ResolverPtr m_resolver;
    Shape m_shape;
    ChainPtr m_chain;
};

void addDefinition(Reference& reference, const Hop& hop)
{
    // Enough to follow a value to its source, however long its chain is.
    constexpr std::size_t listedDefinitions = 8;
    if (hop.entry.frame && reference.definitions.size() < listedDefinitions) {
        reference.definitions.push_back(hop.entry.written());
    }
}

std::shared_ptr<Reference> referenceFor(const StoredPlace& site, const Shape& shape, bool withinEntry)
{
    auto reference = std::make_shared<Reference>(Reference{.site = site.written(), .borrowsValue = false});
    for (const Hop* hop = shape.hops.get(); hop != nullptr; hop = hop->next.get()) {
        if (!hop->borrows()) {
            continue;
        }
        if (!std::exchange(reference->borrowsValue, true)) {
            reference->label = hop->name();
        }
        addDefinition(*reference, *hop);
    }
    const bool mayRecur = reference->borrowsValue || (shape.composite && withinEntry);
    if (mayRecur && !shape.flaw && shape.place.frame->reading == nullptr) {
        reference->memoKey = shape.place.key().at;
    }
    if (shape.composite) {
        if (!std::exchange(reference->borrowsValue, true)) {
            reference->label = shape.composite->label();
        }
        if (shape.composite->use->borrows()) {
            addDefinition(*reference, *shape.composite->use);
        }
    }
    if (!reference->borrowsValue && shape.hops) {
        reference->label = shape.hops->name();
    }
    return reference;
}

} // namespace

ContextPtr contextFor(ResolverPtr resolver, FramePtr frame, ChainPtr chain)
{
    return std::make_shared<const FrameContext>(std::move(resolver), std::move(frame), std::move(chain));
}

Item itemOf(const ResolverPtr& resolver, const StoredPlace& site, const Shape& shape, const ChainPtr& chain)
{
    FlawPtr flaw = shape.flaw ? shape.flaw : loopFlaw(shape, chain);
    // Readers take strings in one piece, so they must never see one that no memory could hold.
    if (!flaw && shape.composite && shape.isString() && shape.length() > limits::expansionBytes) {
        flaw = flawedShape(site, {codes::overLimit, Tr::tr("this string would expand to %1, over the limit of 1 GiB"),
                                  byteCount(shape.length())})
                   .flaw;
    }
    if (flaw) {
        auto reference = referenceFor(site, shape, false);
        reference->problem = {flaw, &flaw->problem};
        reference->memoKey = nullptr;
        if (reference->label.isEmpty()) {
            reference->label = Tr::tr("reference");
        }
        return Item::unresolved(std::move(reference));
    }

    Item value =
        shape.composite
            ? Item::composed(shape.place.written(), shape.head.major, shape.head.argument,
                             std::make_shared<const ComposedShape>(resolver, shape, chain))
            : Item::stored(shape.place.frame->source, shape.place.offset,
                           shape.hasSlots() ? contextFor(resolver, shape.place.frame, extended(chain, shape.hops))
                                            : nullptr);
    if (!shape.hops && !shape.composite) {
        return value;
    }
    return value.via(referenceFor(site, shape, chain != nullptr));
}

std::optional<Origin> originOf(const Item& item)
{
    if (const auto* composed = dynamic_cast<const ComposedShape*>(item.parts().get())) {
        return composed->origin();
    }
    if (const auto* context = dynamic_cast<const FrameContext*>(item.context().get())) {
        return context->origin(item.offset());
    }
    return std::nullopt;
}

} // namespace cbor::references
