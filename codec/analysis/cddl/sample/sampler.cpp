#include "codec/analysis/cddl/sample/sampler.h"

#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/match/matcher.h"
#include "codec/analysis/cddl/sample/strings.h"
#include "codec/analysis/cddl/sample/tag_contents.h"
#include "codec/core/base/limits.h"
#include "codec/core/wire/float.h"

namespace cbor::cddl {
namespace {

constexpr std::uint64_t mostSamplingSteps = 2'000'000;
constexpr int controlAttempts = 60;
constexpr int containerAttempts = 12;
constexpr int tagAttempts = 200;
constexpr int wholeAttempts = 40;
constexpr int keyAttempts = 20;
/// To check each level of a very deep sample on its own would take quadratic time.
constexpr std::size_t deepestCheckedLevel = 32;

bool wrapsOtherItems(const Node& type)
{
    return (type.someOf & kinds::nested) != 0 || (type.form == Form::Control && embedsCbor(type.op));
}

} // namespace

Sampler::Sampler(const Grammar& grammar, std::uint64_t seed, ValidityTest isValid, StackLimit stack, Progress& progress)
    : m_grammar(grammar),
      m_isValid(std::move(isValid)),
      m_heights(grammar.nodes),
      m_dice(seed),
      m_stack(stack),
      m_progress(progress)
{
}

const Node& Sampler::culprit(const Node& root) const
{
    return m_heights.of(root) == unbounded ? m_heights.culpritIn(root) : m_culprit != nullptr ? *m_culprit : root;
}

bool Sampler::isThrifty() const
{
    constexpr std::size_t usualDepth = 6;
    constexpr std::uint64_t usualSteps = 1500;
    return m_depth > usualDepth || m_steps > usualSteps || m_retrying > 0;
}

bool Sampler::step()
{
    return ++m_steps < mostSamplingSteps && m_depth <= limits::nesting && !m_stack.reached() && !m_progress.cancelled();
}

bool Sampler::accepts(const Node& type, const ByteVector& encoded)
{
    const Item item = Item::top(Source::own(encoded));
    Budget budget(item, m_grammar.nodes.size(), m_stack, m_progress);
    const MatchOptions options;
    const bool matched = item.source()->isWellFormed() && Matcher(options, budget).matches(type, item);
    m_steps += 4 + (budget.steps() / 64) + (encoded.size() / 1024);
    return matched && !budget.halted();
}

bool Sampler::isValid(const ByteVector& encoded, SampleExtent extent)
{
    if (!m_isValid) {
        return true;
    }
    m_steps += encoded.size() / 1024;
    m_objection = m_isValid(encoded, extent);
    return static_cast<bool>(m_objection);
}

Sampler::Sample Sampler::wholeSample(const Node& root)
{
    for (int attempt = 0; attempt < wholeAttempts; ++attempt) {
        Sample whole = sample(root);
        if (!whole || isValid(*whole, SampleExtent::Whole)) {
            return whole;
        }
    }
    m_culprit = nullptr;
    return std::nullopt;
}

bool Sampler::passes(const Node& type, const ByteVector& encoded)
{
    if (m_trust != Trust::Given || !wrapsOtherItems(type)) {
        return accepts(type, encoded);
    }
    // Each level is still copied into the next.
    m_steps += encoded.size() / 1024;
    return true;
}

Sampler::Sample Sampler::sample(const Node& type)
{
    if (m_depth == deepestCheckedLevel && m_trust == Trust::Available) {
        m_trust = Trust::Given;
        Sample whole = sampleByTrial(type);
        m_trust =
            whole && accepts(type, *whole) && isValid(*whole, SampleExtent::Part) ? Trust::Available : Trust::Lost;
        if (m_trust == Trust::Available) {
            return whole;
        }
    }
    return sampleByTrial(type);
}

Sampler::Sample Sampler::sampleByTrial(const Node& type)
{
    const Node& resolved = *type.resolved;
    const bool isContainer = resolved.form == Form::Array || resolved.form == Form::Map;
    const bool needsCheck = isContainer || resolved.form == Form::Control || resolved.form == Form::Range;
    const int attempts = !needsCheck ? 1 : isContainer ? containerAttempts : controlAttempts;
    if (m_heights.of(resolved) == unbounded) {
        m_culprit = &m_heights.culpritIn(resolved);
        return std::nullopt;
    }
    // When a part has failed, all its own attempts are behind it, so few more are worth their cost.
    int failedParts = 0;
    for (int attempt = 0; attempt < attempts && failedParts < 2 && step(); ++attempt) {
        const std::size_t isLate = isContainer && attempt >= attempts / 2 && attempt % 2 == 0 ? 1 : 0;
        m_retrying += isLate;
        m_culprit = nullptr;
        const bool needsMore = resolved.form == Form::Control && isIntersection(resolved.op) && attempt > 1;
        const std::size_t outerDepth = std::exchange(m_generousDepth, needsMore ? m_depth + 1 : m_generousDepth);
        Sample proposal = propose(resolved);
        m_generousDepth = outerDepth;
        m_retrying -= isLate;
        if (proposal && (!needsCheck || passes(resolved, *proposal))) {
            return proposal;
        }
        failedParts += !proposal && m_culprit != nullptr ? 1 : 0;
        if (proposal) {
            m_culprit = nullptr;
            m_objection = {};
        }
    }
    if (m_culprit == nullptr && resolved.where.file != Location::builtIn) {
        m_culprit = &resolved;
    }
    return std::nullopt;
}

std::vector<const Node*> Sampler::shuffledAlternatives(const Node& choice)
{
    std::vector<const Node*> alternatives;
    for (const Node* part : choice.parts) {
        if (m_heights.of(*part) != unbounded) {
            alternatives.push_back(part);
            std::swap(alternatives.back(), alternatives[m_dice.below(alternatives.size())]);
        }
    }
    if (isThrifty()) {
        // Those that are about as low as the lowest stay mixed, for variety, but near the limit the lowest must win.
        constexpr std::size_t deep = 12;
        const std::uint64_t slack = m_depth > deep ? 0 : 2;
        std::ranges::stable_partition(
            alternatives, [&](const Node* part) { return m_heights.of(*part) < m_heights.of(choice) + slack; });
    }
    return alternatives;
}

Sampler::Sample Sampler::propose(const Node& type)
{
    switch (type.form) {
    case Form::Any:
        if (m_fussyTags > 0) {
            return proposeMajor(static_cast<MajorType>(m_dice.below(6)), {0, largestInteger});
        }
        return proposeMajor(m_dice.below(2) == 0 ? MajorType::Unsigned : MajorType::TextString, {0, largestInteger});
    case Form::Major:
        return proposeMajor(type.major, type.arguments);
    case Form::Simple:
        return proposeSimple(type);
    case Form::Number:
        return encodedNumber(type.number);
    case Form::String:
        return encodedString(type.major, type.bytes);
    case Form::Range:
        return proposeNumber(type);
    case Form::Tag:
        return sampleTag(type);
    case Form::Array:
    case Form::Map:
        return proposeContainer(type);
    case Form::Control:
        return proposeControl(type);
    default:
        for (const Node* alternative : shuffledAlternatives(type)) {
            if (Sample found = sample(*alternative)) {
                return found;
            }
        }
        return std::nullopt;
    }
}

Sampler::Sample Sampler::proposeMajor(MajorType major, const IntegerSet& arguments)
{
    if (major <= MajorType::Negative) {
        const std::uint64_t usual = m_dice.below(4) == 0 ? 5000 : 100;
        const std::uint64_t spread = (m_fussyTags > 0 ? 2 : usual) + m_variety;
        return encodeHead(shortestHead(major, static_cast<std::uint64_t>(m_dice.memberOf(arguments, spread))));
    }
    if (major == MajorType::ByteString && m_fussyTags > 0) {
        if (const auto payload = samplePlainBytes(m_dice, arguments)) {
            return encodedString(major, *payload);
        }
    }
    const bool isString = major <= MajorType::TextString;
    const IntegerSet pleasant = arguments.intersected(isString ? IntegerSet(4, largestInteger) : IntegerSet(1, 2));
    const IntegerSet possible =
        (pleasant.empty() || m_dice.below(8) == 0 ? arguments : pleasant).intersected({0, longestSample});
    if (possible.empty()) {
        return std::nullopt;
    }
    const auto size = static_cast<std::size_t>(m_dice.memberOf(possible, isString ? 6 : 2));
    m_steps += size / 1024;
    if (isString) {
        return encodedString(major,
                             major == MajorType::TextString ? sampleWord(m_dice, size) : sampleBytes(m_dice, size));
    }
    ByteVector encoded = encodeHead(shortestHead(major, size));
    for (std::size_t slot = 0; slot < (major == MajorType::Map ? 2 : 1) * size; ++slot) {
        appendHead(encoded, MajorType::Unsigned, slot);
    }
    return encoded;
}

Sampler::Sample Sampler::proposeSimple(const Node& type)
{
    const IntegerSet named = type.arguments.intersected({simpleFalse, 27});
    const auto number = static_cast<std::uint64_t>(m_dice.memberOf(named.empty() ? type.arguments : named, 255));
    if (number < 25 || number > 27) {
        return encodeHead(shortestHead(MajorType::Simple, number));
    }
    // A half holds every quarter up to 512.
    return encodeHead(shortestFloatOf(static_cast<double>(m_dice.below(2000)) / (number == 27 ? 100 : 4)));
}

Sampler::Sample Sampler::sampleTag(const Node& tag)
{
    // Chance gets a few attempts first, since it gives the more varied samples.
    constexpr int attemptsByChance = 4;
    for (int attempt = 0; attempt < tagAttempts && (attempt == 0 || step()); ++attempt) {
        const std::size_t isFussy = attempt >= attemptsByChance && attempt % 4 != 0 ? 1 : 0;
        m_fussyTags += isFussy;
        Sample proposal = proposeTag(tag, attempt == 0);
        m_fussyTags -= isFussy;
        if (!proposal || m_trust == Trust::Given || isValid(*proposal, SampleExtent::Part)) {
            return proposal;
        }
    }
    m_culprit = nullptr;
    return std::nullopt;
}

Sampler::Sample Sampler::proposeTag(const Node& tag, bool isFirst)
{
    if (tag.arguments.empty()) {
        return std::nullopt;
    }
    // Where any number will do, one that means nothing.
    constexpr std::uint64_t unassigned = 4711;
    const auto number =
        tag.key == nullptr ? unassigned : static_cast<std::uint64_t>(m_dice.memberOf(tag.arguments, 100));
    Sample content = isFirst ? usualTagContent(m_dice, number) : otherTagContent(m_dice, number);
    if (!content || !accepts(tag.part(), *content)) {
        ++m_depth;
        content = sample(tag.part());
        --m_depth;
    }
    if (content) {
        const ByteVector head = encodeHead(shortestHead(MajorType::Tag, number));
        content->insert(content->begin(), head.begin(), head.end());
    }
    return content;
}

Sampler::Sample Sampler::proposeContainer(const Node& container)
{
    Contents contents{container.form == Form::Map};
    ++m_depth;
    const bool filled = appendGroup(container.part(), contents);
    --m_depth;
    if (!filled) {
        return std::nullopt;
    }
    ByteVector encoded = encodeHead(shortestHead(contents.isMap ? MajorType::Map : MajorType::Array, contents.count));
    append(encoded, contents.bytes);
    return encoded;
}

bool Sampler::appendOrUndo(const Node& group, Contents& contents)
{
    const std::size_t size = contents.bytes.size();
    const std::uint64_t count = contents.count;
    if (appendGroup(group, contents)) {
        return true;
    }
    contents.bytes.resize(size);
    contents.count = count;
    for (; contents.keys.size() > count; contents.keys.pop_back()) {
        contents.keySet.erase(contents.keys.back());
    }
    return false;
}

bool Sampler::appendGroup(const Node& node, Contents& contents)
{
    const Node& group = *node.resolved;
    const auto appends = [&](const Node* part) { return appendOrUndo(*part, contents); };
    if (!step() || m_heights.of(group) == unbounded || contents.bytes.size() > 4 * longestSample) {
        return false;
    }
    if (group.form == Form::Member) {
        return appendMember(group, contents);
    }
    if (group.form == Form::Sequence) {
        return std::ranges::all_of(group.parts, appends);
    }
    if (group.form == Form::GroupChoice) {
        return std::ranges::any_of(shuffledAlternatives(group), appends);
    }
    // Near the top, what is optional shows more often than not.
    const std::uint64_t wanted = m_depth <= 2 && group.max > 1 ? std::max<std::uint64_t>(group.min, 1) : group.min;
    std::uint64_t rounds = isThrifty() && m_depth != m_generousDepth ? group.min : m_dice.few(wanted, group.max, 2);
    if (const Node& body = *group.part().resolved;
        m_fussyTags > 0 && !contents.isMap && body.form == Form::Member && !wrapsOtherItems(*body.part().resolved)) {
        // A tag may ask for a certain number of elements, as that of a multi-dimensional array does.
        rounds = m_dice.few(group.min, group.max, 8);
    }
    for (std::uint64_t count = 0; count < rounds; ++count) {
        if (!appends(&group.part())) {
            return count >= group.min;
        }
    }
    return true;
}

bool Sampler::appendMember(const Node& member, Contents& contents)
{
    Sample key;
    if (contents.isMap) {
        const int attempts = member.key == nullptr ? 0 : member.key->isLiteral() ? 1 : keyAttempts;
        for (int attempt = 0; attempt < attempts && (!key || contents.keySet.contains(*key)); ++attempt) {
            const std::uint64_t outer = std::exchange(m_variety, 4 * contents.count);
            key = sample(*member.key);
            m_variety = outer;
            if (!key) {
                return false;
            }
        }
        if (!key || contents.keySet.contains(*key)) {
            return false;
        }
    }
    const Sample value = sample(member.part());
    if (!value) {
        return false;
    }
    if (key) {
        append(contents.bytes, *key);
        contents.keySet.insert(*key);
        contents.keys.push_back(std::move(*key));
    }
    append(contents.bytes, *value);
    ++contents.count;
    return true;
}

} // namespace cbor::cddl
