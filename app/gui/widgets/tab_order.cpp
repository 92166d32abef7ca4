#include "app/gui/widgets/tab_order.h"

namespace cbor {
namespace {

QWidgetList tabStopsIn(const QWidget& part)
{
    QWidgetList stops;
    const QWidget* const window = part.window();
    for (QWidget* each = window->nextInFocusChain(); each != window; each = each->nextInFocusChain()) {
        const bool isStop = (each->focusPolicy() & Qt::TabFocus) != 0 && each->focusProxy() == nullptr;
        if (isStop && (each == &part || part.isAncestorOf(each))) {
            stops.append(each);
        }
    }
    return stops;
}

} // namespace

void orderTabStops(const QWidgetList& parts)
{
    QWidgetList stops;
    for (const QWidget* part : parts) {
        stops += part != nullptr ? tabStopsIn(*part) : QWidgetList();
    }
    for (qsizetype i = 1; i < stops.size(); ++i) {
        QWidget::setTabOrder(stops[i - 1], stops[i]);
    }
}

} // namespace cbor
