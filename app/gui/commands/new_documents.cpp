#include "app/gui/commands/new_documents.h"

#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/code_editor.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/forms/input.h"
#include "codec/syntax/forms/text_forms.h"

#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QMainWindow>
#include <QMimeData>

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

constexpr auto binaryMimeType = "application/cbor";
constexpr auto keepsDropsProperty = "keepsDrops";

QStringList localFilesOf(const QMimeData& data)
{
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths.append(url.toLocalFile());
        }
    }
    return paths;
}

/// Opens files, binary CBOR or text in any form. False if `data` holds none of these.
bool openMimeData(Workbench& workbench, const QMimeData& data, const QString& title)
{
    if (const QStringList paths = localFilesOf(data); !paths.isEmpty()) {
        workbench.openFiles(paths);
        return true;
    }
    const bool isBinaryData = data.hasFormat(binaryMimeType);
    const QByteArray input = isBinaryData ? data.data(binaryMimeType) : data.text().toUtf8();
    if (!isBinaryData && input.trimmed().isEmpty()) {
        return false;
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
        workbench.openBytes(title, toVector(asBytes(input)), hints);
    }
    return true;
}

void pasteAsNewDocument(Workbench& workbench)
{
    const QMimeData* const data = QApplication::clipboard()->mimeData();
    if (data == nullptr || !openMimeData(workbench, *data, Tr::tr("Pasted"))) {
        workbench.announce(Tr::tr("The clipboard holds no text."));
    }
}

/// Files open wherever in the window they land; a text field would take them for their URLs. Text from another program
/// opens where no text field takes it.
class DropCatcher final : public QObject {
public:
    explicit DropCatcher(Workbench& workbench) : QObject(&workbench), m_workbench(workbench)
    {
        workbench.window().setAcceptDrops(true);
        QCoreApplication::instance()->installEventFilter(this);
    }

private:
    [[nodiscard]] bool takes(const QWidget* target, const QDropEvent& drop) const
    {
        if (target == nullptr || target->window() != &m_workbench.window() ||
            target->property(keepsDropsProperty).toBool()) {
            return false;
        }
        const QMimeData& data = *drop.mimeData();
        if (data.hasUrls()) {
            return !localFilesOf(data).isEmpty();
        }
        return target->isWindow() && drop.source() == nullptr && (data.hasText() || data.hasFormat(binaryMimeType));
    }

    bool eventFilter(QObject* watched, QEvent* event) override
    {
        const QEvent::Type type = event->type();
        if (type != QEvent::DragEnter && type != QEvent::DragMove && type != QEvent::Drop) {
            return false;
        }
        auto& drop = *static_cast<QDropEvent*>(event);
        if (!takes(qobject_cast<QWidget*>(watched), drop)) {
            return false;
        }
        drop.setDropAction(Qt::CopyAction);
        drop.accept();
        if (type == QEvent::Drop) {
            openMimeData(m_workbench, *drop.mimeData(), Tr::tr("Dropped"));
        }
        return true;
    }

    Workbench& m_workbench;
};

} // namespace

void keepDropsOn(QWidget& pane)
{
    pane.setAcceptDrops(true);
    pane.setProperty(keepsDropsProperty, true);
}

void openPastedText(Workbench& workbench, const QString& text)
{
    QMimeData data;
    data.setText(text);
    openMimeData(workbench, data, Tr::tr("Pasted"));
}

void installNewDocuments(Workbench& workbench)
{
    new DropCatcher(workbench);
    Actions& actions = workbench.actions();
    actions.addGlobal(Section::FileNew, {"new", Tr::tr("&New"), QKeySequence::New, "new"},
                      [&workbench] { workbench.openBytes(Tr::tr("Untitled"), {}, {.form = Form::Cbor}); });
    actions.addGlobal(Section::FileNew,
                      {"paste-as-new", Tr::tr("&Paste as New Document"), Qt::CTRL | Qt::SHIFT | Qt::Key_V, "paste"},
                      [&workbench] { pasteAsNewDocument(workbench); });
}

} // namespace cbor
