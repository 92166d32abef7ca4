#include "app/gui/find/find_feature.h"

#include "app/gui/find/matches_bar.h"
#include "app/gui/find/matches_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTimer>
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
        setToolTip(plainToolTip(Tr::tr(
            "Text, a name or a number, \"text only\", 0a1b or h'0a1b' for bytes, 32() for a tag, or /an expression/")));
        setClearButtonEnabled(true);
        setFocusPolicy(Qt::ClickFocus);
        setFixedWidth(46 * fontMetrics().averageCharWidth());
        m_position->setObjectName(QStringLiteral("find-position"));
        m_position->setForegroundRole(QPalette::PlaceholderText);
        m_position->setAttribute(Qt::WA_TransparentForMouseEvents);
        // A search waits for a pause, so that each key does not start a pass over a large file.
        m_pause.setSingleShot(true);
        m_pause.setInterval(120);
        connect(&m_pause, &QTimer::timeout, this, [this] {
            if (const DocumentView* const view = m_workbench.currentView()) {
                MatchesPane::of(*view).findAsTyped(text(), options);
            }
        });
        connect(this, &QLineEdit::textEdited, this, [this] {
            m_wasJustTyped = true;
            m_pause.start();
        });
        connect(&workbench, &Workbench::stateChanged, this, &FindField::followState);
    }

    void find(DocumentView& view, int direction)
    {
        if (text().isEmpty()) {
            setFocus();
            return;
        }
        m_pause.stop();
        m_wasJustTyped = false;
        MatchesPane::of(view).find(text(), options, direction);
    }

    /// Goes on with a query if that is what the list shows.
    void step(DocumentView& view, int direction)
    {
        if (MatchesPane& pane = MatchesPane::of(view); pane.model().isOfJsonPath() && !m_pause.isActive()) {
            pane.step(direction);
        } else {
            find(view, direction);
        }
    }

    /// Lists the matches, and asks for what is still missing: the text to find, or its replacement.
    void startReplacing(DocumentView& view)
    {
        MatchesPane& pane = MatchesPane::of(view);
        if (!pane.model().isOfJsonPath() || m_pause.isActive()) {
            find(view, 0);
        }
        view.showPane(&pane);
        if (pane.model().hasQuery()) {
            pane.bar().startReplacing();
        } else {
            setFocus();
        }
    }

    void followState()
    {
        const DocumentView* const view = m_workbench.currentView();
        setEnabled(view != nullptr);
        m_position->setText(view != nullptr && !text().isEmpty() ? MatchesPane::of(*view).positionText() : QString());
        const int wanted = m_position->text().isEmpty() ? 0 : m_position->sizeHint().width() + 4;
        // The clear button is about as wide as the field is high.
        m_position->setGeometry(width() - height() - wanted, 0, wanted, height());
        setTextMargins(0, 0, wanted, 0);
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
            // The first Enter stays on the match that typing leads to, however fast the user has typed.
            const int forward = m_wasJustTyped ? 0 : 1;
            find(*view, event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : forward);
        } else if (view != nullptr && event->key() == Qt::Key_Escape) {
            m_pause.stop();
            if (MatchesPane& pane = MatchesPane::of(*view); !pane.isVisible()) {
                pane.stop();
            }
            view->tree().setFocus();
        } else {
            QLineEdit::keyPressEvent(event);
        }
    }

    Workbench& m_workbench;
    QLabel* m_position = plainLabel({}, this);
    QTimer m_pause;
    bool m_wasJustTyped = false;
};

void addMatchCommands(Actions& actions, QMenu& menu, FindField& field)
{
    const auto hasMatches = [](const DocumentView& view) {
        const auto* const pane = view.findChild<MatchesPane*>();
        return pane != nullptr && pane->model().rowCount() > 0;
    };
    actions.add(menu, {"replace", Tr::tr("&Replace"), Qt::CTRL | Qt::Key_H, {}, canEditItem},
                [&field](DocumentView& view) { field.startReplacing(view); });
    actions.add(menu, {.name = "remove-matches", .text = Tr::tr("Re&move All Matches"), .enabled = hasMatches},
                [](const DocumentView& view) { MatchesPane::of(view).bar().removeAll(); });
    actions.add(menu, {.name = "table-of-matches", .text = Tr::tr("Matches as &Table"), .enabled = hasMatches},
                [](const DocumentView& view) { MatchesPane::of(view).bar().openAll(true); });
    actions.add(menu, {.name = "open-matches", .text = Tr::tr("Matches as New &Document"), .enabled = hasMatches},
                [](const DocumentView& view) { MatchesPane::of(view).bar().openAll(false); });
}

void openMatches(Workbench& workbench, const Document& origin, const ByteVector& cbor, bool asTable)
{
    DocumentView& view = workbench.openBytes(Tr::tr("Matches in %1").arg(origin.title()), cbor,
                                             {.form = Form::Cbor, .dialects = origin.readOptions().dialects});
    const auto showTable = [&workbench, &view] {
        if (workbench.currentView() == &view) {
            workbench.actions().find(QStringLiteral("focus-table"))->trigger();
            view.setSideEnlarged(true);
        }
    };
    if (asTable && view.document().isLoading()) {
        QObject::connect(&view.document(), &Document::loaded, &view, showTable, Qt::SingleShotConnection);
    } else if (asTable) {
        showTable();
    }
}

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
                [field](DocumentView& view) { field->step(view, 1); });
    actions.add(menu, {"find-previous", Tr::tr("Find &Previous"), Qt::SHIFT | Qt::Key_F3},
                [field](DocumentView& view) { field->step(view, -1); });
    menu.addSeparator();
    addMatchCommands(actions, menu, *field);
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

    QObject::connect(&workbench, &Workbench::viewCreated, field, [field, &workbench](DocumentView& view) {
        auto* pane = new MatchesPane(view);
        view.addBottomPane(pane, Tr::tr("Matches"));
        QObject::connect(pane, &MatchesPane::progressed, field, &FindField::followState);
        QObject::connect(pane, &MatchesPane::progressed, pane, [&workbench, pane, hadMatches = false]() mutable {
            if (std::exchange(hadMatches, pane->model().rowCount() > 0) != (pane->model().rowCount() > 0)) {
                workbench.actions().refresh();
            }
        });
        QObject::connect(&pane->bar(), &MatchesBar::matchesCopied, pane,
                         [&workbench, &view](const ByteVector& cbor, bool asTable) {
                             openMatches(workbench, view.document(), cbor, asTable);
                         });
    });
}

} // namespace cbor
