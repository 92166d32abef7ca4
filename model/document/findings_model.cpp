#include "model/document/findings_model.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/tool_tip.h"

namespace cbor {

FindingsModel::FindingsModel(const Document& document, const DocumentCheck& check, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_check(check)
{
    connect(&check, &DocumentCheck::changed, this, &FindingsModel::refresh);
    refresh();
}

void FindingsModel::setListsNotes(bool lists)
{
    m_listsNotes = lists;
    refresh();
}

void FindingsModel::refresh()
{
    beginResetModel();
    m_rows.clear();
    m_paths.clear();
    std::ranges::copy_if(m_check.findings().listed(), std::back_inserter(m_rows),
                         [this](const Finding& each) { return m_listsNotes || each.severity != Severity::Note; });
    endResetModel();
}

Trail FindingsModel::trailOf(int row) const
{
    return trailOfFinding(finding(row), m_document.top(), m_document.readOptions(), m_document.guide());
}

std::uint64_t FindingsModel::unlistedCount() const
{
    const Findings& all = m_check.findings();
    return all.count(Severity::Error) + all.count(Severity::Warning) + (m_listsNotes ? all.count(Severity::Note) : 0) -
           m_rows.size();
}

int FindingsModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(m_rows.size());
}

int FindingsModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QString FindingsModel::text(const QModelIndex& index) const
{
    const Finding& shown = finding(index.row());
    switch (index.column()) {
    case SeverityColumn:
        return severityName(shown.severity);
    case OffsetColumn:
        return hexOffset(shown.range().begin);
    case MessageColumn:
        return shown.sentence();
    default:
        if (!m_paths.contains(index.row())) {
            m_paths.insert(index.row(), pathText(trailOf(index.row())));
        }
        return m_paths.value(index.row());
    }
}

QVariant FindingsModel::data(const QModelIndex& index, int role) const
{
    if (index.isValid() && role == Qt::DisplayRole) {
        return text(index);
    }
    return index.isValid() && role == Qt::ToolTipRole ? plainToolTip(text(index)) : QVariant();
}

QVariant FindingsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Severity"), Tr::tr("Offset"), Tr::tr("Finding"), Tr::tr("Path")}.value(section);
}

} // namespace cbor
