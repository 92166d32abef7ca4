#pragma once

#include "app/gui/tree/row_view.h"
#include "codec/core/item/route.h"
#include "model/compare/alignment.h"

namespace cbor {

class AlignedModel;
class AlignedModels;
class Document;
class DocumentCheck;
class TreeColumns;

/// One side of a comparison. The tree tints the rows that differ and the closed rows that hide a difference, and
/// hatches its gaps.
class ComparedTree : public RowView {
    Q_OBJECT
public:
    ComparedTree(AlignedModel& model, Document& document, const DocumentCheck& check);

    /// Makes two trees scroll, open and select together, and keep their state when the rows are aligned anew.
    static void join(ComparedTree& left, ComparedTree& right, const AlignedModels& models);

    /// Selects the row of an item of either side, and brings the row into sight.
    void reveal(Side side, const Route& route);

protected:
    [[nodiscard]] bool isBulk(const QModelIndex& index) const override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void drawBranches(QPainter* painter, const QRect& rect, const QModelIndex& index) const override;
    void paintEvent(QPaintEvent* event) override;
    void updateGeometries() override;

private:
    using SideRoute = std::pair<Side, Route>;

    void lead(ComparedTree& twin);
    void noteOpening(const QModelIndex& index, bool open);
    void notePlaces();
    void restorePlaces();
    /// Opens the groups, or all rows, that a row is in.
    void expandAbove(const QModelIndex& index, bool groupsOnly);

    AlignedModel& m_model;
    const Document& m_document;
    TreeColumns* m_columns = nullptr;
    int m_fittedWidth = 0;
    /// While this tree copies what its twin does.
    bool m_following = false;
    /// These are kept by the left tree for both.
    std::set<SideRoute> m_opened;
    std::optional<SideRoute> m_top;
    std::optional<SideRoute> m_current;
    bool m_wantsOpening = true;
};

} // namespace cbor
