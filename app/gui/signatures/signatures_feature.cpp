#include "app/gui/signatures/signatures_feature.h"

#include "app/gui/details/details_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/signatures/input_commands.h"
#include "app/gui/signatures/signature_commands.h"
#include "app/gui/signatures/signatures_pane.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/verdict_look.h"
#include "codec/core/base/wording.h"
#include "model/meaning/seal_watch.h"
#include "model/signatures/document_verdicts.h"
#include "model/signatures/security_details.h"
#include "model/tree/tree_model.h"

#include <QFileInfo>
#include <QMainWindow>
#include <QStatusBar>
#include <QToolButton>

namespace cbor {
namespace {

/// A sample comes with the key of the same name.
void addKeyOfSample(DocumentView& view)
{
    const QFileInfo origin(view.document().origin());
    const QString key = origin.path() + u'/' + origin.completeBaseName() + QStringLiteral(".jwk");
    if (key.startsWith(u":/") && QFileInfo::exists(key)) {
        addKeyFile(view, key);
    }
}

void addSignaturesTo(DocumentView& view, Workbench& workbench)
{
    Document& document = view.document();
    auto* const verdicts = new DocumentVerdicts(document, view.check());
    view.tree().treeModel().markVerdicts(*verdicts);
    view.addBottomPane(new SignaturesPane(view, workbench.actions()), Tr::tr("Signatures"));

    auto* const details = new SecurityDetails(document, view.selection(), &view);
    view.details().addSections([details](std::vector<DetailSection>& sections) { details->addTo(sections); });
    QObject::connect(details, &SecurityDetails::changed, &view.details(), &DetailsPane::refreshInPlace);

    QObject::connect(&document, &Document::loaded, &view, [&view] { addKeyOfSample(view); });
    QObject::connect(verdicts, &DocumentVerdicts::changed, &view, [&workbench, &view, verdicts] {
        if (verdicts->isAllSound()) {
            view.findChild<SealWatch*>(QString(), Qt::FindDirectChildrenOnly)->markMended();
        }
        if (&view == workbench.currentView()) {
            emit workbench.stateChanged();
        }
    });
}

void addVerdictsToStatusLine(Workbench& workbench, const QAction& showPane)
{
    auto* const button = new QToolButton;
    button->setObjectName(QStringLiteral("verdicts"));
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    button->setIconSize({14, 14});
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::NoFocus);
    button->setToolTip(Tr::tr("Show the signatures (%1)").arg(showPane.shortcut().toString(QKeySequence::NativeText)));
    // The status line must not grow when the button appears.
    button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
    workbench.window().statusBar()->insertPermanentWidget(1, button);
    button->hide();
    QObject::connect(button, &QToolButton::clicked, &showPane, &QAction::trigger);
    QObject::connect(&workbench, &Workbench::stateChanged, button, [&workbench, button] {
        const DocumentView* const view = workbench.currentView();
        const DocumentVerdicts* const verdicts = view != nullptr ? &DocumentVerdicts::of(view->document()) : nullptr;
        const auto worst = verdicts != nullptr ? verdicts->worst() : std::nullopt;
        button->setVisible(worst.has_value());
        if (worst) {
            const bool isFinished = verdicts->state() == DocumentVerdicts::State::Finished;
            button->setIcon(verdictIcon(isFinished ? *worst : std::min(*worst, security::Verdict::Unchecked)));
            button->setText(
                (isFinished ? Tr::tr("Signatures: %1") : Tr::tr("Signatures: %1 so far")).arg(verdicts->tally()));
        }
    });
}

} // namespace

void installSignatures(Workbench& workbench)
{
    installInputCommands(workbench);
    installSignatureCommands(workbench);
    const QAction* const showPane = workbench.actions().add(
        Section::ViewPanes, {"show-signatures", Tr::tr("&Signatures"), Qt::CTRL | Qt::Key_9}, [](DocumentView& view) {
            view.showPane(&SignaturesPane::of(view));
            SignaturesPane::of(view).setFocus();
        });
    addVerdictsToStatusLine(workbench, *showPane);
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench,
                     [&workbench](DocumentView& view) { addSignaturesTo(view, workbench); });
}

} // namespace cbor
