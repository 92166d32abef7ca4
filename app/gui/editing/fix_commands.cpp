#include "app/gui/document/findings_pane.h"
#include "app/gui/editing/commands.h"
#include "app/gui/editing/target.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"
#include "codec/tasks/repair/fixes.h"
#include "model/document/document_check.h"
#include "model/document/findings_model.h"

#include <QBoxLayout>
#include <QMenu>
#include <QPushButton>

namespace cbor {
namespace {

StoredDocument storedDocumentOf(const DocumentView& view)
{
    const Document& document = view.document();
    ReadOptions options = document.readOptions();
    const bool isShownAsStored = !options.expand || !mayHaveReferences(*document.source(), options);
    options.expand = false;
    const Item top = Item::top(document.source());
    return {top, options, isShownAsStored ? document.guide() : document.guideFactory()(top, options),
            view.check().strictness().encoding};
}

/// The fixes of the chosen finding, or else of the first in the list.
std::vector<Fix> offeredFixes(const DocumentView& view)
{
    const FindingsPane& pane = view.findings();
    const int row = std::max(pane.list().chosenRow(), 0);
    if (!canEditItem(view) || view.document().isLoading() || row >= pane.model().rowCount()) {
        return {};
    }
    return fixesFor(pane.model().finding(row), storedDocumentOf(view));
}

Status applyFix(DocumentView& view, const QString& title)
{
    Document& document = view.document();
    document.jobs().waitForTransfers();
    const std::vector<Fix> fixes = offeredFixes(view);
    const auto fix = std::ranges::find(fixes, title, &Fix::title);
    if (fix == fixes.end()) {
        return Problem(codes::notApplicable, Tr::tr("that finding is no longer there"));
    }
    const Result<Edit> edit = view.plan(fix->plan);
    const Route selected = view.selection().route();
    Status status = edit ? document.apply(*edit, {title, selected, selected}) : edit.error();
    if (status) {
        const QString key = QStringLiteral("fix");
        view.banners().post(key, Severity::Note, Tr::tr("%1: %2").arg(title, fix->account),
                            {{Tr::tr("Undo"), [&document] { document.undo(); }}});
        QObject::connect(
            &document.history(), &QUndoStack::indexChanged, &view, [&view, key] { view.banners().dismiss(key); },
            Qt::SingleShotConnection);
    }
    return status;
}

/// A button for each of offeredFixes(), and the same as the menu of the list of findings.
class FixButtons final : public QWidget {
public:
    FixButtons(DocumentView& view, Actions& actions) : m_view(view), m_actions(actions)
    {
        setObjectName(name());
        (new QHBoxLayout(this))->setContentsMargins({});
        // The list keeps its place when buttons come and go.
        setFixedHeight(QPushButton(name()).sizeHint().height());
        FindingsPane& pane = view.findings();
        ResultList& list = pane.list();
        pane.addToFooter(this);
        list.setContextMenuPolicy(Qt::CustomContextMenu);
        connect(&list, &ResultList::customContextMenuRequested, this, &FixButtons::showMenu);
        connect(&list, &ResultList::chosen, this, &FixButtons::refresh);
        connect(&pane.model(), &FindingsModel::modelReset, this, &FixButtons::refresh);
    }

    /// The title of the likeliest fix; empty if there is none.
    static QString firstTitleIn(const DocumentView& view)
    {
        const auto* buttons = dynamic_cast<const FixButtons*>(view.findings().findChild<QWidget*>(name()));
        return buttons != nullptr ? buttons->m_titles.value(0) : QString();
    }

private:
    static QString name() { return QStringLiteral("fixes"); }

    void run(const QString& title)
    {
        editCommand([title](DocumentView& view) { return applyFix(view, title); })(m_view);
    }

    void refresh()
    {
        QStringList titles;
        for (const Fix& fix : offeredFixes(m_view)) {
            titles.append(fix.title);
        }
        if (std::exchange(m_titles, titles) == titles) {
            return;
        }
        if (isAncestorOf(window()->focusWidget())) {
            m_view.tree().setFocus();
        }
        for (QPushButton* const button : std::exchange(m_buttons, {})) {
            button->hide();
            button->deleteLater();
        }
        QWidget* before = &m_view.findings().list();
        for (const QString& title : titles) {
            auto* button = new QPushButton(title, this);
            button->setFocusPolicy(Qt::TabFocus);
            connect(button, &QPushButton::clicked, this, [this, title] { run(title); });
            layout()->addWidget(button);
            button->show();
            setTabOrder(std::exchange(before, button), button);
            m_buttons.append(button);
        }
        constexpr int gapBeforeCaption = 12;
        layout()->setContentsMargins(0, 0, titles.isEmpty() ? 0 : gapBeforeCaption, 0);
        m_actions.refresh();
    }

    void showMenu(QPoint point)
    {
        QMenu menu(this);
        for (const QString& title : m_titles) {
            menu.addAction(title, this, [this, title] { run(title); });
        }
        if (m_titles.isEmpty()) {
            menu.addAction(Tr::tr("No Clear Fix"))->setEnabled(false);
        }
        menu.exec(m_view.findings().list().viewport()->mapToGlobal(point));
    }

    DocumentView& m_view;
    Actions& m_actions;
    QStringList m_titles;
    QList<QPushButton*> m_buttons;
};

} // namespace

void installFixCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasFix = [](const DocumentView& view) { return !FixButtons::firstTitleIn(view).isEmpty(); };
    actions.add(Section::EditEncoding,
                {"fix-finding", Tr::tr("Repair: Fi&x Finding"), Qt::CTRL | Qt::Key_Period, {}, hasFix},
                [](DocumentView& view) {
                    // A fix whose button is out of sight would come unannounced.
                    if (!view.findings().isVisible()) {
                        view.showPane(&view.findings());
                    } else if (view.settlePendingInput()) {
                        view.report(applyFix(view, FixButtons::firstTitleIn(view)));
                    }
                });
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench,
                     [&actions](DocumentView& view) { new FixButtons(view, actions); });
}

} // namespace cbor
