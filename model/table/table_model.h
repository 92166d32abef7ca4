#pragma once

#include "codec/analysis/arrays/table/cell_reader.h"

#include <QAbstractTableModel>
#include <QHash>

namespace cbor {

/// One plane of a table. Qt's views count rows and pixels in an int, so the model offers a *window* of the plane,
/// which its view moves along; the headers tell the true indexes. CellEditing changes the cells.
class TableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    static constexpr std::uint64_t windowSize = 16384;
    /// CellReader::meaning(), to be shown beside the value.
    static constexpr int meaningRole = Qt::UserRole;

    using QAbstractTableModel::QAbstractTableModel;

    /// `guide` is that of the table's item. The model resets, and returns true, only if the window changes its size.
    bool show(const Table& table, const Plane& plane, GuidePtr guide = {}, ReadOptions options = {});
    /// Lets go of the table, whose bytes are about to change. Blank cells stay until the next show().
    void release();
    void clear();
    void setRadix(Radix radix);
    /// Starts the window at nearestOrigin().
    void moveWindow(CellPosition origin);

    [[nodiscard]] const Plane& plane() const { return m_plane; }
    [[nodiscard]] Radix radix() const { return m_radix; }
    /// The part of the plane that is in the model.
    [[nodiscard]] CellBlock window() const;
    /// The nearest position at which the window can start.
    [[nodiscard]] CellPosition nearestOrigin(CellPosition origin) const;
    [[nodiscard]] CellPosition positionOf(const QModelIndex& index) const;
    /// The index in the window that is nearest to a position.
    [[nodiscard]] QModelIndex nearestIndex(CellPosition position) const;
    /// Whether the columns differ in kind, as those of records do, so that each needs its own width.
    [[nodiscard]] bool hasMixedColumns() const;
    /// How many cells at the start of the first row have a meaning; a schema can change that at any time.
    [[nodiscard]] int leadingMeanings() const;
    /// Text as wide as nearly any element of a typed array; empty for other tables.
    [[nodiscard]] QString widestText() const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] QString heading(const Axis& axis, std::uint64_t index) const;
    void announceContents();

    mutable std::optional<CellReader> m_reader;
    mutable QHash<std::uint64_t, QString> m_titles;
    GuidePtr m_guide;
    ReadOptions m_options;
    Plane m_plane;
    CellPosition m_origin;
    Radix m_radix = Radix::Decimal;
};

} // namespace cbor
