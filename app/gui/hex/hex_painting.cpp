#include "app/gui/hex/hex_view.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/document/selection.h"
#include "model/document/unsaved_bytes.h"
#include "model/find/matches_model.h"

#include <QPainter>

#include <algorithm>
#include <ranges>

namespace cbor {

void HexView::paintEvent(QPaintEvent* /*event*/)
{
    if (m_document.bytes().empty() && m_document.isWhole()) {
        paintPlaceholder(*viewport(), Tr::tr("The bytes show here. You can also type or paste them in hex."));
    }
    const ByteRange shown{visibleBytes().begin, visibleBytes().end + m_layout.bytesPerLine()};
    const auto matched = m_matches != nullptr ? m_matches->matchedBytesIn(shown) : std::vector<ByteRange>();
    QPainter painter(viewport());
    for (std::uint64_t line = m_topLine; line <= m_topLine + pageLines(); ++line) {
        if (const Offset begin = line * m_layout.bytesPerLine(); begin <= m_document.bytes().size()) {
            paintLine(painter, begin, matched);
        }
        painter.translate(0, m_layout.lineHeight());
    }
}

QColor HexView::tintAt(Offset offset, const std::vector<ByteRange>& matched) const
{
    using theme::Ink;
    const auto& focus = m_selection.focus();
    const auto mark = std::ranges::find_if(m_marks | std::views::reverse,
                                           [offset](const HexMark& each) { return each.range.contains(offset); });
    const bool isMatched = std::ranges::any_of(matched, [offset](ByteRange each) { return each.contains(offset); });
    QColor tint;
    if (focus && focus->contains(offset)) {
        tint = theme::tint(Ink::Warning, focus->size() > visibleBytes().size() ? 0.14 : 0.36, palette());
    } else if (isMatched) {
        tint = theme::tint(Ink::Match, mark != m_marks.rend() ? 0.7 : 0.35, palette());
    } else if (mark != m_marks.rend()) {
        tint = theme::tint(mark->ink, mark->strength, palette());
    }
    const QColor under = tint.isValid() ? tint : palette().color(QPalette::Base);
    return m_hovered.contains(offset) ? theme::blend(theme::color(Ink::Plain, palette()), under, 0.13) : tint;
}

void HexView::paintLine(QPainter& painter, Offset begin, const std::vector<ByteRange>& matched) const
{
    using theme::Ink;
    const Bytes bytes = m_document.bytes();
    const auto& fault = m_document.source()->index().fault;
    const QColor muted = theme::color(Ink::Muted, palette());
    const QColor unsavedInk = theme::color(Ink::Unsaved, palette());
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(font());
    painter.setPen(muted);
    painter.drawText(m_layout.offsetCell(), Qt::AlignVCenter,
                     QString::number(begin, 16).rightJustified(m_layout.offsetDigits(), u'0'));

    for (unsigned position = 0; position < m_layout.bytesPerLine() && begin + position <= bytes.size(); ++position) {
        const Offset offset = begin + position;
        const QRectF digits = m_layout.cell(HexLayout::Column::Digits, position);
        const QRectF character = m_layout.cell(HexLayout::Column::Characters, position);
        const auto changes = m_unsaved != nullptr ? m_unsaved->near({offset, offset}) : std::span<const ByteRange>();
        if (offset < bytes.size()) {
            if (const QColor tint = tintAt(offset, matched); tint.isValid()) {
                painter.fillRect(digits.toAlignedRect(), tint);
                painter.fillRect(character.toAlignedRect(), tint);
            }
            const Byte byte = bytes[offset];
            const Finding* const finding = m_check.gravestIn({offset, offset + 1});
            const bool undecoded = fault && offset >= fault->range.end;
            painter.setPen(theme::color(finding != nullptr ? theme::inkOf(finding->severity) : Ink::Plain, palette()));
            if (finding != nullptr) {
                painter.fillRect(digits.adjusted(2, digits.height() - 2, -2, 0), painter.pen().color());
            } else if (undecoded) {
                painter.setPen(muted);
            }
            const bool isUnsaved = !changes.empty() && changes.front().contains(offset);
            painter.setFont(isUnsaved ? bold : font());
            if (isUnsaved) {
                painter.setPen(unsavedInk);
            }
            painter.drawText(digits, Qt::AlignCenter, QString::number(byte, 16).rightJustified(2, u'0'));
            const bool shows = byte >= 0x20 && byte < 0x7f;
            painter.setPen(shows ? painter.pen().color() : muted);
            painter.drawText(character, Qt::AlignCenter | Qt::TextDontClip,
                             shows ? QString(QChar(byte)) : QStringLiteral("·"));
        }
        // Removed bytes leave a stroke.
        if (!changes.empty() && changes.front().empty()) {
            painter.fillRect(QRectF(digits.left() - 1, 2, 2, digits.height() - 4), unsavedInk);
        }
        if (offset == m_cursor && hasFocus()) {
            paintCursor(painter, (m_column == HexLayout::Column::Digits ? digits : character).toRect());
        }
    }
}

void HexView::paintCursor(QPainter& painter, QRect cell) const
{
    const QColor ink = palette().color(QPalette::Text);
    if (m_caret.onSecondDigit) {
        cell.setLeft(cell.center().x());
    }
    if (m_caret.inserts && !m_caret.onSecondDigit) {
        painter.fillRect(cell.left(), cell.top(), 2, cell.height(), ink);
    } else {
        painter.setPen(ink);
        painter.drawRect(cell.adjusted(0, 0, -1, -1));
    }
}

} // namespace cbor
