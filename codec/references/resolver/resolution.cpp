#include "codec/references/resolver/resolution.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/references/resolver/codes.h"

namespace cbor::references {
namespace {

ChainPtr linked(HopPtr hop, ChainPtr outer)
{
    const std::size_t length = outer ? outer->length + 1 : 1;
    const bool borrows = hop->borrows() || (outer && outer->borrows);
    return std::make_shared<const Chain>(Chain{std::move(hop), std::move(outer), length, borrows});
}

/// The links of `inner`, continued by those of `outer`.
ChainPtr joinedChains(const ChainPtr& inner, ChainPtr outer)
{
    if (!inner || !outer) {
        return inner ? inner : outer;
    }
    std::vector<const Chain*> links;
    for (const Chain* link = inner.get(); link != nullptr; link = link->outer.get()) {
        links.push_back(link);
    }
    for (; !links.empty(); links.pop_back()) {
        outer = linked(links.back()->hop, std::move(outer));
    }
    return outer;
}

/// The link at which `hop` has entered its entry before.
const Chain* earlierVisit(const Hop& hop, const ChainPtr& chain)
{
    const PlaceKey key = hop.entry.key();
    const Chain* link = chain.get();
    while (link != nullptr && link->hop->entry.key() != key) {
        link = link->outer.get();
    }
    return link;
}

/// `closing` is one of the resolution's hops or its composite's, and returns to the entry of the link `start`.
FlawPtr closedLoop(const Resolution& resolution, const Hop& closing, const ChainPtr& chain, const Chain* start)
{
    QStringList names;
    for (const Chain* link = chain.get(); link != start; link = link->outer.get()) {
        if (link->hop->borrows()) {
            names.prepend(link->hop->name());
        }
    }
    names.prepend(closing.name());
    for (const Hop* hop = resolution.hops.get(); hop != nullptr && hop != &closing; hop = hop->next.get()) {
        if (hop->borrows()) {
            names.append(hop->name());
        }
    }
    names.append(closing.name());
    Problem problem = closing.kind == HopKind::SharedValue
                          ? Problem(codes::sharingCycle, Tr::tr("cycle of shared values: %1"), chainText(names))
                          : Problem(codes::referenceLoop, Tr::tr("reference loop: %1"), chainText(names));
    return flawedResolution(resolution.hops ? resolution.hops->site : resolution.place, std::move(problem)).flaw;
}

QString hopPattern(HopKind kind)
{
    switch (kind) {
    case HopKind::Shared:
        return Tr::tr("shared %1");
    case HopKind::Prefix:
        return Tr::tr("prefix %1");
    case HopKind::Suffix:
        return Tr::tr("suffix %1");
    case HopKind::Argument:
        return Tr::tr("argument %1");
    case HopKind::SharedValue:
        return Tr::tr("shared value %1");
    case HopKind::String:
        return Tr::tr("string %1");
    case HopKind::Record:
        return Tr::tr("record %1");
    case HopKind::InlineRecord:
        return Tr::tr("defines record %1");
    case HopKind::Sharable:
        return Tr::tr("sharable");
    case HopKind::SetUp:
        return Tr::tr("packed");
    case HopKind::StringNamespace:
        return Tr::tr("string namespace");
    case HopKind::SharingNamespace:
        return Tr::tr("sharing namespace");
    case HopKind::RecordScope:
        break;
    }
    return Tr::tr("defines records");
}

} // namespace

QString Hop::name() const
{
    // Passes resolve millions of references, nearly all to the first few entries.
    constexpr std::uint64_t readyIndices = 64;
    static const std::vector<QString> ready = [] {
        std::vector<QString> names;
        for (unsigned number = 0; number <= static_cast<unsigned>(HopKind::RecordScope); ++number) {
            const auto each = static_cast<HopKind>(number);
            for (std::uint64_t entryIndex = 0; entryIndex < readyIndices; ++entryIndex) {
                names.push_back(each <= HopKind::InlineRecord ? hopPattern(each).arg(entryIndex) : hopPattern(each));
            }
        }
        return names;
    }();
    return index < readyIndices ? ready[(static_cast<std::size_t>(kind) * readyIndices) + index]
                                : hopPattern(kind).arg(index);
}

std::uint64_t Resolution::length() const
{
    if (composite) {
        return kind == Kind::Map ? composite->members.size() : head.argument;
    }
    return isString() ? place.written().stringSize() : place.written().slotCount();
}

void Composite::addPart(Resolution resolution, std::uint64_t first, std::uint64_t count)
{
    if (count > 0) {
        const std::uint64_t before = parts.empty() ? 0 : parts.back().end;
        // Saturates; the evaluator refuses lengths long before that.
        parts.push_back({std::move(resolution), first, count, before + std::min(count, ~before)});
    }
}

QString Composite::label() const
{
    static const QString rump = Tr::tr("rump");
    switch (function) {
    case Function::Concatenation:
        return inverted ? rump + QStringLiteral(" + ") + use->name() : use->name() + QStringLiteral(" + ") + rump;
    case Function::Join:
        return Tr::tr("join with %1").arg(use->name());
    case Function::Record:
        return use->kind == HopKind::Argument ? Tr::tr("record with %1").arg(use->name()) : use->name();
    case Function::Splice:
        break;
    }
    return Tr::tr("splices in %1").arg(use->name());
}

Resolution storedResolution(StoredPlace place)
{
    const Head head = place.head();
    const Kind kind = !place.hasHead() ? Kind::Malformed : head.isFloat() ? Kind::Float : static_cast<Kind>(head.major);
    return {.place = std::move(place), .kind = kind, .head = head};
}

Resolution flawedResolution(StoredPlace where, Problem problem)
{
    auto flaw = std::make_shared<const Flaw>(Flaw{std::move(problem), where});
    return {.place = std::move(where), .flaw = std::move(flaw)};
}

Resolution behind(Hop hop, Resolution resolution)
{
    if (!resolution.flaw && ++resolution.height > limits::nesting) {
        resolution = flawedResolution(hop.site, chainTooLong());
    }
    // A flaw may lie behind any number of hops. Two are enough to label it.
    if (resolution.flaw && resolution.hops && resolution.hops->next) {
        Hop last = *resolution.hops;
        last.next = nullptr;
        resolution.hops = std::make_shared<const Hop>(std::move(last));
    }
    hop.next = std::move(resolution.hops);
    resolution.hops = std::make_shared<const Hop>(std::move(hop));
    return resolution;
}

Resolution behind(const ChainPtr& chain, Resolution resolution)
{
    for (const Chain* link = chain.get(); link != nullptr; link = link->outer.get()) {
        resolution = behind(*link->hop, std::move(resolution));
    }
    return resolution;
}

ChainPtr extended(ChainPtr chain, const HopPtr& hops)
{
    for (const HopPtr* hop = &hops; *hop; hop = &(*hop)->next) {
        if ((*hop)->borrows() || (*hop)->kind == HopKind::Sharable) {
            chain = linked(*hop, std::move(chain));
        }
    }
    return chain;
}

FlawPtr loopFlaw(const Resolution& resolution, const ChainPtr& chain)
{
    if (!chain || !resolution.hasSlots() || (!resolution.hops && !resolution.composite)) {
        return nullptr;
    }
    for (const Hop* hop = resolution.hops.get(); hop != nullptr; hop = hop->next.get()) {
        if (const Chain* start = hop->borrows() ? earlierVisit(*hop, chain) : nullptr) {
            return closedLoop(resolution, *hop, chain, start);
        }
    }
    if (resolution.composite && resolution.composite->use->borrows()) {
        if (const Chain* start = earlierVisit(*resolution.composite->use, chain)) {
            return closedLoop(resolution, *resolution.composite->use, chain, start);
        }
    }
    if (chain->length + resolution.height > limits::nesting) {
        return flawedResolution(resolution.hops ? resolution.hops->site : resolution.place, chainTooLong()).flaw;
    }
    return nullptr;
}

QString chainText(const QStringList& names)
{
    constexpr qsizetype shownAtEachEnd = 5;
    QStringList shown = names;
    if (const qsizetype hidden = names.size() - (2 * shownAtEachEnd); hidden > 1) {
        shown = names.first(shownAtEachEnd);
        shown.append(Tr::tr("(%1 more)").arg(groupedNumber(static_cast<std::uint64_t>(hidden))));
        shown.append(names.last(shownAtEachEnd));
    }
    return shown.join(QStringLiteral(" → "));
}

Problem chainTooLong()
{
    return {codes::tooDeep, Tr::tr("references nest more than %1 levels deep"), groupedNumber(limits::nesting)};
}

SlotReader::SlotReader(const Resolution& resolution, const ChainPtr& chain, std::uint64_t firstSlot)
{
    if (const std::uint64_t length = resolution.length(); firstSlot < length) {
        descend(&resolution, chain, firstSlot, length);
    }
}

void SlotReader::descend(const Resolution* resolution, ChainPtr chain, std::uint64_t slot, std::uint64_t end)
{
    chain = extended(std::move(chain), resolution->hops);
    while (resolution->composite) {
        const Composite& composite = *resolution->composite;
        if (resolution->kind == Kind::Map) {
            m_levels.push_back({&composite, slot, std::move(chain)});
            return;
        }
        const auto part = std::ranges::upper_bound(composite.parts, slot, {}, &Part::end);
        m_levels.push_back({&composite, static_cast<std::size_t>(part - composite.parts.begin()) + 1, chain});
        slot = part->first + (slot - (part->end - part->count));
        end = part->first + part->count;
        resolution = &part->resolution;
        chain = extended(std::move(chain), resolution->hops);
    }
    const Offset offset = slot == 0 ? resolution->place.offset + resolution->head.size()
                                    : resolution->place.written().child(slot).offset();
    m_next = {{resolution->place.environment, offset}, std::move(chain)};
    m_left = end - slot;
    m_started = false;
}

Member SlotReader::next()
{
    while (m_left == 0) {
        Level& level = m_levels.back();
        if (!level.composite->members.empty()) {
            const Member& member = level.composite->members[level.index++];
            return {member.place, joinedChains(member.chain, level.chain)};
        }
        if (level.index == level.composite->parts.size()) {
            m_levels.pop_back();
            continue;
        }
        const Part& part = level.composite->parts[level.index++];
        descend(&part.resolution, level.chain, part.first, part.first + part.count);
    }
    if (std::exchange(m_started, true)) {
        m_next.place.offset = m_next.place.source().endOf(m_next.place.offset);
    }
    --m_left;
    return m_next;
}

void SlotReader::skip(std::uint64_t count, Offset end)
{
    m_left -= count;
    m_next.place.offset = end;
    m_started = false;
}

bool forEachPiece(const Resolution& string, const std::function<bool(Bytes)>& take)
{
    if (!string.composite) {
        return string.place.written().forEachPiece(take);
    }
    std::vector<std::span<const Part>> outer;
    std::span<const Part> parts = string.composite->parts;
    while (!parts.empty() || !outer.empty()) {
        if (parts.empty()) {
            parts = outer.back();
            outer.pop_back();
            continue;
        }
        const Resolution& resolution = parts.front().resolution;
        parts = parts.subspan(1);
        if (resolution.composite) {
            outer.push_back(std::exchange(parts, resolution.composite->parts));
        } else if (!resolution.place.written().forEachPiece(take)) {
            return false;
        }
    }
    return true;
}

} // namespace cbor::references
