#include "model/references/uses_model.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/check/survey.h"
#include "model/document/document.h"
#include "model/document/tool_tip.h"

namespace cbor {

UsesModel::UsesModel(Document& document, QObject* parent) : QAbstractTableModel(parent), m_document(document)
{
    connect(&document, &Document::settled, this, &UsesModel::followDocument);
}

void UsesModel::setEntry(const std::optional<EntryAddress>& entry)
{
    beginResetModel();
    m_entry = entry;
    m_uses.clear();
    m_paths.clear();
    search();
    endResetModel();
}

void UsesModel::search()
{
    if (const JobPtr running = std::exchange(m_job, nullptr)) {
        running->cancel();
    }
    if (!m_entry) {
        return;
    }
    const auto find = [entry = *m_entry, file = m_document.source(),
                       read = m_document.readOptions()](Progress& progress) {
        const SourcePtr source = entry.embeddedIn ? Source::within(file, *entry.embeddedIn) : file;
        const ReadOptions options{true, read.dialects, entry.embeddedIn ? nullptr : read.dictionary};
        const Item item = Item::stored(entry.inDictionary ? read.dictionary : source, entry.offset);
        return findUses(source, options, item, listedUses + 1, progress);
    };
    m_job = m_document.jobs().start({}, this, find, [this](std::vector<Offset> uses) {
        beginResetModel();
        m_job.reset();
        m_uses = std::move(uses);
        endResetModel();
    });
}

/// Paths differ between the expanded and the stored view, and a change of view has cancelled any search.
void UsesModel::followDocument()
{
    m_paths.clear();
    if (m_job) {
        search();
    } else if (!m_uses.empty()) {
        emit dataChanged(index(0, PathColumn), index(rowCount() - 1, PathColumn));
    }
}

QString UsesModel::caption() const
{
    if (!m_entry) {
        return Tr::tr("Select an entry to list its uses.");
    }
    if (m_job) {
        return Tr::tr("Searching…");
    }
    return m_uses.size() > listedUses ? Tr::tr("The first %1 uses").arg(groupedNumber(listedUses))
                                      : counted(m_uses.size(), Tr::tr("use"), Tr::tr("uses"));
}

QString UsesModel::path(int row) const
{
    if (!m_paths.contains(row)) {
        const auto trail = rowWrittenAt(m_document, offset(row));
        m_paths.insert(row, trail ? pathText(*trail) : Tr::tr("(within an entry or another reference)"));
    }
    return m_paths.value(row);
}

int UsesModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(std::min(m_uses.size(), listedUses));
}

int UsesModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant UsesModel::data(const QModelIndex& index, int role) const
{
    if (role == Qt::ToolTipRole && index.column() == PathColumn) {
        return plainToolTip(path(index.row()));
    }
    if (role != Qt::DisplayRole || !index.isValid()) {
        return {};
    }
    return index.column() == OffsetColumn ? hexOffset(offset(index.row())) : path(index.row());
}

QVariant UsesModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return section == OffsetColumn ? Tr::tr("Used at") : Tr::tr("Path");
}

} // namespace cbor
