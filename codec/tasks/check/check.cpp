#include "codec/tasks/check/check.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/findings/check_context.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/codes.h"
#include "codec/core/wire/fault_text.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/navigation/frames.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/duplicate_keys.h"
#include "codec/tasks/check/expanded_check.h"
#include "codec/tasks/check/leftover.h"
#include "codec/tasks/check/stored_check.h"
#include "codec/tasks/check/tag_check.h"

#include <deque>
#include <future>
#include <set>

namespace cbor {
namespace {

/// A byte string whose CBOR waits to be checked.
struct EmbeddedWork {
    Item string;
    bool sequence;
    std::size_t level;
    /// Where findings go that have no place of their own in the file.
    ByteRange fallback;
};

/// Checks one item of one source. CBOR within it gets a Checker of its own, from a queue rather than by recursion.
class Checker final : public CheckContext, public StoredCheckListener {
public:
    struct Shared {
        const Source& file;
        const ReadOptions& options;
        Findings& findings;
        Progress& progress;
        std::deque<EmbeddedWork> waiting;
        /// A strict check judges the encoding outside of strings, so notes on that would repeat or contradict it.
        bool leavesEncoding = false;
    };

    Checker(Shared& shared, const Item& item, std::size_t level, ByteRange fallback, Route route = {})
        : m_shared(shared),
          m_item(item),
          m_source(item.site().borrowed().source()),
          m_level(level),
          m_fallback(fallback),
          m_route(std::move(route))
    {
    }

    void run()
    {
        if (m_source->content() != SourceContent::Cbor) {
            return;
        }
        reportFault();
        checkStoredBytes(*m_source, m_item.site().range(), *this, options().pace, m_shared.progress);
        if (m_item.isPlain() && !m_item.reference()) {
            return;
        }
        if (m_item.reference() && m_item.reference()->borrowsValue && m_item.kind() == Kind::TextString &&
            !m_item.isComposed()) {
            m_source = m_item.source();
            checkStoredBytes(*m_source, m_item.range(), *this, options().pace, m_shared.progress);
        }
        const bool finished =
            forEachExpandedMapAndTag(m_item, options(), m_shared.progress, [this](const Trail& trail) {
                m_trail = &trail;
                trail.back().item.kind() == Kind::Map ? checkExpandedKeys(trail.back().item)
                                                      : checkTag(trail.back().item);
                m_trail = nullptr;
            });
        if (!finished) {
            report(
                Severity::Note, m_item,
                {codes::overLimit,
                 Tr::tr(
                     "the expansion is so large that only its start was checked for duplicate keys and tag content")});
        }
    }

    /// Only the outermost checker does this, so the others can just add to the queue.
    void checkWaiting()
    {
        while (m_level == 0 && !m_shared.waiting.empty() && !cancelled()) {
            const EmbeddedWork work = std::move(m_shared.waiting.front());
            m_shared.waiting.pop_front();
            checkEmbeddedNow(work);
        }
    }

    [[nodiscard]] const ReadOptions& options() const override { return m_shared.options; }
    [[nodiscard]] bool cancelled() const override { return m_shared.progress.cancelled(); }

    void report(Severity severity, const Item& about, const Problem& problem) override
    {
        add(severity, placeOf(about), problem);
    }

    void checkEmbedded(const Item& byteString, bool sequence) override
    {
        if (!byteString.isComplete()) {
            return;
        }
        // The queue outlives this checker, so the item must own a source that the checker only borrows.
        Item kept = byteString;
        if (!kept.isComposed() && kept.source().get() == m_item.source().get()) {
            kept = Item::stored(m_item.source(), kept.offset());
        } else if (m_level > 0) {
            kept = Item::top(Source::own(wrapped(byteString)));
        }
        m_shared.waiting.push_back({std::move(kept), sequence, m_level + 1, placeOf(byteString)});
    }

    [[nodiscard]] bool isStackedUnder(std::uint64_t tag) const override
    {
        const Trail found = m_trail != nullptr ? Trail() : trailAt(m_item, m_tagOffset, options());
        const Trail& trail = m_trail != nullptr ? *m_trail : found;
        for (std::size_t i = trail.size() - 1; i > 0 && trail[i - 1].item.kind() == Kind::Tag; --i) {
            if (trail[i - 1].item.argument() == tag) {
                return true;
            }
        }
        return false;
    }

private:
    static ByteVector wrapped(const Item& byteString)
    {
        ByteVector bytes;
        appendString(bytes, MajorType::ByteString, byteString.payload(limits::expansionBytes).bytes());
        return bytes;
    }

    [[nodiscard]] ByteRange placeOf(ByteRange range, const Source& source) const
    {
        return source.sharesBufferWith(m_shared.file) ? range : m_fallback;
    }

    [[nodiscard]] ByteRange placeOf(const Item& item) const
    {
        const Item site = item.site();
        return placeOf(site.range(), *site.source());
    }

    void add(Severity severity, ByteRange range, const Problem& problem, std::optional<std::uint64_t> slot = {})
    {
        std::optional<Route> route;
        if (m_trail != nullptr && m_level == 0 && m_shared.findings.hasRoomFor(severity)) {
            route = m_route;
            std::ranges::copy(routeOf(*m_trail), std::back_inserter(*route));
            if (slot) {
                route->push_back(*slot);
            }
        }
        m_shared.findings.add({severity, range, problem, std::move(route)});
    }

    void reportFault()
    {
        const auto& fault = m_source->index().fault;
        if (!fault || m_item.site().isComplete()) {
            return;
        }
        Problem problem = faultProblem(*m_source);
        if (m_level > 0) {
            problem = problem.within(Tr::tr("the embedded CBOR is not well-formed: %1"));
        }
        if (const std::uint64_t rest = m_source->range().end - fault->range.end; rest > 0) {
            problem = problem.within(Tr::tr("%2; %1 after it cannot be decoded"), byteCount(rest));
        }
        add(Severity::Error, placeOf(fault->range, *m_source), problem);
    }

    void invalidText(Offset string, Offset bad) override
    {
        const ByteRange range{bad, m_source->endOf(string)};
        add(Severity::Error, placeOf(range, *m_source),
            {codes::invalidUtf8, Tr::tr("this text string is not UTF-8: byte %1 does not start a valid character"),
             hexOffset(m_source->buffer()[bad], 2)});
    }

    void notPreferred(Offset offset, const Head& head) override
    {
        if (m_shared.leavesEncoding && m_level == 0) {
            return;
        }
        if (m_shared.findings.hasRoomFor(Severity::Note)) {
            add(Severity::Note, placeOf({offset, offset + head.size()}, *m_source), notPreferredProblem(head));
        } else {
            m_shared.findings.countUnlisted(Severity::Note);
        }
    }

    // With references, these two are checked on the expanded value instead.
    void suspectMap(Offset map) override
    {
        if (m_item.isPlain() && !m_item.reference()) {
            checkKeys(Item::stored(m_source, map));
        }
    }

    void tag(Offset offset) override
    {
        if (!m_item.isPlain() || m_item.reference()) {
            return;
        }
        m_tagOffset = offset;
        if (const Item item = Item::stored(m_source, offset); item.isComplete()) {
            checkTag(item);
        }
    }

    void checkTag(const Item& item)
    {
        checkTagItem(item, *this);
        if (!m_shared.waiting.empty()) {
            checkWaiting();
        }
    }

    /// Records repeat their keys, and the same references under the same tables have the same values.
    void checkExpandedKeys(const Item& map)
    {
        constexpr std::uint64_t rememberedKeys = 64;
        constexpr std::size_t rememberedMaps = 4096;
        std::pair<ContextPtr, std::string> keys{map.context(), {}};
        bool memorable = !map.isComposed() && map.isComplete() && map.count() <= rememberedKeys;
        for (Children cursor = map.asStored().borrowed().children(); memorable && !cursor.atEnd(); cursor.advance()) {
            const Bytes key = cursor.current().storedBytes();
            memorable = key.size() <= rememberedKeys;
            keys.second += asText(key).substr(0, rememberedKeys);
            cursor.advance();
        }
        if (memorable && m_distinctKeys.contains(keys)) {
            return;
        }
        const std::uint64_t errors = m_shared.findings.count(Severity::Error);
        checkKeys(map);
        if (memorable && errors == m_shared.findings.count(Severity::Error) && m_distinctKeys.size() < rememberedMaps) {
            m_distinctKeys.insert(std::move(keys));
        }
    }

    void checkKeys(const Item& map)
    {
        constexpr std::uint64_t shownKeyBytes = 60;
        findDuplicateKeys(map, m_shared.progress, [this](const DuplicateKey& duplicate) {
            if (!m_shared.findings.hasRoomFor(Severity::Error)) {
                m_shared.findings.countUnlisted(Severity::Error);
                return;
            }
            add(Severity::Error, placeOf(duplicate.key),
                {codes::duplicateKey, Tr::tr("duplicate key %1: the map has it at %2 already"),
                 notationText(duplicate.key, shownKeyBytes), hexOffset(duplicate.firstOffset)},
                duplicate.slot);
        });
    }

    void checkEmbeddedNow(const EmbeddedWork& work)
    {
        if (work.level > limits::nesting) {
            m_shared.findings.add(Severity::Error, work.fallback,
                                  {codes::tooDeep, Tr::tr("CBOR is embedded deeper than the limit of %1 levels"),
                                   groupedNumber(limits::nesting)});
            return;
        }
        const auto top = openEmbedded(work.string, options());
        if (!top) {
            return;
        }
        if (!work.sequence && top->kind() == Kind::Sequence && top->isComplete()) {
            m_shared.findings.add(Severity::Error, work.fallback,
                                  {codes::wrongLength,
                                   Tr::tr("this byte string should hold one CBOR item, but it holds %1"),
                                   groupedNumber(top->count())});
        }
        Checker inner(m_shared, *top, work.level, work.fallback);
        inner.run();
        if (!top->isPlain() || top->reference()) {
            Findings references;
            checkReferences(*top, references, m_shared.progress);
            for (const Finding& finding : references.listed()) {
                m_shared.findings.add(finding.severity, inner.placeOf(finding.range(), *top->source()),
                                      finding.problem);
            }
        }
    }

    Shared& m_shared;
    Item m_item;
    SourcePtr m_source;
    std::size_t m_level;
    ByteRange m_fallback;
    /// From the document's top to m_item.
    Route m_route;
    /// From m_item to the item being checked, in the pass over expanded values.
    const Trail* m_trail = nullptr;
    /// Lists of stored keys that have been found to have no duplicates.
    std::set<std::pair<ContextPtr, std::string>> m_distinctKeys;
    /// The tag being checked, in the pass over stored bytes.
    Offset m_tagOffset = 0;
};

CheckReport checkCbor(const SourcePtr& source, const ReadOptions& options, const Interpretations& interpretations,
                      Progress& progress, const Strictness& strictness)
{
    CheckReport report;
    ReadOptions expanding = options;
    expanding.expand = true;
    const Item top = openTop(source, expanding);
    // Resolving every reference is slow, and these two passes share nothing, so each gets a core.
    Findings referenceFindings;
    std::future<Survey> survey;
    if (mayHaveReferences(*source, options)) {
        survey = std::async([&] { return surveyReferences(source, options, referenceFindings, progress); });
    }
    Checker::Shared shared{*source, expanding, report.findings, progress, {}, strictness.encoding.has_value()};
    Checker checker(shared, top, 0, {});
    checker.run();
    // The user's choices are by route, and so hold for one view only.
    checkProtocols(options.expand ? top : openTop(source, options), checker, interpretations, progress);
    checker.checkWaiting();
    if (survey.valid()) {
        report.references = survey.get();
        report.findings.merge(referenceFindings);
    }
    return report;
}

/// The user's choices within one item of a framed input, by their routes from that item.
Interpretations choicesInPart(const Interpretations& all, std::uint64_t index)
{
    // A profile that is chosen for the whole input is meant for each item.
    Interpretations own(all.begin(), all.upper_bound({}));
    for (auto choice = all.lower_bound({index}); choice != all.end() && choice->first.front() == index; ++choice) {
        own.insert_or_assign(Route(std::next(choice->first.begin()), choice->first.end()), choice->second);
    }
    return own;
}

} // namespace

CheckReport checkSource(const SourcePtr& source, const ReadOptions& options, const Interpretations& interpretations,
                        Progress& progress, const Strictness& strictness)
{
    CheckReport report;
    const Frames* const frames = Frames::of(*source);
    if (source->content() == SourceContent::Parts) {
        for (std::uint64_t index = 0; index < frames->count() && !progress.cancelled(); ++index) {
            Findings own =
                checkCbor(frames->open(index), options, choicesInPart(interpretations, index), progress, strictness)
                    .findings;
            own.prefixRoutes({index});
            report.findings.merge(own);
        }
    } else {
        report = checkCbor(source, options, interpretations, progress, strictness);
        if (const auto leftover = strictness.wantsOneItem() ? std::nullopt : likelyLeftover(source)) {
            report.findings.add(Severity::Note, *leftover->range(), *leftover);
        }
    }
    if (frames != nullptr && !frames->status()) {
        report.findings.add(Severity::Error, *frames->status().error().range(), frames->status().error());
    }
    report.findings.merge(strictFindings(source, strictness, progress));
    report.findings.sort();
    return report;
}

Findings damageOf(const Source& source)
{
    Findings findings;
    const auto addFault = [&findings](const Source& scanned) {
        if (const auto& fault = scanned.index().fault) {
            findings.add(Severity::Error, fault->range, faultProblem(scanned));
        }
    };
    addFault(source);
    const Frames* const frames = Frames::of(source);
    for (std::uint64_t index = 0; source.content() == SourceContent::Parts && index < frames->count(); ++index) {
        addFault(*frames->open(index));
    }
    if (frames != nullptr && !frames->status()) {
        findings.add(Severity::Error, *frames->status().error().range(), frames->status().error());
    }
    return findings;
}

CheckReport checkItem(const Trail& trail, const ReadOptions& options, Progress& progress, const Strictness& strictness)
{
    CheckReport report;
    const Item& item = trail.back().item;
    const Route route = routeOf(trail);
    Checker::Shared shared{*trail.front().item.site().source(), options, report.findings, progress, {},
                           strictness.encoding.has_value()};
    Checker(shared, item, 0, {}, route).run();
    if (!item.isPlain() || item.reference()) {
        Findings references;
        checkReferences(item, references, progress);
        references.prefixRoutes(route);
        report.findings.merge(references);
    }
    report.findings.merge(strictFindings(trail.front().item.site().source(), {.single = strictness.single}, progress));
    if (strictness.encoding) {
        report.findings.merge(departuresIn(trail, *strictness.encoding, options, progress));
    }
    report.findings.sort();
    return report;
}

Trail trailOfFinding(const Finding& finding, const Item& top, const ReadOptions& options, const GuidePtr& guide)
{
    const bool routesApply = options.expand || !mayHaveReferences(*top.source(), options);
    return finding.route && routesApply ? follow(top, *finding.route, options)
                                        : trailAt(top, finding.range().begin, options, guide);
}

} // namespace cbor
