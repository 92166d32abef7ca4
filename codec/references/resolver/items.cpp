#include "codec/references/resolver/items.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor::references {
namespace {

Item resolvedItem(const ResolverPtr& resolver, const Member& member)
{
    return itemOf(resolver, member.place, Evaluator(resolver).resolutionAt(member.place), member.chain);
}

class EnvironmentContext final : public Context {
public:
    EnvironmentContext(ResolverPtr resolver, EnvironmentPtr environment, ChainPtr chain)
        : m_resolver(std::move(resolver)), m_environment(std::move(environment)), m_chain(std::move(chain))
    {
    }

    [[nodiscard]] Item resolve(const ContextPtr& self, const SourcePtr& source, Offset offset) const override
    {
        if (offset >= source->index().soundEnd) {
            return Item::stored(source, offset);
        }
        const Head head = source->headAt(offset);
        if (mayRefer(*m_environment, head)) {
            return resolvedItem(m_resolver, {{m_environment, offset}, m_chain});
        }
        return Item::stored(source, offset, head.hasSlots() ? self : nullptr);
    }

    [[nodiscard]] Origin origin(Offset offset) const { return {m_resolver, {{m_environment, offset}, m_chain}}; }

private:
    ResolverPtr m_resolver;
    EnvironmentPtr m_environment;
    ChainPtr m_chain;
};

class ResolutionCursor final : public SlotCursor {
public:
    ResolutionCursor(ResolverPtr resolver, Resolution resolution, const ChainPtr& chain, std::uint64_t firstSlot)
        : m_resolver(std::move(resolver)), m_resolution(std::move(resolution)), m_reader(m_resolution, chain, firstSlot)
    {
    }

    Item next() override { return resolvedItem(m_resolver, m_reader.next()); }

private:
    ResolverPtr m_resolver;
    Resolution m_resolution;
    SlotReader m_reader;
};

class ComposedResolution final : public Composed {
public:
    ComposedResolution(ResolverPtr resolver, Resolution resolution, ChainPtr chain)
        : m_resolver(std::move(resolver)), m_resolution(std::move(resolution)), m_chain(std::move(chain))
    {
    }

    [[nodiscard]] std::unique_ptr<SlotCursor> cursor(std::uint64_t firstSlot) const override
    {
        return std::make_unique<ResolutionCursor>(m_resolver, m_resolution, m_chain, firstSlot);
    }
    bool forEachPiece(const std::function<bool(Bytes)>& take) const override
    {
        return references::forEachPiece(m_resolution, take);
    }

    [[nodiscard]] Origin origin() const
    {
        return {m_resolver, {m_resolution.place, extended(m_chain, m_resolution.hops)}};
    }

private:
    ResolverPtr m_resolver;
    Resolution m_resolution;
    ChainPtr m_chain;
};

void addDefinition(Reference& reference, const Hop& hop)
{
    // Enough to follow a value to its source, however long its chain is.
    constexpr std::size_t listedDefinitions = 8;
    if (hop.entry.environment && reference.definitions.size() < listedDefinitions) {
        reference.definitions.push_back(hop.entry.written());
    }
}

std::shared_ptr<Reference> referenceFor(const StoredPlace& site, const Resolution& resolution, bool withinEntry)
{
    auto reference = std::make_shared<Reference>(Reference{.site = site.written(), .borrowsValue = false});
    for (const Hop* hop = resolution.hops.get(); hop != nullptr; hop = hop->next.get()) {
        if (!hop->borrows()) {
            continue;
        }
        if (!std::exchange(reference->borrowsValue, true)) {
            reference->label = hop->name();
        }
        addDefinition(*reference, *hop);
    }
    const bool mayRecur = reference->borrowsValue || (resolution.composite && withinEntry);
    if (mayRecur && !resolution.flaw && resolution.place.environment->reading == nullptr) {
        reference->memoKey = resolution.place.key().at;
    }
    if (resolution.composite) {
        if (!std::exchange(reference->borrowsValue, true)) {
            reference->label = resolution.composite->label();
        }
        if (resolution.composite->use->borrows()) {
            addDefinition(*reference, *resolution.composite->use);
        }
    }
    if (!reference->borrowsValue && resolution.hops) {
        reference->label = resolution.hops->name();
    }
    return reference;
}

} // namespace

ContextPtr contextFor(ResolverPtr resolver, EnvironmentPtr environment, ChainPtr chain)
{
    return std::make_shared<const EnvironmentContext>(std::move(resolver), std::move(environment), std::move(chain));
}

Item itemOf(const ResolverPtr& resolver, const StoredPlace& site, const Resolution& resolution, const ChainPtr& chain)
{
    FlawPtr flaw = resolution.flaw ? resolution.flaw : loopFlaw(resolution, chain);
    // Readers take strings in one piece, so they must never see one that no memory could hold.
    if (!flaw && resolution.composite && resolution.isString() && resolution.length() > limits::expansionBytes) {
        flaw =
            flawedResolution(site, {codes::overLimit, Tr::tr("this string would expand to %1, over the limit of 1 GiB"),
                                    byteCount(resolution.length())})
                .flaw;
    }
    if (flaw) {
        auto reference = referenceFor(site, resolution, false);
        reference->problem = {flaw, &flaw->problem};
        reference->memoKey = nullptr;
        if (reference->label.isEmpty()) {
            reference->label = Tr::tr("reference");
        }
        return Item::unresolved(std::move(reference));
    }

    Item value = resolution.composite
                     ? Item::composed(resolution.place.written(), resolution.head.major, resolution.head.argument,
                                      std::make_shared<const ComposedResolution>(resolver, resolution, chain))
                     : Item::stored(resolution.place.environment->source, resolution.place.offset,
                                    resolution.hasSlots() ? contextFor(resolver, resolution.place.environment,
                                                                       extended(chain, resolution.hops))
                                                          : nullptr);
    if (!resolution.hops && !resolution.composite) {
        return value;
    }
    return value.via(referenceFor(site, resolution, chain != nullptr));
}

std::optional<Origin> originOf(const Item& item)
{
    if (const auto* composed = dynamic_cast<const ComposedResolution*>(item.parts().get())) {
        return composed->origin();
    }
    if (const auto* context = dynamic_cast<const EnvironmentContext*>(item.context().get())) {
        return context->origin(item.offset());
    }
    return std::nullopt;
}

} // namespace cbor::references
