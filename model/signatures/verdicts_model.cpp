#include "model/signatures/verdicts_model.h"

#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/named_path.h"
#include "model/document/tool_tip.h"
#include "model/signatures/document_verdicts.h"

#include <numeric>

namespace cbor {

VerdictsModel::VerdictsModel(const Document& document, const DocumentVerdicts& verdicts, QObject* parent)
    : QAbstractTableModel(parent), m_document(document), m_verdicts(verdicts)
{
    connect(&verdicts, &DocumentVerdicts::aboutToClear, this, &VerdictsModel::clear);
    connect(&verdicts, &DocumentVerdicts::changed, this, &VerdictsModel::addNewRows);
    addNewRows();
}

void VerdictsModel::clear()
{
    beginResetModel();
    m_rows = {};
    m_paths.clear();
    endResetModel();
}

void VerdictsModel::addNewRows()
{
    int first = 0;
    for (const security::Verdict verdict : allVerdicts) {
        int& rows = m_rows.at(static_cast<std::size_t>(verdict));
        if (const int listed = clampToInt(m_verdicts.checks().with(verdict).size()); listed > rows) {
            beginInsertRows({}, first + rows, first + listed - 1);
            rows = listed;
            m_paths.clear();
            endInsertRows();
        }
        first += rows;
    }
}

const ListedCheck& VerdictsModel::check(int row) const
{
    std::size_t verdict = 0;
    for (; row >= m_rows.at(verdict); ++verdict) {
        row -= m_rows.at(verdict);
    }
    return m_verdicts.checks().with(allVerdicts.at(verdict)).at(static_cast<std::size_t>(row));
}

QString VerdictsModel::line(int row) const
{
    return QStringLiteral("%1: %2: %3").arg(text(row, PathColumn), text(row, VerdictColumn), text(row, SentenceColumn));
}

QString VerdictsModel::pathOf(const ListedCheck& check) const
{
    const ReadOptions& options = m_document.readOptions();
    return namedPathText(namedSteps(follow(m_document.top(), check.route, options), m_document.guide(), options));
}

int VerdictsModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : std::accumulate(m_rows.begin(), m_rows.end(), 0);
}

int VerdictsModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QString VerdictsModel::text(int row, int column) const
{
    if (column != PathColumn) {
        return column == VerdictColumn ? security::verdictName(check(row).verdict) : check(row).sentence;
    }
    if (!m_paths.contains(row)) {
        m_paths.insert(row, pathOf(check(row)));
    }
    return m_paths.value(row);
}

QVariant VerdictsModel::data(const QModelIndex& index, int role) const
{
    if (index.isValid() && role == Qt::DisplayRole) {
        return text(index.row(), index.column());
    }
    if (!index.isValid() || role != Qt::ToolTipRole) {
        return {};
    }
    const QStringList proofs{
        Tr::tr("Failed: it does not hold. The data was changed, the key is another, or the signer made a mistake."),
        Tr::tr("Unchecked: this proves nothing. A key, a payload or the algorithm is missing."),
        Tr::tr("Intact: it agrees with a key or digest that the message itself carries. Anyone could have made it."),
        Tr::tr("Verified: it holds with a key that you gave, or one that your keys and anchors vouch for.")};
    return plainToolTip(index.column() == VerdictColumn ? proofs.at(static_cast<qsizetype>(check(index.row()).verdict))
                                                        : text(index.row(), index.column()));
}

QVariant VerdictsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Verdict"), Tr::tr("Path"), Tr::tr("Check")}.value(section);
}

} // namespace cbor
