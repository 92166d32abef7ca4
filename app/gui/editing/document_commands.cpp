#include "app/gui/editing/commands.h"
#include "app/gui/shell/workbench.h"
#include "codec/base/wording.h"

#include <QApplication>
#include <QClipboard>
#include <QMainWindow>
#include <QMimeData>
#include <QStatusBar>

namespace cbor {
namespace {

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
    workbench.openBytes(tr("Pasted"), toVector(asBytes(input)), hints);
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
