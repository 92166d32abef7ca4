#include "app/gui/shell/actions.h"

#include "app/gui/document/document_view.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/mnemonics.h"
#include "codec/core/base/wording.h"
#include "model/tree/tree_model.h"

#include <QMenu>
#include <QMenuBar>

#include <ranges>

namespace cbor {

Actions::Actions(QMenuBar& menuBar, std::function<DocumentView*()> currentView)
    : QObject(&menuBar), m_menuBar(menuBar), m_currentView(std::move(currentView))
{
    const std::map<Section, QString> menuStarts{{Section::FileNew, Tr::tr("&File")},
                                                {Section::EditHistory, Tr::tr("&Edit")},
                                                {Section::ViewGo, Tr::tr("&View")},
                                                {Section::ToolsPacking, Tr::tr("&Tools")},
                                                {Section::Help, Tr::tr("&Help")}};
    QMenu* menu = nullptr;
    for (int number = 0; number <= static_cast<int>(Section::Help); ++number) {
        const auto section = static_cast<Section>(number);
        if (menuStarts.contains(section)) {
            menu = menuBar.addMenu(menuStarts.at(section));
            connect(menu, &QMenu::aboutToShow, this, &Actions::refresh);
        }
        if (section == Section::ViewPanes) {
            QMenu* const panes = menu->addMenu(Tr::tr("&Panes"));
            m_entries.push_back({panes->menuAction(), {}, {}});
            m_groups.emplace(section, Group{panes, nullptr, {}, {}});
        } else if (section == Section::ToolsSchema) {
            m_groups.emplace(section, Group{menu->addMenu(Tr::tr("&Schema")), nullptr, {}, {}});
        } else if (section == Section::DraftsConverting) {
            QMenu* const drafts = menu->addMenu(Tr::tr("&Older Drafts"));
            drafts->setObjectName(QStringLiteral("older-drafts"));
            menu->addSeparator();
            m_groups.emplace(section, Group{drafts, drafts->addSeparator(), {}, {}});
            m_groups.emplace(Section::DraftsReading, Group{drafts, nullptr, {}, {}});
        } else if (section != Section::DraftsReading) {
            m_groups.emplace(section, Group{menu, menu->addSeparator(), {}, {}});
        }
    }
}

QAction* Actions::make(const ActionSpec& spec)
{
    auto* action = new QAction(spec.text, this);
    action->setObjectName(spec.name);
    action->setShortcut(spec.shortcut);
    action->setCheckable(spec.checked != nullptr);
    if (!spec.icon.isEmpty()) {
        action->setIcon(icon(spec.icon));
    }
    return action;
}

QAction* Actions::makeForView(const ActionSpec& spec, std::function<void(DocumentView&)> run)
{
    QAction* const action = make(spec);
    connect(action, &QAction::triggered, this, [this, run = std::move(run)] {
        if (DocumentView* const view = m_currentView()) {
            run(*view);
        }
        refresh();
    });
    m_entries.push_back({action, spec.enabled, spec.checked});
    return action;
}

void Actions::place(Section section, QAction* action, const ActionSpec& spec)
{
    Group& group = m_groups.at(section);
    group.menu->insertAction(spec.leadsSection ? group.actions.value(0, group.end) : group.end, action);
    group.actions.insert(spec.leadsSection ? 0 : group.actions.size(), action);
    if (spec.inContextMenu) {
        group.contextActions.insert(spec.leadsSection ? 0 : group.contextActions.size(), action);
    }
}

QAction* Actions::add(Section section, const ActionSpec& spec, std::function<void(DocumentView&)> run)
{
    QAction* const action = makeForView(spec, std::move(run));
    place(section, action, spec);
    return action;
}

QAction* Actions::add(QMenu& submenu, const ActionSpec& spec, std::function<void(DocumentView&)> run)
{
    QAction* const action = makeForView(spec, std::move(run));
    submenu.addAction(action);
    for (Group& group : m_groups | std::views::values) {
        if (spec.inContextMenu && group.actions.contains(submenu.menuAction())) {
            group.contextActions.append(action);
        }
    }
    return action;
}

QAction* Actions::addGlobal(Section section, const ActionSpec& spec, const std::function<void()>& run)
{
    QAction* const action = make(spec);
    connect(action, &QAction::triggered, this, [run] { run(); });
    place(section, action, spec);
    return action;
}

QMenu& Actions::addMenu(Section section, const ActionSpec& spec, bool global)
{
    auto* menu = new QMenu(spec.text, &m_menuBar);
    menu->setObjectName(spec.name);
    place(section, menu->menuAction(), spec);
    if (!global) {
        m_entries.push_back({menu->menuAction(), spec.enabled, {}});
    }
    return *menu;
}

void Actions::finishMenus()
{
    for (const QAction* title : m_menuBar.actions()) {
        completeMnemonics(*QMenu::menuInAction(title));
    }
}

QAction* Actions::find(const QString& name) const
{
    return m_menuBar.findChild<QAction*>(name);
}

void Actions::fillContextMenu(QMenu& menu) const
{
    // The File menu's commands come last here.
    std::vector<Group> groups;
    std::ranges::copy(m_groups | std::views::values, std::back_inserter(groups));
    std::ranges::rotate(groups, groups.begin() + static_cast<int>(Section::EditHistory));
    for (const Group& group : groups) {
        for (QAction* const action : group.contextActions) {
            if (action->isEnabled()) {
                menu.addAction(action);
            }
        }
        menu.addSeparator();
    }
}

void Actions::refresh()
{
    const DocumentView* const view = m_currentView();
    for (const Entry& entry : m_entries) {
        entry.action->setEnabled(view != nullptr && (!entry.enabled || entry.enabled(*view)));
        if (entry.checked) {
            entry.action->setChecked(view != nullptr && entry.checked(*view));
        }
    }
}

bool hasItem(const DocumentView& view)
{
    return view.hasItem();
}

bool isOnItem(const DocumentView& view)
{
    const QModelIndex row = view.tree().currentIndex();
    return view.hasItem() && row.isValid() && view.tree().treeModel().isItem(row);
}

bool canEditSelection(const DocumentView& view)
{
    return canEditItem(view) && isOnItem(view) && !view.isSideEnlarged();
}

bool canEditItem(const DocumentView& view)
{
    return view.hasItem() && view.document().isWhole();
}

} // namespace cbor
