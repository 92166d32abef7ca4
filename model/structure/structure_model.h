#pragma once

#include "codec/analysis/structure/lines.h"

#include <QAbstractItemModel>

namespace cbor {

/// The lines of a summary as a tree. Below each line come its subsets, and then its children.
class StructureModel : public QAbstractItemModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t {
        PathColumn,
        CountColumn,
        TypeColumn,
        ShareColumn,
        KeysColumn,
        ValuesColumn,
        ColumnCount
    };

    using QAbstractItemModel::QAbstractItemModel;

    /// Null shows nothing.
    void show(std::shared_ptr<const structure::Line> top);

    /// The query that selects the items of a row.
    [[nodiscard]] QString queryOf(const QModelIndex& index) const;
    /// Whether there are further paths below a row, and not just subsets.
    [[nodiscard]] bool hasPathsBelow(const QModelIndex& index) const;

    [[nodiscard]] QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    [[nodiscard]] QModelIndex parent(const QModelIndex& index) const override;
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role = Qt::DisplayRole) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation,
                                      int role = Qt::DisplayRole) const override;

private:
    struct Entry {
        const structure::Line* line = nullptr;
        /// Set if the row is only this subset of the line.
        const structure::Subset* subset = nullptr;
        std::size_t parent = 0;
        int row = 0;
        /// The children are neighbours in m_entries.
        std::size_t firstChild = 0;
    };

    [[nodiscard]] const Entry& entryOf(const QModelIndex& index) const { return m_entries.at(index.internalId()); }
    [[nodiscard]] QString text(const Entry& entry, int column) const;
    [[nodiscard]] QString toolTip(const Entry& entry, int column) const;

    std::shared_ptr<const structure::Line> m_top;
    /// Level by level; an index has its position here as its id.
    std::vector<Entry> m_entries;
};

} // namespace cbor
