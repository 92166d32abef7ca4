#include "app/gui/recovery/recovery_feature.h"

#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/recovery/disk_watch.h"
#include "app/gui/schema/schema_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/code_editor.h"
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
        if (Status applied = document.apply(edit, {.name = Tr::tr("Recover Edits"),
                                                   .after = Route(),
                                                   .before = Route(),
                                                   .continuesLast = true,
                                                   .isRaw = true});
            !applied) {
            return applied;
        }
    }
    return {};
}

Drafts draftsOf(const DocumentView& view)
{
    Drafts drafts{.notation = view.notation().draft().typed()};
    if (const DocumentSchema& schema = SchemaPane::of(view).schema();
        std::ranges::any_of(schema.files(), &SchemaFile::isModified)) {
        drafts.schema = schema.files();
        drafts.rule = schema.chosenRule();
    }
    return drafts;
}

/// A file that has changed since its text was read must not be overwritten by that text, which so loses its path.
std::vector<SchemaFile> reopened(std::vector<SchemaFile> files)
{
    for (SchemaFile& file : files) {
        const auto now = SchemaFile::read(file.path);
        if (now && (now->savedText == file.savedText || !file.isModified())) {
            const QString text = file.isModified() ? file.text : now->text;
            file = *now;
            file.text = text;
        } else {
            file = {.text = file.text};
        }
    }
    return files;
}

void restoreDrafts(DocumentView& view, const Drafts& drafts)
{
    if (!drafts.schema.empty()) {
        SchemaPane::of(view).schema().setFiles(reopened(drafts.schema), drafts.rule);
        view.showPane(&SchemaPane::of(view));
    }
    if (drafts.notation) {
        view.showPane(&view.notation());
        // Without the item that it was typed over, the text stands for the whole document.
        view.notation().draft().restore(view.hasItem() ? *drafts.notation
                                                       : TypedNotation{.text = drafts.notation->text});
    }
}

FramingChoice choiceOf(const NotedFraming& noted, std::uint64_t size)
{
    const std::uint64_t rest = size - std::min(noted.before, size);
    return {noted.framing, noted.before,
            noted.after > 0 ? std::optional(rest - std::min(noted.after, rest)) : std::nullopt};
}

bool recover(Workbench& workbench, Recovery recovery, bool ontoOriginal)
{
    const Workspace workspace = workspaceOf(recovery.notes);
    // Always a new tab: one that has the file may have read it in another way, or hold other edits.
    DocumentView& view = workbench.createView({workspace.read.dialects, workspace.read.dictionary});
    Document& document = view.document();
    if (ontoOriginal) {
        document.load(recovery.header.path, {.form = recovery.content ? workspace.form : Form::Cbor});
    } else {
        document.loadBytes(Tr::tr("%1 (recovered)").arg(recovery.header.title), {}, {.form = Form::Cbor});
    }
    document.jobs().waitForTransfers();
    if (recovery.content) {
        recovery.edits.insert(recovery.edits.begin(),
                              Edit{{{0, document.bytes().size()}, std::move(*recovery.content)}});
    }
    const bool replayed = view.report(replay(document, recovery.edits));
    if (const FramingChoice choice = choiceOf(workspace.framing, document.bytes().size());
        choice != document.framing()) {
        view.report(document.setFraming(choice));
    }
    restoreDrafts(view, workspace.drafts);
    // Before the former recovery file goes.
    auto* const journal = document.findChild<Journal*>();
    journal->setDrafts(draftsOf(view));
    journal->writeNotes();

    for (DocumentView* const other : workbench.views()) {
        if (replayed && ontoOriginal && other != &view && other->document().path() == document.path() &&
            !other->document().isModified() && draftsOf(*other).isEmpty()) {
            workbench.discard(*other);
        }
    }
    return replayed;
}

/// True if the file has served its purpose.
bool offer(Workbench& workbench, const QString& path)
{
    QWidget* const parent = &workbench.window();
    auto bytes = readWholeFile(path);
    auto recovery = bytes ? parseRecovery(std::move(*bytes)) : bytes.error();
    if (!recovery) {
        return ask(parent,
                   Tr::tr("The recovery file %1 cannot be used: %2.")
                       .arg(printablePath(path), recovery.error().sentence()),
                   {Tr::tr("&Keep It"), Tr::tr("&Delete It")}, QMessageBox::Warning) == 1;
    }
    const RecoveryHeader& header = recovery->header;
    const bool ontoOriginal = !header.fingerprint.isEmpty() && fingerprintOf(header.path) == header.fingerprint;
    const QString lead = Tr::tr("CBOR Inspector ended while %1 had unsaved edits.")
                             .arg(header.path.isEmpty() ? header.title : printablePath(header.path));
    if (!ontoOriginal && !recovery->content && !recovery->edits.empty()) {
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
        auto* const journal = new Journal(view.document());
        const auto keepDrafts = [journal, &view] { journal->setDrafts(draftsOf(view)); };
        QObject::connect(&view.notation().editor(), &CodeEditor::textChanged, &view, keepDrafts, Qt::QueuedConnection);
        QObject::connect(&view.notation().draft(), &NotationDraft::pendingChanged, &view, keepDrafts,
                         Qt::QueuedConnection);
        QObject::connect(&SchemaPane::of(view).schema(), &DocumentSchema::changed, &view, keepDrafts,
                         Qt::QueuedConnection);
        QObject::connect(journal, &Journal::failed, &view, [&view](const QString& message) {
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
