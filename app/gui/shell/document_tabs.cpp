#include "app/gui/shell/document_tabs.h"

#include "app/gui/shell/workbench.h"

#include <QContextMenuEvent>
#include <QMenu>
#include <QTabBar>
#include <QTabWidget>

namespace cbor {
namespace {

class TabGestures final : public QObject {
public:
    explicit TabGestures(Workbench& workbench)
        : QObject(&workbench), m_actions(workbench.actions()), m_bar(*workbench.tabs().tabBar())
    {
        m_bar.installEventFilter(this);
    }

private:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::MouseButtonRelease) {
            const auto& click = *static_cast<QMouseEvent*>(event);
            if (const int tab = m_bar.tabAt(click.position().toPoint());
                tab >= 0 && click.button() == Qt::MiddleButton) {
                emit m_bar.tabCloseRequested(tab);
                return true;
            }
        } else if (event->type() == QEvent::ContextMenu) {
            const auto& request = *static_cast<QContextMenuEvent*>(event);
            if (const int tab = m_bar.tabAt(request.pos()); tab >= 0) {
                m_bar.setCurrentIndex(tab);
            }
            offerCommands(request.globalPos());
            return true;
        }
        return false;
    }

    void offerCommands(QPoint place)
    {
        m_actions.refresh();
        QMenu menu(&m_bar);
        for (const char* name : {"save", "save-as", "reload", "compare-saved"}) {
            menu.addAction(m_actions.find(QLatin1String(name)));
        }
        menu.addSeparator();
        for (const char* name : {"close", "close-others", "close-all"}) {
            menu.addAction(m_actions.find(QLatin1String(name)));
        }
        menu.exec(place);
    }

    Actions& m_actions;
    QTabBar& m_bar;
};

} // namespace

void installTabGestures(Workbench& workbench)
{
    new TabGestures(workbench);
}

} // namespace cbor
