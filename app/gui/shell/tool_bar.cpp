#include "app/gui/shell/tool_bar.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/mnemonics.h"
#include "codec/core/base/wording.h"

#include <QToolBar>

namespace cbor {

void installToolButtons(Workbench& workbench)
{
    QToolBar& bar = workbench.toolBar();
    for (const QStringList& group :
         {QStringList{"open", "save"}, QStringList{"undo", "redo"}, QStringList{"go-back", "go-forward"}}) {
        if (!bar.actions().isEmpty()) {
            bar.addSeparator();
        }
        for (const QString& name : group) {
            QAction* const action = workbench.actions().find(name);
            // The text of Undo and Redo names the step. Setting the same tip again sends no signal.
            const auto showKeys = [action] {
                action->setToolTip(Tr::tr("%1 (%2)").arg(plainMenuText(action->text()),
                                                         action->shortcut().toString(QKeySequence::NativeText)));
            };
            showKeys();
            QObject::connect(action, &QAction::changed, &bar, showKeys);
            bar.addAction(action);
        }
    }
}

} // namespace cbor
