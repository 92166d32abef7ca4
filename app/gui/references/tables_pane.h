#pragma once

#include "app/gui/widgets/result_list.h"
#include "model/references/reference_navigator.h"

class QLabel;

namespace cbor {

class DocumentView;
class TablesModel;
class UsesModel;

/// A document's table entries with their use counts, and beside them the uses of one.
class TablesPane : public QWidget {
    Q_OBJECT
public:
    explicit TablesPane(DocumentView& view);
    /// The pane of a view.
    static TablesPane& of(const DocumentView& view);

    [[nodiscard]] ReferenceNavigator& navigator() const { return *m_navigator; }
    [[nodiscard]] ResultList& entries() const { return *m_entryList; }
    [[nodiscard]] ResultList& uses() const { return *m_useList; }

    /// The entry that the selected row is, or else the one that it refers to or lies in.
    [[nodiscard]] std::optional<EntryAddress> entryOfSelection() const;
    /// Brings the pane forward with the uses of an entry.
    void showEntry(const EntryAddress& entry);
    /// Jumps to the item that is written at an offset, in the stored view if need be.
    void reveal(Offset offset);

private:
    void followEntryList();
    void refreshCaptions();

    DocumentView& m_view;
    ReferenceNavigator* m_navigator;
    TablesModel* m_entries;
    UsesModel* m_uses;
    ResultList* m_entryList;
    ResultList* m_useList;
    QLabel* m_entryCaption;
    QLabel* m_useCaption;
};

} // namespace cbor
