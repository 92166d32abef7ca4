#include "codec/editing/references/stops.h"

#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/document_order.h"

namespace cbor::references {
namespace {

Stop stopAt(Evaluator& evaluator, const Member& member, std::uint64_t slot, const ChainPtr& enclosing)
{
    Stop stop{slot, member.place, member.place, evaluator.resolutionAt(member.place)};
    if (FlawPtr loop = loopFlaw(stop.resolution, enclosing)) {
        stop.resolution = {.place = member.place, .flaw = std::move(loop)};
    }
    for (Link link = evaluator.linkAt(stop.own);
         link.type == Link::Type::Forward && !link.hop.borrows() && !link.targetChain;
         link = evaluator.linkAt(stop.own)) {
        stop.own = link.target;
    }
    for (const Chain* link = member.chain.get(); link != nullptr && !stop.entry; link = link->outer.get()) {
        stop.entry = link->hop->borrows() ? link->hop : nullptr;
    }
    stop.detached = stop.entry != nullptr;
    for (HopPtr hop = stop.resolution.flaw ? nullptr : stop.resolution.hops; hop; hop = hop->next) {
        stop.entry = hop->borrows() ? hop : stop.entry;
    }
    return stop;
}

/// Identifies the innermost set-up or dictionary.
const Byte* tablesOrigin(const Environment& start)
{
    const Environment* environment = &start;
    if (!environment->tables) {
        return nullptr;
    }
    while (!environment->opensTables()) {
        environment = environment->parent.get();
    }
    return environment->source->buffer().data() + (environment->opener ? environment->opener->begin : 0);
}

} // namespace

std::vector<Stop> stopsAlong(Evaluator& evaluator, std::span<const std::uint64_t> route)
{
    const EnvironmentPtr& root = evaluator.resolver()->root();
    Item top = Item::top(root->source);
    if (top.kind() == Kind::Sequence) {
        if (route.empty()) {
            return {};
        }
        top = top.child(route.front());
        route = route.subspan(1);
    }
    std::vector<Stop> stops{stopAt(evaluator, {{root, top.offset()}, nullptr}, 0, nullptr)};
    ChainPtr enclosing;
    for (const std::uint64_t slot : route) {
        Resolution parent = stops.back().resolution;
        if (!parent.hasSlots() || slot >= parent.length()) {
            return {};
        }
        enclosing = SlotReader(parent, enclosing, slot).next().chain;
        parent.hops = nullptr;
        Stop stop = stopAt(evaluator, SlotReader(parent, nullptr, slot).next(), slot, enclosing);
        // A separator recurs, and a key decides what is merged or serves other records.
        stop.detached = stop.detached || (parent.composite && (parent.composite->function == Function::Join ||
                                                               (parent.kind == Kind::Map && slot % 2 == 0)));
        stops.push_back(std::move(stop));
    }
    return stops;
}

Trail storedTrail(const SourcePtr& source, Offset offset)
{
    return trailAt(Item::top(source), offset, {.expand = false});
}

bool leadsIntoTables(const Trail& trail)
{
    for (std::size_t step = 0; step < trail.size(); ++step) {
        const Item& item = trail[step].item;
        if (item.kind() == Kind::Tag && packed::isSetUpTag(item.argument()) &&
            (step + 2 >= trail.size() || trail[step + 2].slot + 1 < trail[step + 1].item.slotCount())) {
            return true;
        }
    }
    return false;
}

bool passesNumberedTag(const Trail& trail)
{
    return std::ranges::any_of(trail, [](const Step& step) {
        const Item& item = step.item;
        return item.isTag(sharableTag) || item.isTag(stringNamespaceTag) || item.isTag(inlineRecordTag) ||
               item.isTag(recordScopeTag) || item.isTag(packed::ijoinTag);
    });
}

bool haveSameTables(const Environment& first, const Environment& second)
{
    return tablesOrigin(first) == tablesOrigin(second);
}

} // namespace cbor::references
