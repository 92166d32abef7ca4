#include "model/compare/aligned_model.h"

#include "codec/core/base/wording.h"
#include "model/compare/differences_model.h"
#include "model/tree/tree_model.h"

#include <QTimer>

namespace cbor {

AlignedModels::AlignedModels(PerSide<const TreeModel*> trees, const DifferencesModel& differences, QObject* parent)
    : QObject(parent),
      m_trees(trees),
      m_differences(differences),
      m_models{new AlignedModel(*this, LeftSide), new AlignedModel(*this, RightSide)},
      m_delay(new QTimer(this))
{
    constexpr int delayMilliseconds = 400;
    m_delay->setInterval(delayMilliseconds);
    const auto fallBehind = [this] {
        if (!m_delay->isActive()) {
            m_delay->start();
        }
    };
    connect(m_delay, &QTimer::timeout, this, &AlignedModels::catchUp);
    connect(&differences, &DifferencesModel::rowsInserted, this, fallBehind);
    connect(&differences, &DifferencesModel::modelReset, this, fallBehind);
    connect(&differences, &DifferencesModel::progressed, this, [this] {
        if (!m_differences.isComparing()) {
            catchUp();
        }
    });
    for (const TreeModel* tree : trees) {
        connect(tree, &TreeModel::layoutAboutToBeChanged, this, &AlignedModels::dropRows);
        connect(tree, &TreeModel::layoutChanged, this, &AlignedModels::makeRows);
    }
    makeRows();
}

void AlignedModels::catchUp()
{
    if (m_rows && m_delay->isActive()) {
        dropRows();
        makeRows();
    }
}

void AlignedModels::dropRows()
{
    emit aboutToRealign();
    for (AlignedModel* const model : m_models) {
        model->beginResetModel();
    }
    // Until the views have let go of their indexes.
    const std::unique_ptr<AlignedRows> former = std::move(m_rows);
    for (AlignedModel* const model : m_models) {
        model->endResetModel();
    }
}

void AlignedModels::makeRows()
{
    m_delay->stop();
    std::vector<PlacedDifference> differences;
    differences.reserve(static_cast<std::size_t>(m_differences.rowCount()));
    for (int row = 0; row < m_differences.rowCount(); ++row) {
        const auto& listed = m_differences.entry(row);
        differences.push_back({listed.kind, {listed.left, listed.right}});
    }
    for (AlignedModel* const model : m_models) {
        model->beginResetModel();
    }
    m_rows = std::make_unique<AlignedRows>(m_trees, std::move(differences));
    for (AlignedModel* const model : m_models) {
        model->endResetModel();
    }
    emit realigned();
}

AlignedModel::AlignedModel(AlignedModels& both, Side side) : QAbstractItemModel(&both), m_both(both), m_side(side) {}

AlignedRow& AlignedModel::rowOf(const QModelIndex& index) const
{
    return index.isValid() ? *static_cast<AlignedRow*>(index.internalPointer()) : m_both.m_rows->root();
}

QModelIndex AlignedModel::indexOf(const AlignedRow& row, int column) const
{
    return row.parent != nullptr ? createIndex(row.number, column, &row) : QModelIndex();
}

QModelIndex AlignedModel::indexOf(Side side, const Route& route) const
{
    return m_both.m_rows ? indexOf(m_both.m_rows->rowAt(side, route), 0) : QModelIndex();
}

QModelIndex AlignedModel::sameRow(const QModelIndex& index) const
{
    return index.isValid() ? indexOf(rowOf(index), 0) : QModelIndex();
}

QModelIndex AlignedModel::index(int row, int column, const QModelIndex& parent) const
{
    if (!hasIndex(row, column, parent)) {
        return {};
    }
    return indexOf(*m_both.m_rows->childrenOf(rowOf(parent)).at(static_cast<std::size_t>(row)), column);
}

QModelIndex AlignedModel::parent(const QModelIndex& child) const
{
    return child.isValid() ? indexOf(*rowOf(child).parent, 0) : QModelIndex();
}

int AlignedModel::rowCount(const QModelIndex& parent) const
{
    return m_both.m_rows && parent.column() <= 0 ? m_both.m_rows->childCount(rowOf(parent)) : 0;
}

int AlignedModel::columnCount(const QModelIndex& /*parent*/) const
{
    return TreeModel::ColumnCount;
}

QModelIndex AlignedModel::sourceOf(const QModelIndex& index) const
{
    return rowOf(index).sides[m_side].siblingAtColumn(index.column());
}

bool AlignedModel::isGap(const QModelIndex& index) const
{
    const AlignedRow& row = rowOf(index);
    return row.group ? AlignedRows::positionsIn(row, m_side).size() == 0 : !row.sides[m_side].isValid();
}

std::optional<DifferenceKind> AlignedModel::kindOf(const QModelIndex& index, bool orBelow) const
{
    const AlignedRow& row = rowOf(index);
    if (const auto own = m_both.m_rows->kindOf(row)) {
        return own;
    }
    if (!row.differences.empty()) {
        return orBelow ? std::optional(DifferenceKind::Changed) : std::nullopt;
    }
    // What lies within a removed or an added item goes with that item.
    for (const AlignedRow* above = row.parent; above != nullptr; above = above->parent) {
        if (above->sides[LeftSide].isValid() && above->sides[RightSide].isValid()) {
            break;
        }
        if (const auto kind = m_both.m_rows->kindOf(*above)) {
            return kind;
        }
    }
    return std::nullopt;
}

std::optional<std::pair<Side, Route>> AlignedModel::placeOf(const QModelIndex& index) const
{
    for (const Side side : bothSides) {
        const TreeModel& rows = *m_both.m_trees[side];
        if (const QModelIndex source = rowOf(index).sides[side]; source.isValid() && rows.isItem(source)) {
            return std::pair(side, rows.routeOf(source));
        }
    }
    return std::nullopt;
}

QVariant AlignedModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid()) {
        return {};
    }
    if (isGap(index)) {
        return role == Qt::AccessibleTextRole ? Tr::tr("only on the other side") : QVariant();
    }
    if (!rowOf(index).group) {
        return sourceOf(index).data(role);
    }
    if (index.column() != TreeModel::KeyColumn || (role != Qt::DisplayRole && role != Qt::AccessibleTextRole)) {
        return {};
    }
    const ChildRange positions = AlignedRows::positionsIn(rowOf(index), m_side);
    return QStringLiteral("[%1 … %2]").arg(positions.first).arg(positions.end - 1);
}

QVariant AlignedModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return tree().headerData(section, orientation, role);
}

} // namespace cbor
