#pragma once

#include "model/structure/document_structure.h"
#include "model/structure/structure_model.h"

#include <QHash>
#include <QWidget>

class QLabel;
class QToolButton;
class QTreeView;

namespace cbor {

/// All paths of a document, merged into one tree. The pane summarises the document only while it is shown.
class StructurePane : public QWidget {
    Q_OBJECT

public:
    /// The pane has a button for the command `inferSchema`.
    StructurePane(Document& document, QAction* inferSchema);

    [[nodiscard]] DocumentStructure& structure() const { return *m_structure; }

signals:
    /// The user wants to see the items that this query selects.
    void itemsWanted(const QString& query);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void showLines();
    /// Opens the upper levels, and whatever the user had open before.
    void openRows();
    void showState();

    DocumentStructure* m_structure;
    StructureModel* m_model;
    QTreeView* m_tree;
    QLabel* m_state;
    QToolButton* m_retry;
    /// Whether a row is open, by its query.
    QHash<QString, bool> m_isOpen;
    bool m_hasFittedColumns = false;
};

} // namespace cbor
