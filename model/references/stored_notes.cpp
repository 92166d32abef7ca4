#include "model/references/stored_notes.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/navigation/trail.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/packed/numbering.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/check/survey.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/references/tables_model.h"

#include <QTimer>

#include <algorithm>

namespace cbor {
namespace {

/// A look-up may scan the source and cannot be cancelled, and an edit waits for the one that is running.
constexpr std::uint64_t largestSourceWithTargets = std::uint64_t{32} << 20U;
constexpr std::uint64_t shownTargetBytes = 120;

/// Works out notes on a job's thread.
class NoteWriter {
public:
    NoteWriter(SourcePtr source, ReadOptions options, std::vector<TableEntry> entries)
        : m_source(std::move(source)), m_options(std::move(options)), m_entries(std::move(entries))
    {
    }

    StoredNote noteOf(const Route& route)
    {
        const Trail trail = follow(Item::top(m_source), route, m_options);
        const Item& item = trail.back().item;
        if (trail.size() < 2 || item.source() != m_source) {
            return {};
        }
        const Item& parent = trail[trail.size() - 2].item;
        StoredNote note = referenceOf(item, parent);
        if (const auto key = keyOf(trail)) {
            note.name = referenceOf(*key, parent).target;
        } else {
            note.name = partOfSetUp(trail).value_or(nameOfEntry(item));
        }
        return note;
    }

private:
    static std::optional<QString> partOfSetUp(const Trail& trail)
    {
        const Item& tag = trail[trail.size() < 3 ? 0 : trail.size() - 3].item;
        const Item& parts = trail[trail.size() - 2].item;
        if (tag.kind() != Kind::Tag || !packed::isSetUpTag(tag.argument()) || parts.kind() != Kind::Array ||
            parts.count() < 2 || parts.count() > 4) {
            return std::nullopt;
        }
        const QList<QStringList> names{{Tr::tr("table"), Tr::tr("rump")},
                                       {Tr::tr("shared"), Tr::tr("arguments"), Tr::tr("rump")},
                                       {Tr::tr("shared"), Tr::tr("prefixes"), Tr::tr("suffixes"), Tr::tr("rump")}};
        return names.at(clampToInt(parts.count() - 2)).at(clampToInt(trail.back().slot));
    }

    [[nodiscard]] QString nameOfEntry(const Item& item) const
    {
        const auto entry =
            std::ranges::find(m_entries, std::pair(item.offset(), item.source() != m_source),
                              [](const TableEntry& each) { return std::pair(each.offset, each.inDictionary); });
        return entry != m_entries.end() ? entryName(*entry) : QString();
    }

    static QString targetText(const Item& target)
    {
        return QStringLiteral("→ ") + printable(notationText(target, shownTargetBytes));
    }

    StoredNote referenceOf(const Item& item, const Item& parent)
    {
        const bool mayRefer =
            item.kind() == Kind::Tag || (item.kind() == Kind::Simple && packed::isSimpleReference(item.head()));
        if (!mayRefer || m_source->range().size() > largestSourceWithTargets) {
            return {};
        }
        ReadOptions expanding = m_options;
        expanding.expand = true;
        if (!m_expandedTop) {
            m_expandedTop = openTop(m_source, expanding);
        }
        for (const Step& step : trailAt(*m_expandedTop, item.offset(), expanding)) {
            const auto& reference = step.item.reference();
            if (reference && reference->site.offset() == item.offset() && reference->borrowsValue &&
                step.item.kind() != Kind::Unresolved) {
                return {{}, targetText(step.item), reference->label};
            }
        }
        // The expanded view has no row for a reference within a table, so the entry stands in for the value.
        // An item that is no reference gets the answer of a reference around it, as its parent does.
        const auto entry = definitionAt(m_source, m_options, item.offset());
        const auto around = entry ? definitionAt(m_source, m_options, parent.offset()) : std::nullopt;
        if (!entry || (around && around->source() == entry->source() && around->offset() == entry->offset())) {
            return {};
        }
        const bool isJoined = item.kind() == Kind::Tag && packed::mayBeArgumentTag(item.argument());
        return {{},
                isJoined ? Tr::tr("%1 joined with the rump").arg(targetText(*entry)) : targetText(*entry),
                nameOfEntry(*entry)};
    }

    SourcePtr m_source;
    ReadOptions m_options;
    std::vector<TableEntry> m_entries;
    std::optional<Item> m_expandedTop;
};

} // namespace

StoredNotes::StoredNotes(Document& document, const DocumentCheck& check, QObject* parent)
    : QObject(parent), m_document(document), m_check(check)
{
    connect(&document, &Document::itemsExpired, this, &StoredNotes::clear);
}

bool StoredNotes::isActive() const
{
    return !m_document.readOptions().expand && m_check.isFinished() && m_check.references() &&
           !m_check.references()->schemes.isEmpty();
}

const StoredNote& StoredNotes::noteOf(const Route& route)
{
    const auto [note, isNew] = m_notes.try_emplace(route);
    if (isNew) {
        m_wanted.push_back(route);
        QTimer::singleShot(0, this, &StoredNotes::lookUpWanted);
    }
    return note->second;
}

void StoredNotes::clear()
{
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
    m_notes.clear();
    m_wanted.clear();
}

void StoredNotes::lookUpWanted()
{
    if (m_job || m_wanted.empty() || !isActive()) {
        return;
    }
    using Notes = std::map<Route, StoredNote>;
    auto work = [writer = NoteWriter(m_document.source(), m_document.readOptions(), m_check.references()->entries),
                 routes = std::exchange(m_wanted, {})](Progress& progress) mutable {
        Notes notes;
        for (auto route = routes.begin(); route != routes.end() && !progress.cancelled(); ++route) {
            notes.emplace(*route, writer.noteOf(*route));
        }
        return notes;
    };
    m_job = m_document.jobs().start({}, this, std::move(work), [this](const Notes& notes) {
        m_job.reset();
        for (const auto& [route, note] : notes) {
            m_notes[route] = note;
        }
        emit arrived();
        lookUpWanted();
    });
}

} // namespace cbor
