#include "app/gui/commands/view_commands.h"

#include "app/gui/details/details_pane.h"
#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"
#include "model/document/findings_model.h"

#include <QActionGroup>
#include <QMenu>
#include <QSettings>
#include <QTabWidget>

namespace cbor {
namespace {

constexpr auto themeSetting = "look/theme";

/// In the order of theme::Scheme.
QStringList themeNames()
{
    return {"system", "light", "dark"};
}

qsizetype rememberedTheme()
{
    return std::max<qsizetype>(0, themeNames().indexOf(QSettings().value(themeSetting).toString()));
}

void addThemeMenu(Actions& actions)
{
    QMenu& menu = actions.addMenu(Section::ViewLook, {"theme", Tr::tr("The&me")}, true);
    auto* group = new QActionGroup(&menu);
    const QStringList texts{Tr::tr("&System"), Tr::tr("&Light"), Tr::tr("&Dark")};
    for (qsizetype i = 0; i < texts.size(); ++i) {
        QAction* const action = menu.addAction(texts.at(i), [name = themeNames().at(i)] {
            QSettings().setValue(themeSetting, name);
            applyRememberedTheme();
        });
        action->setObjectName(QStringLiteral("theme-") + themeNames().at(i));
        action->setCheckable(true);
        action->setChecked(i == rememberedTheme());
        group->addAction(action);
    }
}

void focusPane(DocumentView& view, QWidget& pane)
{
    view.showPane(&pane);
    pane.setFocus();
}

void addPaneCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.add(Section::ViewPanes, {"show-tree", Tr::tr("Tr&ee"), Qt::CTRL | Qt::Key_1}, [](DocumentView& view) {
        view.setSideEnlarged(false);
        view.tree().setFocus();
    });
    actions.add(Section::ViewPanes, {"show-hex", Tr::tr("&Bytes"), Qt::CTRL | Qt::Key_2}, [](DocumentView& view) {
        view.setSideEnlarged(false);
        view.hex().setFocus();
    });
    actions.add(Section::ViewPanes, {"show-notation", Tr::tr("&Notation"), Qt::CTRL | Qt::Key_3},
                [](DocumentView& view) { focusPane(view, view.notation()); });
    actions.add(Section::ViewPanes, {"show-details", Tr::tr("&Details"), Qt::CTRL | Qt::Key_4},
                [](DocumentView& view) { focusPane(view, view.details()); });
    actions.add(Section::ViewPanes, {"show-findings", Tr::tr("&Findings"), Qt::CTRL | Qt::Key_5},
                [](DocumentView& view) {
                    if (view.findings().model().rowCount() == 0 && view.check().findings().count(Severity::Note) > 0) {
                        view.findings().setListsNotes(true);
                    }
                    focusPane(view, view.findings());
                });

    actions.add(Section::ViewLook,
                {.name = "enlarge-pane",
                 .text = Tr::tr("Enla&rge Pane"),
                 .shortcut = Qt::Key_F11,
                 .checked = &DocumentView::isSideEnlarged},
                [](DocumentView& view) { view.setSideEnlarged(!view.isSideEnlarged()); });
    const auto hasOthers = [&workbench](const DocumentView& /*view*/) { return workbench.tabs().count() > 1; };
    const auto stepping = [&workbench](int step) {
        return [&workbench, step](DocumentView& /*view*/) {
            QTabWidget& tabs = workbench.tabs();
            tabs.setCurrentIndex((tabs.currentIndex() + step + tabs.count()) % tabs.count());
            tabs.currentWidget()->setFocus();
        };
    };
    actions.add(Section::ViewLook, {"next-tab", Tr::tr("Ne&xt Tab"), Qt::CTRL | Qt::Key_Tab, {}, hasOthers},
                stepping(1));
    actions.add(Section::ViewLook,
                {"previous-tab", Tr::tr("Pre&vious Tab"), Qt::CTRL | Qt::SHIFT | Qt::Key_Tab, {}, hasOthers},
                stepping(-1));
}

} // namespace

void applyRememberedTheme()
{
    theme::apply(static_cast<theme::Scheme>(rememberedTheme()));
}

void installViewCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasFindings = [](const DocumentView& view) { return view.findings().model().rowCount() > 0; };
    actions.add(Section::ViewGo, {"next-finding", Tr::tr("&Next Finding"), Qt::Key_F8, {}, hasFindings},
                [](DocumentView& view) { view.findings().list().step(1); });
    actions.add(Section::ViewGo,
                {"previous-finding", Tr::tr("Previous &Finding"), Qt::SHIFT | Qt::Key_F8, {}, hasFindings},
                [](DocumentView& view) { view.findings().list().step(-1); });

    const auto hasRows = [](const DocumentView& view) {
        const QModelIndex row = view.tree().currentIndex();
        return row.isValid() && !view.isSideEnlarged() && view.tree().model()->hasChildren(row.siblingAtColumn(0));
    };
    actions.add(Section::ViewRows,
                {"expand-rows", Tr::tr("Open &All Below"), Qt::CTRL | Qt::Key_Plus, {}, hasRows, {}, true},
                [](DocumentView& view) { view.tree().expandCurrent(); });
    actions.add(Section::ViewRows,
                {"collapse-rows", Tr::tr("&Close All Below"), Qt::CTRL | Qt::Key_Minus, {}, hasRows, {}, true},
                [](DocumentView& view) { view.tree().collapseCurrent(); });

    const auto hasReferences = [](const DocumentView& view) {
        // References may also lie within byte strings, where the index does not look.
        const auto resolves = [](const Step& step) { return !step.item.isPlain() || step.item.reference(); };
        const Document& document = view.document();
        return !document.readOptions().expand || mayHaveReferences(*document.source(), document.readOptions()) ||
               std::ranges::any_of(view.selection().trail(), resolves);
    };
    const auto isExpanded = [](const DocumentView& view) { return view.document().readOptions().expand; };
    actions.add(
        Section::ViewReferences,
        {"expand-references", Tr::tr("&Expand References"), Qt::CTRL | Qt::Key_E, {}, hasReferences, isExpanded},
        [](DocumentView& view) {
            ReadOptions options = view.document().readOptions();
            options.expand = !options.expand;
            if (view.settlePendingInput()) {
                view.announce(options.expand ? Tr::tr("References are expanded.")
                                             : Tr::tr("References are shown as stored."));
                view.document().setReadOptions(options);
            }
        });
    addPaneCommands(workbench);
    addThemeMenu(actions);
}

} // namespace cbor
