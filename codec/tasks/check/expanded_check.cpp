#include "codec/tasks/check/expanded_check.h"

#include "codec/core/findings/check_context.h"
#include "codec/core/item/context.h"
#include "codec/core/item/walk.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/skimmer.h"
#include "codec/tasks/check/duplicate_keys.h"
#include "codec/tasks/check/stored_check.h"
#include "codec/tasks/check/tag_check.h"

#include <QSet>

namespace cbor {
namespace {

/// Tells whether checking the maps and tags of some plain items would lead to anything.
class Rehearsal final : public CheckContext, public StoredCheckListener {
public:
    Rehearsal(const Item& items, const ReadOptions& options) : m_source(items.borrowed().source()), m_options(options)
    {
    }

    bool isUneventful()
    {
        checkStoredBytes(*m_source, m_source->range(), *this, Pace::Fast, Progress::unwatched());
        return !m_eventful;
    }

private:
    [[nodiscard]] const ReadOptions& options() const override { return m_options; }
    [[nodiscard]] bool cancelled() const override { return m_eventful; }
    void report(Severity /*severity*/, const Item& /*about*/, const Problem& /*problem*/) override
    {
        m_eventful = true;
    }
    void checkEmbedded(const Item& /*byteString*/, bool /*sequence*/) override { m_eventful = true; }

    // These two are about the bytes as they are stored.
    void invalidText(Offset /*string*/, Offset /*bad*/) override {}
    void notPreferred(Offset /*offset*/, const Head& /*head*/) override {}

    void suspectMap(Offset map) override
    {
        findDuplicateKeys(Item::stored(m_source, map), Progress::unwatched(),
                          [this](const DuplicateKey& /*key*/) { m_eventful = true; });
    }
    void tag(Offset offset) override { checkTagItem(Item::stored(m_source, offset), *this); }

    SourcePtr m_source;
    const ReadOptions& m_options;
    bool m_eventful = false;
};

class ExpandedVisitor {
public:
    ExpandedVisitor(const Item& root, const ReadOptions& options, Progress& progress,
                    const std::function<void(const Trail&)>& take)
        : m_root(root),
          m_range(root.site().range()),
          m_budget((8 * root.site().source()->index().itemCount) + firstAllowance),
          m_progress(progress),
          m_take(take),
          m_skimmer([this, &options](const Skimmer::Run& run) {
              reportProgress(run.stored.end);
              return !m_progress.cancelled() && Rehearsal(itemsOf(run), options).isUneventful();
          })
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
        if (--m_budget % 65536 == 0) {
            reportProgress(item.site().offset());
        }
        if (!item.isContainer() && item.kind() != Kind::Tag) {
            return Visit::Skip;
        }
        if (const void* const entry = item.reference() ? item.reference()->memoKey : nullptr) {
            if (m_seen.contains(entry)) {
                return Visit::Skip;
            }
            m_seen.insert(entry);
        }
        m_trail.push_back({item, slot});
        if (item.kind() == Kind::Map || (item.kind() == Kind::Tag && item.isComplete())) {
            m_take(m_trail);
        }
        return Visit::Children;
    }

    Skimmer::Cursor children(const Item& item) { return m_skimmer.children(item, m_trail.size()); }
    void leave(const Item& /*item*/) { m_trail.pop_back(); }
    [[nodiscard]] bool gaveUp() const { return m_budget == 0; }

private:
    static constexpr std::uint64_t firstAllowance = 20'000;

    void reportProgress(Offset offset)
    {
        if (m_range.contains(offset)) {
            m_progress.report(offset - m_range.begin, m_range.size());
        }
    }

    const Item& m_root;
    bool m_extended = false;
    ByteRange m_range;
    std::uint64_t m_budget;
    Progress& m_progress;
    const std::function<void(const Trail&)>& m_take;
    Skimmer m_skimmer;
    Trail m_trail;
    QSet<const void*> m_seen;
};

} // namespace

bool forEachExpandedMapAndTag(const Item& item, const ReadOptions& options, Progress& progress,
                              const std::function<void(const Trail&)>& take)
{
    ExpandedVisitor visitor(item, options, progress, take);
    walk(item.borrowed(), visitor);
    return !visitor.gaveUp();
}

} // namespace cbor
