#include "app/gui/editing/commands.h"
#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/code_editor.h"
#include "codec/base/wording.h"
#include "codec/forms/input.h"
#include "codec/forms/text_forms.h"

#include <QApplication>
#include <QClipboard>
#include <QMainWindow>
#include <QMimeData>
#include <QStatusBar>

namespace cbor {
namespace {

/// Notation or JSON with a slip in it, and short enough to be put right in the notation pane.
bool isRepairableText(const QByteArray& text, const Dialects& dialects)
{
    constexpr qsizetype longest = 24'000;
    if (text.size() > longest || decodeInput(asBytes(text), {.pasted = true, .dialects = dialects})) {
        return false;
    }
    const TextFormResult read = detectTextForm(asText(asBytes(text)), dialects, Progress::unwatched());
    return !read && read.error().isLikely && (read.error().form == Form::Json || read.error().form == Form::Notation);
}

void openDraft(Workbench& workbench, const QByteArray& text, const Dialects& dialects)
{
    DocumentView& view = workbench.createView({.dialects = dialects});
    view.showPane(&view.notation());
    view.notation().editor().insertPlainText(QString::fromUtf8(text));
    // This fails, and puts the cursor on the error.
    view.notation().draft().apply();
}

void pasteAsNewDocument(Workbench& workbench)
{
    constexpr int messageMilliseconds = 6000;
    const QString binaryType = QStringLiteral("application/cbor");
    const QMimeData* const data = QApplication::clipboard()->mimeData();
    const bool isBinaryData = data != nullptr && data->hasFormat(binaryType);
    const QByteArray input = isBinaryData ? data->data(binaryType) : QApplication::clipboard()->text().toUtf8();
    if (!isBinaryData && input.trimmed().isEmpty()) {
        workbench.window().statusBar()->showMessage(tr("The clipboard holds no text."), messageMilliseconds);
        return;
    }
    InputHints hints{.form = isBinaryData ? std::optional(Form::Cbor) : std::nullopt, .pasted = !isBinaryData};
    if (const DocumentView* const view = workbench.currentView()) {
        hints.dialects = view->document().readOptions().dialects;
    }
    if (!isBinaryData && isRepairableText(input, hints.dialects)) {
        openDraft(workbench, input, hints.dialects);
    } else {
        workbench.openBytes(tr("Pasted"), toVector(asBytes(input)), hints);
    }
}

} // namespace

void installDocumentCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.addGlobal(Section::FileOpen, {"new", tr("&New"), QKeySequence::New, "new"},
                      [&workbench] { workbench.createView({}); });
    actions.addGlobal(Section::FileOpen,
                      {"paste-as-new", tr("&Paste as New Document"), Qt::CTRL | Qt::SHIFT | Qt::Key_V, "paste"},
                      [&workbench] { pasteAsNewDocument(workbench); });
}

} // namespace cbor
