#include "app/gui/document/stand_in_question.h"
#include "app/gui/editing/commands.h"
#include "app/gui/editing/target.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/mnemonics.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/read_file.h"
#include "codec/core/io/write_file.h"
#include "codec/editing/planners/heads.h"
#include "codec/references/expansion/measure.h"
#include "model/editing/selected_output.h"

#include <QFileInfo>
#include <QMenu>

namespace cbor {
namespace {

using FileContent = std::function<OutputReport(Sink&, Progress&)>;

/// "token-0x001a.bin". The offset keeps it from being the name of the document itself.
QString suggestedExportName(const DocumentView& view, const QString& extension)
{
    return QStringLiteral("%1-%2.%3")
        .arg(QFileInfo(view.document().title()).completeBaseName(), hexOffset(view.selection().item().site().offset()),
             extension);
}

void writeToChosenFile(DocumentView& view, const QString& title, const QString& kind, const QString& extension,
                       const std::function<FileContent()>& prepare)
{
    const Selection& selection = view.selection();
    if (!confirmWritingStandIns(view, selection.members() ? view.document().bytes() : selection.item().storedBytes())) {
        return;
    }
    const QString path = chooseFileToWrite(&view, title, suggestedExportName(view, extension),
                                           Tr::tr("%1 (*.%2);;All files (*)").arg(kind, extension));
    if (path.isEmpty()) {
        return;
    }
    const auto work = [path, content = prepare()](Progress& progress) {
        OutputReport report;
        const auto produce = [&](Sink& sink) {
            report = content(sink, progress);
            return report.status;
        };
        report.status = writeFileSafely(path, produce, progress);
        return report;
    };
    const auto finish = [&view, name = printable(QFileInfo(path).fileName())](const OutputReport& report) {
        const QString key = QStringLiteral("export");
        view.banners().dismiss(key);
        if (!report.status) {
            view.report(report.status.error().within(Tr::tr("%1 was not written: %2"), name));
            return;
        }
        view.report({});
        view.announce(Tr::tr("Wrote %1.").arg(name));
        if (!report.losses.isEmpty()) {
            view.banners().post(key, Severity::Note,
                                Tr::tr("in %1, %2").arg(name, report.losses.join(QStringLiteral("; "))));
        }
    };
    view.document().jobs().start(Tr::tr("Exporting"), &view, work, finish, Job::Kind::Transfer);
}

bool canExport(const DocumentView& view)
{
    return (isOnItem(view) || view.selection().members()) && !view.document().isLoading();
}

void addExportCommand(Actions& actions, QMenu& menu, const QString& text, const QString& extension, OutputForm form)
{
    const auto run = [kind = plainMenuText(text), extension, form](DocumentView& view) {
        writeToChosenFile(view, Tr::tr("Export Item as %1").arg(kind), kind, extension, [&view, form]() -> FileContent {
            const OutputStyle style{.notation = {.pretty = true, .read = view.document().readOptions()},
                                    .finalLineBreak = true};
            return [selected = SelectedOutput(view.selection(), false, SelectedOutput::Brackets::With), form,
                    style](Sink& sink, Progress& progress) { return selected.write(form, style, sink, progress); };
        });
        return Status();
    };
    actions.add(menu, {"export-" + extension, text, {}, {}, canExport}, editCommand(run));
}

bool isOnByteString(const DocumentView& view)
{
    return canExport(view) && isOnItem(view) && untaggedSelection(view).back().item.kind() == Kind::ByteString;
}

Status saveByteString(DocumentView& view)
{
    writeToChosenFile(
        view, Tr::tr("Save Byte String"), Tr::tr("Bytes"), QStringLiteral("bin"), [&view]() -> FileContent {
            return [string = untaggedSelection(view).back().item](Sink& sink, Progress& progress) {
                if (Status expandable = checkExpandable(string, progress); !expandable) {
                    return OutputReport{expandable};
                }
                string.forEachPiece([&sink](Bytes piece) {
                    sink.write(piece);
                    return !sink.stopped();
                });
                return OutputReport{
                    {}, string.isComplete() ? QStringList() : QStringList{Tr::tr("the end of the string is missing")}};
            };
        });
    return {};
}

Status replaceByteString(DocumentView& view)
{
    const QString path = chooseFileToOpen(&view, Tr::tr("Replace Byte String from File"));
    if (path.isEmpty()) {
        return {};
    }
    const auto content = view.document().jobs().await(Tr::tr("Reading"),
                                                      [&path](Progress& /*progress*/) { return readWholeFile(path); });
    if (!content || !*content) {
        return content ? content->error() : Problem::cancelled();
    }
    return view.edit(routeOf(untaggedSelection(view)),
                     [&content](const Trail& trail) { return replaceContent(trail, **content); },
                     {Tr::tr("Replace Byte String")});
}

} // namespace

void installExportCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    QMenu& menu =
        actions.addMenu(Section::FileExchange, {"export-item", Tr::tr("&Export Item As"), {}, {}, canExport, {}, true});
    addExportCommand(actions, menu, Tr::tr("Binary &CBOR…"), "cbor", OutputForm::Cbor);
    addExportCommand(actions, menu, Tr::tr("&Notation…"), "diag", OutputForm::Notation);
    addExportCommand(actions, menu, Tr::tr("&JSON…"), "json", OutputForm::Json);
    addExportCommand(actions, menu, Tr::tr("&Hex…"), "hex", OutputForm::Hex);
    addExportCommand(actions, menu, Tr::tr("&Annotated Hex…"), "txt", OutputForm::Annotated);
    addExportCommand(actions, menu, Tr::tr("&Base64…"), "b64", OutputForm::Base64);
    addExportCommand(actions, menu, Tr::tr("C A&rray…"), "h", OutputForm::CArray);

    const auto canReplace = [](const DocumentView& view) { return isOnByteString(view) && canEditItem(view); };
    QMenu& strings = actions.addMenu(Section::FileExchange,
                                     {"byte-string", Tr::tr("&Byte String"), {}, {}, isOnByteString, {}, true});
    actions.add(strings, {"save-byte-string", Tr::tr("&Save to File…"), {}, {}, isOnByteString},
                editCommand(&saveByteString));
    actions.add(strings, {"replace-byte-string", Tr::tr("&Replace from File…"), {}, {}, canReplace},
                editCommand(&replaceByteString));
}

} // namespace cbor
