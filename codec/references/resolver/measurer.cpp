#include "codec/references/resolver/measurer.h"

#include "codec/core/base/limits.h"

namespace cbor::references {
namespace {

constexpr std::uint64_t measureBaseSteps = 10'000'000;
constexpr std::uint64_t measureStepsPerByte = 64;
/// Contents that took fewer steps are added up again rather than remembered.
constexpr std::uint64_t memorableSteps = 16;
/// Beyond this many, the contents that are quickest to add up again are forgotten.
constexpr std::size_t rememberedContents = 50'000;
constexpr std::uint64_t inputBytesPerContents = 4096;
constexpr std::uint64_t linksPerStep = 16;
/// Between two looks at whether the work is cancelled.
constexpr std::uint64_t skimmedSlots = 1024;
constexpr std::size_t distinctFlaws = 100'000;

} // namespace

void Totals::add(const Totals& other)
{
    bytes += other.bytes;
    occurrences += other.occurrences;
    depth = std::max(depth, other.depth);
}

Measurer::Measurer(ResolverPtr resolver, Progress& progress, FlawHandler onFlaw)
    : m_evaluator(std::move(resolver)),
      m_expander(m_evaluator.resolver()),
      m_progress(progress),
      m_onFlaw(std::move(onFlaw)),
      m_memorableSteps(memorableSteps),
      m_budget(measureBaseSteps + (measureStepsPerByte * m_evaluator.resolver()->inputSize()))
{
}

void Measurer::count(PlaceKey key)
{
    m_counted = key;
    m_expander.avoid(key.at);
}

Totals Measurer::measure(const Member& value)
{
    m_result = {};
    m_stopped = m_stopped || m_progress.cancelled() || overBudget();
    if (!m_stopped) {
        visit(value);
    }
    while (!m_levels.empty()) {
        m_stopped = m_stopped || m_progress.cancelled() || overBudget();
        Level& level = m_levels.back();
        if (level.left == 0 || m_stopped) {
            close();
        } else if (level.reader) {
            visitSlots(level);
        } else {
            visitPart(level);
        }
    }
    return m_result;
}

Totals Measurer::measureSource()
{
    const EnvironmentPtr& root = m_evaluator.resolver()->root();
    const std::uint64_t count = Item::sequence(root->source).count();
    Member next{{root, root->source->range().begin}, nullptr};
    Totals totals;
    for (std::uint64_t slot = 0; slot < count && !m_stopped;) {
        if (const Expander::Skipped skipped = skim(next, std::min(count - slot, skimmedSlots), totals);
            skipped.slotCount > 0) {
            slot += skipped.slotCount;
            next.place.offset = skipped.end;
            m_stopped = m_progress.cancelled();
            continue;
        }
        m_topSlot = count != 1 ? std::optional(slot) : std::nullopt;
        totals.add(measure(next));
        ++slot;
        next.place.offset = next.place.range().end;
    }
    m_topSlot.reset();
    return totals;
}

Route Measurer::route() const
{
    Route route;
    if (m_topSlot) {
        route.push_back(*m_topSlot);
    }
    for (const Level& level : m_levels) {
        if (level.isPart) {
            route.back() = level.slot;
        } else {
            route.push_back(level.slot);
        }
    }
    return route;
}

void Measurer::visit(const Member& member)
{
    ++m_steps;
    Resolution resolution = m_evaluator.resolutionAt(member.place);
    if (member.chain && (resolution.hops || resolution.composite)) {
        m_steps += member.chain->length / linksPerStep;
    }
    if (const FlawPtr flaw = resolution.flaw ? resolution.flaw : loopFlaw(resolution, member.chain)) {
        current().occurrences += isCounted(member.place) || (!resolution.flaw && isCounted(resolution.place)) ? 1 : 0;
        report(*flaw);
        return;
    }
    if (!resolution.hasSlots() && !resolution.composite) {
        current().add(
            {static_cast<long double>(resolution.place.range().size()), isCounted(resolution.place) ? 1.0L : 0.0L});
        return;
    }
    if (resolution.isString() && !m_counted) {
        current().bytes += static_cast<long double>(resolution.head.size() + resolution.length());
        return;
    }
    if (!member.chain) {
        const ByteRange all = resolution.place.source().range();
        m_progress.report(resolution.place.offset - all.begin, all.size());
    }
    const std::uint64_t length = resolution.length();
    open({.resolution = std::move(resolution), .chain = member.chain}, 0, length);
}

Expander::Skipped Measurer::skim(const Member& first, std::uint64_t slotCount, Totals& totals)
{
    if (!Expander::appliesTo(first.chain, m_levels.size())) {
        return {};
    }
    // The depth of what is skipped here cannot matter.
    return m_expander.skip(first.place, slotCount, [this, &totals](const Run& run) {
        totals.bytes += static_cast<long double>(run.bytes.size());
        m_progress.report(run.stored.end - run.source.range().begin, run.source.range().size());
        return true;
    });
}

void Measurer::visitSlots(Level& level)
{
    const Member member = level.reader->next();
    const Expander::Skipped skipped = level.resolution.composite
                                          ? Expander::Skipped()
                                          : skim(member, std::min(level.left, skimmedSlots), level.totals);
    if (skipped.slotCount > 0) {
        level.reader->skip(skipped.slotCount - 1, skipped.end);
        level.left -= skipped.slotCount;
        level.nextSlot += skipped.slotCount;
        return;
    }
    --level.left;
    level.slot = level.nextSlot++;
    visit(member);
}

void Measurer::visitPart(Level& parent)
{
    ++m_steps;
    const std::vector<Part>& parts = parent.resolution.composite->parts;
    const Part& part = parts[parts.size() - parent.left--];
    if (part.resolution.isString() && !part.resolution.composite) {
        parent.totals.add({static_cast<long double>(part.count), isCounted(part.resolution.place) ? 1.0L : 0.0L});
        return;
    }
    const std::uint64_t firstSlot = std::exchange(parent.nextSlot, parent.nextSlot + part.count);
    open({.resolution = part.resolution,
          .chain = extended(parent.chain, parent.resolution.hops),
          .nextSlot = firstSlot,
          .isPart = true,
          .isWhole = part.count == part.resolution.length()},
         part.first, part.count);
}

void Measurer::open(Level level, std::uint64_t first, std::uint64_t count)
{
    if (level.isWhole && (level.chain || level.resolution.hops)) {
        if (const auto known = m_contents.find(level.resolution.place.key()); known != m_contents.end()) {
            finish(level, known->second.totals);
            return;
        }
    }
    level.workBefore = work();
    if (level.resolution.composite && level.resolution.kind != Kind::Map) {
        level.left = level.resolution.composite->parts.size();
    } else {
        level.reader.emplace(level.resolution, level.chain, first);
        level.left = count;
    }
    m_levels.push_back(std::move(level));
}

void Measurer::close()
{
    const Level level = std::move(m_levels.back());
    m_levels.pop_back();
    if (level.isWhole && work() - level.workBefore > m_memorableSteps && (level.chain || level.resolution.hops)) {
        if (const ChainPtr chain = extended(level.chain, level.resolution.hops); chain && chain->borrows) {
            remember(level);
        }
    }
    finish(level, level.totals);
}

void Measurer::remember(const Level& level)
{
    m_contents.insert_or_assign(level.resolution.place.key(), Contents{level.totals, work() - level.workBefore});
    if (m_contents.size() > rememberedContents + (m_evaluator.resolver()->inputSize() / inputBytesPerContents)) {
        m_memorableSteps *= 2;
        std::erase_if(m_contents, [this](const auto& entry) { return entry.second.steps <= m_memorableSteps; });
    }
}

void Measurer::finish(const Level& level, Totals contents)
{
    const Resolution& resolution = level.resolution;
    const bool usesCounted = resolution.composite && resolution.kind == Kind::Map &&
                             resolution.composite->use->borrows() && isCounted(resolution.composite->use->entry);
    if (level.isWhole && (isCounted(resolution.place) || usesCounted)) {
        contents.occurrences += 1;
    }
    if (!level.isPart) {
        contents.bytes += resolution.head.size() + (resolution.head.isIndefinite() ? 1 : 0);
        contents.depth += resolution.hasSlots() ? 1 : 0;
    }
    current().add(contents);
}

void Measurer::report(const Flaw& flaw)
{
    const Byte* where = flaw.where.key().at;
    if (m_reported.contains(where)) {
        return;
    }
    if (m_reported.size() < distinctFlaws) {
        m_reported.insert(where);
    }
    m_stopped = m_stopped || !m_onFlaw(flaw);
}

} // namespace cbor::references
