#include "codec/references/resolver/evaluator.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/composer.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/link_reader.h"

#include <bit>

namespace cbor::references {
namespace {

constexpr unsigned recursionLevels = 24;
/// A resolution that took more steps is remembered even if it is no entry.
constexpr std::uint64_t costlySteps = 64;
/// Parts and members that the resolver keeps. A resolution weighs more, so that all of them take a few megabytes.
constexpr std::uint64_t rememberedWeight = 500'000;
constexpr std::uint64_t weightOfResolution = 25;
/// The budget for the outermost level of one value.
constexpr std::uint64_t baseSteps = 250'000;
constexpr std::uint64_t stepsPerByte = 8;
/// Of one join, record, merged map or table that is not written in its set-up.
constexpr std::uint64_t mostPieces = 4'000'000;

Resolution tooCostly(const StoredPlace& place)
{
    return flawedResolution(place,
                            {codes::overLimit, Tr::tr("this reference combines too many pieces to be expanded")});
}

Resolution neededByItself(const StoredPlace& place)
{
    return flawedResolution(place, {codes::referenceLoop,
                                    Tr::tr("reference loop: a packing table refers to a value that needs that table")});
}

} // namespace

Resolver::Resolver(const SourcePtr& source, const ReadOptions& options)
    : Resolver(std::make_shared<DocumentOrder>(source), options)
{
}

Resolver::Resolver(std::shared_ptr<DocumentOrder> order, const ReadOptions& options)
    : m_root(rootEnvironment(std::move(order), options)),
      m_chosenLayout(options.dialects.packed),
      m_pace(options.pace),
      m_inputSize(m_root->source->range().size() + (options.dictionary ? options.dictionary->range().size() : 0))
{
}

std::optional<Resolution> Resolver::recall(PlaceKey key) const
{
    const std::scoped_lock lock(m_mutex);
    const auto found = m_resolutions.find(key);
    return found == m_resolutions.end() ? std::nullopt : std::optional(found->second);
}

void Resolver::remember(PlaceKey key, const Resolution& resolution)
{
    // The resolution may rest on a deferred question, and other threads must not get it.
    if (m_root->order->hasDeferred()) {
        return;
    }
    const std::scoped_lock lock(m_mutex);
    if (m_resolutions.try_emplace(key, resolution).second) {
        // An entry that only leads to a composite shares it with the place that made it.
        const bool owns = resolution.composite && !resolution.hops;
        m_weight +=
            weightOfResolution + (owns ? resolution.composite->parts.size() + resolution.composite->members.size() : 0);
    }
}

void Resolver::trim()
{
    if (m_weight > rememberedWeight) {
        const std::scoped_lock lock(m_mutex);
        m_resolutions.clear();
        m_weight = 0;
    }
}

bool mayRefer(const Environment& environment, const Head& head)
{
    switch (head.major) {
    case MajorType::Tag:
        return startsReferences(head.argument) || head.argument == sharingNamespaceTag || isRecordId(head.argument) ||
               (environment.tables &&
                (head.argument == packed::referenceTag || packed::mayBeArgumentTag(head.argument)));
    case MajorType::Array:
        return environment.tables && environment.tables->maySplice();
    default:
        return environment.tables && packed::isSimpleReference(head);
    }
}

template <class Attempt>
bool Evaluator::drive(const Attempt& attempt)
{
    struct Task {
        StoredPlace place;
        std::size_t openEntries;
    };
    std::vector<Task> tasks;
    std::unordered_map<PlaceKey, std::size_t, PlaceKey::Hash> openWhenPutOff;
    m_resolver->trim();
    m_workLimit = m_work + baseSteps + (stepsPerByte * m_resolver->inputSize());
    bool finished = false;
    while (!finished && m_work <= m_workLimit) {
        m_putOff.reset();
        closeEntries(tasks.empty() ? 0 : tasks.back().openEntries);
        if (tasks.empty()) {
            attempt();
            finished = !abandoned();
        } else if (Resolution resolution = evaluate(tasks.back().place, true); !abandoned()) {
            m_finished.insert_or_assign(tasks.back().place.key(), std::move(resolution));
            tasks.pop_back();
        }
        if (!m_putOff) {
            continue;
        }
        // A loop through entries opens one more of them each time round, until enter() finds it. Any other would go on
        // until the budget is spent.
        const auto [waiting, isNew] = openWhenPutOff.try_emplace(m_putOff->key(), m_open.size());
        if (!isNew && std::exchange(waiting->second, m_open.size()) == m_open.size()) {
            m_finished.insert_or_assign(m_putOff->key(), neededByItself(*m_putOff));
        }
        tasks.push_back({*m_putOff, m_open.size()});
    }
    if (!m_finished.empty()) {
        m_finished = {};
    }
    return finished;
}

Resolution Evaluator::resolutionAt(const StoredPlace& place)
{
    if (!mayRefer(*place.environment, place.head())) {
        return storedResolution(place);
    }
    Resolution resolution;
    if (!drive([&] { resolution = evaluate(place); })) {
        resolution = tooCostly(place);
        // All the work of a simple value is that of its entry, which other references need not repeat.
        const bool isAlias = place.head().major == MajorType::Simple && !m_open.empty();
        m_resolver->remember((isAlias ? m_open.front().entry : place).key(), resolution);
    }
    return resolution;
}

Link Evaluator::linkAt(const StoredPlace& place)
{
    Link link;
    if (!drive([&] { link = LinkReader(*this, place).read(); })) {
        return {.type = Link::Type::Broken, .flaw = tooCostly(place).flaw};
    }
    return link;
}

Resolution Evaluator::evaluate(const StoredPlace& place, bool isEntry)
{
    const Head head = place.head();
    if (!charge(1) || !mayRefer(*place.environment, head)) {
        return storedResolution(place);
    }
    const PlaceKey key = place.key();
    if (const auto finished = m_finished.find(key); finished != m_finished.end()) {
        return finished->second;
    }
    if (isEntry || head.major != MajorType::Simple) {
        if (auto known = m_resolver->recall(key)) {
            return std::move(*known);
        }
    }
    if (m_depth >= recursionLevels) {
        m_putOff = place;
        return storedResolution(place);
    }

    const std::uint64_t workBefore = m_work;
    ++m_depth;
    Resolution resolution = evaluateLink(place);
    --m_depth;
    if (resolution.flaw && !place.written().isComplete()) {
        // The damage is the cause, and what there is of the item says more than a flaw.
        resolution = storedResolution(place);
    }
    if (!abandoned() && (isEntry || m_work - workBefore > costlySteps)) {
        m_resolver->remember(key, resolution);
    }
    return resolution;
}

Resolution Evaluator::evaluateLink(const StoredPlace& place)
{
    if (place.head().major == MajorType::Array) {
        return Composer(*this, place).spliced();
    }
    Link link = LinkReader(*this, place).read();
    switch (link.type) {
    case Link::Type::None:
        return storedResolution(place);
    case Link::Type::Forward: {
        Resolution target =
            link.hop.borrows() ? enter(link.hop, link.target) : evaluateMember({link.target, link.targetChain});
        return behind(std::move(link.hop), std::move(target));
    }
    case Link::Type::Argument:
    case Link::Type::Record: {
        Resolution resolution = Composer(*this, place).composed(link);
        if (resolution.flaw) {
            resolution.hops = std::make_shared<const Hop>(std::move(link.hop));
        }
        return resolution;
    }
    case Link::Type::Broken:
        break;
    }
    return {.place = place,
            .hops = link.hop.site.environment ? std::make_shared<const Hop>(std::move(link.hop)) : nullptr,
            .flaw = std::move(link.flaw)};
}

Resolution Evaluator::evaluateMember(const Member& member)
{
    if (!member.chain) {
        return evaluate(member.place);
    }
    // The member lies in an entry whose own resolution is settled, so for finding loops it is an entry of its own.
    Hop hop = *member.chain->hop;
    hop.entry = member.place;
    return behind(member.chain, enter(hop, member.place));
}

Resolution Evaluator::enter(const Hop& hop, const StoredPlace& target)
{
    if (abandoned() || !mayRefer(*target.environment, target.head())) {
        return storedResolution(target);
    }
    if (auto known = m_resolver->recall(target.key())) {
        return std::move(*known);
    }
    const auto [open, isNew] = m_openAt.try_emplace(hop.entry.key(), m_open.size());
    if (!isNew) {
        QStringList names;
        for (const Hop& each : std::span(m_open).subspan(open->second)) {
            names.append(each.name());
        }
        names.append(hop.name());
        charge(static_cast<std::uint64_t>(names.size()));
        return {.place = target,
                .flaw = std::make_shared<const Flaw>(
                    Flaw{Problem(codes::referenceLoop, Tr::tr("reference loop: %1"), chainText(names)), hop.site})};
    }
    m_open.push_back(hop);
    Resolution resolution = evaluate(target, true);
    // The entries of an abandoned attempt stay open for the place that was put off.
    if (!abandoned()) {
        closeEntries(m_open.size() - 1);
    }
    return resolution;
}

StoredPlace Evaluator::forwarded(StoredPlace place)
{
    // Returning to a mark that moves on at every power of two finds any loop (Brent).
    PlaceKey mark;
    for (std::size_t hops = 1; hops <= limits::nesting && place.key() != mark && charge(1); ++hops) {
        if (std::has_single_bit(hops)) {
            mark = place.key();
        }
        const Head head = place.head();
        if (head.major == MajorType::Array || !mayRefer(*place.environment, head)) {
            break;
        }
        Link link = LinkReader(*this, place).read();
        if (link.type != Link::Type::Forward) {
            break;
        }
        place = std::move(link.target);
    }
    return place;
}

bool Evaluator::charge(std::uint64_t steps)
{
    if (!abandoned()) {
        m_work += std::min(steps, m_workLimit - m_work + 1);
    }
    return !abandoned();
}

bool Evaluator::chargePieces(std::uint64_t count)
{
    return charge(count > mostPieces ? std::numeric_limits<std::uint64_t>::max() : count);
}

void Evaluator::closeEntries(std::size_t keep)
{
    for (; m_open.size() > keep; m_open.pop_back()) {
        m_openAt.erase(m_open.back().entry.key());
    }
}

} // namespace cbor::references
