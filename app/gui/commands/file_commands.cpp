#include "app/gui/commands/file_commands.h"

#include "app/gui/commands/file_lists.h"
#include "app/gui/document/stand_in_question.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/codes.h"

#include <QDir>
#include <QMainWindow>
#include <QMenu>
#include <QTabWidget>

namespace cbor {
namespace {

/// The form in which a file of that name would be read.
InputForm formForName(const QString& path)
{
    const bool isLines = QStringList{"jsonl", "ndjson"}.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive);
    return {.form = formOfExtension(path).value_or(Form::Cbor),
            .layout = {.padded = true, .indent = isLines ? 0U : 2U}};
}

void saveAs(DocumentView& view)
{
    Document& document = view.document();
    if (!confirmWritingStandIns(view, document.bytes())) {
        return;
    }
    const QFileInfo former(document.path().isEmpty() ? document.title() : document.origin());
    const QString name = document.form().isPlainCbor() && !document.path().isEmpty()
                             ? former.fileName()
                             : former.completeBaseName() + QStringLiteral(".cbor");
    const QString path =
        chooseFileToWrite(&view, Tr::tr("Save As"), document.path().isEmpty() ? name : former.dir().filePath(name),
                          Tr::tr("Binary CBOR (*.cbor);;Diagnostic notation (*.diag);;Hex (*.hex);;Base64 (*.b64);;"
                                 "JSON (*.json);;All files (*)"));
    if (path.isEmpty()) {
        return;
    }
    const InputForm form = formForName(path);
    const Status started = document.save(path, form);
    view.report(
        started || form.isPlainCbor()
            ? started
            : started.error().within(
                  Tr::tr("this cannot be saved as %1: %2. File > Export Item As writes what that form can hold"),
                  form.name()));
}

enum OutsideChangeAnswer : std::uint8_t { SaveElsewhere, Overwrite };

/// Overwrite, without asking, if no other program has changed the file.
std::optional<int> askAboutOutsideChange(DocumentView& view)
{
    if (view.document().diskState() != DiskState::Changed) {
        return Overwrite;
    }
    return ask(&view, Tr::tr("Another program has changed %1 since it was read.").arg(view.document().title()),
               {Tr::tr("&Save Under Another Name…"), Tr::tr("&Overwrite")}, QMessageBox::Warning);
}

void saveInPlace(DocumentView& view)
{
    Document& document = view.document();
    if (const Status started = document.save(document.path());
        started || started.error().isCancelled() || !document.isWhole()) {
        view.report(started);
    } else if (ask(&view,
                   Tr::tr("%1 cannot be saved as %2 again: %3.")
                       .arg(document.title(), document.form().name(), started.error().sentence()),
                   {Tr::tr("&Save as Binary CBOR…")})) {
        saveAs(view);
    }
}

void save(DocumentView& view)
{
    Document& document = view.document();
    document.jobs().waitForTransfers();
    if (document.path().isEmpty()) {
        saveAs(view);
    } else if (!document.isModified() && document.diskState() == DiskState::Unchanged) {
        view.announce(Tr::tr("There are no changes to save."));
    } else if (const auto answer = askAboutOutsideChange(view); answer != Overwrite) {
        if (answer == SaveElsewhere) {
            saveAs(view);
        }
    } else {
        saveInPlace(view);
    }
}

void addFileMenu(Workbench& workbench, const ActionSpec& spec, std::vector<ListedFile> (*list)(), bool clearable)
{
    QMenu& menu = workbench.actions().addMenu(Section::FileOpen, spec, true);
    QObject::connect(&menu, &QMenu::aboutToShow, &menu, [&workbench, &menu, list, clearable] {
        menu.clear();
        for (const ListedFile& file : list()) {
            const QString text = clearable ? Tr::tr("%1  (%2)").arg(file.title, file.detail) : file.title;
            menu.addAction(withoutMnemonic(text), &workbench,
                           [&workbench, path = file.path] { workbench.openFile(path); });
        }
        if (clearable) {
            menu.addSeparator();
            menu.addAction(Tr::tr("&Clear List"), &forgetRecentFiles)->setEnabled(!list().empty());
        }
    });
}

void watchSaving(DocumentView& view)
{
    Document& document = view.document();
    const auto remember = [&document] {
        if (!document.path().isEmpty()) {
            rememberRecentFile(document.origin());
        }
    };
    QObject::connect(&document, &Document::loaded, &view, remember);
    QObject::connect(&document, &Document::saved, &view, [&view, remember] {
        remember();
        view.banners().dismiss(QStringLiteral("save"));
        view.announce(Tr::tr("Saved %1.").arg(view.document().title()));
    });
    QObject::connect(&document, &Document::saveWarned, &view, [&view](const QString& message) {
        view.banners().post(QStringLiteral("save"), Severity::Warning, message);
    });
    QObject::connect(&document, &Document::saveFailed, &view, [&view](const QString& message) {
        view.banners().post(QStringLiteral("save"), Severity::Error,
                            Tr::tr("%1. The file is as it was, and your edits are still here").arg(message),
                            {{Tr::tr("Save &As…"), [&view] { saveAs(view); }}});
    });
}

void closeTabs(Workbench& workbench, const QList<DocumentView*>& views)
{
    if (mayClose(workbench, views)) {
        for (DocumentView* const view : views) {
            workbench.discard(*view);
        }
    }
}

} // namespace

bool reloadAfterAsking(DocumentView& view)
{
    Document& document = view.document();
    if (!view.settlePendingInput()) {
        return false;
    }
    if (document.isWhole()) {
        document.jobs().waitForTransfers();
    }
    if (document.diskState() == DiskState::Gone) {
        return view.report(Problem(codes::fileChanged, Tr::tr("%1 is no longer there"), document.title()));
    }
    const QString question = Tr::tr("Reloading %1 discards your edits.").arg(document.title());
    return (!document.isModified() || ask(&view, question, {Tr::tr("&Reload")}, QMessageBox::Warning)) &&
           (document.reload() ||
            view.report(Problem(codes::cannotRead, Tr::tr("%1 cannot be read again"), document.title())));
}

bool confirmLeaving(Workbench& workbench, DocumentView& view)
{
    Document& document = view.document();
    if (!view.settlePendingInput()) {
        return false;
    }
    if (document.isWhole()) {
        document.jobs().waitForTransfers();
    }
    const auto isSafe = [&document] {
        return !document.isModified() && (!document.isWhole() || document.diskState() != DiskState::Gone);
    };
    if (isSafe()) {
        return true;
    }
    workbench.tabs().setCurrentWidget(&view);
    const QString question = document.isModified()
                                 ? Tr::tr("%1 has changes that are not saved.")
                                 : Tr::tr("%1 is no longer on the disk, so this may be the only copy.");
    const auto answer =
        ask(&view, question.arg(document.title()), {Tr::tr("&Save"), Tr::tr("&Discard")}, QMessageBox::Warning);
    if (answer == 0) {
        save(view);
        document.jobs().waitForTransfers();
    }
    return answer == 1 || isSafe();
}

bool mayClose(Workbench& workbench, const QList<DocumentView*>& views)
{
    return std::ranges::all_of(views, [&workbench](DocumentView* view) {
        return confirmLeaving(workbench, *view) && view->passesCloseChecks();
    });
}

void installFileCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto isWhole = [](const DocumentView& view) { return view.document().isWhole(); };
    const auto hasFile = [](const DocumentView& view) { return !view.document().path().isEmpty(); };
    const auto settled = [](void (*command)(DocumentView&)) {
        return [command](DocumentView& view) {
            if (view.settlePendingInput()) {
                command(view);
            }
        };
    };
    const auto close = [&workbench](DocumentView& view) { closeTabs(workbench, {&view}); };
    const auto hasOthers = [&workbench](const DocumentView& /*view*/) { return workbench.tabs().count() > 1; };

    actions.addGlobal(Section::FileOpen, {"open", Tr::tr("&Open…"), QKeySequence::Open, "open"}, [&workbench] {
        const QString filter = Tr::tr(
            "All files (*);;CBOR (*.cbor *.cborseq *.cose *.cwt);;Text forms (*.diag *.edn *.cdn *.hex *.b64 *.json)");
        workbench.openFiles(chooseFilesToOpen(&workbench.window(), Tr::tr("Open"), filter));
    });
    addFileMenu(workbench, {"recent", Tr::tr("Open &Recent")}, &recentFiles, true);
    addFileMenu(workbench, {"samples", Tr::tr("Open Sa&mple")}, &sampleFiles, false);
    actions.add(Section::FileSave, {"save", Tr::tr("&Save"), QKeySequence::Save, "save", isWhole}, settled(&save));
    actions.add(Section::FileSave, {"save-as", Tr::tr("Save &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S, {}, isWhole},
                settled(&saveAs));
    actions.add(Section::FileSave, {"reload", Tr::tr("Reloa&d"), Qt::Key_F5, "reload", hasFile}, &reloadAfterAsking);
    actions.add(Section::FileClose, {"close", Tr::tr("&Close"), Qt::CTRL | Qt::Key_W}, close);
    actions.add(Section::FileClose, {"close-others", Tr::tr("Close O&thers"), {}, {}, hasOthers},
                [&workbench](DocumentView& view) {
                    QList<DocumentView*> others = workbench.views();
                    others.removeOne(&view);
                    closeTabs(workbench, others);
                });
    actions.add(Section::FileClose, {"close-all", Tr::tr("Close A&ll"), Qt::CTRL | Qt::SHIFT | Qt::Key_W},
                [&workbench](DocumentView& /*view*/) { closeTabs(workbench, workbench.views()); });
    actions.addGlobal(Section::FileClose, {"quit", Tr::tr("&Quit"), Qt::CTRL | Qt::Key_Q},
                      [&workbench] { workbench.window().close(); });

    QObject::connect(&workbench.tabs(), &QTabWidget::tabCloseRequested, &workbench,
                     [&workbench, close](int tab) { close(*workbench.views().at(tab)); });
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, &watchSaving);
}

} // namespace cbor
