#include "codec/references/resolver/measurer.h"

#include "codec/base/limits.h"
#include "codec/packed/heads.h"

namespace cbor::references {
namespace {

constexpr std::uint64_t measureBaseSteps = 10'000'000;
constexpr std::uint64_t measureStepsPerByte = 64;
/// Contents that took fewer steps are added up again rather than remembered.
constexpr std::uint64_t memorableSteps = 16;
constexpr std::uint64_t linksPerStep = 16;
constexpr std::uint64_t skimmedBytes = 1024;
/// A skim that fails is repeated for each level below, so it is tried near the top only.
constexpr std::size_t skimmedLevels = 8;
static_assert(skimmedLevels + skimmedBytes < limits::nesting);
constexpr std::size_t distinctFlaws = 1'000'000;

} // namespace

void Totals::add(const Totals& other)
{
    bytes += other.bytes;
    occurrences += other.occurrences;
    depth = std::max(depth, other.depth);
}

Measurer::Measurer(ResolverPtr resolver, Progress& progress, FlawHandler onFlaw)
    : m_evaluator(std::move(resolver)),
      m_progress(progress),
      m_onFlaw(std::move(onFlaw)),
      m_budget(measureBaseSteps + (measureStepsPerByte * m_evaluator.resolver()->inputSize()))
{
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
            --level.left;
            level.slot = level.nextSlot++;
            visit(level.reader->next());
        } else {
            visitPart(level);
        }
    }
    return m_result;
}

Totals Measurer::measureSource()
{
    const FramePtr& root = m_evaluator.resolver()->root();
    const Item sequence = Item::sequence(root->source);
    const bool isSequence = sequence.count() != 1;
    Totals totals;
    for (Children items = sequence.children(); !items.atEnd() && !m_stopped; items.advance()) {
        m_topSlot = isSequence ? std::optional(items.slot()) : std::nullopt;
        totals.add(measure({{root, items.current().offset()}, nullptr}));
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
    Shape shape = m_evaluator.shapeAt(member.place);
    if (member.chain && (shape.hops || shape.composite)) {
        m_steps += member.chain->length / linksPerStep;
    }
    if (const FlawPtr flaw = shape.flaw ? shape.flaw : loopFlaw(shape, member.chain)) {
        current().occurrences += isCounted(member.place) || (!shape.flaw && isCounted(shape.place)) ? 1 : 0;
        report(*flaw);
        return;
    }
    if (!shape.hasSlots() && !shape.composite) {
        current().add({static_cast<long double>(shape.place.range().size()), isCounted(shape.place) ? 1.0L : 0.0L});
        return;
    }
    if (shape.isString() && !m_counted) {
        current().bytes += static_cast<long double>(shape.head.size() + shape.length());
        return;
    }
    if (!member.chain) {
        const ByteRange all = shape.place.source().range();
        m_progress.report(shape.place.offset - all.begin, all.size());
    }
    // Outside all entries, nothing is remembered or can loop, and the depth of a small container cannot matter.
    if (!member.chain && !shape.hops && !shape.composite && !m_counted && m_levels.size() < skimmedLevels) {
        if (const auto size = skim(shape.place)) {
            current().bytes += static_cast<long double>(*size);
            return;
        }
    }
    const std::uint64_t length = shape.length();
    open({.shape = std::move(shape), .chain = member.chain}, 0, length);
}

std::optional<std::uint64_t> Measurer::skim(const StoredPlace& container)
{
    const ByteRange range = container.range();
    if (range.size() > skimmedBytes) {
        return std::nullopt;
    }
    if (m_skimmedFrame != container.frame) {
        m_skimmedFrame = container.frame;
        m_simpleSizes = {};
    }
    std::uint64_t size = range.size();
    for (Heads heads(container.source(), range); !heads.atEnd();) {
        const Head head = heads.head();
        if (!mayRefer(*container.frame, head)) {
            heads.advance();
            continue;
        }
        std::uint64_t unremembered = 0;
        std::uint64_t& known = head.major == MajorType::Simple ? m_simpleSizes.at(head.argument) : unremembered;
        const Offset site = heads.offset();
        known = known != 0 ? known : leafSize({container.frame, site}).value_or(0);
        if (known == 0) {
            return std::nullopt;
        }
        heads.skipItem();
        size = size + known - (heads.offset() - site);
    }
    return size;
}

std::optional<std::uint64_t> Measurer::leafSize(const StoredPlace& site)
{
    const Shape shape = m_evaluator.shapeAt(site);
    if (shape.flaw || shape.hasSlots() || (shape.composite && shape.length() > limits::expansionBytes)) {
        return std::nullopt;
    }
    return shape.composite ? shape.head.size() + shape.length() : shape.place.range().size();
}

void Measurer::visitPart(Level& parent)
{
    ++m_steps;
    const std::vector<Part>& parts = parent.shape.composite->parts;
    const Part& part = parts[parts.size() - parent.left--];
    if (part.shape.isString() && !part.shape.composite) {
        parent.totals.add({static_cast<long double>(part.count), isCounted(part.shape.place) ? 1.0L : 0.0L});
        return;
    }
    const std::uint64_t firstSlot = std::exchange(parent.nextSlot, parent.nextSlot + part.count);
    open({.shape = part.shape,
          .chain = extended(parent.chain, parent.shape.hops),
          .nextSlot = firstSlot,
          .isPart = true,
          .isWhole = part.count == part.shape.length()},
         part.first, part.count);
}

void Measurer::open(Level level, std::uint64_t first, std::uint64_t count)
{
    if (level.isWhole && (level.chain || level.shape.hops)) {
        if (const auto known = m_contents.find(level.shape.place.key()); known != m_contents.end()) {
            finish(level, known->second);
            return;
        }
    }
    level.workBefore = work();
    if (level.shape.composite && level.shape.kind != Kind::Map) {
        level.left = level.shape.composite->parts.size();
    } else {
        level.reader.emplace(level.shape, level.chain, first);
        level.left = count;
    }
    m_levels.push_back(std::move(level));
}

void Measurer::close()
{
    const Level level = std::move(m_levels.back());
    m_levels.pop_back();
    if (level.isWhole && work() - level.workBefore > memorableSteps && (level.chain || level.shape.hops)) {
        if (const ChainPtr chain = extended(level.chain, level.shape.hops); chain && chain->borrows) {
            m_contents.insert_or_assign(level.shape.place.key(), level.totals);
        }
    }
    finish(level, level.totals);
}

void Measurer::finish(const Level& level, Totals contents)
{
    const Shape& shape = level.shape;
    const bool usesCounted = shape.composite && shape.kind == Kind::Map && shape.composite->use->borrows() &&
                             isCounted(shape.composite->use->entry);
    if (level.isWhole && (isCounted(shape.place) || usesCounted)) {
        contents.occurrences += 1;
    }
    if (!level.isPart) {
        contents.bytes += shape.head.size() + (shape.head.isIndefinite() ? 1 : 0);
        contents.depth += shape.hasSlots() ? 1 : 0;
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
