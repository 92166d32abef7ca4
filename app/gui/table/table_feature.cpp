#include "app/gui/table/table_feature.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/table/table_pane.h"
#include "codec/analysis/arrays/table/bulk_array.h"
#include "codec/core/base/wording.h"

#include <QAction>

namespace cbor {
namespace {

/// The Table pane comes forward by itself when an array is selected.
void selectBulkArray(DocumentView& view)
{
    const Document& document = view.document();
    // The user may have chosen a row while the file was loading.
    if (!view.hasItem() || !view.selection().route().empty()) {
        return;
    }
    if (const std::optional<Route> route = routeToBulkArray(document.top(), document.readOptions(), document.guide())) {
        view.selection().select(*route);
    }
}

TablePane& focusTable(DocumentView& view)
{
    auto* pane = view.findChild<TablePane*>();
    pane->session().seekArray();
    view.showPane(pane);
    pane->setFocus(Qt::ShortcutFocusReason);
    return *pane;
}

} // namespace

void installTable(Workbench& workbench)
{
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        view.addSidePane(DocumentView::Side::Table, new TablePane(view), Tr::tr("Table"));
        QObject::connect(
            &view.document(), &Document::loaded, &view, [&view] { selectBulkArray(view); }, Qt::SingleShotConnection);
    });
    const ActionSpec goToTable{QStringLiteral("focus-table"), Tr::tr("&Table"), Tr::tr("Ctrl+T")};
    workbench.actions().add(Section::ViewPanes, goToTable, [](DocumentView& view) { focusTable(view); });
    const ActionSpec goToMaximum{QStringLiteral("go-to-maximum"), Tr::tr("Go to &Maximum"), Tr::tr("Ctrl+M")};
    workbench.actions().add(Section::ViewGo, goToMaximum, [](DocumentView& view) {
        focusTable(view).findChild<QAction*>(QStringLiteral("tableMaximum"))->trigger();
    });
}

} // namespace cbor
