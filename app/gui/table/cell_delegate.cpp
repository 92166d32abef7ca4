#include "app/gui/table/cell_delegate.h"

#include "app/gui/widgets/theme.h"
#include "model/table/table_model.h"

#include <QPainter>
#include <QWidget>

namespace cbor {
namespace {

constexpr int gapBeforeMeaning = 8;

} // namespace

int CellDelegate::widthOf(const QModelIndex& index, const QFontMetrics& metrics)
{
    const QString meaning = index.data(TableModel::meaningRole).toString();
    return metrics.horizontalAdvance(index.data().toString()) + (2 * metrics.horizontalAdvance(u'0')) +
           (meaning.isEmpty() ? 0 : gapBeforeMeaning + metrics.horizontalAdvance(meaning));
}

void CellDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    const QString meaning = index.data(TableModel::meaningRole).toString();
    if (meaning.isEmpty()) {
        QStyledItemDelegate::paint(painter, option, index);
        return;
    }
    QStyleOptionViewItem blank = option;
    initStyleOption(&blank, index);
    const QString value = std::exchange(blank.text, {});
    const QStyle* style = option.widget->style();
    style->drawControl(QStyle::CE_ItemViewItem, &blank, painter, option.widget);

    const int margin = style->pixelMetric(QStyle::PM_FocusFrameHMargin, nullptr, option.widget) + 1;
    QRect room = option.rect.adjusted(margin, 0, -margin, 0);
    const QFontMetrics& metrics = option.fontMetrics;
    const auto draw = [&](const QString& text, int width, theme::Ink ink) {
        const QString shown = metrics.elidedText(text, Qt::ElideRight, width);
        painter->setPen(option.state.testFlag(QStyle::State_Selected) ? option.palette.color(QPalette::HighlightedText)
                                                                      : theme::color(ink, option.palette));
        painter->drawText(room, Qt::AlignLeft | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextForceLeftToRight,
                          shown);
        room.setLeft(room.left() + metrics.horizontalAdvance(shown) + gapBeforeMeaning);
    };
    painter->save();
    // A meaning says more than the end of a long value does.
    const int reserved = std::min(metrics.horizontalAdvance(meaning) + gapBeforeMeaning + 1, room.width() * 2 / 3);
    draw(value, room.width() - reserved, theme::Ink::Plain);
    draw(meaning, room.width(), theme::Ink::Meaning);
    painter->restore();
}

} // namespace cbor
