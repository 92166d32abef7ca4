#include "app/gui/tree/row_delegate.h"

#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/verdict_look.h"
#include "model/find/matches_model.h"
#include "model/references/stored_notes.h"
#include "model/signatures/document_verdicts.h"
#include "model/tree/tree_model.h"

#include <QImage>
#include <QPainter>
#include <QTreeView>

namespace cbor {
namespace {

using theme::Ink;

constexpr int cellPadding = 4;
constexpr int pieceGap = 8;
constexpr int markSide = 14;

/// Lays pieces into what is left of a cell.
class CellPainter {
public:
    CellPainter(QPainter& painter, const QStyleOptionViewItem& option)
        : m_painter(painter),
          m_option(option),
          m_room(option.rect.adjusted(cellPadding, 0, -cellPadding, 0)),
          m_selected(option.state.testFlag(QStyle::State_Selected) &&
                     option.palette.color(QPalette::HighlightedText) != option.palette.color(QPalette::Text))
    {
    }

    /// Every later text() highlights this part of itself.
    void setMatchedText(const QString& text) { m_matchedText = text; }
    [[nodiscard]] QRect lastBadge() const { return m_lastBadge; }
    [[nodiscard]] int room() const { return m_room.width(); }
    [[nodiscard]] int widthOf(const QString& text) const { return m_option.fontMetrics.horizontalAdvance(text) + 1; }

    /// Leaves `reserved` pixels for what follows.
    void text(const QString& text, Ink ink, int reserved = 0)
    {
        const int available = room() - reserved;
        if (text.isEmpty() || available <= 0) {
            return;
        }
        const QString shown = m_option.fontMetrics.elidedText(text, Qt::ElideRight, available);
        highlightMatchesIn(shown);
        m_painter.setPen(colorOf(ink));
        m_painter.drawText(m_room, Qt::AlignLeft | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextForceLeftToRight,
                           shown);
        m_room.setLeft(m_room.left() + widthOf(shown) + pieceGap);
    }

    /// Faintly, and right after the last text.
    void suffix(const QString& suffix)
    {
        if (!suffix.isEmpty()) {
            m_room.setLeft(m_room.left() - pieceGap);
            m_painter.setOpacity(0.6);
            text(suffix, Ink::Muted);
            m_painter.setOpacity(1);
        }
    }

    void textAtRight(const QString& text, Ink ink, const QFont& font)
    {
        m_painter.setFont(font);
        m_painter.setPen(colorOf(ink));
        m_painter.drawText(m_room, Qt::AlignRight | Qt::AlignVCenter, text);
    }

    void mark(const QIcon& icon)
    {
        icon.paint(&m_painter, QRect(m_room.left(), m_room.top(), markSide, m_room.height()), Qt::AlignCenter,
                   m_selected ? QIcon::Selected : QIcon::Normal);
        m_room.setLeft(m_room.left() + markSide + cellPadding);
    }

    void badgeAtRight(const QString& text, Ink ink, int maxWidth)
    {
        QFont font = m_option.font;
        font.setPointSizeF(std::max(6.0, font.pointSizeF() * 0.85));
        const QFontMetrics metrics(font);
        const QString shown = metrics.elidedText(text, Qt::ElideRight, maxWidth - (2 * cellPadding));
        if (shown.isEmpty()) {
            return;
        }
        const int width = metrics.horizontalAdvance(shown) + (2 * cellPadding) + 1;
        const QRect badge(m_room.right() - width + 1, m_room.top() + 3, width, m_room.height() - 6);
        m_painter.save();
        m_painter.setRenderHint(QPainter::Antialiasing);
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(faded(ink, 36));
        m_painter.drawRoundedRect(badge, 3, 3);
        m_painter.setFont(font);
        m_painter.setPen(colorOf(ink));
        m_painter.drawText(badge, Qt::AlignCenter, shown);
        m_painter.restore();
        m_room.setRight(badge.left() - cellPadding);
        m_lastBadge = badge;
    }

    /// In a narrow cell, the shape of the icon alone tells the verdict.
    void verdictAtRight(const VerdictMark& mark)
    {
        const QString word = mark.text();
        if (2 * (widthOf(word) + markSide) < room()) {
            textAtRight(word, verdictInk(mark.check->verdict), m_option.font);
            m_room.setRight(m_room.right() - widthOf(word) - cellPadding);
        }
        const QRect place(m_room.right() - markSide + 1, m_room.top(), markSide, m_room.height());
        verdictIcon(mark.check->verdict)
            .paint(&m_painter, place, Qt::AlignCenter, m_selected ? QIcon::Selected : QIcon::Normal);
        m_room.setRight(place.left() - cellPadding);
    }

    void bar(double share)
    {
        const QRect whole = m_room.adjusted(0, 3, 2, -3);
        m_painter.fillRect(whole.left(), whole.top(), qRound(share * whole.width()), whole.height(),
                           faded(Ink::Number, 36));
    }

private:
    void highlightMatchesIn(const QString& shown)
    {
        const QFontMetrics& metrics = m_option.fontMetrics;
        for (qsizetype at = 0; !m_matchedText.isEmpty(); at += m_matchedText.size()) {
            at = shown.indexOf(m_matchedText, at, Qt::CaseInsensitive);
            if (at < 0) {
                return;
            }
            m_painter.fillRect(m_room.left() + metrics.horizontalAdvance(shown.first(at)), m_room.top() + 2,
                               metrics.horizontalAdvance(shown.mid(at, m_matchedText.size())), m_room.height() - 4,
                               faded(Ink::Match, m_selected ? 70 : 150));
        }
    }

    [[nodiscard]] QColor colorOf(Ink ink) const
    {
        return m_selected ? m_option.palette.color(QPalette::HighlightedText) : theme::color(ink, m_option.palette);
    }

    [[nodiscard]] QColor faded(Ink ink, int alpha) const
    {
        QColor color = colorOf(ink);
        color.setAlpha(alpha);
        return color;
    }

    QPainter& m_painter;
    const QStyleOptionViewItem& m_option;
    QRect m_room;
    QRect m_lastBadge;
    QString m_matchedText;
    /// On a highlight that is too strong for the colours of types.
    bool m_selected;
};

void paintValue(CellPainter& cell, const RowDisplay& row, bool open, const Finding* own, const Finding* within)
{
    const bool wrong = row.faulty || (own != nullptr && own->severity == Severity::Error);
    if (row.faulty || within != nullptr) {
        cell.mark(severityIcon(wrong ? Severity::Error : within->severity));
    }
    if (row.faulty && row.kind == Kind::Unresolved) {
        cell.text(row.value, Ink::Error);
        cell.text(row.reference, Ink::Error);
        return;
    }
    const QString& value = open || row.preview.isEmpty() ? row.value : row.preview;
    const int wanted = cell.widthOf(value) + (row.meaning.isEmpty() ? 0 : cell.widthOf(row.meaning) + pieceGap);
    if (!row.reference.isEmpty()) {
        cell.badgeAtRight(row.reference, Ink::Reference, std::max(cell.room() / 3, cell.room() - wanted - cellPadding));
    }
    // A meaning says more than the end of a long value does, and far more than hex digits; but text speaks for itself.
    const int most = row.kind == Kind::ByteString ? cell.room() - cell.widthOf(QStringLiteral("00(h'0000…"))
                                                  : cell.room() * (row.kind == Kind::TextString ? 1 : 2) / 3;
    const int reserved = row.meaning.isEmpty() ? 0 : std::min(cell.widthOf(row.meaning) + pieceGap, most);
    // An encoding indicator is not part of the number.
    const bool isNumber = row.kind <= Kind::Negative || row.kind == Kind::Float;
    const qsizetype indicator = isNumber && !wrong && value.size() > 2 && value[value.size() - 2] == u'_' ? 2 : 0;
    cell.text(value.chopped(indicator), wrong ? Ink::Error : theme::inkOf(row.kind), reserved);
    cell.suffix(value.last(indicator));
    cell.text(row.meaning, Ink::Meaning);
}

} // namespace

RowDelegate::RowDelegate(const TreeModel& model, StoredNotes& notes, QTreeView& view)
    : QStyledItemDelegate(&view), m_model(model), m_notes(notes), m_view(view)
{
    connect(&notes, &StoredNotes::arrived, this, &RowDelegate::notesArrived);
    connect(&notes, &StoredNotes::arrived, view.viewport(), qOverload<>(&QWidget::update));
}

RowDisplay RowDelegate::displayOf(const QModelIndex& index) const
{
    RowDisplay row = m_model.display(index);
    if (m_notes.isActive() && m_model.isItem(index)) {
        const StoredNote& note = m_notes.noteOf(m_model.routeOf(index));
        row.name = row.name.isEmpty() ? note.name : row.name;
        row.meaning = note.target.isEmpty() ? row.meaning : note.target;
        row.reference = row.reference.isEmpty() ? note.reference : row.reference;
    }
    return row;
}

bool RowDelegate::isMatch(const QModelIndex& index) const
{
    return m_matches != nullptr && m_matches->rowCount() > 0 && m_model.isItem(index) &&
           m_matches->hasMatchInRow(m_model.routeOf(index));
}

/// The badge takes the room that the value leaves, so a painting that nobody sees finds its place.
QRect RowDelegate::badgeRect(const QModelIndex& index) const
{
    const QModelIndex cell = index.siblingAtColumn(TreeModel::ValueColumn);
    QStyleOptionViewItem option;
    option.initFrom(&m_view);
    option.font = m_view.font();
    option.state.setFlag(QStyle::State_Open, m_view.isExpanded(index.siblingAtColumn(0)));
    option.rect = m_view.visualRect(cell);
    QImage unseen(1, 1, QImage::Format_RGB32);
    QPainter painter(&unseen);
    return paintContent(painter, option, cell);
}

void RowDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    QStyleOptionViewItem panel = option;
    panel.state &= ~QStyle::State_MouseOver;
    m_view.style()->drawPrimitive(QStyle::PE_PanelItemViewItem, &panel, painter, &m_view);
    painter->save();
    paintContent(*painter, option, index);
    painter->restore();
}

QRect RowDelegate::paintContent(QPainter& painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    painter.setFont(option.font);
    CellPainter cell(painter, option);
    if (index.column() <= TreeModel::TypeColumn && isMatch(index)) {
        cell.setMatchedText(m_matches->shownText());
        // The row may not show what has matched, such as the end of a long text.
        if (index.column() == TreeModel::ValueColumn && !option.state.testFlag(QStyle::State_Selected)) {
            painter.fillRect(option.rect, theme::tint(Ink::Match, 0.16, option.palette));
        }
    }
    const RowDisplay row = displayOf(index);
    switch (index.column()) {
    case TreeModel::KeyColumn:
        cell.text(row.key, row.keyIsPosition ? Ink::Muted : Ink::Plain,
                  row.name.isEmpty() ? 0 : std::min(cell.widthOf(row.name), cell.room() / 3));
        cell.text(row.name, Ink::Name);
        break;
    case TreeModel::ValueColumn: {
        const bool open = option.state.testFlag(QStyle::State_Open);
        if (const VerdictMark mark = m_model.verdictOn(index, open); mark.check != nullptr) {
            cell.verdictAtRight(mark);
        }
        const Finding* const own = m_model.findingIn(index, true);
        paintValue(cell, row, open, own, own != nullptr || open ? own : m_model.findingIn(index, false));
        break;
    }
    case TreeModel::TypeColumn:
        if (row.unusualEncoding) {
            cell.badgeAtRight(QStringLiteral("enc"), Ink::Note, cell.room());
        }
        cell.text(row.type, Ink::Muted);
        break;
    case TreeModel::OffsetColumn:
        cell.textAtRight(index.data().toString(), Ink::Muted, theme::fixedFont(option.font));
        break;
    default:
        cell.bar(row.share);
        cell.textAtRight(index.data().toString(), Ink::Muted, option.font);
    }
    return cell.lastBadge();
}

QSize RowDelegate::sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    int width = option.fontMetrics.horizontalAdvance(index.data().toString()) + (2 * cellPadding) + pieceGap;
    if (index.column() == TreeModel::KeyColumn && m_notes.isActive() && m_model.display(index).name.isEmpty()) {
        width += option.fontMetrics.horizontalAdvance(displayOf(index).name) + pieceGap;
    }
    if (index.column() == TreeModel::TypeColumn && m_model.display(index).unusualEncoding) {
        width += 4 * option.fontMetrics.averageCharWidth();
    }
    return {width, theme::rowHeight(option.fontMetrics)};
}

} // namespace cbor
