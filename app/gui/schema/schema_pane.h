#pragma once

#include "model/schema/document_schema.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QListWidget;
class QTabWidget;

namespace cbor {

class Actions;
class DocumentView;
class SchemaEditor;

/// The schema of a document: an editor for each of its files, the choice of root, its errors and the verdict.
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
    void takeText(std::size_t index);
    void showLoaded();
    void showState();
    void showSelection();
    void goToError(int row);
    [[nodiscard]] QString verdict() const;

    DocumentView& m_view;
    DocumentSchema* m_schema;
    QTabWidget* m_editors;
    QComboBox* m_rules;
    QListWidget* m_errors;
    QLabel* m_verdictIcon;
    QLabel* m_verdict;
    QLabel* m_matchedRule;
};

} // namespace cbor
