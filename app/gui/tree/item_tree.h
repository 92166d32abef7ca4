#pragma once

#include "app/gui/tree/inline_editor.h"

#include <QPointer>
#include <QTreeView>

namespace cbor {

class Document;
class DocumentCheck;
class Selection;
class TreeModel;

/// The tree of a document's items. It follows the selection and sets it.
class ItemTree : public QTreeView {
    Q_OBJECT
public:
    ItemTree(Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent = nullptr);

    [[nodiscard]] TreeModel& treeModel() const { return *m_model; }

    /// Opens a row and those below it, level by level, until about `budget` rows have been added.
    void expandBounded(const QModelIndex& from, int budget);
    void expandCurrent();
    void collapseCurrent();

    /// Opens an editor over the current row, from a column on. Long text gets a window of its own.
    void openEditor(int column, const EditRequest& request);
    /// Applies what is typed in an open editor. False if that was refused.
    bool finishEditing();

signals:
    /// By a double click on a value or a key.
    void editRequested(bool key);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void resizeEvent(QResizeEvent* event) override;
    void updateGeometries() override;
    void keyboardSearch(const QString& search) override;

private:
    void followDocument();
    void followSelection(QObject* origin);
    void selectRow(const QModelIndex& index);
    void fitIndentation();
    void fitColumns();
    void placeEditor();
    [[nodiscard]] QString placeholder() const;

    Document& m_document;
    Selection& m_selection;
    TreeModel* m_model;
    QPointer<InlineEditor> m_editor;
    int m_editorColumn = 0;
    /// While the current row is set by anything but the user.
    bool m_following = false;
    bool m_loadFailed = false;
    bool m_wantsOpening = true;
    bool m_showedExpanded = true;
    bool m_fitting = false;
    bool m_hasFitted = false;
    int m_fittedWidth = 0;
    bool m_columnsSetByUser = false;
};

} // namespace cbor
