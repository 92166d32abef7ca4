#pragma once

#include "app/gui/shell/workbench.h"

#include <QMainWindow>

namespace cbor {

/// Wires the workbench, the welcome page and the features together.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();

    [[nodiscard]] Workbench& workbench() { return m_workbench; }

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    void installFeatures();
    void showTitle();

    Workbench m_workbench;
};

/// Gives the application its names, its icon and its remembered theme. Call it before making a window.
void setUpApplication();

} // namespace cbor
