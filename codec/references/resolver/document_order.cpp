#include "codec/references/resolver/document_order.h"

#include "codec/core/item/item.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/definition_scans.h"

namespace cbor::references {
namespace {

/// A sequence can have millions of small namespaces. They are quick to scan again, so few are kept.
constexpr std::size_t keptScans = 1024;
constexpr std::uint64_t quickScanBytes = std::uint64_t{16} << 10U;
constexpr std::uint64_t scanPortionBytes = std::uint64_t{64} << 10U;
/// These take 4 bytes each, and are quicker to find than the others.
constexpr std::uint64_t listedDefinitionsInAll = std::uint64_t{1} << 19U;
/// About 10 ms.
constexpr unsigned hurriedPortions = 48;

} // namespace

struct DocumentOrder::Question {
    /// Nothing for records.
    std::optional<Numbered> scheme;
    /// The namespace tag, or else the top-level item.
    Offset owner = 0;
    /// Where the numbering starts.
    Offset begin = 0;
    std::uint64_t index = 0;
    Offset site = 0;
};

struct DocumentOrder::State {
    RecordScan records;
    std::map<std::pair<Numbered, Offset>, NumberingScan> scans;
    std::size_t scansSincePruning = 0;
    std::uint64_t listRoom = listedDefinitionsInAll;
    ByteRange lastTopItem;
    std::map<std::pair<std::optional<Numbered>, Offset>, Question> deferred;

    NumberingScan& scanOf(const Source& source, const Question& question)
    {
        const std::pair key{*question.scheme, question.begin};
        if (const auto known = scans.find(key); known != scans.end()) {
            return known->second;
        }
        if (++scansSincePruning > keptScans) {
            scansSincePruning = 0;
            std::erase_if(scans, [this](const auto& entry) {
                const auto& [where, scan] = entry;
                const bool isQuick = scan.reached() - where.second < quickScanBytes;
                listRoom += isQuick ? scan.listed() : 0;
                return isQuick;
            });
        }
        return scans.try_emplace(key, source, key.first, ByteRange{question.begin, source.endOf(question.owner)})
            .first->second;
    }

    /// Takes a scan one portion further, and returns how far it has got; nothing once that is far enough.
    std::optional<Offset> advance(const Source& source, const Question& question)
    {
        if (!question.scheme) {
            const Offset stop = std::min(question.site, records.reached() + scanPortionBytes);
            return records.scanTo(stop) && stop < question.site ? std::optional(stop) : std::nullopt;
        }
        NumberingScan& scan = scanOf(source, question);
        const Offset stop = std::min(question.site, scan.reached() + scanPortionBytes);
        return scan.scanTo(stop, question.index, listRoom) && stop < question.site ? std::optional(stop) : std::nullopt;
    }
};

std::optional<RecordDefinitions> recordDefinitionsAt(const SourcePtr& source, Offset tag)
{
    const Head head = source->headAt(tag);
    const bool block = head.argument == recordScopeTag;
    if (head.major != MajorType::Tag ||
        (!block && head.argument != inlineRecordTag && head.argument != packed::ijoinTag)) {
        return std::nullopt;
    }
    const Item list = Item::stored(source, tag).content();
    if (list.kind() != Kind::Array || list.count() < 2) {
        return std::nullopt;
    }
    const std::uint64_t count = block ? list.count() - 2 : 1;
    Children children = list.children();
    const Item id = children.take();
    if (id.kind() != Kind::Unsigned || !isRecordId(id.argument()) ||
        id.argument() + count > firstRecordId + recordIds) {
        return std::nullopt;
    }
    RecordDefinitions result{id.argument(), {}};
    while (result.keys.size() < count) {
        result.keys.push_back(children.take().offset());
    }
    return result;
}

DocumentOrder::DocumentOrder(SourcePtr source, std::function<void()> onDeferred)
    : m_source(std::move(source)),
      m_onDeferred(std::move(onDeferred)),
      m_hurried(m_onDeferred ? std::this_thread::get_id() : std::thread::id()),
      m_state(std::make_unique<State>(State{RecordScan(m_source)}))
{
}

DocumentOrder::~DocumentOrder() = default;

DocumentOrder::Lock DocumentOrder::locked()
{
    Lock lock(m_mutex, std::try_to_lock);
    if (!lock) {
        ++m_waiting;
        lock.lock();
        --m_waiting;
    }
    return lock;
}

bool DocumentOrder::scanFor(const Question& question, Lock& lock, Progress& progress)
{
    for (unsigned portions = 1; const auto reached = m_state->advance(*m_source, question); ++portions) {
        if (std::this_thread::get_id() == m_hurried) {
            if (m_deferred || portions == hurriedPortions) {
                m_state->deferred.insert_or_assign({question.scheme, question.begin}, question);
                if (!std::exchange(m_deferred, true)) {
                    m_onDeferred();
                }
                return false;
            }
            continue;
        }
        // A mutex is not fair: without this, a long scan would keep it to the end.
        lock.unlock();
        while (m_waiting > 0) {
            std::this_thread::yield();
        }
        lock.lock();
        progress.report(*reached, m_source->range().end);
        if (progress.cancelled()) {
            return false;
        }
    }
    return true;
}

void DocumentOrder::catchUp(Progress& progress)
{
    Lock lock = locked();
    while (!m_state->deferred.empty() && !progress.cancelled()) {
        Question whole = m_state->deferred.extract(m_state->deferred.begin()).mapped();
        whole.index = std::numeric_limits<std::uint64_t>::max();
        whole.site = m_source->range().end;
        scanFor(whole, lock, progress);
    }
}

std::optional<Definition> DocumentOrder::numbered(const Question& question, Lock& lock)
{
    auto found = scanFor(question, lock) ? m_state->scanOf(*m_source, question).find(question.index) : std::nullopt;
    return found && found->offset < question.site ? std::move(found) : std::nullopt;
}

std::optional<Offset> DocumentOrder::string(Offset scope, std::uint64_t index, Offset site)
{
    Lock lock = locked();
    const auto found = numbered({Numbered::Strings, scope, scope + m_source->headAt(scope).size(), index, site}, lock);
    return found ? std::optional(found->offset) : std::nullopt;
}

std::optional<Definition> DocumentOrder::sharable(std::optional<Offset> scope, std::uint64_t index, Offset site)
{
    Lock lock = locked();
    const Offset owner = scope ? *scope : findTopItem(site).begin;
    const Offset begin = scope ? owner + m_source->headAt(owner).size() : owner;
    return numbered({Numbered::Sharables, owner, begin, index, site}, lock);
}

std::optional<Definition> DocumentOrder::record(std::uint64_t id, Offset site)
{
    Lock lock = locked();
    return scanFor({.site = site}, lock) ? m_state->records.find(id, site) : std::nullopt;
}

Offset DocumentOrder::recordHoldsUntil(std::uint64_t id, Offset site)
{
    Lock lock = locked();
    const Offset ahead = site + quickScanBytes;
    return scanFor({.site = ahead}, lock) ? std::min(ahead, m_state->records.nextRebinding(id, site)) : site;
}

ByteRange DocumentOrder::topItemAt(Offset offset)
{
    const Lock lock = locked();
    return findTopItem(offset);
}

ByteRange DocumentOrder::findTopItem(Offset offset)
{
    ByteRange& item = m_state->lastTopItem;
    // Passes go through a sequence in order, and the next item is closer than the last checkpoint.
    while (!item.empty() && item.end <= offset && offset - item.end < quickScanBytes) {
        item = {item.end, m_source->endOf(item.end)};
    }
    if (!item.contains(offset)) {
        const Item sequence = Item::sequence(m_source);
        const auto slot = sequence.slotAt(offset);
        item = slot ? sequence.child(*slot).range() : ByteRange{offset, offset};
    }
    return item;
}

} // namespace cbor::references
