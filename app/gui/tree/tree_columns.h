#pragma once

#include "model/tree/tree_model.h"

#include <QObject>

#include <array>

class QTreeView;

namespace cbor {

class Document;

/// Sizes the tree's columns until the user drags one. Where Value would be too narrow, Offset, Size and Type give way
/// in that order, unless the user has chosen to show or hide them. The tree's font and columns follow the zoom.
class TreeColumns : public QObject {
    Q_OBJECT
public:
    TreeColumns(QTreeView& tree, const Document& document);

    void fit();
    /// The same, also if the user has dragged a column.
    void fitAfresh();
    /// Key and Type only grow, except at the first fit after this call.
    void forgetContent() { m_hasFitted = false; }

    /// Stores the user's choice for Type, Offset or Size, which holds for every tree from its next fit.
    static void choose(int column, bool shown);
    static void forgetChoices();

private:
    void fitIndentation();
    void measure();

    QTreeView& m_tree;
    const Document& m_document;
    /// Of hidden columns too.
    std::array<int, TreeModel::ColumnCount> m_widths{};
    bool m_fitting = false;
    bool m_hasFitted = false;
    bool m_draggedByUser = false;
};

} // namespace cbor
