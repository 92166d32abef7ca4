#include "codec/tasks/check/strict_check.h"

#include "codec/core/base/wording.h"
#include "codec/core/wire/codes.h"
#include "codec/core/wire/float.h"
#include "codec/core/wire/nesting.h"
#include "codec/core/wire/scanner.h"
#include "codec/editing/planners/reencode.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/codes.h"
#include "codec/tasks/check/leftover.h"

#include <cmath>
#include <ranges>

namespace cbor {
namespace {

/// "ctap2, sorted keys: the key 1 belongs before 2"
Problem underRule(Encoding encoding, const QString& rule, const Problem& problem)
{
    return problem.within(QStringLiteral("%1, %2: %3"), encodingName(encoding), rule);
}

QString keyOrderRule(KeyOrder order)
{
    if (order == KeyOrder::Bytewise) {
        return Tr::tr("keys in bytewise order");
    }
    return order == KeyOrder::LengthFirst ? Tr::tr("keys by length, then bytewise")
                                          : Tr::tr("keys by major type, length, then bytewise");
}

/// One pass over stored heads.
class DepartureSearch {
public:
    DepartureSearch(SourcePtr source, Encoding encoding, Findings& findings)
        : m_source(std::move(source)),
          m_bytes(m_source->buffer()),
          m_encoding(encoding),
          m_rules(rulesOf(encoding)),
          m_findings(findings)
    {
    }

    /// `range` must start at an item.
    void run(ByteRange range, Progress& progress)
    {
        constexpr std::uint64_t bytesBetweenPolls = 1U << 16U;
        m_end = std::min(range.end, m_source->index().soundEnd);
        Nesting<Level> nesting;
        Level& level = nesting.innermost();
        Offset nextPoll = range.begin;
        for (Offset at = range.begin; at < m_end; nesting.closeFinished()) {
            if (at >= nextPoll) {
                if (progress.cancelled()) {
                    return;
                }
                progress.report(at, m_bytes.size());
                nextPoll = at + bytesBetweenPolls;
            }
            const Head head = decodeHead(&m_bytes[at]);
            const ByteRange written{at, at + head.size()};
            at = contentAfter(written, head).end;
            if (m_bytes[written.begin] == breakByte) {
                level.slotsLeft = 0;
                continue;
            }
            if (level.major == MajorType::Map) {
                followEntry(level, written, head);
            }
            // A string in chunks is one departure, whatever the chunks are.
            if (!Head{level.major}.isString()) {
                checkHead(written, head);
            }
            --level.slotsLeft;
            if (head.hasSlots() || head.isIndefinite()) {
                nesting.open({declaredSlots(head), head.major});
            }
        }
    }

private:
    struct Key {
        ByteRange range;
        bool departs = false;
    };

    struct Level {
        std::uint64_t slotsLeft = endlessSlots;
        MajorType major = MajorType::Array;
        Offset keyStart = 0;
        /// m_found when the key started.
        std::uint64_t foundBeforeKey = 0;
        /// Empty for the first entry.
        Key previous;
    };

    /// As much of the content of a string as is there; empty after any other head.
    [[nodiscard]] ByteRange contentAfter(ByteRange written, const Head& head) const
    {
        const std::uint64_t there = m_end - std::min(written.end, m_end);
        return {written.end, written.end + (head.isString() ? std::min(head.argument, there) : 0)};
    }

    /// `word` gives the rule's name and the problem, and is only called for a finding that is listed.
    template <class Wording>
    void depart(ByteRange range, const Wording& word)
    {
        ++m_found;
        if (m_findings.hasRoomFor(Severity::Error)) {
            const std::pair<QString, Problem> worded = word();
            m_findings.add(Severity::Error, range, underRule(m_encoding, worded.first, worded.second));
        } else {
            m_findings.countUnlisted(Severity::Error);
        }
    }

    [[nodiscard]] QString shown(Offset item) const
    {
        constexpr std::uint64_t shownBytes = 40;
        return notationText(Item::stored(m_source, item), shownBytes);
    }

    void followEntry(Level& map, ByteRange written, const Head& head)
    {
        if (map.slotsLeft % 2 == 0) {
            if (m_rules.onlyTextKeys && head.major != MajorType::TextString) {
                depart(written, [&] {
                    return std::pair(Tr::tr("text keys"), Problem(codes::excludedKey, Tr::tr("the key %1 is no text"),
                                                                  shown(written.begin)));
                });
            }
            map.keyStart = written.begin;
            map.foundBeforeKey = m_found;
            return;
        }
        const Key key{{map.keyStart, written.begin}, m_found != map.foundBeforeKey};
        const Key previous = std::exchange(map.previous, key);
        // Equal keys are invalid, and reported as that.
        if (m_rules.keyOrder != KeyOrder::Any && !previous.range.empty() && precedes(key, previous)) {
            depart(key.range, [&] {
                return std::pair(keyOrderRule(m_rules.keyOrder),
                                 Problem(codes::keyOrder, Tr::tr("the key %1 belongs before %2"),
                                         shown(key.range.begin), shown(previous.range.begin)));
            });
        }
    }

    /// Compares keys as they should be written, so that a long head is not also taken for a wrong order.
    [[nodiscard]] bool precedes(const Key& first, const Key& second) const
    {
        if (!first.departs && !second.departs) {
            return keyPrecedes(asText(slice(m_bytes, first.range)), asText(slice(m_bytes, second.range)),
                               m_rules.keyOrder);
        }
        // Keys may nest, so larger ones would make the work quadratic. They have their finding already.
        constexpr std::uint64_t largestKey = 256;
        if (std::max(first.range.size(), second.range.size()) > largestKey) {
            return false;
        }
        const auto due = [this](const Key& key) {
            return reencode(Item::top(Source::own(toVector(slice(m_bytes, key.range)))), m_encoding);
        };
        const Result<ByteVector> one = due(first);
        const Result<ByteVector> other = due(second);
        return one && other && keyPrecedes(asText(*one), asText(*other), m_rules.keyOrder);
    }

    void checkHead(ByteRange written, const Head& head)
    {
        if (head.isFloat()) {
            checkFloat(written, head);
            return;
        }
        if (head.width != shortestWidth(head.argument)) {
            depart(written, [&] {
                return std::pair(head.isIndefinite() ? Tr::tr("definite lengths") : Tr::tr("shortest heads"),
                                 head.isIndefinite()
                                     ? Problem(codes::indefiniteLength, Tr::tr("this length is indefinite"))
                                     : notPreferredProblem(head));
            });
        }
        if (head.major == MajorType::Tag) {
            checkTag(written, head);
        } else if (head.major == MajorType::TextString && m_rules.onlyNormalText) {
            if (const ByteRange content = contentAfter(written, head); normalizedText(slice(m_bytes, content))) {
                depart({written.begin, content.end}, [] {
                    return std::pair(
                        Tr::tr("normal text"),
                        Problem(codes::unnormalizedText, Tr::tr("this text is not in Unicode's Normalization Form C")));
                });
            }
        } else if (head.major == MajorType::Simple && m_rules.onlyJsonLiterals) {
            if (head.argument < simpleFalse || head.argument > simpleNull) {
                exclude(written, Tr::tr("only false, true and null"));
            }
        } else if (head.major == MajorType::Negative && m_rules.onlyInt64Negatives && (head.argument >> 63U) != 0) {
            exclude(written, Tr::tr("no integer below -2^63"));
        }
    }

    void exclude(ByteRange written, const QString& rule)
    {
        depart(written, [&] {
            return std::pair(rule, Problem(codes::excludedValue, Tr::tr("%1 is not allowed"), shown(written.begin)));
        });
    }

    void checkTag(ByteRange written, const Head& tag)
    {
        if (!m_rules.allowsTag(tag.argument)) {
            depart(written, [&] {
                return std::pair(
                    m_rules.tags == TagRule::None ? Tr::tr("no tags") : Tr::tr("no tag but 42"),
                    Problem(codes::excludedTag, Tr::tr("tag %1 is not allowed"), QString::number(tag.argument)));
            });
            return;
        }
        const Head string = tag.isBignumTag() && written.end < m_end ? decodeHead(&m_bytes[written.end]) : Head();
        if (string.major != MajorType::ByteString || string.isIndefinite()) {
            return;
        }
        const ByteRange content = contentAfter({written.end, written.end + string.size()}, string);
        const Bytes magnitude = slice(m_bytes, content);
        if (magnitude.size() == string.argument && !isPreferredMagnitude(magnitude)) {
            depart({written.begin, content.end}, [&] {
                return std::pair(Tr::tr("shortest bignums"),
                                 Problem(codes::longBignum, magnitude.size() > sizeof(std::uint64_t)
                                                                ? Tr::tr("this bignum has a leading zero")
                                                                : Tr::tr("a plain integer would hold this bignum")));
            });
        }
    }

    void checkFloat(ByteRange written, const Head& head)
    {
        if (const Head due = m_rules.dueFloat(head); due != head) {
            depart(written, [&] { return floatDeparture(head, due); });
        } else if (m_rules.floats == FloatRule::FiniteDouble && !std::isfinite(floatValue(head))) {
            exclude(written, Tr::tr("finite floats"));
        }
    }

    [[nodiscard]] std::pair<QString, Problem> floatDeparture(const Head& head, const Head& due) const
    {
        if (m_rules.floats == FloatRule::FiniteDouble) {
            return {Tr::tr("64-bit floats"), Problem(codes::shortFloat, Tr::tr("this float has %1 bits"),
                                                     QString::number(8 * argumentSize(head.width)))};
        }
        if (!due.isFloat()) {
            return {Tr::tr("numeric reduction"), Problem(codes::unreducedFloat, Tr::tr("%1 must be an integer"),
                                                         toQString(floatText(floatValue(head))))};
        }
        if (doubleBits(due) != doubleBits(head)) {
            return {Tr::tr("numeric reduction"), Problem(codes::unreducedFloat, Tr::tr("the only NaN is f97e00"))};
        }
        return {Tr::tr("shortest floats"), notPreferredProblem(head)};
    }

    SourcePtr m_source;
    Bytes m_bytes;
    Encoding m_encoding;
    EncodingRules m_rules;
    Findings& m_findings;
    Offset m_end = 0;
    std::uint64_t m_found = 0;
};

void addDepartures(const SourcePtr& source, Encoding encoding, bool countsItems, Findings& findings, Progress& progress)
{
    if (source->content() != SourceContent::Cbor) {
        return;
    }
    DepartureSearch(source, encoding, findings).run(source->range(), progress);
    if (const auto leftover = countsItems && rulesOf(encoding).onlyOneItem ? leftoverOf(source) : std::nullopt) {
        findings.add(Severity::Error, *leftover->range(), underRule(encoding, Tr::tr("one item"), *leftover));
    }
}

} // namespace

Findings strictFindings(const SourcePtr& source, const Strictness& strictness, Progress& progress)
{
    Findings findings;
    if (const auto leftover = strictness.single ? leftoverOf(source) : std::nullopt) {
        findings.add(Severity::Error, *leftover->range(), *leftover);
    }
    if (!strictness.encoding) {
        return findings;
    }
    addDepartures(source, *strictness.encoding, !strictness.single, findings, progress);
    const std::uint64_t parts = source->content() == SourceContent::Parts ? source->parts()->count() : 0;
    for (std::uint64_t index = 0; index < parts && !progress.cancelled(); ++index) {
        addDepartures(source->parts()->open(index), *strictness.encoding, true, findings, progress);
    }
    return findings;
}

Findings departuresIn(const Trail& trail, Encoding encoding, const ReadOptions& options, Progress& progress)
{
    const Item& shown = trail.back().item;
    const Item item = shown.isComposed() ? shown.site() : shown.asStored();
    Findings found;
    if (item.source()->content() == SourceContent::Cbor) {
        DepartureSearch(item.source(), encoding, found).run(item.range(), progress);
    }
    const SourcePtr file = trail.front().item.site().source();
    if (item.source()->sharesBufferWith(*file)) {
        return found;
    }
    const auto around = std::ranges::find_if(std::views::reverse(trail), [&file](const Step& step) {
        return step.item.site().source()->sharesBufferWith(*file);
    });
    Findings placed;
    for (const Finding& finding : found.listed()) {
        placed.add({Severity::Error, around->item.site().range(), finding.problem,
                    routeOf(trailAt(item, finding.range().begin, options))});
    }
    placed.countUnlisted(Severity::Error, found.count(Severity::Error) - found.listed().size());
    placed.prefixRoutes(routeOf(trail));
    return placed;
}

QString departuresLeft(Bytes reencoded, Encoding encoding, Progress& progress)
{
    if (!rulesOf(encoding).excludesValues()) {
        return {};
    }
    const auto borrowed = std::make_shared<const Source>(reencoded, scan(reencoded, {0, reencoded.size()}), nullptr);
    const Findings left = strictFindings(borrowed, {encoding}, progress);
    if (left.listed().empty()) {
        return {};
    }
    return Tr::tr("only a change of the data can fix %1; the first is %2")
        .arg(counted(left.count(Severity::Error), Tr::tr("departure"), Tr::tr("departures")),
             left.listed().front().sentence());
}

Problem notPreferredProblem(const Head& head)
{
    if (head.isIndefinite()) {
        return {codes::indefiniteLength, Tr::tr("an indefinite length is not the preferred encoding")};
    }
    const Head shortest = head.isFloat() ? shortestFloat(doubleBits(head)) : shortestHead(head.major, head.argument);
    return {head.isFloat() ? codes::longFloat : codes::longHead,
            head.isFloat() ? Tr::tr("this float takes %1 where %2 would hold it")
                           : Tr::tr("this head takes %1 where %2 would do"),
            byteCount(head.size()), QString::number(shortest.size())};
}

} // namespace cbor
