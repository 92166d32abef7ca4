#pragma once

#include "model/compare/aligned_rows.h"

#include <QAbstractItemModel>

#include <memory>

class QTimer;

namespace cbor {

class AlignedModel;
class DifferencesModel;

/// The two sides of a comparison as models with the same rows, so that two views of them stay in step.
/// Both models are reset when a document changes, and a few times a second while differences arrive.
class AlignedModels : public QObject {
    Q_OBJECT
public:
    /// The trees and the differences must outlive this object.
    AlignedModels(PerSide<const TreeModel*> trees, const DifferencesModel& differences, QObject* parent = nullptr);

    [[nodiscard]] AlignedModel& model(Side side) const { return *m_models[side]; }
    /// Takes in the latest differences at once.
    void catchUp();

signals:
    /// These come before the reset of the first model, and after that of the second.
    void aboutToRealign();
    void realigned();

private:
    friend class AlignedModel;

    void dropRows();
    void makeRows();

    PerSide<const TreeModel*> m_trees;
    const DifferencesModel& m_differences;
    PerSide<AlignedModel*> m_models;
    /// Runs while there are differences that the rows do not know of.
    QTimer* m_delay;
    /// Null while a document changes.
    std::unique_ptr<AlignedRows> m_rows;
};

/// One side of AlignedModels, with the columns of a TreeModel.
class AlignedModel : public QAbstractItemModel {
    Q_OBJECT
public:
    AlignedModel(AlignedModels& both, Side side);

    using QObject::parent;
    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& child) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

    [[nodiscard]] const TreeModel& tree() const { return *m_both.m_trees[m_side]; }
    /// This model's index of a row of either side's model.
    [[nodiscard]] QModelIndex sameRow(const QModelIndex& index) const;
    /// The row of an item of either side, or else the last row on the way there.
    [[nodiscard]] QModelIndex indexOf(Side side, const Route& route) const;

    /// This and the next functions take a valid index. The cell of tree(); invalid for a gap and for a group.
    [[nodiscard]] QModelIndex sourceOf(const QModelIndex& index) const;
    [[nodiscard]] bool isGap(const QModelIndex& index) const;
    /// How the row's items differ. With `orBelow`, Changed also stands for any difference within them.
    [[nodiscard]] std::optional<DifferenceKind> kindOf(const QModelIndex& index, bool orBelow) const;
    /// What indexOf() takes to find the row again after a reset; nothing for a row that is no item.
    [[nodiscard]] std::optional<std::pair<Side, Route>> placeOf(const QModelIndex& index) const;

private:
    friend class AlignedModels;

    [[nodiscard]] AlignedRow& rowOf(const QModelIndex& index) const;
    [[nodiscard]] QModelIndex indexOf(const AlignedRow& row, int column) const;

    AlignedModels& m_both;
    Side m_side;
};

} // namespace cbor
