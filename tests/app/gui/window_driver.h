#pragma once

#include "app/gui/main_window.h"
#include "tests/support/fixtures.h"

#include <QTemporaryDir>

namespace cbor::test {

/// The real main window with fresh settings, worked as a user would: keys go to whatever has the focus.
class WindowDriver {
public:
    WindowDriver();
    ~WindowDriver();

    [[nodiscard]] MainWindow& window() { return *m_window; }
    [[nodiscard]] Workbench& workbench() { return m_window->workbench(); }
    /// The current tab, of which there must be one.
    [[nodiscard]] DocumentView& view() { return *workbench().currentView(); }
    [[nodiscard]] Document& document() { return view().document(); }

    /// A path in a temporary folder.
    [[nodiscard]] QString path(const QString& name) const { return m_folder.filePath(name); }
    /// These write a file there, open it, and settle.
    DocumentView& open(Bytes content, const QString& name = QStringLiteral("test.cbor"));
    DocumentView& openHex(const QString& hex) { return open(fromHex(hex)); }
    DocumentView& openNotation(const QString& notation);

    /// Waits until no document loads or runs a job.
    void settle();
    /// "Ctrl+G", "F2", "Return"; then settles.
    void press(const QString& keys);
    void pressWithoutWaiting(const QString& keys);
    void type(const QString& text);
    /// Ctrl+G, the path, Enter.
    void goTo(const QString& path);
    /// F2, the text, Enter.
    void editValue(const QString& notation);
    /// Chooses the menu item with that ActionSpec::name, and settles. False if it is missing or disabled.
    bool trigger(const QString& action);

    /// Has the next modal dialog handled, when it opens. Several calls answer several dialogs in turn.
    void onNextDialog(std::function<void(QDialog&)> handle);
    /// For the dialogs that no such call is waiting for; by default they fail the test.
    void onEveryDialog(std::function<void(QDialog&)> handle) { m_otherDialogs = std::move(handle); }
    /// Clicks the button whose text contains this.
    void answerNextQuestion(const QString& button);
    void chooseNextFile(const QString& path);
    /// The text of the last question that was answered.
    [[nodiscard]] const QString& lastQuestion() const { return m_lastQuestion; }

    /// The document's bytes, without spaces.
    [[nodiscard]] QString hex() { return toHex(document().bytes()); }
    /// The document as stored, in basic notation.
    [[nodiscard]] QString notation();
    [[nodiscard]] QString selectedPath();
    /// A cell of the tree's current row.
    [[nodiscard]] QString currentCell(int column);
    [[nodiscard]] QString statusLine();
    /// The text of all banners of the current tab.
    [[nodiscard]] QString banners();
    [[nodiscard]] static QString clipboard();

private:
    void handleDialog();

    QTemporaryDir m_folder;
    std::unique_ptr<MainWindow> m_window;
    std::vector<std::function<void(QDialog&)>> m_dialogHandlers;
    std::function<void(QDialog&)> m_otherDialogs;
    QList<QPointer<QWidget>> m_handledDialogs;
    QString m_lastQuestion;
};

} // namespace cbor::test
