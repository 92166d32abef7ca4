#include "model/references/tables_model.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/tool_tip.h"

namespace cbor {
namespace {

constexpr std::uint64_t shownEntryBytes = 200;

} // namespace

QString entryName(const TableEntry& entry)
{
    if (entry.kind == TableEntry::Kind::SharedOrArgument) {
        return Tr::tr("shared/prefix/suffix %1").arg(entry.index);
    }
    return entry.kind == TableEntry::Kind::Argument ? Tr::tr("prefix/suffix %1").arg(entry.index) : entry.name();
}

TablesModel::TablesModel(const Document& document, const DocumentCheck& check, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_check(check)
{
    connect(&document, &Document::itemsExpired, this, &TablesModel::dropIfStale);
    connect(&check, &DocumentCheck::changed, this, &TablesModel::fill);
    dropIfStale();
    fill();
}

void TablesModel::dropIfStale()
{
    const ReadOptions& options = m_document.readOptions();
    if (m_source.lock() == m_document.source() && m_options.dialects == options.dialects &&
        m_options.dictionary == options.dictionary) {
        return;
    }
    beginResetModel();
    m_source = m_document.source();
    m_options = options;
    m_rows.clear();
    m_caption = Tr::tr("The check has not finished.");
    m_filled = false;
    endResetModel();
    emit invalidated();
}

void TablesModel::fill()
{
    if (m_filled || !m_check.isFinished()) {
        return;
    }
    beginResetModel();
    m_filled = true;
    m_caption = Tr::tr("This document has no tables.");
    if (const auto& survey = m_check.references(); survey && !survey->entries.empty()) {
        m_rows = survey->entries;
        QString entries = counted(m_rows.size(), Tr::tr("entry"), Tr::tr("entries"));
        if (survey->hasUnlistedEntries) {
            entries = Tr::tr("the first %1").arg(entries);
        }
        if (const auto unused = std::ranges::count(m_rows, std::uint64_t{0}, &TableEntry::uses); unused > 0) {
            entries = Tr::tr("%1, %2 unused").arg(entries, groupedNumber(static_cast<std::uint64_t>(unused)));
        }
        m_caption =
            Tr::tr("%1 · %2").arg(entries, counted(survey->references, Tr::tr("reference"), Tr::tr("references")));
    }
    endResetModel();
}

Item TablesModel::entryAt(int row) const
{
    const TableEntry& at = rowAt(row);
    return Item::stored(at.inDictionary ? m_options.dictionary : m_document.source(), at.offset);
}

std::optional<int> TablesModel::rowOf(const EntryAddress& address) const
{
    const auto found = std::ranges::find(
        m_rows, address, [](const TableEntry& row) { return EntryAddress{row.offset, row.inDictionary}; });
    return found == m_rows.end() ? std::nullopt : std::optional(static_cast<int>(found - m_rows.begin()));
}

std::optional<int> TablesModel::rowAround(Offset offset) const
{
    for (int row = rowCount() - 1; row >= 0 && !address(row).inDictionary; --row) {
        if (address(row).offset <= offset && entryAt(row).range().contains(offset)) {
            return row;
        }
    }
    return std::nullopt;
}

int TablesModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(m_rows.size());
}

int TablesModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant TablesModel::data(const QModelIndex& index, int role) const
{
    if (role == Qt::ToolTipRole && index.column() == ValueColumn) {
        return plainToolTip(index.data().toString());
    }
    if (role != Qt::DisplayRole || !index.isValid()) {
        return {};
    }
    const TableEntry& row = rowAt(index.row());
    switch (index.column()) {
    case NameColumn:
        return entryName(row);
    case UsesColumn:
        return row.uses == 0 ? Tr::tr("unused") : groupedNumber(row.uses);
    case OffsetColumn:
        return row.inDictionary ? Tr::tr("dictionary") : hexOffset(row.offset);
    default:
        return printable(notationText(entryAt(index.row()), shownEntryBytes));
    }
}

QVariant TablesModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Entry"), Tr::tr("Uses"), Tr::tr("Offset"), Tr::tr("As stored")}.value(section);
}

} // namespace cbor
