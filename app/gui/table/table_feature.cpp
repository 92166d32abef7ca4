#include "app/gui/table/table_feature.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/table/table_pane.h"
#include "codec/core/base/wording.h"

namespace cbor {

void installTable(Workbench& workbench)
{
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        view.addSidePane(DocumentView::Side::Table, new TablePane(view), Tr::tr("Table"));
    });
    const ActionSpec goToTable{QStringLiteral("focus-table"), Tr::tr("&Table"), Tr::tr("Ctrl+T")};
    workbench.actions().add(Section::ViewPanes, goToTable, [](DocumentView& view) {
        auto* pane = view.findChild<TablePane*>();
        pane->session().seekArray();
        view.showPane(pane);
        pane->setFocus(Qt::ShortcutFocusReason);
    });
}

} // namespace cbor
