#include "app/gui/commands/view_commands.h"

#include "app/gui/details/details_pane.h"
#include "app/gui/document/findings_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/tree/tree_columns.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"
#include "model/document/findings_model.h"
#include "model/tree/tree_model.h"

#include <QActionGroup>
#include <QHeaderView>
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

void addZoomCommands(Workbench& workbench)
{
    const auto add = [&workbench](const ActionSpec& spec, void (*change)()) {
        return workbench.actions().addGlobal(Section::ViewZoom, spec, [&workbench, change] {
            change();
            workbench.announce(Tr::tr("Text size: %1%").arg(zoom::percent()));
        });
    };
    QAction* const larger = add({"zoom-in", Tr::tr("&Zoom In"), Qt::CTRL | Qt::Key_Plus}, [] { zoom::step(1); });
    // On many keyboards, "+" is "=" with Shift.
    larger->setShortcuts({larger->shortcut(), QKeySequence(Qt::CTRL | Qt::Key_Equal)});
    add({"zoom-out", Tr::tr("Zoom &Out"), Qt::CTRL | Qt::Key_Minus}, [] { zoom::step(-1); });
    add({"zoom-reset", Tr::tr("Reset Zoom"), Qt::CTRL | Qt::Key_0}, &zoom::reset);
}

/// The same menu opens on the tree's header.
void addColumnsMenu(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    QMenu& menu = actions.addMenu(Section::ViewLook, {"columns", Tr::tr("Visible Columns")});
    const auto fitAll = [&workbench] {
        for (const DocumentView* const view : workbench.views()) {
            view->tree().columns().fitAfresh();
        }
    };
    const auto addColumn = [&](const QString& name, const QString& text, int column) {
        const auto isShown = [column](const DocumentView& view) { return !view.tree().isColumnHidden(column); };
        actions.add(menu, {.name = name, .text = text, .checked = isShown}, [=](DocumentView& view) {
            TreeColumns::choose(column, !isShown(view));
            fitAll();
        });
    };
    addColumn(QStringLiteral("column-type"), Tr::tr("&Type"), TreeModel::TypeColumn);
    addColumn(QStringLiteral("column-offset"), Tr::tr("&Offset"), TreeModel::OffsetColumn);
    addColumn(QStringLiteral("column-size"), Tr::tr("&Size"), TreeModel::SizeColumn);
    menu.addSeparator();
    actions.add(menu, {"columns-automatic", Tr::tr("&Fit to the Window")}, [fitAll](DocumentView& /*view*/) {
        TreeColumns::forgetChoices();
        fitAll();
    });
    QObject::connect(&menu, &QMenu::aboutToShow, &actions, &Actions::refresh);
    QObject::connect(&workbench, &Workbench::viewCreated, &menu, [&menu](DocumentView& view) {
        QHeaderView* const header = view.tree().header();
        header->setContextMenuPolicy(Qt::CustomContextMenu);
        QObject::connect(header, &QWidget::customContextMenuRequested, &menu,
                         [&menu, header](const QPoint& point) { menu.popup(header->mapToGlobal(point)); });
    });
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
                {"expand-rows", Tr::tr("Open &All Below"), Qt::CTRL | Qt::Key_Asterisk, {}, hasRows, {}, true},
                [](DocumentView& view) { view.tree().expandCurrent(); });
    actions.add(Section::ViewRows,
                {"collapse-rows", Tr::tr("&Close All Below"), Qt::CTRL | Qt::Key_Slash, {}, hasRows, {}, true},
                [](DocumentView& view) { view.tree().collapseCurrent(); });

    addPaneCommands(workbench);
    addZoomCommands(workbench);
    addColumnsMenu(workbench);
    addThemeMenu(actions);
}

} // namespace cbor
