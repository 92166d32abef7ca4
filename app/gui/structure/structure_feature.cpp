#include "app/gui/structure/structure_feature.h"

#include "app/gui/find/matches_pane.h"
#include "app/gui/schema/schema_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/structure/structure_pane.h"
#include "codec/core/base/wording.h"

#include <QAction>

namespace cbor {
namespace {

StructurePane& structurePaneOf(const DocumentView& view)
{
    return *view.findChild<StructurePane*>();
}

void listItems(DocumentView& view, const QString& text)
{
    if (auto query = jsonpath::parseQuery(text)) {
        MatchesPane::of(view).runQuery(text, std::move(*query));
    } else {
        view.report(query.error().problem());
    }
}

void useInferredSchema(DocumentView& view, const Result<QString>& text)
{
    SchemaPane& pane = SchemaPane::of(view);
    if (!text) {
        view.report(text.error());
    } else if (pane.confirmDiscarding()) {
        pane.schema().setFiles({SchemaFile{.text = *text}});
        view.showPane(&pane);
    }
}

} // namespace

void installStructure(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.add(Section::ViewPanes, {"show-structure", Tr::tr("St&ructure"), Qt::CTRL | Qt::Key_8},
                [](DocumentView& view) {
                    view.showPane(&structurePaneOf(view));
                    structurePaneOf(view).setFocus();
                });
    QAction* const infer = actions.add(
        Section::ToolsSchema, {"infer-schema", Tr::tr("&Infer Schema"), {}, {}, &hasItem}, [](DocumentView& view) {
            structurePaneOf(view).structure().requestSchema(
                [&view](const Result<QString>& text) { useInferredSchema(view, text); });
        });
    QObject::connect(&workbench, &Workbench::viewCreated, infer, [infer](DocumentView& view) {
        auto* pane = new StructurePane(view.document(), infer);
        view.addSidePane(DocumentView::Side::Structure, pane, Tr::tr("Structure"));
        QObject::connect(pane, &StructurePane::itemsWanted, &view,
                         [&view](const QString& query) { listItems(view, query); });
    });
}

} // namespace cbor
