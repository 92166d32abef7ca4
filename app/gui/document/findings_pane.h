#pragma once

#include <QWidget>

class QCheckBox;
class QLabel;
class QTreeView;

namespace cbor {

class Document;
class DocumentCheck;
class FindingsModel;
class Selection;

/// Lists the findings; choosing one selects its item and its bytes.
class FindingsPane : public QWidget {
    Q_OBJECT
public:
    FindingsPane(const Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent = nullptr);

    [[nodiscard]] FindingsModel& model() const { return *m_model; }
    [[nodiscard]] QTreeView& list() const { return *m_list; }
    void setListsNotes(bool lists);
    /// Chooses the next or the previous finding, around the ends.
    void step(int direction);

private:
    void refresh();
    void choose(const QModelIndex& index);

    const DocumentCheck& m_check;
    Selection& m_selection;
    FindingsModel* m_model;
    QTreeView* m_list;
    QLabel* m_caption;
    QCheckBox* m_notes;
};

} // namespace cbor
