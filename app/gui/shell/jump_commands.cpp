#include "app/gui/shell/jump_commands.h"

#include "app/gui/shell/workbench.h"
#include "codec/core/base/wording.h"
#include "model/document/jump_history.h"

#include <QAction>
#include <QApplication>
#include <QMainWindow>
#include <QMouseEvent>

namespace cbor {
namespace {

/// Takes a mouse button from all widgets of a window, which would treat it as a click, and gives it to a command.
class MouseShortcut final : public QObject {
public:
    MouseShortcut(const QWidget& window, Qt::MouseButton button, QAction& action)
        : QObject(&action), m_window(&window), m_button(button), m_action(action)
    {
        QApplication::instance()->installEventFilter(this);
    }

private:
    bool eventFilter(QObject* watched, QEvent* event) override
    {
        const bool isPress = event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick;
        if ((!isPress && event->type() != QEvent::MouseButtonRelease) || !watched->isWidgetType() ||
            static_cast<QMouseEvent*>(event)->button() != m_button ||
            static_cast<QWidget*>(watched)->window() != m_window) {
            return false;
        }
        if (isPress && m_action.isEnabled()) {
            m_action.trigger();
        }
        return true;
    }

    const QWidget* m_window;
    Qt::MouseButton m_button;
    QAction& m_action;
};

} // namespace

void installJumpCommands(Workbench& workbench)
{
    const auto add = [&workbench](Qt::MouseButton button, const ActionSpec& spec, void (JumpHistory::*go)()) {
        QAction* const action = workbench.actions().add(Section::ViewGo, spec, [go](DocumentView& view) {
            if (view.settlePendingInput()) {
                (view.jumps().*go)();
            }
        });
        new MouseShortcut(workbench.window(), button, *action);
    };
    const auto canGoBack = [](const DocumentView& view) { return view.jumps().canGoBack(); };
    const auto canGoForward = [](const DocumentView& view) { return view.jumps().canGoForward(); };
    add(Qt::BackButton, {"go-back", Tr::tr("Go Bac&k"), Qt::ALT | Qt::Key_Left, "back", canGoBack, {}, true},
        &JumpHistory::goBack);
    add(Qt::ForwardButton, {"go-forward", Tr::tr("Go For&ward"), Qt::ALT | Qt::Key_Right, "forward", canGoForward},
        &JumpHistory::goForward);
}

} // namespace cbor
