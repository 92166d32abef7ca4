#include "app/gui/hex/hex_view.h"

#include "app/gui/hex/hex_ruler.h"
#include "app/gui/widgets/spoken_value.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"
#include "model/document/unsaved_bytes.h"
#include "model/find/matches_model.h"

#include <QKeyEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <cmath>
#include <map>
#include <ranges>

namespace cbor {

HexView::HexView(Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent)
    : QAbstractScrollArea(parent),
      m_document(document),
      m_check(check),
      m_selection(selection),
      m_layout(theme::fixedFont(), 0, 0),
      m_ruler(new HexRuler(m_layout, this))
{
    setSpokenValue(*this, {});
    setAccessibleName(Tr::tr("Bytes"));
    setFont(theme::fixedFont());
    zoom::follow(*this, [this] { updateLayout(); });
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setViewportMargins(0, m_layout.lineHeight(), 0, 0);
    viewport()->setMouseTracking(true);
    connect(&document, &Document::changed, this, &HexView::updateLayout);
    connect(&document, &Document::changed, this, [this] { markHovered({}); });
    connect(&check, &DocumentCheck::changed, viewport(), qOverload<>(&QWidget::update));
    connect(&selection, &Selection::changed, this, &HexView::followSelection);
    followSelection(nullptr);
}

ByteRange HexView::chosenBytes() const
{
    const std::uint64_t size = m_document.bytes().size();
    return {std::min({m_anchor, m_cursor, size}), std::min(std::max(m_anchor, m_cursor) + 1, size)};
}

ByteRange HexView::visibleBytes() const
{
    const std::uint64_t size = m_document.bytes().size();
    return {std::min(m_topLine * m_layout.bytesPerLine(), size),
            std::min((m_topLine + pageLines()) * m_layout.bytesPerLine(), size)};
}

QRect HexView::cellRect(Offset offset) const
{
    const int line = clampToInt((offset / m_layout.bytesPerLine()) - m_topLine);
    const auto position = static_cast<unsigned>(offset % m_layout.bytesPerLine());
    return m_layout.cell(HexLayout::Column::Digits, position).toRect().translated(0, line * m_layout.lineHeight());
}

std::uint64_t HexView::pageLines() const
{
    return static_cast<std::uint64_t>(std::max(1, viewport()->height() / m_layout.lineHeight()));
}

std::uint64_t HexView::lastTopLine() const
{
    const std::uint64_t lines = (m_document.bytes().size() / m_layout.bytesPerLine()) + 1;
    return lines - std::min(lines, pageLines());
}

/// A scroll bar counts in int.
std::uint64_t HexView::linesPerScrollStep() const
{
    return 1 + (lastTopLine() >> 30U);
}

void HexView::updateLayout()
{
    const Offset top = m_topLine * m_layout.bytesPerLine();
    // As if the scroll bar were always there, or showing it could make it needless.
    const int room = width() - verticalScrollBar()->sizeHint().width();
    m_layout = HexLayout(font(), room, m_document.expectedSize());
    setViewportMargins(0, m_layout.lineHeight(), 0, 0);
    m_ruler->setGeometry(0, 0, viewport()->width(), m_layout.lineHeight());
    m_ruler->update();
    scrollToLine(top / m_layout.bytesPerLine());
}

void HexView::scrollToLine(std::uint64_t line)
{
    const QScopedValueRollback setting(m_settingScrollBar, true);
    m_topLine = std::min(line, lastTopLine());
    const std::uint64_t step = linesPerScrollStep();
    verticalScrollBar()->setRange(0, clampToInt((lastTopLine() + step - 1) / step));
    verticalScrollBar()->setPageStep(clampToInt(std::max<std::uint64_t>(1, pageLines() / step)));
    verticalScrollBar()->setValue(clampToInt(m_topLine / step));
    viewport()->update();
}

void HexView::scrollContentsBy(int /*dx*/, int /*dy*/)
{
    if (!m_settingScrollBar) {
        m_topLine =
            std::min(static_cast<std::uint64_t>(verticalScrollBar()->value()) * linesPerScrollStep(), lastTopLine());
        viewport()->update();
    }
}

void HexView::scrollToCursor()
{
    const std::uint64_t line = m_cursor / m_layout.bytesPerLine();
    scrollToLine(std::clamp(m_topLine, line - std::min(line, pageLines() - 1), line));
}

void HexView::reveal(ByteRange range)
{
    const std::uint64_t first = range.begin / m_layout.bytesPerLine();
    const std::uint64_t last = (std::max(range.end, range.begin + 1) - 1) / m_layout.bytesPerLine();
    const std::uint64_t lines = std::min(last - first + 1, pageLines());
    if (first < m_topLine || first + std::min<std::uint64_t>(lines, 3) > m_topLine + pageLines()) {
        scrollToLine(first - std::min(first, (pageLines() - lines) / 3));
    }
}

void HexView::followSelection(QObject* origin)
{
    m_marks = marksOfSelection(m_document, m_selection);
    viewport()->update();
    if (origin == this || (origin == nullptr && m_document.isLoading())) {
        m_selectedSize = hasChosenRange() ? chosenBytes().size() : 0;
        showPosition();
        return;
    }
    // A value from a dictionary or from joined chunks has no place here, but something around it has.
    const Trail& trail = m_selection.trail();
    const auto inFile = std::ranges::find_if(trail | std::views::reverse, [this](const Step& step) {
        return step.item.site().source()->sharesBufferWith(*m_document.source());
    });
    const ByteRange range =
        m_selection.focus().value_or(inFile != trail.rend() ? inFile->item.site().range() : ByteRange());
    m_anchor = m_cursor = range.begin;
    m_selectedSize = range.size();
    showPosition();
    reveal(range);
}

QString HexView::positionText() const
{
    const QString offset = Tr::tr("Offset %1 (%2)").arg(hexOffset(m_cursor), groupedNumber(m_cursor));
    return m_selectedSize > 0 ? Tr::tr("%1 · %2 selected").arg(offset, byteCount(m_selectedSize)) : offset;
}

void HexView::showPosition()
{
    const Bytes bytes = m_document.bytes();
    const QString value = m_cursor < bytes.size() ? Tr::tr("Byte %1").arg(bytes[m_cursor], 2, 16, QChar(u'0'))
                                                  : Tr::tr("End of the file");
    setSpokenValue(*this, value + QStringLiteral(" · ") + positionText());
    m_ruler->setCursorOffset(m_cursor);
}

void HexView::markUnsaved(const UnsavedBytes& unsaved)
{
    m_unsaved = &unsaved;
    connect(&unsaved, &UnsavedBytes::changed, viewport(), qOverload<>(&QWidget::update));
}

void HexView::markMatches(const MatchesModel& matches)
{
    m_matches = &matches;
    connect(&matches, &MatchesModel::progressed, viewport(), qOverload<>(&QWidget::update));
}

void HexView::markHovered(ByteRange range)
{
    if (std::exchange(m_hovered, range) != range) {
        viewport()->update();
    }
}

void HexView::moveCursor(Offset offset, bool extend)
{
    m_cursor = std::min<Offset>(offset, m_document.bytes().size());
    m_anchor = extend ? m_anchor : m_cursor;
    scrollToCursor();
    m_selection.selectBytes(chosenBytes(), this);
}

void HexView::setCaret(Caret caret)
{
    m_caret = caret;
    viewport()->update();
}

bool HexView::focusNextPrevChild(bool next)
{
    const HexLayout::Column wanted = next ? HexLayout::Column::Characters : HexLayout::Column::Digits;
    if (!hasFocus() || m_column == wanted) {
        m_column = HexLayout::Column::Digits;
        return QAbstractScrollArea::focusNextPrevChild(next);
    }
    m_column = wanted;
    setCaret({m_caret.inserts});
    return true;
}

Offset HexView::offsetAt(QPointF point, HexLayout::Column column) const
{
    const auto lines = static_cast<std::int64_t>(std::floor(point.y() / m_layout.lineHeight()));
    const auto line =
        static_cast<std::uint64_t>(std::max<std::int64_t>(0, static_cast<std::int64_t>(m_topLine) + lines));
    return (line * m_layout.bytesPerLine()) + m_layout.positionAt(column, point.x());
}

void HexView::resizeEvent(QResizeEvent* event)
{
    // A banner or a list that opens must not push the cursor out of sight.
    const std::uint64_t line = m_cursor / m_layout.bytesPerLine();
    const auto formerLines = static_cast<std::uint64_t>(std::max(0, event->oldSize().height()) / m_layout.lineHeight());
    const bool wasInSight = line >= m_topLine && line < m_topLine + formerLines;
    updateLayout();
    if (wasInSight) {
        scrollToCursor();
    }
}

void HexView::keyPressEvent(QKeyEvent* event)
{
    if (event->matches(QKeySequence::SelectAll)) {
        m_anchor = m_document.bytes().size();
        moveCursor(0, true);
        return;
    }
    const std::uint64_t line = m_layout.bytesPerLine();
    const bool control = event->modifiers().testFlag(Qt::ControlModifier);
    const auto back = [this](std::uint64_t distance) { return m_cursor - std::min(m_cursor, distance); };
    const std::map<int, Offset> targets{
        {Qt::Key_Left, back(1)},
        {Qt::Key_Right, m_cursor + 1},
        {Qt::Key_Up, back(line)},
        {Qt::Key_Down, m_cursor + line},
        {Qt::Key_PageUp, back(line * pageLines())},
        {Qt::Key_PageDown, m_cursor + (line * pageLines())},
        {Qt::Key_Home, control ? 0 : back(m_cursor % line)},
        {Qt::Key_End, control ? m_document.bytes().size() : back(m_cursor % line) + line - 1},
    };
    if (const auto target = targets.find(event->key()); target != targets.end()) {
        moveCursor(target->second, event->modifiers().testFlag(Qt::ShiftModifier));
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void HexView::mousePressEvent(QMouseEvent* event)
{
    m_column = m_layout.columnAt(event->position().x());
    const Offset offset = offsetAt(event->position(), m_column);
    if (event->button() == Qt::LeftButton || !chosenBytes().contains(offset)) {
        if (!event->modifiers().testFlag(Qt::ShiftModifier)) {
            m_selection.beginJump();
        }
        moveCursor(offset, event->modifiers().testFlag(Qt::ShiftModifier));
    }
}

void HexView::mouseMoveEvent(QMouseEvent* event)
{
    if (event->buttons().testFlag(Qt::LeftButton)) {
        moveCursor(offsetAt(event->position(), m_column), true);
        return;
    }
    const Offset offset = offsetAt(event->position(), m_layout.columnAt(event->position().x()));
    emit byteHovered(offset < m_document.bytes().size() ? std::optional(offset) : std::nullopt);
}

bool HexView::viewportEvent(QEvent* event)
{
    if (event->type() == QEvent::Leave || event->type() == QEvent::Wheel) {
        emit byteHovered(std::nullopt);
    }
    return QAbstractScrollArea::viewportEvent(event);
}

} // namespace cbor
