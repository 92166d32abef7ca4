#pragma once

#include "model/table/table_arranger.h"

#include <QTimer>
#include <QWidget>

class QLineEdit;

namespace cbor {

class CellGrid;

/// A field above each column of a grid, which filters the rows as the user types.
class FilterRow : public QWidget {
    Q_OBJECT

public:
    FilterRow(TableArranger& arranger, CellGrid& grid, QWidget* parent = nullptr);
    ~FilterRow() override;

    /// Follows the session, once the grid has done so.
    void present();
    void focusField(std::uint64_t column);

protected:
    /// Enter, Esc and Down lead from a field to the cells.
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Made when the column first comes into view, since there may be thousands.
    QLineEdit& fieldOf(int column);
    [[nodiscard]] QString entryOf(const ColumnPath& column) const;
    void placeFields();
    void applyTyped();

    TableArranger& m_arranger;
    CellGrid& m_grid;
    /// What the fields were made for.
    Route m_route;
    std::vector<ColumnPath> m_columns;
    std::map<int, QLineEdit*> m_fields;
    /// The column whose field has text that is not applied yet.
    std::optional<int> m_typedIn;
    QTimer m_pause;
};

/// The query that the filters amount to, and a button that clears them. Hidden while there are none.
class FilterQueryBar : public QWidget {
    Q_OBJECT

public:
    explicit FilterQueryBar(TableArranger& arranger, QWidget* parent = nullptr);
};

} // namespace cbor
