#pragma once

#include <QDialog>

class QLineEdit;
class QMenu;
class QMenuBar;
class QTreeWidget;

namespace cbor {

/// Finds a command of the menus by words of its name, and shows where the command is and which keys run it.
class CommandSearch : public QDialog {
    Q_OBJECT
public:
    explicit CommandSearch(QMenuBar& menuBar);

    /// Lets the user choose, and returns the command for the caller to run; null if none was chosen.
    QAction* choose();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Command {
        QAction* action;
        QString name;
        /// "Edit > Copy As"
        QString place;
        bool applies;
    };

    void collect(QMenu& menu, const QString& place, bool applies);
    void listMatches();
    void acceptCurrent();

    std::vector<Command> m_commands;
    QLineEdit* m_words;
    QTreeWidget* m_list;
    QAction* m_chosen = nullptr;
};

} // namespace cbor
