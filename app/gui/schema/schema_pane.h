#pragma once

#include "model/schema/document_schema.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QTabWidget;

namespace cbor {

class Actions;
class DocumentView;
class RootBox;
class SchemaEditor;
class SchemaSearch;

/// The schema of a document: an editor for each of its files, a read-only one for each module, the choice of root, its
/// errors and the verdict.
class SchemaPane : public QWidget {
    Q_OBJECT
public:
    /// Its buttons are those of the schema commands among `actions`.
    SchemaPane(DocumentView& view, const Actions& actions);
    /// Every view has one.
    static SchemaPane& of(const DocumentView& view);

    [[nodiscard]] DocumentSchema& schema() const { return *m_schema; }
    [[nodiscard]] SchemaEditor& currentEditor() const;
    /// The index of the file in the current editor, which is not among the schema's until it has text.
    [[nodiscard]] std::size_t currentFile() const;
    void showFile(std::size_t index);

    /// Asks for a path if the file has none, or `asNewFile`. False if it was not saved.
    bool saveFile(std::size_t index, bool asNewFile);
    /// Offers to save the files that have changes. False if the user wants to keep them open.
    bool confirmDiscarding();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* makeToolRow(const Actions& actions);
    QLayout* makeStatusRow();
    [[nodiscard]] SchemaEditor& editor(std::size_t index) const;
    bool confirmDiscarding(std::size_t index);
    void makeEditors();
    SchemaEditor& addEditor(const QString& text);
    void showModules();
    void rankRules();
    /// The errors of the last load, or else its warnings.
    [[nodiscard]] const std::vector<cddl::SchemaError>& faults() const;
    void takeText(std::size_t index);
    void showLoaded();
    void showState();
    void showSelection();
    void goTo(const cddl::Location& where);
    void goToDefinition(const QString& name);
    [[nodiscard]] QString verdict() const;

    DocumentView& m_view;
    DocumentSchema* m_schema;
    QTabWidget* m_editors;
    /// Those that have the last tabs.
    std::vector<cddl::SchemaText> m_modules;
    SchemaSearch* m_search;
    RootBox* m_rules;
    std::weak_ptr<Job> m_ranking;
    QListWidget* m_errors;
    QLabel* m_verdictIcon;
    QLabel* m_verdict;
    QLabel* m_matchedRule;
};

} // namespace cbor
