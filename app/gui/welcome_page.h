#pragma once

#include <QWidget>

class QListWidget;

namespace cbor {

class Workbench;

/// What the window shows while no document is open: ways to open one, recent files and the samples.
class WelcomePage : public QWidget {
    Q_OBJECT
public:
    explicit WelcomePage(Workbench& workbench, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QListWidget* makeList(const QString& name);

    Workbench& m_workbench;
    QListWidget* m_recent;
};

} // namespace cbor
