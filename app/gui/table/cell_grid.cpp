#include "app/gui/table/cell_grid.h"

#include "app/gui/table/cell_delegate.h"
#include "app/gui/tree/inline_editor.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"
#include "model/table/table_model.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

namespace cbor {
namespace {

/// Indexes for each step of a scroll bar, whose range is an int.
std::uint64_t indexesPerStep(const Axis& axis)
{
    return (axis.size >> 30U) + 1;
}

/// Where a window should start so that `index` is well inside it.
std::uint64_t windowStartFor(std::uint64_t index, std::uint64_t start)
{
    constexpr std::uint64_t margin = TableModel::windowSize / 16;
    const bool wellInside = index >= start + margin && index + margin < start + TableModel::windowSize;
    return wellInside ? start : index - std::min(index, TableModel::windowSize / 2);
}

struct IndexSpan {
    std::uint64_t first;
    std::uint64_t last;
};

/// What a span that was selected within the window stands for in the plane.
IndexSpan spanInPlane(IndexSpan seen, IndexSpan window, std::uint64_t size, std::optional<IndexSpan> extended)
{
    if (seen.first == window.first && seen.last == window.last) {
        return {0, size - 1};
    }
    return {extended && seen.first == window.first ? std::min(seen.first, extended->first) : seen.first,
            extended && seen.last == window.last ? std::max(seen.last, extended->last) : seen.last};
}

} // namespace

CellGrid::CellGrid(TableModel* model, QWidget* parent)
    : QTableView(parent),
      m_model(model),
      m_rowBar(new QScrollBar(Qt::Vertical, parent)),
      m_columnBar(new QScrollBar(Qt::Horizontal, parent))
{
    QTableView::setModel(model);
    setItemDelegate(new CellDelegate(this));
    setAccessibleName(Tr::tr("Cells"));
    setSelectionMode(ContiguousSelection);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setFrameShape(NoFrame);
    setVerticalScrollMode(ScrollPerItem);
    setHorizontalScrollMode(ScrollPerItem);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    verticalHeader()->setMinimumSectionSize(1);
    const auto fitRows = [this] { verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6); };
    zoom::follow(*this, [this, fitRows] {
        fitRows();
        fitSections();
    });
    fitRows();
    for (QHeaderView* header : {verticalHeader(), horizontalHeader()}) {
        // To highlight a section, Qt asks whether each of its cells is selected.
        header->setHighlightSections(false);
        header->setResizeContentsPrecision(0);
    }
    for (const Qt::Orientation orientation : {Qt::Vertical, Qt::Horizontal}) {
        connect(planeBar(orientation), &QScrollBar::valueChanged, this,
                [this, orientation] { followPlaneBar(orientation); });
    }
    connect(horizontalHeader(), &QHeaderView::sectionResized, this, &CellGrid::columnsPlaced);
    m_rowBar->setAccessibleName(Tr::tr("Rows"));
    m_columnBar->setAccessibleName(Tr::tr("Columns"));
}

QScrollBar* CellGrid::planeBar(Qt::Orientation orientation) const
{
    return orientation == Qt::Vertical ? m_rowBar : m_columnBar;
}

CellPosition CellGrid::corner() const
{
    const CellPosition origin = m_model->window().first;
    return {origin.row + static_cast<std::uint64_t>(verticalScrollBar()->value()),
            origin.column + static_cast<std::uint64_t>(horizontalScrollBar()->value())};
}

void CellGrid::keepInWindow(CellPosition position)
{
    const CellPosition before = m_model->window().first;
    const CellPosition wanted{windowStartFor(position.row, before.row), windowStartFor(position.column, before.column)};
    if (m_model->nearestOrigin(wanted) == before) {
        return;
    }
    m_model->moveWindow(wanted);
    showSelection();
}

void CellGrid::scrollToCorner(CellPosition corner)
{
    const QScopedValueRollback steering(m_steering, true);
    keepInWindow(corner);
    const QModelIndex index = m_model->nearestIndex(corner);
    verticalScrollBar()->setValue(index.row());
    horizontalScrollBar()->setValue(index.column());
}

void CellGrid::showSelection()
{
    if (m_model->plane().empty()) {
        return;
    }
    const QScopedValueRollback steering(m_steering, true);
    const CellBlock window = m_model->window();
    const bool inWindow = m_selected.first.row <= window.last().row && window.first.row <= m_selected.last().row &&
                          m_selected.first.column <= window.last().column &&
                          window.first.column <= m_selected.last().column;
    setAutoScroll(false);
    selectionModel()->setCurrentIndex(m_model->nearestIndex(m_current), QItemSelectionModel::NoUpdate);
    selectionModel()->select(
        inWindow ? QItemSelection(m_model->nearestIndex(m_selected.first), m_model->nearestIndex(m_selected.last()))
                 : QItemSelection(),
        QItemSelectionModel::ClearAndSelect);
    setAutoScroll(true);
}

void CellGrid::select(const CellBlock& block, CellPosition current)
{
    if (current != m_current) {
        abandonEdit();
    }
    m_selected = block;
    m_current = current;
    {
        const QScopedValueRollback steering(m_steering, true);
        keepInWindow(current);
        showSelection();
        executeDelayedItemsLayout();
        scrollTo(m_model->nearestIndex(current));
    }
    updatePlaneBars();
}

void CellGrid::openEditor(const EditRequest& request)
{
    select(m_selected, m_current);
    m_editor = new InlineEditor(request, viewport());
    m_editorHasChoices = !request.choices.empty();
    m_editor->focusProxy()->installEventFilter(this);
    connect(m_editor, &InlineEditor::closed, this, [this] { m_editor = nullptr; });
    placeEditor();
    m_editor->show();
    m_editor->setFocus();
    // A click in another pane may select another table, so the text must be taken before that click arrives.
    connect(qApp, &QApplication::focusChanged, m_editor, [this](const QWidget* /*old*/, const QWidget* now) {
        if (now != nullptr && now->window() == window() && !isAncestorOf(now)) {
            finishEdit();
        }
    });
}

void CellGrid::placeEditor()
{
    if (!m_editor) {
        return;
    }
    // It starts at the cell if that leaves room for a message below it, and stays within the view while the cell does.
    const int digit = fontMetrics().horizontalAdvance(u'0');
    const int room = viewport()->width();
    QRect place = visualRect(m_model->nearestIndex(m_current));
    place.setWidth(std::min(std::max(place.width(), std::clamp(room - place.left(), 20 * digit, 36 * digit)), room));
    if (place.left() < room && place.right() >= room) {
        place.moveRight(room - 1);
    }
    m_editor->placeOver(place);
}

void CellGrid::abandonEdit()
{
    if (m_editor) {
        m_editor->dismiss();
    }
}

bool CellGrid::finishEdit()
{
    return !m_editor || m_editor->finish();
}

bool CellGrid::eventFilter(QObject* watched, QEvent* event)
{
    if (event->type() == QEvent::KeyPress && m_editor && watched == m_editor->focusProxy() && !m_editorHasChoices) {
        auto* const key = static_cast<QKeyEvent*>(event);
        if (key->key() == Qt::Key_Up || key->key() == Qt::Key_Down) {
            if (finishEdit()) {
                keyPressEvent(key);
            }
            return true;
        }
    }
    return QTableView::eventFilter(watched, event);
}

void CellGrid::mousePressEvent(QMouseEvent* event)
{
    if (finishEdit()) {
        QTableView::mousePressEvent(event);
    }
}

void CellGrid::fitSections()
{
    constexpr int sampledRows = 24;
    constexpr int sampledColumns = 64;
    const QFontMetrics metrics = fontMetrics();
    const int digit = metrics.horizontalAdvance(u'0');
    const auto widthOf = [&](const QVariant& text) { return metrics.horizontalAdvance(text.toString()) + (2 * digit); };
    const auto columnWidth = [&](int column) {
        int width = std::max(widthOf(m_model->headerData(column, Qt::Horizontal, Qt::DisplayRole)), 5 * digit);
        for (int row = 0; row < std::min(m_model->rowCount(), sampledRows); ++row) {
            width = std::max(width, CellDelegate::widthOf(m_model->index(row, column), metrics));
        }
        return width;
    };

    const bool mixed = m_model->hasMixedColumns() && m_model->columnCount() <= sampledColumns;
    int common = std::max(widthOf(m_model->widestText()), widthOf(QString::number(m_model->plane().columns.size)));
    for (int column = 0; !mixed && column < std::min(m_model->columnCount(), 8); ++column) {
        common = std::max(common, columnWidth(column));
    }
    horizontalHeader()->setDefaultSectionSize(std::min(common, 48 * digit));
    for (int column = 0; mixed && column < m_model->columnCount(); ++column) {
        setColumnWidth(column, std::min(columnWidth(column), (m_model->columnCount() == 1 ? 60 : 40) * digit));
    }
}

void CellGrid::updatePlaneBars()
{
    if (m_steering) {
        return;
    }
    const QScopedValueRollback steering(m_steering, true);
    const auto update = [](QScrollBar* bar, const QScrollBar* inner, const Axis& axis, std::uint64_t window,
                           std::uint64_t position) {
        const std::uint64_t step = indexesPerStep(axis);
        const std::uint64_t most = axis.size - window + static_cast<std::uint64_t>(inner->maximum());
        bar->setRange(0, clampToInt((most + step - 1) / step));
        bar->setPageStep(inner->pageStep());
        bar->setValue(clampToInt((position + step - 1) / step));
        bar->setVisible(most > 0);
    };
    update(m_rowBar, verticalScrollBar(), m_model->plane().rows, m_model->window().rows, corner().row);
    update(m_columnBar, horizontalScrollBar(), m_model->plane().columns, m_model->window().columns, corner().column);
}

void CellGrid::followPlaneBar(Qt::Orientation orientation)
{
    if (m_steering) {
        return;
    }
    const bool isRow = orientation == Qt::Vertical;
    CellPosition wanted = corner();
    (isRow ? wanted.row : wanted.column) = static_cast<std::uint64_t>(planeBar(orientation)->value()) *
                                           indexesPerStep(isRow ? m_model->plane().rows : m_model->plane().columns);
    scrollToCorner(wanted);
}

void CellGrid::updateGeometries()
{
    QTableView::updateGeometries();
    placeEditor();
    updatePlaneBars();
    emit columnsPlaced();
}

void CellGrid::scrollContentsBy(int dx, int dy)
{
    QTableView::scrollContentsBy(dx, dy);
    placeEditor();
    emit columnsPlaced();
    if (!m_steering) {
        updatePlaneBars();
        // Qt is still using indexes of the present window.
        QMetaObject::invokeMethod(this, [this] { scrollToCorner(corner()); }, Qt::QueuedConnection);
    }
}

void CellGrid::keyPressEvent(QKeyEvent* event)
{
    const Plane& plane = m_model->plane();
    if (plane.empty() || m_editor) {
        event->ignore();
        return;
    }
    if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End) {
        const CellPosition end =
            event->key() == Qt::Key_End ? CellPosition{plane.rows.size - 1, plane.columns.size - 1} : CellPosition();
        const bool anyRow = event->modifiers().testFlag(Qt::ControlModifier) || plane.columns.size == 1;
        const CellPosition to{anyRow ? end.row : m_current.row, end.column};
        const CellPosition last = m_selected.last();
        const CellPosition anchor{m_current.row == last.row ? m_selected.first.row : last.row,
                                  m_current.column == last.column ? m_selected.first.column : last.column};
        select(CellBlock::between(event->modifiers().testFlag(Qt::ShiftModifier) ? anchor : to, to), to);
        emit selectionMoved();
        return;
    }
    const bool isModifier = event->key() >= Qt::Key_Shift && event->key() <= Qt::Key_Alt;
    if (!isModifier && m_model->positionOf(currentIndex()) != m_current) {
        select(m_selected, m_current);
    }
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        emit editWanted();
        return;
    }
    QTableView::keyPressEvent(event);
}

void CellGrid::takeSelection()
{
    const QItemSelection selection = selectionModel()->selection();
    if (m_steering || !currentIndex().isValid()) {
        return;
    }
    const CellPosition current = m_model->positionOf(currentIndex());
    CellBlock block{current};
    if (!selection.isEmpty()) {
        const CellPosition first = m_model->positionOf(selection.back().topLeft());
        const CellPosition last = m_model->positionOf(selection.back().bottomRight());
        const CellBlock window = m_model->window();
        const bool extends =
            QGuiApplication::keyboardModifiers().testFlag(Qt::ShiftModifier) || state() == DragSelectingState;
        const auto span = [&](std::uint64_t CellPosition::* index, const Axis& axis) {
            const IndexSpan before{m_selected.first.*index, m_selected.last().*index};
            return spanInPlane({first.*index, last.*index}, {window.first.*index, window.last().*index}, axis.size,
                               extends ? std::optional(before) : std::nullopt);
        };
        const IndexSpan rows = span(&CellPosition::row, m_model->plane().rows);
        const IndexSpan columns = span(&CellPosition::column, m_model->plane().columns);
        block = CellBlock::between({rows.first, columns.first}, {rows.last, columns.last});
    }
    if (block != m_selected || current != m_current) {
        abandonEdit();
        m_selected = block;
        m_current = current;
        emit selectionMoved();
    }
}

void CellGrid::selectionChanged(const QItemSelection& selected, const QItemSelection& deselected)
{
    // For a screen reader, QTableView makes a list of every cell in both.
    const auto isVast = [](const QItemSelectionRange& range) { return range.width() * range.height() > 100'000; };
    if (std::ranges::any_of(selected + deselected, isVast)) {
        viewport()->update();
    } else {
        QTableView::selectionChanged(selected, deselected);
    }
    takeSelection();
}

void CellGrid::currentChanged(const QModelIndex& current, const QModelIndex& previous)
{
    QTableView::currentChanged(current, previous);
    // Otherwise the selection is about to follow.
    if (selectionModel()->isSelected(current)) {
        takeSelection();
    }
}

bool CellGrid::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event)
{
    if (!index.isValid() || m_editor || (trigger != AllEditTriggers && !editTriggers().testAnyFlag(trigger))) {
        return false;
    }
    emit editWanted();
    if (m_editor && trigger == AnyKeyPressed && event != nullptr) {
        QCoreApplication::sendEvent(m_editor->focusProxy(), event);
    }
    return true;
}

} // namespace cbor
