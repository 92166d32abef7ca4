#include "codec/find/search.h"

#include "codec/base/limits.h"
#include "codec/base/wording.h"
#include "codec/find/candidates.h"
#include "codec/item/context.h"
#include "codec/item/value.h"

#include <unordered_set>

namespace cbor {
namespace {

/// Beyond this, asking the index is cheaper than walking there.
constexpr std::uint64_t jumpDistance = 4096;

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
          m_budget(m_file->index().itemCount + limits::referencedRows)
    {
        if (!query.signatures().empty()) {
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
                return Failure{tr("stopped, since references have added %1 items beyond the file's own")
                                   .arg(groupedNumber(limits::referencedRows))};
            }
            if (m_levels.size() > limits::nesting + 1) {
                return tooDeepFailure();
            }
            step();
        }
        return {};
    }

private:
    /// An open item; it is also a step of m_trail.
    struct Level {
        Children children;
        bool inKey = false;
        std::uint64_t matchesBefore = 0;
        /// Guides are made only on the way to a byte string.
        std::optional<GuidePtr> guide;
        /// Set if candidates apply to its children.
        std::optional<Offset> plainEnd;
    };

    void step()
    {
        Level& level = m_levels.back();
        if (level.plainEnd && !level.children.atEnd() && !skipToCandidate(level)) {
            close(false);
        } else if (level.children.atEnd()) {
            close(true);
        } else {
            const Item& parent = m_trail.back().item;
            m_budget -= parent.isPlain() && m_withinReference == 0 ? 0 : 1;
            const std::uint64_t slot = level.children.slot();
            const bool inKey = level.inKey || (parent.kind() == Kind::Map && slot % 2 == 0);
            if (!visit(level.children.current(), slot, inKey)) {
                m_levels.back().children.advance();
            }
        }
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
                level.children = parent.children(slot);
            }
        }
        return true;
    }

    [[nodiscard]] bool isPlainInFile(const Item& item) const
    {
        return m_candidates && item.isPlain() && !item.reference() && m_withinReference == 0 &&
               item.source()->sharesBufferWith(*m_file);
    }

    /// True if it opened a level, which invalidates `item`.
    bool visit(const Item& item, std::uint64_t slot, bool inKey)
    {
        const void* const entry = item.reference() ? item.reference()->memoKey : nullptr;
        if (entry != nullptr && m_barren.contains(entry)) {
            return false;
        }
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
        const bool hasChildren = item.isContainer() || item.kind() == Kind::Tag;
        const bool matches = (inKey || !m_query.keysOnly()) && m_query.matches(item, m_progress);
        if (!hasChildren && !matches && item.kind() != Kind::ByteString) {
            return false;
        }

        m_trail.push_back({item, slot});
        const Item& current = m_trail.back().item;
        if (current.kind() == Kind::ByteString && openByteString(inKey, matches)) {
            return true;
        }
        const std::uint64_t matchesBefore = m_matches;
        if (matches) {
            report();
        }
        if (!hasChildren) {
            m_trail.pop_back();
            return false;
        }
        m_withinReference += current.reference() && current.reference()->borrowsValue ? 1U : 0U;
        m_levels.push_back({current.children(), inKey, matchesBefore, {}, plainEnd});
        return true;
    }

    bool openByteString(bool inKey, bool matches)
    {
        const Item string = m_trail.back().item;
        const GuidePtr guide = string.stringSize() > 0 ? guideOfLast() : nullptr;
        const auto top = holdsCbor(string, guide) ? openEmbedded(string, m_options) : std::nullopt;
        if (!top) {
            return false;
        }
        // A byte pattern within the content is that of an item there.
        m_pendingStrings.push_back(matches);
        m_budget += m_withinReference == 0 && !top->isPlain() ? top->source()->index().itemCount : 0;
        // Entries are known by address, so theirs must stay taken.
        if (!top->isPlain()) {
            m_keptTops.push_back(*top);
        }
        m_withinReference += string.reference() && string.reference()->borrowsValue ? 1U : 0U;
        m_levels.push_back({string.children(), inKey, m_matches, guide, {}});
        m_embedded = top;
        return true;
    }

    /// The guide of the last step of m_trail, which is not a level yet.
    GuidePtr guideOfLast()
    {
        const std::size_t firstStep = m_trail.size() - 1 - m_levels.size();
        std::size_t known = m_levels.size();
        while (known > 0 && !m_levels[known - 1].guide) {
            --known;
        }
        GuidePtr guide = known > 0 ? *m_levels[known - 1].guide : m_startGuide;
        for (std::size_t level = known; level <= m_levels.size(); ++level) {
            const std::size_t i = firstStep + level;
            guide = level == 0 ? guide : childGuide(guide, m_trail[i - 1].item, m_trail[i].slot, m_trail[i].item);
            if (level < m_levels.size()) {
                m_levels[level].guide = guide;
            }
        }
        return guide;
    }

    void report()
    {
        ++m_matches;
        m_stopped = m_stopped || !m_found(m_trail);
    }

    void close(bool walkedToEnd)
    {
        const Item& item = m_trail.back().item;
        if (item.kind() == Kind::ByteString) {
            if (const auto top = std::exchange(m_embedded, std::nullopt)) {
                visit(*top, 0, m_levels.back().inKey);
                return;
            }
            if (m_pendingStrings.back() && m_matches == m_levels.back().matchesBefore) {
                report();
            }
            m_pendingStrings.pop_back();
        }
        if (const auto& reference = item.reference(); reference && reference->borrowsValue) {
            --m_withinReference;
            if (reference->memoKey != nullptr && m_matches == m_levels.back().matchesBefore &&
                (m_levels.back().inKey || !m_query.keysOnly())) {
                m_barren.insert(reference->memoKey);
            }
        }
        if (m_levels.size() > 1) {
            Children& outer = m_levels[m_levels.size() - 2].children;
            if (!outer.atEnd()) {
                walkedToEnd ? outer.advanceAfter(m_levels.back().children) : outer.advance();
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
    std::optional<Candidates> m_candidates;
    GuidePtr m_startGuide;
    std::vector<Level> m_levels;
    /// The top of the byte string that was just opened: its only child.
    std::optional<Item> m_embedded;
    /// For each open byte string, whether it matches itself.
    std::vector<bool> m_pendingStrings;
    /// Table entries that hold no match.
    std::unordered_set<const void*> m_barren;
    std::vector<Item> m_keptTops;
    std::uint64_t m_budget;
    std::uint64_t m_visits = 0;
    std::uint64_t m_matches = 0;
    /// Open levels whose value is written elsewhere.
    std::size_t m_withinReference = 0;
    bool m_stopped = false;
};

} // namespace

Status search(Trail start, const GuidePtr& guide, const Query& query, const ReadOptions& options, Progress& progress,
              const std::function<bool(const Trail&)>& found)
{
    return Searcher(std::move(start), query, options, progress, found).run(guide);
}

} // namespace cbor
