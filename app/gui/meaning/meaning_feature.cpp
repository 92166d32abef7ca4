#include "app/gui/meaning/meaning_feature.h"

#include "app/gui/commands/file_commands.h"
#include "app/gui/details/details_pane.h"
#include "app/gui/meaning/bytes_preview.h"
#include "app/gui/meaning/reading_commands.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/write_file.h"
#include "codec/tasks/convert/output_form.h"
#include "model/meaning/choice_keeper.h"
#include "model/meaning/seal_watch.h"

#include <QFileInfo>
#include <QMainWindow>

namespace cbor {

namespace {

void importDraft00(Workbench& workbench)
{
    const QString path = chooseFileToOpen(&workbench.window(), Tr::tr("Import cbor-00"));
    if (path.isEmpty()) {
        return;
    }
    const QList<DocumentView*> before = workbench.views();
    DocumentView& view = workbench.openFile(path, {}, {.form = Form::Draft00});
    // The file may be open already, in another reading.
    if (before.contains(&view) && view.document().form().form != Form::Draft00 && confirmLeaving(workbench, view)) {
        view.document().reloadAs(Form::Draft00);
    }
}

void exportDraft00(DocumentView& view)
{
    if (!view.settlePendingInput()) {
        return;
    }
    Document& document = view.document();
    const QString path = chooseFileToWrite(&view, Tr::tr("Export as cbor-00"),
                                           QFileInfo(document.title()).completeBaseName() + QStringLiteral("-00.cbor"));
    if (path.isEmpty()) {
        return;
    }
    const auto write = [path, top = document.top()](Progress& progress) {
        return writeFileSafely(
            path, [&](Sink& sink) { return writeOutput(top, OutputForm::Draft00, {}, sink, progress).status; },
            progress);
    };
    const auto finish = [&view, path](const Status& status) {
        if (view.report(status ? status : status.error().within(Tr::tr("nothing was exported: %1")))) {
            view.announce(Tr::tr("Exported %1.").arg(printable(QFileInfo(path).fileName())));
        }
    };
    document.jobs().start(Tr::tr("Exporting"), &view, write, finish, Job::Kind::Transfer);
}

void addMeaningTo(DocumentView& view)
{
    Document& document = view.document();
    view.details().addPreview(new BytesPreview(document, view.selection()));
    new ChoiceKeeper(document, &view);

    const auto* watch = new SealWatch(document, &view);
    const QString key = QStringLiteral("seal");
    QObject::connect(watch, &SealWatch::broken, &view,
                     [&view, key](const QString& warning) { view.banners().post(key, Severity::Warning, warning); });
    QObject::connect(watch, &SealWatch::restored, &view, [&view, key] { view.banners().dismiss(key); });
    QObject::connect(watch, &SealWatch::broken, &view, [&view] { view.check().setSealBroken(true); });
    QObject::connect(watch, &SealWatch::restored, &view, [&view] { view.check().setSealBroken(false); });
}

} // namespace

void installMeaning(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.addGlobal(Section::DraftsConverting, {"import-cbor-00", Tr::tr("&Import cbor-00…")},
                      [&workbench] { importDraft00(workbench); });
    actions.add(Section::DraftsConverting, {"export-cbor-00", Tr::tr("Export as cbor-&00…"), {}, {}, canEditItem},
                &exportDraft00);
    installReadingCommands(workbench);
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, &addMeaningTo);
}

} // namespace cbor
