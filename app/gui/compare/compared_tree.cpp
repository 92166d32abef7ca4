#include "app/gui/compare/compared_tree.h"

#include "app/gui/tree/row_delegate.h"
#include "app/gui/tree/tree_columns.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "model/compare/aligned_model.h"
#include "model/document/document.h"
#include "model/references/stored_notes.h"

#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTimer>

namespace cbor {
namespace {

/// Paints an item's cells as the main tree does.
class AlignedDelegate final : public QStyledItemDelegate {
public:
    AlignedDelegate(const AlignedModel& model, RowDelegate& items)
        : QStyledItemDelegate(&items), m_model(model), m_items(items)
    {
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        if (const QModelIndex source = m_model.sourceOf(index); source.isValid()) {
            m_items.paint(painter, option, source);
        } else {
            QStyleOptionViewItem muted = option;
            muted.palette.setColor(QPalette::Text, theme::color(theme::Ink::Muted, option.palette));
            QStyledItemDelegate::paint(painter, muted, index);
        }
    }

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const QModelIndex source = m_model.sourceOf(index);
        return source.isValid()
                   ? m_items.sizeHint(option, source)
                   : QSize(QStyledItemDelegate::sizeHint(option, index).width(), theme::rowHeight(option.fontMetrics));
    }

private:
    const AlignedModel& m_model;
    const RowDelegate& m_items;
};

} // namespace

ComparedTree::ComparedTree(AlignedModel& model, Document& document, const DocumentCheck& check)
    : m_model(model), m_document(document)
{
    setModel(&model);
    setItemDelegate(
        new AlignedDelegate(model, *new RowDelegate(model.tree(), *new StoredNotes(document, check, this), *this)));
    m_columns = new TreeColumns(*this, document);
    auto* fitSoon = new QTimer(this);
    fitSoon->setSingleShot(true);
    connect(fitSoon, &QTimer::timeout, m_columns, &TreeColumns::fit);
    connect(this, &QTreeView::expanded, fitSoon, qOverload<>(&QTimer::start));
    connect(&model.tree(), &TreeModel::findingsChanged, viewport(), qOverload<>(&QWidget::update));
}

void ComparedTree::join(ComparedTree& left, ComparedTree& right, const AlignedModels& models)
{
    left.lead(right);
    right.lead(left);
    connect(&left, &QTreeView::expanded, &left, [&left](const QModelIndex& index) { left.noteOpening(index, true); });
    connect(&left, &QTreeView::collapsed, &left, [&left](const QModelIndex& index) { left.noteOpening(index, false); });
    connect(&models, &AlignedModels::aboutToRealign, &left, &ComparedTree::notePlaces);
    const auto restore = [&left, &right] {
        left.restorePlaces();
        left.m_wantsOpening = left.m_wantsOpening && (left.m_document.isLoading() || right.m_document.isLoading());
    };
    connect(&models, &AlignedModels::realigned, &left, restore);
    restore();
}

void ComparedTree::lead(ComparedTree& twin)
{
    const auto copying = [this, &twin](auto copy) {
        return [this, &twin, copy](const auto& argument) {
            if (!m_following) {
                const QScopedValueRollback following(twin.m_following, true);
                copy(argument);
            }
        };
    };
    const auto opening = [&](bool open) {
        return copying([&twin, open](const QModelIndex& index) {
            // With a layout pending, opening many rows costs only one.
            twin.scheduleDelayedItemsLayout();
            twin.setExpanded(twin.m_model.sameRow(index), open);
        });
    };
    connect(this, &QTreeView::expanded, &twin, [copy = opening(true)](const QModelIndex& index) { copy(index); });
    connect(this, &QTreeView::collapsed, &twin, [copy = opening(false)](const QModelIndex& index) { copy(index); });
    const auto scroll = copying([&twin](int value) {
        twin.executeDelayedItemsLayout();
        twin.verticalScrollBar()->setValue(value);
    });
    connect(verticalScrollBar(), &QScrollBar::valueChanged, &twin, [scroll](int value) { scroll(value); });
    const auto select = copying([&twin](const QModelIndex& index) {
        twin.setAutoScroll(false);
        twin.setCurrentIndex(twin.m_model.sameRow(index));
        twin.setAutoScroll(true);
    });
    connect(selectionModel(), &QItemSelectionModel::currentChanged, &twin,
            [select](const QModelIndex& index) { select(index); });
}

void ComparedTree::noteOpening(const QModelIndex& index, bool open)
{
    if (const auto place = m_model.placeOf(index); place && open) {
        m_opened.insert(*place);
    } else if (place) {
        // The row may have been noted by either side, while the other was still loading.
        std::erase_if(m_opened,
                      [&](const SideRoute& each) { return m_model.indexOf(each.first, each.second) == index; });
        m_wantsOpening = false;
    }
}

void ComparedTree::notePlaces()
{
    const auto placeNear = [this](QModelIndex index) -> std::optional<SideRoute> {
        // A group is found again by its first row.
        while (index.isValid() && !m_model.placeOf(index)) {
            index = m_model.index(0, 0, index.siblingAtColumn(0));
        }
        return index.isValid() ? m_model.placeOf(index) : std::nullopt;
    };
    m_top = verticalScrollBar()->value() > 0 ? placeNear(indexAt({})) : std::nullopt;
    m_current = placeNear(currentIndex());
}

void ComparedTree::restorePlaces()
{
    scheduleDelayedItemsLayout();
    const auto find = [this](const SideRoute& place) {
        const QModelIndex index = m_model.indexOf(place.first, place.second);
        expandAbove(index, true);
        return index;
    };
    if (m_wantsOpening && m_model.rowCount() > 0) {
        expandTop();
    }
    for (const SideRoute& place : std::set(m_opened)) {
        expand(find(place));
    }
    if (m_current) {
        setCurrentIndex(find(*m_current));
    }
    const QModelIndex top = m_top ? find(*m_top) : m_model.index(0, 0);
    executeDelayedItemsLayout();
    scrollTo(top, PositionAtTop);
}

void ComparedTree::expandAbove(const QModelIndex& index, bool groupsOnly)
{
    for (QModelIndex above = index.parent(); above.isValid(); above = above.parent()) {
        if (!isExpanded(above) && (!groupsOnly || !m_model.placeOf(above))) {
            scheduleDelayedItemsLayout();
            expand(above);
        }
    }
}

void ComparedTree::reveal(Side side, const Route& route)
{
    const QModelIndex index = m_model.indexOf(side, route);
    expandAbove(index, false);
    executeDelayedItemsLayout();
    if (!viewport()->rect().intersects(visualRect(index.siblingAtColumn(TreeModel::ValueColumn)))) {
        scrollTo(index, PositionAtCenter);
    }
    setCurrentIndex(index);
}

bool ComparedTree::isBulk(const QModelIndex& index) const
{
    const QModelIndex source = m_model.sourceOf(index);
    return source.isValid() && m_model.tree().display(source).isBulk();
}

void ComparedTree::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    using theme::Ink;
    RowView::drawRow(painter, option, index);
    const QRect row(0, option.rect.top(), viewport()->width(), option.rect.height());
    if (m_model.isGap(index)) {
        painter->fillRect(row, QBrush(theme::tint(Ink::Plain, 0.25, palette()), Qt::BDiagPattern));
    } else if (const auto kind = m_model.kindOf(index, !option.state.testFlag(QStyle::State_Open))) {
        // In the order of DifferenceKind.
        constexpr std::array inks{Ink::Warning, Ink::Text, Ink::Error, Ink::Note};
        QColor color = theme::color(inks.at(static_cast<std::size_t>(*kind)), palette());
        painter->fillRect(QRect(row.topLeft(), QSize(4, row.height())), color);
        color.setAlpha(40);
        painter->fillRect(row, color);
    }
}

void ComparedTree::drawBranches(QPainter* painter, const QRect& rect, const QModelIndex& index) const
{
    if (!m_model.isGap(index)) {
        RowView::drawBranches(painter, rect, index);
    }
}

void ComparedTree::paintEvent(QPaintEvent* event)
{
    RowView::paintEvent(event);
    if (m_model.rowCount() == 0) {
        paintPlaceholder(*viewport(), m_document.isLoading() ? Tr::tr("Reading…") : Tr::tr("This document is empty."));
    }
}

void ComparedTree::updateGeometries()
{
    RowView::updateGeometries();
    if (m_columns != nullptr && std::exchange(m_fittedWidth, viewport()->width()) != m_fittedWidth) {
        m_columns->fit();
    }
}

} // namespace cbor
