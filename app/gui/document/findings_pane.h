#pragma once

#include "app/gui/widgets/result_list.h"

class QCheckBox;
class QLabel;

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
    [[nodiscard]] ResultList& list() const { return *m_list; }
    void setListsNotes(bool lists);
    /// Puts commands for the findings at the start of the line below the list.
    void addToFooter(QWidget* commands);
    /// The height at which all rows show without scrolling.
    [[nodiscard]] int neededHeight() const;

private:
    void refresh();
    void choose(int row);

    const DocumentCheck& m_check;
    Selection& m_selection;
    FindingsModel* m_model;
    ResultList* m_list;
    QLabel* m_caption;
    QCheckBox* m_notes;
};

} // namespace cbor
