#pragma once

#include <QStyledItemDelegate>

class QTreeView;

namespace cbor {

class MatchesModel;
class StoredNotes;
class TreeModel;
struct RowDisplay;

/// Paints the tree's cells: values in the colour of their type, with names, meanings, references, findings and
/// verdicts.
class RowDelegate : public QStyledItemDelegate {
    Q_OBJECT
public:
    RowDelegate(const TreeModel& model, StoredNotes& notes, QTreeView& view);

    void setMatches(const MatchesModel& matches) { m_matches = &matches; }
    /// What the model displays for a row, with the notes of the stored view.
    [[nodiscard]] RowDisplay displayOf(const QModelIndex& index) const;
    [[nodiscard]] bool isMatch(const QModelIndex& index) const;
    /// Where a row's reference badge is in the viewport; empty if the row has none.
    [[nodiscard]] QRect badgeRect(const QModelIndex& index) const;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;

signals:
    /// displayOf() has more to say about some rows.
    void notesArrived();

private:
    /// Returns the place of the reference badge.
    QRect paintContent(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index) const;

    const TreeModel& m_model;
    StoredNotes& m_notes;
    const MatchesModel* m_matches = nullptr;
    const QTreeView& m_view;
};

} // namespace cbor
