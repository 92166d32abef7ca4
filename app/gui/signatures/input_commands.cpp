#include "app/gui/signatures/input_commands.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/signatures/signatures_pane.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/text_dialog.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/read_file.h"
#include "codec/core/spelling/base_n.h"
#include "codec/core/spelling/characters.h"
#include "codec/security/crypto/codes.h"
#include "codec/syntax/notation/parse/parser.h"
#include "model/document/tool_tip.h"
#include "model/signatures/document_verdicts.h"

#include <QApplication>
#include <QClipboard>
#include <QInputDialog>
#include <QMenu>
#include <QMimeData>

namespace cbor {
namespace {

using InputRole = GivenInput::Role;

void give(DocumentView& view, GivenInput input)
{
    view.report({});
    view.announce(Tr::tr("Added %1: %2.").arg(input.name, input.description()));
    DocumentVerdicts& verdicts = DocumentVerdicts::of(view.document());
    GivenInputs inputs = verdicts.inputs();
    addInput(inputs, std::move(input));
    verdicts.setInputs(std::move(inputs));
    view.showPane(&SignaturesPane::of(view));
}

/// The window stays painted meanwhile, since the file may be large or slow.
Result<ByteVector> readInputFile(DocumentView& view, const QString& path)
{
    const auto read = [&path](Progress& /*progress*/) { return readWholeFile(path); };
    return view.document().jobs().awaitUnless(isResource(path), Tr::tr("Reading"), read).value_or(Problem::cancelled());
}

std::optional<QByteArray> askForPassword(DocumentView& view, const QString& name, bool isAgain)
{
    const QString question =
        isAgain ? Tr::tr("That is not the password of %1. Try again:") : Tr::tr("%1 is encrypted. Its password:");
    bool isAnswered = false;
    const QString password = QInputDialog::getText(&view, Tr::tr("Password"), plainToolTip(question.arg(name)),
                                                   QLineEdit::Password, {}, &isAnswered);
    return isAnswered ? std::optional(password.toUtf8()) : std::nullopt;
}

Result<security::KeyFile> readKeysAsking(DocumentView& view, Bytes content, const QString& name)
{
    Result<security::KeyFile> file = security::readKeyFile(content, name);
    for (bool isAgain = false; !file && file.error().code() == codes::needsPassword; isAgain = true) {
        const std::optional<QByteArray> password = askForPassword(view, name, isAgain);
        if (!password) {
            return Problem::cancelled();
        }
        // Deriving a key from a password is slow by design.
        const auto unlock = [&](Progress& /*progress*/) { return security::readKeyFile(content, name, *password); };
        file = view.document().jobs().await(Tr::tr("Unlocking the key"), unlock).value_or(Problem::cancelled());
    }
    return file;
}

bool addKeys(DocumentView& view, Bytes content, const QString& name, std::optional<InputRole> role)
{
    Result<security::KeyFile> file = readKeysAsking(view, content, name);
    Result<GivenInput> input = file ? GivenInput::ofKeyFile(std::move(*file), name, role) : file.error();
    if (!input) {
        return view.report(input.error());
    }
    give(view, std::move(*input));
    return true;
}

/// "pasted text", then "pasted text 2".
QString unusedInputName(const DocumentView& view, const QString& name)
{
    const GivenInputs& inputs = DocumentVerdicts::of(view.document()).inputs();
    QString unused = name;
    for (int number = 2; std::ranges::find(inputs, unused, &GivenInput::name) != inputs.end(); ++number) {
        unused = QStringLiteral("%1 %2").arg(name, QString::number(number));
    }
    return unused;
}

/// Stops at the first that fails, whose banner would otherwise go unseen.
void addKeyFiles(DocumentView& view, const QStringList& paths, std::optional<InputRole> role)
{
    for (const QString& path : paths) {
        if (!addKeyFile(view, path, role)) {
            return;
        }
    }
}

void chooseKeyFiles(DocumentView& view, InputRole role, const QString& title)
{
    const QString filter = Tr::tr("All files (*);;Keys and certificates (*.pem *.der *.crt *.cer *.key *.jwk *.jwks)");
    addKeyFiles(view, chooseFilesToOpen(&view, title, filter), role);
}

Result<ByteVector> typedBytes(const QString& text)
{
    const QByteArray utf8 = text.toUtf8();
    const std::string_view spelled = asText(asBytes(utf8));
    if (auto bytes = decodeBase(spelled, Base::Hex, {.anyAlphabet = true, .skip = &ascii::skipBlanks})) {
        return std::move(*bytes);
    }
    auto parsed = parseOneItem(spelled);
    if (!parsed) {
        return parsed.error().problem().within(Tr::tr("this is neither hex nor notation: %1"));
    }
    const Item string = Item::top(Source::own(std::move(parsed->bytes)));
    if (!string.isString()) {
        return Problem(codes::wrongType, Tr::tr("this is neither hex nor a string; for its encoding, write <<…>>"));
    }
    return toVector(string.payload().bytes());
}

void chooseBytesFile(DocumentView& view, InputRole role, const QString& title)
{
    const QString path = chooseFileToOpen(&view, title);
    if (Result<ByteVector> bytes = path.isEmpty() ? Problem::cancelled() : readInputFile(view, path)) {
        give(view, GivenInput::ofBytes(role, printableFileName(path), std::move(*bytes)));
    } else {
        view.report(bytes.error());
    }
}

void typeBytes(DocumentView& view, InputRole role, const QString& title)
{
    const QString hint = Tr::tr("Hex, or a string in notation: 'text', b64'…', <<[1, 2]>>.");
    editInDialog(&view, title, {}, hint, [&view, role](const QString& text) -> Status {
        Result<ByteVector> bytes = typedBytes(text);
        if (!bytes) {
            return bytes.error();
        }
        give(view, GivenInput::ofBytes(role, Tr::tr("typed"), std::move(*bytes)));
        return {};
    });
}

void addBytesCommands(Actions& actions, QMenu& parent, const QString& name, const QString& title, InputRole role)
{
    QMenu& menu = *parent.addMenu(title);
    actions.add(menu, {name + QStringLiteral("-file"), Tr::tr("From &File…")},
                [role, title](DocumentView& view) { chooseBytesFile(view, role, title); });
    actions.add(menu, {name + QStringLiteral("-typed"), Tr::tr("&Type or Paste…")},
                [role, title](DocumentView& view) { typeBytes(view, role, title); });
}

/// Anyone has the key of a sample, so it stays with that sample.
QList<DocumentView*> otherTabsWithKeys(const Workbench& workbench, const DocumentView& view)
{
    QList<DocumentView*> others = workbench.views();
    others.removeIf([&view](const DocumentView* other) {
        return other == &view || isResource(other->document().origin()) ||
               std::ranges::none_of(DocumentVerdicts::of(other->document()).inputs(), &GivenInput::holdsKeys);
    });
    return others;
}

} // namespace

bool addKeyFile(DocumentView& view, const QString& path, std::optional<InputRole> role)
{
    const Result<ByteVector> content = readInputFile(view, path);
    return content ? addKeys(view, *content, printableFileName(path), role) : view.report(content.error());
}

void addKeysFrom(DocumentView& view, const QMimeData& data, const QString& nameOfText)
{
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths.append(url.toLocalFile());
        }
    }
    // The program that a drop comes from waits for its end, which a question for a password must not put off.
    const auto add = [&view, paths, nameOfText, text = data.text().toUtf8()] {
        if (paths.isEmpty()) {
            addKeys(view, asBytes(text), unusedInputName(view, nameOfText), std::nullopt);
        } else {
            addKeyFiles(view, paths, std::nullopt);
        }
    };
    QMetaObject::invokeMethod(&view, add, Qt::QueuedConnection);
}

void shareKeys(const DocumentView& from, DocumentView& to)
{
    DocumentVerdicts& verdicts = DocumentVerdicts::of(to.document());
    GivenInputs inputs = verdicts.inputs();
    for (const GivenInput& input : DocumentVerdicts::of(from.document()).inputs()) {
        if (input.holdsKeys()) {
            addInput(inputs, input);
        }
    }
    verdicts.setInputs(std::move(inputs));
}

void installInputCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    QMenu& menu = actions.addMenu(Section::ToolsSignatures, {"add-input", Tr::tr("Add &Key or Data")});
    actions.add(menu, {"add-key", Tr::tr("&Key File…"), Qt::CTRL | Qt::Key_K},
                [](DocumentView& view) { chooseKeyFiles(view, InputRole::Key, Tr::tr("Add Key")); });
    actions.add(menu, {"add-anchor", Tr::tr("&Trust Anchor File…")},
                [](DocumentView& view) { chooseKeyFiles(view, InputRole::Anchor, Tr::tr("Add Trust Anchor")); });
    actions.add(menu, {"paste-key", Tr::tr("&Paste Key or Trust Anchor")}, [](DocumentView& view) {
        if (const QMimeData* const data = QApplication::clipboard()->mimeData()) {
            addKeysFrom(view, *data, Tr::tr("pasted text"));
        } else {
            view.announce(Tr::tr("The clipboard holds no text."));
        }
    });
    const auto hasOthers = [&workbench](const DocumentView& view) {
        return !otherTabsWithKeys(workbench, view).isEmpty();
    };
    actions.add(menu, {"share-keys", Tr::tr("Keys of &Other Tabs"), {}, {}, hasOthers},
                [&workbench](DocumentView& view) {
                    for (const DocumentView* const other : otherTabsWithKeys(workbench, view)) {
                        shareKeys(*other, view);
                    }
                    view.showPane(&SignaturesPane::of(view));
                });
    menu.addSeparator();
    addBytesCommands(actions, menu, QStringLiteral("external-data"), Tr::tr("External Data"), InputRole::ExternalData);
    addBytesCommands(actions, menu, QStringLiteral("payload"), Tr::tr("Detached Payload"), InputRole::Payload);
    addBytesCommands(actions, menu, QStringLiteral("context"), Tr::tr("Context"), InputRole::Context);

    for (const char* const extension : {"pem", "crt", "key", "jwk", "jwks"}) {
        workbench.addOpener(QLatin1String(extension), [&workbench](const QString& path) {
            if (DocumentView* const view = workbench.currentView()) {
                QMetaObject::invokeMethod(view, [view, path] { addKeyFile(*view, path); }, Qt::QueuedConnection);
            } else {
                workbench.openFile(path);
            }
        });
    }
}

} // namespace cbor
