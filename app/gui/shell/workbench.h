#pragma once

#include "app/gui/document/document_view.h"
#include "app/gui/shell/actions.h"

class QMainWindow;
class QTabWidget;
class QToolBar;

namespace cbor {

/// What the command line asks of the files that it names.
struct LaunchOptions {
    Dialects dialects;
    SourcePtr dictionary;
    QStringList schemaFiles;
    QString rule;
};

/// The open documents of the window, and all that a feature needs to plug itself in.
/// A feature is one `install…(Workbench&)` function, listed in main_window.cpp.
class Workbench : public QObject {
    Q_OBJECT
public:
    explicit Workbench(QMainWindow& window);
    ~Workbench() override;

    [[nodiscard]] QMainWindow& window() const { return m_window; }
    [[nodiscard]] Actions& actions() const { return *m_actions; }
    [[nodiscard]] QToolBar& toolBar() const { return *m_toolBar; }
    [[nodiscard]] QTabWidget& tabs() const { return *m_tabs; }

    /// Null if no document is open.
    [[nodiscard]] DocumentView* currentView() const;
    [[nodiscard]] QList<DocumentView*> views() const;

    /// Opens a file in a new tab, or goes to the tab that has it. `-` is standard input.
    DocumentView& openFile(const QString& path, const LaunchOptions& options = {}, const InputHints& hints = {});
    /// Opens files that the user has chosen or dropped: each with the opener of its extension, or else as a document.
    void openFiles(const QStringList& paths);
    /// For files that are no documents, such as schemas. The extension is in lower case, without the dot.
    void addOpener(const QString& extension, std::function<void(const QString& path)> open);
    /// Opens input in any form as a document without a file; give Form::Cbor for bytes that are known to be CBOR.
    /// A title that another tab has gets a number.
    DocumentView& openBytes(const QString& title, ByteVector input, const InputHints& hints);
    /// An empty document.
    DocumentView& createView(const LaunchOptions& options);
    /// Without asking about unsaved edits.
    void discard(DocumentView& view);

    /// Shows a message in the status bar for a few seconds.
    void announce(const QString& message);

signals:
    /// A new, empty view: add panes and connect to it here. Loading starts afterwards.
    void viewCreated(cbor::DocumentView& view, const cbor::LaunchOptions& options);
    /// The current view is another one, or its document, selection, findings or jobs have changed.
    void stateChanged();

private:
    void showTitle(DocumentView& view);

    QMainWindow& m_window;
    QTabWidget* m_tabs;
    QToolBar* m_toolBar;
    Actions* m_actions;
    std::map<QString, std::function<void(const QString&)>> m_openers;
};

} // namespace cbor
