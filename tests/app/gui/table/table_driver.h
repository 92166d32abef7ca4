#pragma once

#include "app/gui/table/cell_grid.h"
#include "app/gui/table/table_pane.h"
#include "model/table/table_model.h"
#include "tests/app/gui/window_driver.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>

namespace cbor::test {

/// The window, with shortcuts to the parts of its Table pane.
class TableDriver : public WindowDriver {
public:
    /// Opens a document, selects a path in it, and focuses the table.
    void openTable(const QString& notation, const QString& path = QStringLiteral("."))
    {
        openNotation(notation);
        goTo(path);
        press("Ctrl+T");
    }

    TablePane& pane() { return *view().findChild<TablePane*>(); }
    CellGrid& grid() { return part<CellGrid>(); }
    template <class Part>
    Part& part(const QString& name = {})
    {
        return *pane().findChild<Part*>(name);
    }
    /// The visible control with that accessible name.
    template <class Control>
    Control& control(const QString& name)
    {
        const auto controls = pane().findChildren<Control*>();
        return **std::ranges::find_if(
            controls, [&](Control* each) { return each->accessibleName() == name && each->isVisible(); });
    }

    void run(const QString& action)
    {
        part<QAction>(action).trigger();
        settle();
    }
    void paste(const QString& text)
    {
        QApplication::clipboard()->setText(text);
        press("Ctrl+V");
    }

    /// The grid's rows, as "1 2 / 3 4".
    QString cells()
    {
        const QAbstractItemModel& model = *grid().model();
        QStringList rows;
        for (int row = 0; row < model.rowCount(); ++row) {
            QStringList fields;
            for (int column = 0; column < model.columnCount(); ++column) {
                fields << model.index(row, column).data().toString();
            }
            rows << fields.join(u' ');
        }
        return rows.join(" / ");
    }
    /// The open editor of a cell, or null.
    QLineEdit* editor()
    {
        const auto lines = grid().findChildren<QLineEdit*>();
        const auto open = std::ranges::find_if(lines, &QLineEdit::isVisible);
        return open != lines.end() ? *open : nullptr;
    }
    QString cellValue() { return part<QLabel>("cellValue").text(); }
    /// All labels and banners that the pane shows.
    QString messages()
    {
        // Layouts show new banners from the event loop.
        QCoreApplication::processEvents();
        QStringList texts;
        for (const QLabel* label : pane().findChildren<QLabel*>()) {
            texts << (label->isVisible() ? label->text().replace(QChar::Nbsp, u' ') : QString());
        }
        return texts.join(u'\n');
    }
};

} // namespace cbor::test
