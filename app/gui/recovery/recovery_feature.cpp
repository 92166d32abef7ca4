#include "app/gui/recovery/recovery_feature.h"

#include "app/gui/recovery/disk_watch.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/recovery/codes.h"
#include "model/recovery/journal.h"

#include <QMainWindow>

namespace cbor {
namespace {

Problem misfit()
{
    return {codes::unusableRecovery, Tr::tr("the recovered edits do not fit the file")};
}

/// As one undo step.
Status replay(Document& document, const std::vector<Edit>& edits)
{
    for (const Edit& edit : edits) {
        if (!editFits(edit, document.bytes().size())) {
            return misfit();
        }
        if (Status applied = document.apply(
                edit, {.name = Tr::tr("Recover Edits"), .after = Route(), .before = Route(), .continuesLast = true});
            !applied) {
            return applied;
        }
    }
    return {};
}

bool recover(Workbench& workbench, Recovery recovery, bool ontoOriginal)
{
    const InputHints binary{.form = Form::Cbor};
    DocumentView* view = nullptr;
    if (ontoOriginal) {
        view = &workbench.openFile(recovery.header.path);
        view->document().jobs().waitForTransfers();
        if (!recovery.content && !view->document().form().isPlainCbor()) {
            view->document().reloadAs(Form::Cbor);
        }
    } else {
        view = &workbench.openBytes(Tr::tr("%1 (recovered)").arg(recovery.header.title), {}, binary);
    }
    Document& document = view->document();
    document.jobs().waitForTransfers();
    if (recovery.content) {
        recovery.edits.insert(recovery.edits.begin(),
                              Edit{{{0, document.bytes().size()}, std::move(*recovery.content)}});
    }
    return view->report(replay(document, recovery.edits));
}

/// True if the file has served its purpose.
bool offer(Workbench& workbench, const QString& path)
{
    QWidget* const parent = &workbench.window();
    auto bytes = readWholeFile(path);
    auto recovery = bytes ? parseRecovery(std::move(*bytes)) : bytes.error();
    if (!recovery) {
        return ask(parent,
                   Tr::tr("The recovery file %1 cannot be used: %2.").arg(printable(path), recovery.error().sentence()),
                   {Tr::tr("&Keep It"), Tr::tr("&Delete It")}, QMessageBox::Warning) == 1;
    }
    const RecoveryHeader& header = recovery->header;
    const bool ontoOriginal = !header.fingerprint.isEmpty() && fingerprintOf(header.path) == header.fingerprint;
    const QString lead = Tr::tr("CBOR Inspector ended while %1 had unsaved edits.")
                             .arg(header.path.isEmpty() ? header.title : printable(header.path));
    if (!ontoOriginal && !recovery->content) {
        const QString question =
            Tr::tr("%1 The file has changed or is gone since, so they cannot be applied.").arg(lead);
        return ask(parent, question, {Tr::tr("&Keep for Later"), Tr::tr("&Discard")}, QMessageBox::Warning) == 1;
    }
    const bool changed = !ontoOriginal && !header.path.isEmpty();
    const QString question =
        changed ? Tr::tr("%1 The file has changed or is gone since, so they will open as a new document.").arg(lead)
                : lead;
    const auto answer = ask(parent, question, {Tr::tr("&Recover"), Tr::tr("&Discard")});
    return answer == 1 || (answer == 0 && recover(workbench, std::move(*recovery), ontoOriginal));
}

} // namespace

void installRecovery(Workbench& workbench)
{
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        watchDisk(view);
        QObject::connect(new Journal(view.document()), &Journal::failed, &view, [&view](const QString& message) {
            view.banners().post(
                QStringLiteral("recovery"), Severity::Warning,
                Tr::tr("your edits would not survive a crash, since no recovery file can be written: %1").arg(message));
        });
    });
}

void offerRecovery(Workbench& workbench)
{
    for (const auto& file : abandonedRecoveryFiles()) {
        if (offer(workbench, file->path())) {
            file->remove();
        }
    }
}

} // namespace cbor
