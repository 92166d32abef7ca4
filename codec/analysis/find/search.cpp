#include "codec/analysis/find/search.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/analysis/find/candidates.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/navigation/fields.h"
#include "codec/references/expansion/skimmer.h"

#include <QSet>

#include <ranges>

namespace cbor {
namespace {

/// Beyond this, asking the index is cheaper than walking there.
constexpr std::uint64_t jumpDistance = 4096;
/// An entry's labels depend on where it is used, so it is searched at each place unless it has more items than this.
constexpr std::uint64_t relabelledItems = 256;

bool isWrittenElsewhere(const Item& item)
{
    return item.reference() && item.reference()->borrowsValue;
}

class Searcher {
public:
    Searcher(Trail start, const Query& query, const ReadOptions& options, Progress& progress,
             const std::function<bool(const Trail&)>& found)
        : m_trail(std::move(start)),
          m_file(m_trail.front().item.site().source()),
          m_query(query),
          m_options(options),
          m_progress(progress),
          m_found(found),
          m_searchesLabels(query.searchesLabelsOf(m_trail.back().item)),
          m_skimmer([this](const Skimmer::Run& run) { return isBarren(run); }),
          m_budget(m_file->index().itemCount + limits::referencedRows)
    {
        if (!query.signatures().empty() && !m_searchesLabels) {
            m_candidates.emplace(query, m_file->buffer(), progress);
        }
    }

    Status run(const GuidePtr& guide)
    {
        m_startGuide = guide;
        const Step start = m_trail.back();
        m_trail.pop_back();
        visit(start.item.borrowed(), start.slot, false);
        while (!m_levels.empty() && !m_stopped && !m_progress.cancelled()) {
            if (m_budget == 0) {
                return Problem(codes::overLimit,
                               Tr::tr("stopped, since references have added %1 items beyond the file's own"),
                               groupedNumber(limits::referencedRows));
            }
            if (m_levels.size() > limits::nesting + 1) {
                return tooDeepFailure();
            }
            m_trail.back().item.kind() == Kind::ByteString ? stepInByteString() : step();
        }
        return {};
    }

private:
    /// An open item; it is also a step of m_trail.
    struct Level {
        Skimmer::Cursor children;
        bool inKey = false;
        std::uint64_t matchesBefore = 0;
        std::uint64_t visitsBefore = 0;
        /// Unless labels are searched, guides are made only on the way to a byte string.
        GuidePtr guide;
        bool knowsGuide = false;
        /// Set if candidates apply to its children.
        std::optional<Offset> plainEnd;
        /// Of a map, if labels are searched: the last key.
        std::optional<Item> key;
        /// Of a byte string: the items in it that are still to come, the next one last.
        std::vector<Step> inside;
        /// A byte pattern within a byte string is that of an item there, if there is one.
        bool matchesIfNothingInsideDoes = false;
    };

    void step()
    {
        Level& level = m_levels.back();
        if (level.plainEnd && !level.children.atEnd() && !skipToCandidate(level)) {
            close(false);
            return;
        }
        if (level.children.atEnd()) {
            close(true);
            return;
        }
        const Item& parent = m_trail.back().item;
        m_budget -= parent.isPlain() && m_withinReference == 0 ? 0 : 1;
        const std::uint64_t slot = level.children.slot();
        const bool isKey = parent.kind() == Kind::Map && slot % 2 == 0;
        if (isKey && m_searchesLabels) {
            level.key = level.children.current();
        }
        if (isKey || (parent.isContainer() && parent.kind() != Kind::Map)) {
            m_rowIsListed = false;
        }
        if (!visit(level.children.current(), slot, level.inKey || isKey)) {
            m_levels.back().children.advance();
        }
    }

    void stepInByteString()
    {
        Level& level = m_levels.back();
        if (!level.inside.empty()) {
            const Step next = std::move(level.inside.back());
            level.inside.pop_back();
            visit(next.item, next.slot, level.inKey);
            return;
        }
        if (level.matchesIfNothingInsideDoes && m_matches == level.matchesBefore) {
            report();
        }
        close(false);
    }

    /// False if the rest of the level has none.
    bool skipToCandidate(Level& level)
    {
        const Offset position = level.children.current().offset();
        const Offset candidate = m_candidates->next(position);
        if (candidate >= *level.plainEnd) {
            return false;
        }
        if (candidate - position > jumpDistance) {
            const Item& parent = m_trail.back().item;
            if (const std::uint64_t slot = parent.slotAt(candidate).value_or(0); slot > level.children.slot()) {
                level.children = Skimmer::Cursor(parent.children(slot));
            }
        }
        return true;
    }

    [[nodiscard]] bool isPlainInFile(const Item& item) const
    {
        return m_candidates && item.isPlain() && !item.reference() && m_withinReference == 0 &&
               item.source()->sharesBufferWith(*m_file);
    }

    /// Whether a run of expanded items is sure to hold no match.
    bool isBarren(const Skimmer::Run& run)
    {
        const bool inFile = run.source.sharesBufferWith(*m_file);
        if (inFile) {
            m_progress.report(run.stored.end, m_file->range().end);
        }
        // A byte pattern may also lie in the references, or run on from an entry. Both are written before the run ends.
        if (const Bytes pattern = m_query.bytePattern(); !pattern.empty()) {
            if (!m_firstPattern) {
                m_firstPattern =
                    findBytes(m_file->buffer(), pattern, false, m_progress).value_or(m_file->buffer().size());
            }
            if (!inFile || m_options.dictionary || *m_firstPattern < run.stored.end) {
                return false;
            }
        }
        return Candidates(m_query, run.bytes, m_progress).next(0) >= run.bytes.size() && !m_progress.cancelled();
    }

    /// True if it opened a level, which invalidates `item`.
    bool visit(const Item& item, std::uint64_t slot, bool inKey)
    {
        std::optional<Offset> plainEnd;
        if (isPlainInFile(item)) {
            plainEnd = item.range().end;
            if (m_candidates->next(item.offset()) >= *plainEnd) {
                return false;
            }
        }
        if (++m_visits % 1024 == 0 && !item.reference() && item.source()->sharesBufferWith(*m_file)) {
            m_progress.report(item.offset(), m_file->range().end);
        }
        const GuidePtr guide = m_searchesLabels ? guideOfNext(item, slot) : nullptr;
        // A row is listed for its label only once, and only if nothing in it has been.
        const bool labelMatches = guide && !m_rowIsListed && m_query.matches(guide->label());
        const bool isSpent = item.reference() && m_barren.contains(item.reference()->memoKey);
        const bool matches = !isSpent && (inKey || !m_query.keysOnly()) && m_query.matches(item, m_progress);
        const bool mayOpen =
            !isSpent && (item.isContainer() || item.kind() == Kind::Tag || item.kind() == Kind::ByteString);
        if (!mayOpen && !matches && !labelMatches) {
            return false;
        }

        m_trail.push_back({item, slot});
        const Item& current = m_trail.back().item;
        Level level{Skimmer::Cursor(Item().children()), inKey, m_matches, m_visits, guide, m_searchesLabels, plainEnd};
        if (mayOpen && current.kind() == Kind::ByteString) {
            lookInside(level);
        }
        level.matchesIfNothingInsideDoes = matches && !level.inside.empty();
        if (labelMatches || (matches && level.inside.empty())) {
            report();
        }
        if (!mayOpen || (current.kind() == Kind::ByteString && level.inside.empty())) {
            m_trail.pop_back();
            return false;
        }
        m_withinReference += isWrittenElsewhere(current) ? 1U : 0U;
        level.children =
            m_candidates ? m_skimmer.children(current, m_levels.size()) : Skimmer::Cursor(current.children());
        m_levels.push_back(std::move(level));
        return true;
    }

    /// For the byte string at the end of m_trail.
    void lookInside(Level& level)
    {
        const Item& string = m_trail.back().item;
        if (!std::exchange(level.knowsGuide, true)) {
            level.guide = string.stringSize() > 0 ? guideOfLast() : nullptr;
        }
        if (const auto top = holdsCbor(string, level.guide) ? openEmbedded(string, m_options) : std::nullopt) {
            level.inside.push_back({*top, 0});
        } else if (holdsFields(string, level.guide)) {
            const auto layout = authenticatorLayout(string);
            for (const ByteField& field : layout.fields | std::views::reverse) {
                // A raw field is a reading of bytes, as a label is.
                if (field.form() == FieldForm::Cbor || m_searchesLabels) {
                    level.inside.push_back({openField(string, field, m_options), field.slot()});
                }
            }
        }
        for (const Step& step : level.inside) {
            if (!step.item.isPlain()) {
                m_budget += m_withinReference == 0 ? step.item.source()->index().itemCount : 0;
                // Entries are known by address, so theirs must stay taken.
                m_keptTops.push_back(step.item);
            }
        }
    }

    /// The guide of the item that is to follow the last step of m_trail, if all levels have theirs.
    [[nodiscard]] GuidePtr guideOfNext(const Item& item, std::uint64_t slot) const
    {
        if (m_levels.empty()) {
            return m_startGuide;
        }
        const Level& level = m_levels.back();
        const Item* const key = level.key && slot % 2 == 1 ? &*level.key : nullptr;
        return level.guide ? level.guide->child(slot, item, key) : nullptr;
    }

    /// The guide of the last step of m_trail, which is not a level yet.
    GuidePtr guideOfLast()
    {
        const std::size_t firstStep = m_trail.size() - 1 - m_levels.size();
        std::size_t known = m_levels.size();
        while (known > 0 && !m_levels[known - 1].knowsGuide) {
            --known;
        }
        GuidePtr guide = known > 0 ? m_levels[known - 1].guide : m_startGuide;
        for (std::size_t level = known; level <= m_levels.size(); ++level) {
            const std::size_t i = firstStep + level;
            guide = level == 0 ? guide : childGuide(guide, m_trail[i - 1].item, m_trail[i].slot, m_trail[i].item);
            if (level < m_levels.size()) {
                m_levels[level].guide = guide;
                m_levels[level].knowsGuide = true;
            }
        }
        return guide;
    }

    void report()
    {
        ++m_matches;
        m_rowIsListed = true;
        m_stopped = m_stopped || !m_found(m_trail);
    }

    void close(bool walkedToEnd)
    {
        const Level& level = m_levels.back();
        if (const Item& item = m_trail.back().item; isWrittenElsewhere(item)) {
            --m_withinReference;
            const bool wasSearchedForAll = (level.inKey || !m_query.keysOnly()) &&
                                           (!m_searchesLabels || m_visits - level.visitsBefore > relabelledItems);
            if (item.reference()->memoKey != nullptr && m_matches == level.matchesBefore && wasSearchedForAll) {
                m_barren.insert(item.reference()->memoKey);
            }
        }
        if (m_levels.size() > 1) {
            Skimmer::Cursor& outer = m_levels[m_levels.size() - 2].children;
            if (!outer.atEnd()) {
                walkedToEnd ? outer.advanceAfter(level.children) : outer.advance();
            }
        }
        m_levels.pop_back();
        m_trail.pop_back();
    }

    Trail m_trail;
    SourcePtr m_file;
    const Query& m_query;
    const ReadOptions& m_options;
    Progress& m_progress;
    const std::function<bool(const Trail&)>& m_found;
    bool m_searchesLabels;
    /// Set if raw bytes can rule items out.
    std::optional<Candidates> m_candidates;
    std::optional<Offset> m_firstPattern;
    Skimmer m_skimmer;
    GuidePtr m_startGuide;
    std::vector<Level> m_levels;
    /// Table entries that hold no match.
    QSet<const void*> m_barren;
    std::vector<Item> m_keptTops;
    std::uint64_t m_budget;
    std::uint64_t m_visits = 0;
    std::uint64_t m_matches = 0;
    /// Open levels whose value is written elsewhere.
    std::size_t m_withinReference = 0;
    bool m_rowIsListed = false;
    bool m_stopped = false;
};

} // namespace

Status search(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
              const std::function<bool(const Trail&)>& found)
{
    return Searcher(std::move(start), query, options, progress, found).run(guide);
}

} // namespace cbor
