#include "app/gui/tree/item_tree.h"

#include "app/gui/tree/row_delegate.h"
#include "app/gui/tree/tree_columns.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "codec/analysis/outline/row.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/meaning/certificates/certificate_layout.h"
#include "model/document/document.h"
#include "model/document/selection.h"
#include "model/document/unsaved_bytes.h"
#include "model/find/matches_model.h"
#include "model/references/stored_notes.h"
#include "model/tree/tree_model.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QTimer>

#include <algorithm>
#include <deque>

namespace cbor {
namespace {

constexpr int rowsOpenedAtFirst = 300;
constexpr int rowsOpenedOnRequest = 5000;
constexpr int levelsOpenedAtOnce = 12;
constexpr qsizetype longestInlineText = 2000;

} // namespace

ItemTree::ItemTree(Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent)
    : QTreeView(parent),
      m_document(document),
      m_selection(selection),
      m_model(new TreeModel(document, check, this)),
      m_delegate(new RowDelegate(*m_model, *new StoredNotes(document, check, this), *this)),
      m_picker(*this, *m_model, selection)
{
    setAccessibleName(Tr::tr("Items"));
    setModel(m_model);
    setItemDelegate(m_delegate);
    setMouseTracking(true);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setAlternatingRowColors(true);
    setIndentation(fontMetrics().height());
    setEditTriggers(NoEditTriggers);
    setFrameShape(NoFrame);
    setContextMenuPolicy(Qt::CustomContextMenu);
    header()->setStretchLastSection(false);
    header()->setSectionsMovable(false);
    header()->setResizeContentsPrecision(0);

    m_columns = new TreeColumns(*this, document);
    auto* fitSoon = new QTimer(this);
    fitSoon->setSingleShot(true);
    connect(fitSoon, &QTimer::timeout, m_columns, &TreeColumns::fit);
    connect(m_delegate, &RowDelegate::notesArrived, fitSoon, qOverload<>(&QTimer::start));
    connect(this, &QTreeView::expanded, fitSoon, qOverload<>(&QTimer::start));
    connect(&selection, &Selection::changed, fitSoon, qOverload<>(&QTimer::start));
    connect(m_model, &TreeModel::findingsChanged, viewport(), qOverload<>(&QWidget::update));
    connect(&document, &Document::aboutToChange, this, [this] { m_following = true; });
    connect(&document, &Document::changed, this, &ItemTree::followDocument);
    connect(&document, &Document::loadFailed, this, [this] { m_loadFailed = true; });
    connect(&selection, &Selection::changed, this, &ItemTree::followSelection);
    connect(&selection, &Selection::changed, this, [this] { m_picker.show(); });
    connect(this, &QTreeView::expanded, this, [this](const QModelIndex& index) {
        if (!m_model->isItem(index) && m_selection.members()) {
            m_picker.show();
        }
    });
    connect(this, &QTreeView::clicked, this, &ItemTree::selectRow);
    followDocument();
    followSelection(nullptr);
}

void ItemTree::followDocument()
{
    m_loadFailed = false;
    m_hovered = {};
    // The view's own list of rows still names those of before.
    doItemsLayout();
    if (m_editor && !m_document.lastChange().moves.empty()) {
        m_editor->dismiss();
    }
    if (std::exchange(m_showedExpanded, m_document.readOptions().expand) != m_showedExpanded) {
        collapseAll();
        m_columns->forgetContent();
        m_wantsOpening = true;
    }
    if (const QModelIndex top = m_model->indexOf(Route());
        m_wantsOpening && m_model->rowCount(top) > 0 && top.isValid()) {
        m_wantsOpening = false;
        expandBounded(top, rowsOpenedAtFirst);
    }
    m_following = false;
}

void ItemTree::followSelection(QObject* origin)
{
    const QScopedValueRollback following(m_following, true);
    const Route route = m_selection.route();
    const auto& focus = m_selection.focus();
    QModelIndex index = m_model->indexOf(route);
    // The undecoded rest and the headers around a lone item have no route.
    for (int row = 0; focus && row < m_model->rowCount(); ++row) {
        if (const QModelIndex other = m_model->index(row, 0);
            !m_model->isItem(other) && m_model->rangeOf(other).contains(focus->begin)) {
            index = other;
        }
    }
    const QModelIndex current = currentIndex();
    const bool onItsGroup = current.isValid() && !m_model->isItem(current) && focus == m_model->rangeOf(current);
    // While a file loads, the user may have scrolled away from the selection.
    const bool unchanged = index == current.siblingAtColumn(0) && origin == nullptr && m_document.isLoading();
    if (origin == this || onItsGroup || unchanged || !index.isValid()) {
        return;
    }
    if (m_editor && index != current.siblingAtColumn(0)) {
        QTimer::singleShot(0, m_editor, &InlineEditor::finish);
    }
    scheduleDelayedItemsLayout();
    for (QModelIndex above = index.parent(); above.isValid(); above = above.parent()) {
        expand(above);
    }
    const bool inSight = viewport()->rect().intersects(visualRect(index.siblingAtColumn(TreeModel::ValueColumn)));
    if (!inSight) {
        scrollTo(index, PositionAtCenter);
    }
    setCurrentIndex(index);
}

void ItemTree::selectRow(const QModelIndex& index)
{
    if (index.isValid()) {
        m_selection.select(m_model->routeOf(index), this,
                           m_model->isItem(index) ? std::nullopt : std::optional(m_model->rangeOf(index)));
    }
}

void ItemTree::currentChanged(const QModelIndex& current, const QModelIndex& previous)
{
    QTreeView::currentChanged(current, previous);
    if (!m_following) {
        selectRow(current);
    }
}

void ItemTree::expandBounded(const QModelIndex& from, int budget)
{
    // Unasked, a chain of certificates would push the message's own content out of sight.
    const bool isAsked = budget > rowsOpenedAtFirst;
    const auto isCertificate = [this](const QModelIndex& index) {
        const QModelIndex first = m_model->index(0, 0, index);
        return first.isValid() && m_model->isItem(first) &&
               Layout::ofSlot(m_model->rowOf(first).slot()) == &certificateLayout();
    };
    // With a layout pending, expand() only takes note.
    scheduleDelayedItemsLayout();
    std::deque<std::pair<QModelIndex, int>> waiting{{from, 0}};
    for (; !waiting.empty(); waiting.pop_front()) {
        const auto [index, level] = waiting.front();
        const int rows = m_model->rowCount(index);
        // The way to the bulk of a file opens however long that is, since it is what the user came for.
        const bool isBulk = level < 3 && m_model->isItem(index) && m_model->display(index).share > 0.9;
        if (level > 0 && (level >= levelsOpenedAtOnce || (rows > budget && !isBulk))) {
            if (rows < rowsOpenedAtFirst) {
                break;
            }
            continue;
        }
        budget -= rows;
        expand(index);
        for (int row = 0; row < rows; ++row) {
            if (const QModelIndex child = m_model->index(row, 0, index);
                m_model->hasChildren(child) && (isAsked || !isCertificate(child))) {
                waiting.emplace_back(child, level + 1);
            }
        }
    }
}

void ItemTree::expandCurrent()
{
    if (currentIndex().isValid()) {
        expandBounded(currentIndex().siblingAtColumn(0), rowsOpenedOnRequest);
    }
}

void ItemTree::collapseCurrent()
{
    scheduleDelayedItemsLayout();
    for (QModelIndexList open{currentIndex().siblingAtColumn(0)}; !open.isEmpty();) {
        const QModelIndex index = open.takeLast();
        for (int row = 0; isExpanded(index) && row < m_model->rowCount(index); ++row) {
            open.append(m_model->index(row, 0, index));
        }
        collapse(index);
    }
}

void ItemTree::selectAll()
{
    if (finishEditing()) {
        expand(currentIndex().parent().isValid() ? QModelIndex() : currentIndex().siblingAtColumn(0));
        m_picker.selectSiblings();
    }
}

/// A banner or a list that opens must not push the selected row out of sight.
void ItemTree::resizeEvent(QResizeEvent* event)
{
    QTreeView::resizeEvent(event);
    if (m_following || event->size().height() >= event->oldSize().height()) {
        return;
    }
    const QRect row = visualRect(currentIndex());
    if (row.bottom() > event->size().height() && row.top() < event->oldSize().height()) {
        scrollTo(currentIndex());
    }
}

void ItemTree::updateGeometries()
{
    QTreeView::updateGeometries();
    if (m_columns != nullptr && std::exchange(m_fittedWidth, viewport()->width()) != m_fittedWidth) {
        m_columns->fit();
    }
    placeEditor();
}

void ItemTree::markUnsaved(const UnsavedBytes& unsaved)
{
    m_unsaved = &unsaved;
    connect(&unsaved, &UnsavedBytes::changed, viewport(), qOverload<>(&QWidget::update));
}

void ItemTree::markMatches(const MatchesModel& matches)
{
    m_delegate->setMatches(matches);
    connect(&matches, &MatchesModel::progressed, viewport(), qOverload<>(&QWidget::update));
}

ByteRange ItemTree::bytesOf(const QModelIndex& index) const
{
    const bool isInFile = !index.siblingAtColumn(TreeModel::OffsetColumn).data().toString().isEmpty();
    return isInFile ? m_model->rangeOf(index) : ByteRange();
}

bool ItemTree::isHovered(const QModelIndex& index) const
{
    return !m_hovered.empty() && bytesOf(index) == m_hovered;
}

bool ItemTree::isUnsaved(const QModelIndex& index) const
{
    if (m_unsaved == nullptr || !m_document.isModified()) {
        return false;
    }
    if (m_unsaved->areIn(bytesOf(index))) {
        return true;
    }
    if (m_model->display(index).reference.isEmpty()) {
        return false;
    }
    // A reference changes with the entries that it takes its value from.
    const Item item = follow(m_document.top(), m_model->routeOf(index), m_document.readOptions()).back().item;
    const auto isChanged = [this](const Item& entry) {
        return entry.source()->sharesBufferWith(*m_document.source()) && m_unsaved->areIn(entry.range());
    };
    return item.reference() && item.reference()->borrowsValue &&
           std::ranges::any_of(item.reference()->definitions, isChanged);
}

void ItemTree::setHovered(ByteRange range)
{
    if (std::exchange(m_hovered, range) != range) {
        viewport()->update();
    }
}

void ItemTree::markRowAt(std::optional<Offset> offset)
{
    ByteRange innermost;
    for (QModelIndex index = indexAt({}); offset && index.isValid() && visualRect(index).top() < viewport()->height();
         index = indexBelow(index)) {
        if (const ByteRange range = bytesOf(index);
            range.contains(*offset) && (innermost.empty() || range.size() < innermost.size())) {
            innermost = range;
        }
    }
    setHovered(innermost);
}

bool ItemTree::isOnBadge(QPoint point) const
{
    const QModelIndex index = indexAt(point);
    return index.column() == TreeModel::ValueColumn && m_delegate->badgeRect(index).contains(point);
}

void ItemTree::openEditor(int column, const EditRequest& request)
{
    if (!finishEditing()) {
        return;
    }
    if (request.text.size() > longestInlineText || request.text.contains(u'\n') || !currentIndex().isValid()) {
        editInDialog(this, request.title, request.text, request.hint, request.apply);
        return;
    }
    scrollTo(currentIndex());
    m_editor = new InlineEditor(request, viewport());
    m_editorColumn = column;
    connect(m_editor, &InlineEditor::closed, this, [this] { m_editor = nullptr; });
    placeEditor();
    m_editor->show();
    m_editor->setFocus();
}

void ItemTree::placeEditor()
{
    if (m_editor && !m_following) {
        QRect row = visualRect(currentIndex().siblingAtColumn(m_editorColumn));
        row.setRight(viewport()->width() - 1);
        m_editor->placeOver(row);
    }
}

bool ItemTree::finishEditing()
{
    return !m_editor || m_editor->finish();
}

void ItemTree::keyPressEvent(QKeyEvent* event)
{
    // QTreeView's own "expand all" has no bound.
    if (event->key() == Qt::Key_Asterisk) {
        expandCurrent();
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        const QModelIndex index = currentIndex().siblingAtColumn(0);
        setExpanded(index, !isExpanded(index));
    } else if (!m_editor && !m_picker.press(*event)) {
        QTreeView::keyPressEvent(event);
    }
}

void ItemTree::keyboardSearch(const QString& search)
{
    if (!search.trimmed().isEmpty()) {
        QTreeView::keyboardSearch(search);
    }
}

void ItemTree::mousePressEvent(QMouseEvent* event)
{
    if (!finishEditing()) {
        return;
    }
    // The context menu is for all selected rows. The arrow before a row only opens it.
    const QModelIndex row = indexAt(event->pos());
    const bool isOnArrow = event->pos().x() < visualRect(row.siblingAtColumn(0)).left();
    m_pressedForSeveral = event->button() == Qt::LeftButton
                              ? !isOnArrow && m_picker.click(row, event->modifiers())
                              : m_selection.members() && selectionModel()->isSelected(row);
    if (!m_pressedForSeveral) {
        m_pressedOnBadge = event->button() == Qt::LeftButton && isOnBadge(event->pos());
        QTreeView::mousePressEvent(event);
    }
}

void ItemTree::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_pressedForSeveral) {
        QTreeView::mouseMoveEvent(event);
    }
    viewport()->setCursor(isOnBadge(event->pos()) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    setHovered(bytesOf(indexAt(event->pos())));
    emit rowHovered(m_hovered);
}

void ItemTree::mouseReleaseEvent(QMouseEvent* event)
{
    if (!std::exchange(m_pressedForSeveral, false)) {
        QTreeView::mouseReleaseEvent(event);
    }
    if (std::exchange(m_pressedOnBadge, false) && isOnBadge(event->pos())) {
        emit badgeClicked();
    }
}

bool ItemTree::viewportEvent(QEvent* event)
{
    if (event->type() == QEvent::Leave || event->type() == QEvent::Wheel) {
        setHovered({});
        emit rowHovered({});
    }
    return QTreeView::viewportEvent(event);
}

void ItemTree::mouseDoubleClickEvent(QMouseEvent* event)
{
    const QModelIndex index = indexAt(event->position().toPoint());
    const bool editable = index.isValid() && m_model->isItem(index) && !m_model->hasChildren(index.siblingAtColumn(0));
    if (event->modifiers().testAnyFlags(Qt::ShiftModifier | Qt::ControlModifier)) {
        mousePressEvent(event);
    } else if (editable && index.column() <= TreeModel::ValueColumn && event->button() == Qt::LeftButton) {
        emit editRequested(index.column() == TreeModel::KeyColumn && !m_model->display(index).keyIsPosition);
    } else {
        QTreeView::mouseDoubleClickEvent(event);
    }
}

void ItemTree::paintEvent(QPaintEvent* event)
{
    QTreeView::paintEvent(event);
    if (m_model->rowCount() == 0) {
        paintPlaceholder(*viewport(), placeholder());
    }
}

QString ItemTree::placeholder() const
{
    if (m_document.isLoading()) {
        return Tr::tr("Reading…");
    }
    return m_loadFailed || !m_document.isWhole()
               ? Tr::tr("Nothing has been read.")
               : Tr::tr("This document is empty. Press Ins to add an item, or Ctrl+V to paste one.");
}

/// The selected row is pale while keys go to another pane.
void ItemTree::drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    QStyleOptionViewItem shown = option;
    if (!isAncestorOf(window()->focusWidget())) {
        shown.palette.setColor(QPalette::Highlight,
                               theme::blend(palette().color(QPalette::Active, QPalette::Highlight),
                                            palette().color(QPalette::Base), theme::isDark(palette()) ? 0.55 : 0.3));
        shown.palette.setColor(QPalette::HighlightedText, palette().color(QPalette::Text));
    }
    // The mark for the mouse is the same whichever pane the mouse is in.
    shown.state &= ~QStyle::State_MouseOver;
    QTreeView::drawRow(painter, shown, index);
    const QRect row(0, option.rect.top(), viewport()->width(), option.rect.height());
    const auto overlay = [&](const QRect& rect, theme::Ink ink, int alpha) {
        QColor color = theme::color(ink, palette());
        color.setAlpha(alpha);
        painter->fillRect(rect, color);
    };
    if (isHovered(index)) {
        overlay(row, theme::Ink::Plain, 24);
    }
    // An open row leaves it to its children to show just where the change is.
    if (isUnsaved(index)) {
        const bool isOpen = isExpanded(index.siblingAtColumn(0)) && m_model->hasChildren(index.siblingAtColumn(0));
        overlay({row.topLeft(), QSize(3, row.height())}, theme::Ink::Unsaved, isOpen ? 90 : 255);
    }
}

} // namespace cbor
