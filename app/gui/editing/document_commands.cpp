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

/// Up to this length, text with a slip in it can be put right in the notation pane.
constexpr qsizetype longestRepairedText = 24'000;

/// Of text that is none of the forms.
bool resemblesNotation(const QByteArray& text, const Dialects& dialects)
{
    // In braces it could be a C array too, but that has no strings.
    if (text.trimmed().startsWith('{') && text.contains('"')) {
        return true;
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
    const auto decoded = input.size() <= longestRepairedText ? decodeInput(asBytes(input), hints) : DecodedInput();
    if (!decoded && resemblesNotation(input, hints.dialects)) {
        openDraft(workbench, input, hints.dialects);
    } else if (!decoded) {
        workbench.createView({.dialects = hints.dialects}).report(decoded.error());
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
