#include "app/gui/widgets/style.h"

#include "app/gui/widgets/icons.h"

#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

#include <map>

namespace cbor {
namespace {

class InspectorStyle final : public QProxyStyle {
public:
    InspectorStyle() : QProxyStyle(QStringLiteral("fusion")) {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        if (element == PE_IndicatorTabClose) {
            drawTabCloser(*option, *painter);
            return;
        }
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // Fusion draws these frames darker than the window, where a dark palette hides them.
        if ((element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton) && theme::isDark(option->palette)) {
            drawRounded(*painter, QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5),
                        element == PE_IndicatorCheckBox ? 1 : option->rect.width() / 2.0,
                        theme::color(theme::Ink::Muted, option->palette), Qt::NoBrush);
        }
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override
    {
        if (element == CE_Splitter) {
            painter->fillRect(option->rect, theme::tint(theme::Ink::Plain, 0.25, option->palette));
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override
    {
        switch (metric) {
        case PM_SplitterWidth:
            // QSplitter widens the area that can be grabbed.
            return 1;
        case PM_ToolBarItemSpacing:
            return 3;
        case PM_MessageBoxIconSize:
            return 36;
        default:
            return QProxyStyle::pixelMetric(metric, option, widget);
        }
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returned) const override
    {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons ? 0 : QProxyStyle::styleHint(hint, option, widget, returned);
    }

    QIcon standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const override
    {
        using theme::Ink;
        static const std::map<StandardPixmap, std::pair<const char*, Ink>> own{
            {SP_MessageBoxInformation, {"note", Ink::Note}},
            {SP_MessageBoxQuestion, {"question", Ink::Note}},
            {SP_MessageBoxWarning, {"warning", Ink::Warning}},
            {SP_MessageBoxCritical, {"error", Ink::Error}},
            {SP_LineEditClearButton, {"close", Ink::Muted}},
            {SP_ArrowBack, {"back", Ink::Plain}},
            {SP_ArrowForward, {"forward", Ink::Plain}},
            {SP_FileDialogToParent, {"up", Ink::Plain}},
            {SP_FileDialogNewFolder, {"new-folder", Ink::Plain}},
            {SP_FileDialogListView, {"columns", Ink::Plain}},
            {SP_FileDialogDetailedView, {"rows", Ink::Plain}},
            {SP_ComputerIcon, {"computer", Ink::Note}},
            {SP_DirIcon, {"folder", Ink::Note}},
            {SP_DirHomeIcon, {"folder", Ink::Note}},
            {SP_FileIcon, {"file", Ink::Muted}},
        };
        const auto found = own.find(which);
        return found != own.end() ? icon(QLatin1String(found->second.first), found->second.second)
                                  : QProxyStyle::standardIcon(which, option, widget);
    }

private:
    static void drawRounded(QPainter& painter, const QRectF& rect, double radius, const QPen& pen, const QBrush& brush)
    {
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(pen);
        painter.setBrush(brush);
        painter.drawRoundedRect(rect, radius, radius);
        painter.restore();
    }

    static void drawTabCloser(const QStyleOption& option, QPainter& painter)
    {
        const bool pointedAt = option.state.testFlag(State_MouseOver);
        const QRect square = option.rect.adjusted(2, 2, -2, -2);
        if (pointedAt) {
            drawRounded(painter, square, 3, Qt::NoPen, theme::tint(theme::Ink::Plain, 0.2, option.palette));
        }
        icon(QStringLiteral("close"), pointedAt ? theme::Ink::Plain : theme::Ink::Muted).paint(&painter, square);
    }
};

} // namespace

QStyle* makeInspectorStyle()
{
    return new InspectorStyle;
}

} // namespace cbor
