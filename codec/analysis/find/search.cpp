#include "codec/analysis/find/search.h"

#include "codec/analysis/find/byte_search.h"
#include "codec/analysis/find/candidates.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/navigation/cursor.h"
#include "codec/references/expansion/skimmer.h"

#include <QSet>

namespace cbor {
namespace {

/// Beyond this, asking the index is cheaper than walking there.
constexpr std::uint64_t jumpDistance = 4096;
/// An entry's labels depend on where it is used, so it is searched at each place unless it has more items than this.
constexpr std::uint64_t relabelledItems = 256;

class Searcher {
public:
    Searcher(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
             const std::function<bool(const Trail&)>& found)
        : m_cursor(std::move(start), guide, options, &m_budget),
          m_file(m_cursor.trail().front().item.site().source()),
          m_query(query),
          m_options(options),
          m_progress(progress),
          m_found(found),
          m_searchesLabels(query.searchesLabelsOf(m_cursor.item())),
          m_searchesSpelledText(query.searchesSpelledTextOf(m_cursor.item())),
          m_skimmer([this](const Skimmer::Run& run) { return isBarren(run); }),
          m_startGuide(guide)
    {
        m_budget.allowFor(*m_file);
        if (options.pace == Pace::Fast && !query.signatures().empty() && !m_searchesLabels) {
            m_candidates.emplace(query, m_file->buffer(), m_searchesSpelledText, progress);
        }
    }

    Status run()
    {
        const Step start = m_cursor.trail().back();
        m_cursor.leave();
        visit(start.item.borrowed(), start.slot, false, start.field);
        while (!m_levels.empty() && !m_stopped && !m_progress.cancelled()) {
            if (m_budget.isSpent()) {
                return Problem(codes::overLimit,
                               Tr::tr("stopped, since references have added %1 items beyond the file's own"),
                               groupedNumber(limits::referencedRows));
            }
            if (m_levels.size() > limits::nesting + 1) {
                return tooDeepFailure();
            }
            if (m_cursor.item().isString()) {
                stepInString();
            } else {
                step();
            }
        }
        return {};
    }

private:
    /// An open item; it is also a step of the cursor.
    struct Level {
        Skimmer::Cursor children;
        bool inKey = false;
        std::uint64_t matchesBefore = 0;
        std::uint64_t visitsBefore = 0;
        /// Set if candidates apply to its children.
        std::optional<Offset> plainEnd;
        /// Of a map, if labels are searched: the last key.
        std::optional<Item> key;
        /// Of a string: what it holds, and the position there that comes next.
        std::unique_ptr<StringContents> contents;
        std::size_t nextInside = 0;
        /// A match within a string is that of an item there, if there is one.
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
        const Item& parent = m_cursor.item();
        m_cursor.countChild();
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

    void stepInString()
    {
        Level& level = m_levels.back();
        if (level.nextInside < level.contents->size()) {
            const std::size_t position = level.nextInside++;
            if (isSearched(level.contents->fieldAt(position))) {
                const Step next = m_cursor.open(*level.contents, position);
                visit(next.item, next.slot, level.inKey, next.field);
            }
            return;
        }
        if (level.matchesIfNothingInsideDoes && m_matches == level.matchesBefore) {
            report();
        }
        close(false);
    }

    /// A raw or decoded value is a reading of bytes, as a label is, and is searched only where labels are.
    [[nodiscard]] bool isSearched(const LayoutField* field) const
    {
        return field == nullptr || m_searchesLabels || (field->form == FieldForm::Wrapped && m_searchesSpelledText) ||
               (!field->decoded && (!field->isRaw() || field->inner != nullptr));
    }

    /// False if the rest of the level has no candidate.
    bool skipToCandidate(Level& level)
    {
        const Offset position = level.children.current().offset();
        const Offset candidate = m_candidates->next(position);
        if (candidate >= *level.plainEnd) {
            return false;
        }
        if (candidate - position > jumpDistance) {
            const Item& parent = m_cursor.item();
            if (const std::uint64_t slot = parent.slotAt(candidate).value_or(0); slot > level.children.slot()) {
                level.children = Skimmer::Cursor(parent.children(slot));
            }
        }
        return true;
    }

    [[nodiscard]] bool isPlainInFile(const Item& item) const
    {
        return m_candidates && item.isPlain() && !item.reference() && !m_cursor.isWithinReference() &&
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
        return Candidates(m_query, run.bytes, m_searchesSpelledText, m_progress).next(0) >= run.bytes.size() &&
               !m_progress.cancelled();
    }

    /// True if it opened a level, which invalidates `item`.
    bool visit(const Item& item, std::uint64_t slot, bool inKey, const std::shared_ptr<const FieldSite>& field = {})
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
        const bool labelMatches = m_searchesLabels && !m_rowIsListed && matchesLabel(guide, field.get());
        const bool isSpent = item.reference() && m_barren.contains(item.reference()->memoKey);
        const bool isValue = !field || m_searchesLabels || !field->field->isRaw();
        const bool matches = !isSpent && isValue && (inKey || !m_query.keysOnly()) && m_query.matches(item, m_progress);
        const bool mayOpen =
            !isSpent && (item.isContainer() || item.kind() == Kind::Tag || item.kind() == Kind::ByteString ||
                         (guide && item.isString()) || (m_searchesSpelledText && Candidates::isSpelledText(item)));
        if (!mayOpen && !matches && !labelMatches) {
            return false;
        }

        // Unless labels are searched, guides are made only on the way to a string that may open.
        if (m_searchesLabels || m_levels.empty()) {
            m_cursor.enter({item, slot, field}, m_levels.empty() ? m_startGuide : guide);
        } else {
            m_cursor.enter({item, slot, field});
        }
        const Item& current = m_cursor.item();
        Level level{Skimmer::Cursor(Item().children()), inKey, m_matches, m_visits, plainEnd};
        if (mayOpen && current.isString() && current.stringSize() > 0) {
            if (StringContents contents = m_cursor.contents(); !contents.empty()) {
                level.contents = std::make_unique<StringContents>(std::move(contents));
            }
        }
        level.matchesIfNothingInsideDoes = matches && level.contents;
        if (labelMatches || (matches && !level.contents)) {
            report();
        }
        if (!mayOpen || (current.isString() && !level.contents)) {
            m_cursor.leave();
            return false;
        }
        level.children =
            m_candidates ? m_skimmer.children(current, m_levels.size()) : Skimmer::Cursor(current.children());
        m_levels.push_back(std::move(level));
        return true;
    }

    [[nodiscard]] bool matchesLabel(const GuidePtr& guide, const FieldSite* site) const
    {
        return (guide && m_query.matches(guide->label())) ||
               (site != nullptr && m_query.matches(Label{.name = site->field->name}));
    }

    /// The guide of the item that the cursor is about to enter.
    GuidePtr guideOfNext(const Item& item, std::uint64_t slot)
    {
        if (m_levels.empty()) {
            return m_startGuide;
        }
        const Level& level = m_levels.back();
        const Item* const key = level.key && slot % 2 == 1 ? &*level.key : nullptr;
        const GuidePtr& outer = m_cursor.guide();
        return outer ? outer->child(slot, item, key) : nullptr;
    }

    void report()
    {
        ++m_matches;
        m_rowIsListed = true;
        m_stopped = m_stopped || !m_found(m_cursor.trail());
    }

    void close(bool walkedToEnd)
    {
        const Level& level = m_levels.back();
        if (const Item& item = m_cursor.item(); isWrittenElsewhere(item)) {
            const bool wasSearchedForAll = (level.inKey || !m_query.keysOnly()) &&
                                           (!m_searchesLabels || m_visits - level.visitsBefore > relabelledItems);
            if (item.reference()->memoKey != nullptr && m_matches == level.matchesBefore && wasSearchedForAll) {
                m_barren.insert(item.reference()->memoKey);
            }
        }
        if (m_levels.size() > 1) {
            Skimmer::Cursor& outer = m_levels[m_levels.size() - 2].children;
            if (!outer.atEnd()) {
                if (walkedToEnd) {
                    outer.advanceAfter(level.children);
                } else {
                    outer.advance();
                }
            }
        }
        m_levels.pop_back();
        m_cursor.leave();
    }

    WorkBudget m_budget;
    Cursor m_cursor;
    SourcePtr m_file;
    const Query& m_query;
    const ReadOptions& m_options;
    Progress& m_progress;
    const std::function<bool(const Trail&)>& m_found;
    bool m_searchesLabels;
    bool m_searchesSpelledText;
    /// Set if raw bytes can rule items out.
    std::optional<Candidates> m_candidates;
    std::optional<Offset> m_firstPattern;
    Skimmer m_skimmer;
    GuidePtr m_startGuide;
    std::vector<Level> m_levels;
    /// Table entries that hold no match.
    QSet<const void*> m_barren;
    std::uint64_t m_visits = 0;
    std::uint64_t m_matches = 0;
    bool m_rowIsListed = false;
    bool m_stopped = false;
};

} // namespace

Status search(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
              const std::function<bool(const Trail&)>& found)
{
    return Searcher(std::move(start), guide, query, options, progress, found).run();
}

} // namespace cbor
