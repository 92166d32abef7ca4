#include "codec/analysis/arrays/table/row_order.h"

#include "codec/analysis/arrays/table/sort_key.h"
#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/parser.h"

namespace cbor {
namespace {

std::uint64_t locatorOf(const Item& list, const Item& element, std::uint64_t index)
{
    if (list.isComposed()) {
        return index;
    }
    return element.reference() ? element.site().offset() : element.offset();
}

Item elementAt(const Item& list, std::uint64_t locator)
{
    return list.isComposed() ? list.child(locator) : list.childAt(locator);
}

Status pickRows(const Item& list, const QString& condition, const ReadOptions& options, Progress& progress,
                const std::function<void(const Item&, std::uint64_t)>& take)
{
    if (condition.isEmpty()) {
        const std::uint64_t count = list.count();
        for (Children rows = list.children(); !rows.atEnd() && !progress.cancelled(); rows.advance()) {
            take(rows.current(), rows.slot());
            progress.report(rows.slot(), count);
        }
        return {};
    }
    const auto query = jsonpath::parseQuery(QStringLiteral("$[?%1]").arg(condition), options.dialects);
    if (!query) {
        return query.error().problem();
    }
    if (!query->warnings.empty()) {
        return query->warnings.front();
    }
    return jsonpath::evaluate(query->path, {{list}}, {}, options, progress, [&take](const Cursor& match) {
        take(match.item(), match.trail().back().slot);
        return true;
    });
}

/// Sorts by seven bytes of the keys at a time, so that no key is kept: rows that tie are read again for the next seven.
class RowSorter {
public:
    RowSorter(const Item& list, const SortChoice& sort, const Progress& progress)
        : m_list(list), m_finder(sort.column), m_isDescending(sort.isDescending), m_progress(progress)
    {
        m_entries.reserve(list.count());
    }

    void add(const Item& row, std::uint64_t index)
    {
        m_entries.push_back({pieceOf(row, 0), locatorOf(m_list, row, index)});
    }

    /// The locators in order; none if the work is cancelled.
    std::vector<std::uint64_t> sorted()
    {
        try {
            sortFrom(m_entries, 0);
        } catch (const Interruption&) {
            return {};
        }
        std::vector<std::uint64_t> locators(m_entries.size());
        std::ranges::transform(m_entries, locators.begin(), &Entry::locator);
        return locators;
    }

private:
    static constexpr std::size_t pieceBytes = 7;
    /// The last byte of a piece has its length, or this if the key goes on.
    static constexpr std::uint64_t goesOn = pieceBytes + 1;
    static constexpr std::uint64_t missing = std::numeric_limits<std::uint64_t>::max();

    struct Entry {
        std::uint64_t piece;
        std::uint64_t locator;
    };
    /// The only way out of std::sort.
    struct Interruption : std::exception {};

    void checkCancelled() const
    {
        if (m_progress.cancelled()) {
            throw Interruption();
        }
    }

    std::uint64_t pieceOf(const Item& row, std::size_t start)
    {
        m_trail.clear();
        m_trail.push_back({row});
        if (!m_finder.follow(m_trail)) {
            return missing;
        }
        sortKey(m_trail.back().item, start + pieceBytes + 1, m_key);
        const std::size_t left = m_key.size() - std::min(start, m_key.size());
        std::uint64_t piece = 0;
        for (std::size_t i = 0; i < pieceBytes; ++i) {
            piece = (piece | (i < left ? m_key[start + i] : 0U)) << 8U;
        }
        piece |= std::min<std::uint64_t>(left, goesOn);
        return m_isDescending ? ~piece : piece;
    }

    void sortFrom(std::span<Entry> entries, std::size_t start)
    {
        const auto comesBefore = [this](const Entry& one, const Entry& other) {
            checkCancelled();
            return one.piece != other.piece ? one.piece < other.piece : one.locator < other.locator;
        };
        if (!std::ranges::is_sorted(entries, comesBefore)) {
            std::ranges::sort(entries, comesBefore);
        }
        const std::size_t next = start + pieceBytes;
        for (auto first = entries.begin(); first != entries.end() && next < longestSortKey;) {
            const std::uint64_t piece = first->piece;
            const auto end = std::find_if(first, entries.end(), [piece](Entry each) { return each.piece != piece; });
            const std::span<Entry> ties(std::exchange(first, end), end);
            if (ties.size() > 1 && piece != missing && static_cast<Byte>(m_isDescending ? ~piece : piece) == goesOn) {
                for (Entry& entry : ties) {
                    checkCancelled();
                    entry.piece = pieceOf(elementAt(m_list, entry.locator), next);
                }
                sortFrom(ties, next);
            }
        }
    }

    const Item& m_list;
    ColumnFinder m_finder;
    bool m_isDescending;
    const Progress& m_progress;
    std::vector<Entry> m_entries;
    Trail m_trail;
    ByteVector m_key;
};

} // namespace

Result<RowOrder> RowOrder::of(const Item& list, const QString& condition, const std::optional<SortChoice>& sort,
                              const ReadOptions& options, Progress& progress)
{
    const Item borrowed = list.borrowed();
    RowOrder order(list);
    std::optional<RowSorter> sorter;
    if (sort) {
        sorter.emplace(borrowed, *sort, progress);
    }
    const Status picked = pickRows(borrowed, condition, options, progress, [&](const Item& row, std::uint64_t index) {
        if (sorter) {
            sorter->add(row, index);
        } else {
            order.m_locators.push_back(locatorOf(list, row, index));
        }
    });
    if (!picked) {
        return picked.error();
    }
    if (sorter) {
        order.m_locators = sorter->sorted();
    }
    order.m_locators.shrink_to_fit();
    if (progress.cancelled()) {
        return Problem::cancelled();
    }
    return order;
}

Item RowOrder::element(std::uint64_t position) const
{
    return elementAt(m_list, m_locators.at(position));
}

std::uint64_t RowOrder::indexAt(std::uint64_t position) const
{
    const std::uint64_t locator = m_locators.at(position);
    return m_list.isComposed() ? locator : m_list.slotAt(locator).value_or(0);
}

std::optional<std::uint64_t> RowOrder::positionOf(std::uint64_t index) const
{
    const auto found = std::ranges::find(m_locators, locatorOf(m_list, m_list.child(index), index));
    return found != m_locators.end() ? std::optional(static_cast<std::uint64_t>(found - m_locators.begin()))
                                     : std::nullopt;
}

} // namespace cbor
