#include "codec/check/expanded_check.h"

#include "codec/item/context.h"
#include "codec/item/walk.h"
#include "codec/references/measure.h"

#include <unordered_set>

namespace cbor {
namespace {

class ExpandedVisitor {
public:
    ExpandedVisitor(const Item& root, Progress& progress, const std::function<void(const Trail&)>& take)
        : m_root(root),
          m_range(root.site().range()),
          m_budget((8 * root.site().source()->index().itemCount) + firstAllowance),
          m_progress(progress),
          m_take(take)
    {
    }

    Visit enter(const Item& item, const Item* /*parent*/, std::uint64_t slot)
    {
        // An expansion that is over the limit is an error already.
        if (m_budget == 0 && !std::exchange(m_extended, true) && checkExpandable(m_root, m_progress)) {
            m_budget = limits::referencedRows;
        }
        if (m_budget == 0 || m_progress.cancelled()) {
            return Visit::Stop;
        }
        if (--m_budget % 65536 == 0 && m_range.contains(item.site().offset())) {
            m_progress.report(item.site().offset() - m_range.begin, m_range.size());
        }
        if (!item.isContainer() && item.kind() != Kind::Tag) {
            return Visit::Skip;
        }
        if (item.reference() && item.reference()->memoKey != nullptr &&
            !m_seen.insert(item.reference()->memoKey).second) {
            return Visit::Skip;
        }
        m_trail.push_back({item, slot});
        if (item.kind() == Kind::Map || (item.kind() == Kind::Tag && item.isComplete())) {
            m_take(m_trail);
        }
        return Visit::Children;
    }

    void leave(const Item& /*item*/) { m_trail.pop_back(); }
    [[nodiscard]] bool gaveUp() const { return m_budget == 0; }

private:
    static constexpr std::uint64_t firstAllowance = 20'000;

    const Item& m_root;
    bool m_extended = false;
    ByteRange m_range;
    std::uint64_t m_budget;
    Progress& m_progress;
    const std::function<void(const Trail&)>& m_take;
    Trail m_trail;
    std::unordered_set<const void*> m_seen;
};

} // namespace

bool forEachExpandedMapAndTag(const Item& item, Progress& progress, const std::function<void(const Trail&)>& take)
{
    ExpandedVisitor visitor(item, progress, take);
    walk(item.borrowed(), visitor);
    return !visitor.gaveUp();
}

} // namespace cbor
