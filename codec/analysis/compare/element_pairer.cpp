#include "codec/analysis/compare/alignment.h"
#include "codec/references/expansion/skimmer.h"

#include <unordered_map>

namespace cbor {
namespace {

/// Equal elements in a row that show that two arrays run together again.
constexpr std::size_t resyncRun = 4;
/// How far it looks for that. A longer insertion shows as changes.
constexpr std::size_t lookAheadLimit = std::size_t{1} << 18U;
/// Shorter arrays are not skimmed, so that an entry whose encoding differs is still named where they use it.
constexpr std::uint64_t fewestSkimmed = 64;
/// Between two looks at whether the work is cancelled.
constexpr std::uint64_t mostSkimmed = 4096;

/// The elements of one array from a mismatch on.
class LookAhead {
public:
    LookAhead(const Item& array, std::uint64_t first, std::uint64_t count)
        : m_cursor(array.children(first)), m_remaining(count - first)
    {
    }

    [[nodiscard]] std::uint64_t remaining() const { return m_remaining; }

    /// At most that many.
    std::span<const Likeness> first(std::uint64_t count)
    {
        for (; m_seen.size() < count && !m_cursor.atEnd(); m_cursor.advance()) {
            m_seen.push_back(likenessOf(m_cursor.current()));
        }
        return std::span(m_seen).first(std::min<std::uint64_t>(count, m_seen.size()));
    }

    /// A hash of the run that starts at a position, which may be cut short by the end. Nothing behind the end.
    std::optional<std::uint64_t> noteRunAt(std::size_t position)
    {
        if (position > m_remaining) {
            return std::nullopt;
        }
        std::uint64_t hash = 0;
        for (const Likeness& element : first(position + resyncRun).subspan(position)) {
            hash = (hash * 31) + element.hash + 1;
        }
        m_runs.try_emplace(hash, position);
        return hash;
    }

    [[nodiscard]] std::optional<std::size_t> firstRunLike(std::optional<std::uint64_t> hash) const
    {
        const auto found = hash ? m_runs.find(*hash) : m_runs.end();
        return found == m_runs.end() ? std::nullopt : std::optional(found->second);
    }

private:
    Children m_cursor;
    std::uint64_t m_remaining;
    std::vector<Likeness> m_seen;
    std::unordered_map<std::uint64_t, std::size_t> m_runs;
};

/// How many elements of each array lie before the place where they run together again.
std::pair<std::uint64_t, std::uint64_t> measureGap(LookAhead& left, LookAhead& right, const Progress& progress)
{
    std::optional<std::pair<std::uint64_t, std::uint64_t>> best;
    std::uint64_t bestCost = std::numeric_limits<std::uint64_t>::max();
    const auto consider = [&](std::optional<std::size_t> inLeft, std::optional<std::size_t> inRight) {
        if (!inLeft || !inRight) {
            return;
        }
        // What is left unequal in length must still be made up for.
        const auto [shorter, longer] = std::minmax({left.remaining() - *inLeft, right.remaining() - *inRight});
        if (const std::uint64_t cost = std::max(*inLeft, *inRight) + longer - shorter; cost < bestCost) {
            bestCost = cost;
            best = {*inLeft, *inRight};
        }
    };
    // In repetitive data the nearest place is often not the best, so it looks a little further.
    std::size_t limit = std::min<std::uint64_t>(lookAheadLimit, std::max(left.remaining(), right.remaining()));
    for (std::size_t distance = 0; distance <= limit && !progress.cancelled(); ++distance) {
        const auto leftRun = left.noteRunAt(distance);
        const auto rightRun = right.noteRunAt(distance);
        if (leftRun && leftRun == rightRun) {
            consider(distance, distance);
        }
        consider(leftRun ? std::optional(distance) : std::nullopt, right.firstRunLike(leftRun));
        consider(left.firstRunLike(rightRun), rightRun ? std::optional(distance) : std::nullopt);
        limit = best ? std::min(limit, (2 * distance) + 8) : limit;
    }
    return best.value_or(std::pair(lookAheadLimit, lookAheadLimit));
}

class ElementPairer final : public Pairer {
public:
    ElementPairer(const Item& left, const Item& right, TwinSkimmer& skimmer, const Progress& progress, Pace pace)
        : m_leftArray(left),
          m_rightArray(right),
          m_left(left.children()),
          m_right(right.children()),
          m_isSkimmed(left.context() && right.context() && left.count() >= fewestSkimmed),
          m_skimmer(skimmer),
          m_progress(progress),
          m_pace(pace)
    {
    }

    std::optional<Pairing> next() override
    {
        while (m_pace == Pace::Fast && m_planned.empty() && !m_left.atEnd() && !m_right.atEnd() &&
               !m_progress.cancelled() && skipEqual()) {
        }
        if (m_left.atEnd() && m_right.atEnd()) {
            return std::nullopt;
        }
        const AlignedStep step = nextStep();
        const auto take = [](Children& cursor) {
            const std::uint64_t slot = cursor.slot();
            return Step{cursor.take(), slot};
        };
        return Pairing{step != AlignedStep::RightOnly ? std::optional(take(m_left)) : std::nullopt,
                       step != AlignedStep::LeftOnly ? std::optional(take(m_right)) : std::nullopt};
    }

private:
    /// False unless the current elements need no closer look.
    bool skipEqual()
    {
        if (m_isSkimmed) {
            const std::uint64_t most =
                std::min({m_leftArray.count() - m_left.slot(), m_rightArray.count() - m_right.slot(), mostSkimmed});
            const std::uint64_t count = m_skimmer.countEqual(m_leftArray, m_left.current().site().offset(),
                                                             m_rightArray, m_right.current().site().offset(), most);
            if (count > 0) {
                m_left = m_leftArray.children(m_left.slot() + count);
                m_right = m_rightArray.children(m_right.slot() + count);
                return true;
            }
        }
        if (m_left.current().reference() || !haveSameBytes(m_left.current(), m_right.current())) {
            return false;
        }
        m_left.advance();
        m_right.advance();
        return true;
    }

    AlignedStep nextStep()
    {
        if (m_left.atEnd() || m_right.atEnd()) {
            return m_left.atEnd() ? AlignedStep::RightOnly : AlignedStep::LeftOnly;
        }
        if (m_planned.empty() && likenessOf(m_left.current()).hash != likenessOf(m_right.current()).hash) {
            planGap();
        }
        if (m_planned.empty()) {
            return AlignedStep::Both;
        }
        const AlignedStep step = m_planned.back();
        m_planned.pop_back();
        return step;
    }

    void planGap()
    {
        LookAhead left(m_leftArray, m_left.slot(), m_leftArray.count());
        LookAhead right(m_rightArray, m_right.slot(), m_rightArray.count());
        const auto [leftCount, rightCount] = isAlignedExactly(left.remaining(), right.remaining())
                                                 ? std::pair(left.remaining(), right.remaining())
                                                 : measureGap(left, right, m_progress);
        m_planned = align(left.first(leftCount), right.first(rightCount));
        std::ranges::reverse(m_planned);
    }

    Item m_leftArray;
    Item m_rightArray;
    Children m_left;
    Children m_right;
    bool m_isSkimmed;
    TwinSkimmer& m_skimmer;
    const Progress& m_progress;
    Pace m_pace;
    /// The next one last.
    std::vector<AlignedStep> m_planned;
};

} // namespace

std::unique_ptr<Pairer> pairElements(const Item& left, const Item& right, TwinSkimmer& skimmer,
                                     const Progress& progress, Pace pace)
{
    return std::make_unique<ElementPairer>(left, right, skimmer, progress, pace);
}

} // namespace cbor
