#include "app/gui/find/find_feature.h"

#include "app/gui/find/matches_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/icons.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QToolBar>

namespace cbor {
namespace {

class FindField final : public QLineEdit {
public:
    explicit FindField(Workbench& workbench) : m_workbench(workbench)
    {
        setObjectName(QStringLiteral("find-field"));
        setAccessibleName(Tr::tr("Find"));
        setPlaceholderText(Tr::tr("Find (Ctrl+F)"));
        setToolTip(plainToolTip(
            Tr::tr("Text, a name or a number, \"text only\", h'0a1b' for bytes, 32() for a tag, or /an expression/")));
        setClearButtonEnabled(true);
        setFocusPolicy(Qt::ClickFocus);
        setFixedWidth(46 * fontMetrics().averageCharWidth());
        connect(&workbench, &Workbench::stateChanged, this,
                [this] { setEnabled(m_workbench.currentView() != nullptr); });
    }

    void find(DocumentView& view, int direction)
    {
        if (text().isEmpty()) {
            setFocus();
        } else {
            view.findChild<MatchesPane*>()->find(text(), options, direction);
        }
    }

    QueryOptions options{.ignoreCase = true};

private:
    bool event(QEvent* event) override
    {
        // Without selected text, the window copies the match.
        if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->matches(QKeySequence::Copy) &&
            !hasSelectedText()) {
            return true;
        }
        return QLineEdit::event(event);
    }

    void keyPressEvent(QKeyEvent* event) override
    {
        DocumentView* const view = m_workbench.currentView();
        if (view != nullptr && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) {
            find(*view, event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
        } else if (view != nullptr && event->key() == Qt::Key_Escape) {
            view->tree().setFocus();
        } else {
            QLineEdit::keyPressEvent(event);
        }
    }

    Workbench& m_workbench;
};

} // namespace

void installFind(Workbench& workbench)
{
    auto* field = new FindField(workbench);
    workbench.toolBar().addWidget(field);
    Actions& actions = workbench.actions();
    QMenu& menu = actions.addMenu(Section::EditFind, {"find-menu", Tr::tr("&Find")});
    actions.add(menu, {"find", Tr::tr("&Find"), Qt::CTRL | Qt::Key_F, "find"}, [field](DocumentView& /*view*/) {
        field->setFocus();
        field->selectAll();
    });
    actions.add(menu, {"find-next", Tr::tr("Find &Next"), Qt::Key_F3},
                [field](DocumentView& view) { field->find(view, 1); });
    actions.add(menu, {"find-previous", Tr::tr("Find &Previous"), Qt::SHIFT | Qt::Key_F3},
                [field](DocumentView& view) { field->find(view, -1); });
    menu.addSeparator();

    auto* choices = new QMenu(field);
    const auto addChoice = [&](const QString& name, const QString& text, bool QueryOptions::* option) {
        const auto isOn = [field, option](const DocumentView& /*view*/) { return field->options.*option; };
        choices->addAction(
            actions.add(menu, {.name = name, .text = text, .checked = isOn}, [field, option](DocumentView& view) {
                field->options.*option = !(field->options.*option);
                field->find(view, 1);
            }));
    };
    addChoice(QStringLiteral("find-ignore-case"), Tr::tr("Ignore &Case"), &QueryOptions::ignoreCase);
    addChoice(QStringLiteral("find-keys"), Tr::tr("&Keys Only"), &QueryOptions::keysOnly);
    addChoice(QStringLiteral("find-all-names"), Tr::tr("Names in &Large Files"), &QueryOptions::allNames);
    QAction* const opener =
        field->addAction(icon(QStringLiteral("find"), theme::Ink::Muted), QLineEdit::LeadingPosition);
    opener->setToolTip(Tr::tr("Find options"));
    QObject::connect(opener, &QAction::triggered, choices,
                     [field, choices] { choices->popup(field->mapToGlobal(field->rect().bottomLeft())); });

    QObject::connect(&workbench, &Workbench::viewCreated, field,
                     [](DocumentView& view) { view.addBottomPane(new MatchesPane(view), Tr::tr("Matches")); });
}

} // namespace cbor
