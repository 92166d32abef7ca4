#include "app/gui/signatures/signature_commands.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/signatures/input_commands.h"
#include "app/gui/signatures/signatures_pane.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"
#include "codec/security/keys/key_formats.h"
#include "model/recovery/journal.h"
#include "model/signatures/document_verdicts.h"
#include "model/signatures/key_export.h"
#include "model/signatures/secured_document.h"
#include "model/signatures/verdicts_model.h"

#include <QApplication>
#include <QClipboard>
#include <QFileInfo>
#include <QMainWindow>
#include <QMenu>

namespace cbor {
namespace {

SecuredDocument securedDocumentOf(const DocumentView& view)
{
    return {view.document(), DocumentVerdicts::of(view.document()).inputs()};
}

Journal& journalOf(const DocumentView& view)
{
    return *view.document().findChild<Journal*>();
}

/// Bytes made fit to be a document.
struct Extract {
    ByteVector cbor;
    /// The bytes were not one item, so they became the content of a byte string.
    bool isWrapped = false;

    static Extract of(ByteVector bytes, bool mayBeCbor)
    {
        const Item top = mayBeCbor ? Item::top(Source::own(bytes)) : Item();
        if (mayBeCbor && top.source()->isWellFormed() && top.kind() != Kind::Sequence) {
            return {std::move(bytes), false};
        }
        Extract wrapped{{}, true};
        appendString(wrapped.cbor, MajorType::ByteString, bytes);
        return wrapped;
    }
};

/// What comes out of a secret document is secret too.
DocumentView& openExtract(Workbench& workbench, const DocumentView& source, const QString& titlePattern,
                          Extract extract, bool isSecret)
{
    const Document& document = source.document();
    DocumentView& view =
        workbench.openBytes(titlePattern.arg(QFileInfo(document.title()).completeBaseName()), std::move(extract.cbor),
                            {.form = Form::Cbor, .dialects = document.readOptions().dialects});
    QStringList notes;
    if (extract.isWrapped) {
        notes.append(Tr::tr("These bytes are not one item of CBOR, so they stand in a byte string."));
    }
    if (isSecret || journalOf(source).isOff()) {
        journalOf(view).turnOff();
        notes.append(Tr::tr("This is decrypted content. It has no recovery file, and reaches the disk only if you "
                            "save it."));
    }
    if (!notes.isEmpty()) {
        view.banners().post(QStringLiteral("extract"), Severity::Note, notes.join(u' '));
    }
    return view;
}

void decrypt(Workbench& workbench, DocumentView& view)
{
    if (!view.settlePendingInput()) {
        return;
    }
    const auto work = [document = securedDocumentOf(view),
                       route = view.selection().route()](Progress& progress) -> Result<Extract> {
        Result<ByteVector> plaintext = document.decryptNear(route, progress);
        return plaintext ? Result<Extract>(Extract::of(std::move(*plaintext), true)) : plaintext.error();
    };
    view.document().jobs().start(Tr::tr("Decrypting"), &view, work, [&workbench, &view](Result<Extract> plaintext) {
        if (view.report(plaintext ? Status() : plaintext.error().within(Tr::tr("cannot decrypt: %1")))) {
            shareKeys(view, openExtract(workbench, view, Tr::tr("%1 (decrypted)"), std::move(*plaintext), true));
        }
    });
}

void applyRenewal(DocumentView& view, const security::Renewal& renewal)
{
    const Route selected = view.selection().route();
    if (!view.report(view.document().apply(renewal.edit, {Tr::tr("Sign Again"), selected, selected}))) {
        return;
    }
    QString message =
        renewal.renewed == 0
            ? Tr::tr("What your keys fit holds already.")
            : Tr::tr("Renewed %1.")
                  .arg(counted(renewal.renewed, Tr::tr("signature or MAC"), Tr::tr("signatures or MACs")));
    if (renewal.unfit > 0) {
        message += u' ' + Tr::tr("No given key fits the rest.");
    }
    view.announce(message);
}

void signAgain(DocumentView& view)
{
    if (!view.settlePendingInput()) {
        return;
    }
    // An edit cancels the job, so its result always fits the bytes.
    view.document().jobs().start(
        Tr::tr("Signing"), &view,
        [document = securedDocumentOf(view)](Progress& progress) { return document.signAgain(progress); },
        [&view](const Result<security::Renewal>& renewal) {
            if (renewal) {
                applyRenewal(view, *renewal);
            } else {
                view.report(renewal.error().within(Tr::tr("cannot sign: %1")));
            }
        });
}

/// `use` gets the bytes, and the path of their signature.
void withSignedBytes(DocumentView& view, std::function<void(SignedBytes, const QString&)> use)
{
    const SignaturesPane& pane = SignaturesPane::of(view);
    const ListedCheck* const check = pane.currentSignature();
    if (check == nullptr) {
        return;
    }
    auto work = [document = securedDocumentOf(view), route = check->route](Progress& progress) {
        return document.signedBytesAt(route, progress);
    };
    auto done = [&view, path = pane.model().pathOf(*check), use = std::move(use)](Result<SignedBytes> found) {
        if (view.report(found ? Status() : found.error())) {
            use(std::move(*found), path);
        }
    };
    // The search ends by cancelling itself, after which only a transfer delivers.
    view.document().jobs().start(Tr::tr("Finding the signed bytes"), &view, std::move(work), std::move(done),
                                 Job::Kind::Transfer);
}

void openSignedBytes(Workbench& workbench, DocumentView& view)
{
    withSignedBytes(view, [&workbench, &view](SignedBytes found, const QString& path) {
        const QString size = byteCount(found.bytes.size());
        openExtract(workbench, view, Tr::tr("%1 (signed bytes)"), Extract::of(std::move(found.bytes), found.areCbor),
                    false)
            .announce(Tr::tr("These are the %1 that %2 covers.").arg(size, path));
    });
}

void copySignedBytes(DocumentView& view)
{
    withSignedBytes(view, [&view](const SignedBytes& found, const QString& path) {
        QApplication::clipboard()->setText(QString::fromLatin1(toByteArray(found.bytes).toHex()));
        view.announce(Tr::tr("Copied the %1 that %2 covers.").arg(byteCount(found.bytes.size()), path));
    });
}

std::optional<security::KeyFile> selectedKeys(const DocumentView& view)
{
    return view.hasItem() ? keysAround(view.selection().trail(), view.document().readOptions()) : std::nullopt;
}

void copyAsPem(DocumentView& view)
{
    if (const auto file = selectedKeys(view)) {
        QApplication::clipboard()->setText(pemOf(*file));
        view.announce(Tr::tr("Copied %1.")
                          .arg(file->certificates.empty() ? Tr::tr("the public key")
                                                          : counted(file->certificates.size(), Tr::tr("certificate"),
                                                                    Tr::tr("certificates"))));
    }
}

void copyAsJwk(DocumentView& view)
{
    if (const auto file = selectedKeys(view)) {
        const Result<QString> jwk = security::publicJwk(file->keys.front());
        if (view.report(jwk ? Status() : jwk.error().within(Tr::tr("cannot copy: %1")))) {
            QApplication::clipboard()->setText(*jwk);
            view.announce(
                file->certificates.empty()
                    ? Tr::tr("Copied the public key.")
                    : Tr::tr("Copied the public key of the certificate %1.").arg(file->certificates.front().name()));
        }
    }
}

} // namespace

void installSignatureCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasSignature = [](const DocumentView& view) {
        const CheckList& checks = DocumentVerdicts::of(view.document()).checks();
        return !checks.empty() && SignaturesPane::of(view).currentSignature() != nullptr;
    };
    actions.add(Section::ToolsSignatures, {"verify", Tr::tr("Ver&ify Again"), {}, {}, hasItem}, [](DocumentView& view) {
        DocumentVerdicts::of(view.document()).verify();
        view.showPane(&SignaturesPane::of(view));
    });
    actions.add(Section::ToolsSignatures,
                {"open-signed-bytes", Tr::tr("Open Signed &Bytes"), {}, {}, hasSignature, {}, true},
                [&workbench](DocumentView& view) { openSignedBytes(workbench, view); });
    actions.add(Section::ToolsSignatures,
                {"sign-again", Tr::tr("Sig&n Again"), Qt::CTRL | Qt::SHIFT | Qt::Key_K, {}, canEditItem}, &signAgain);
    actions.add(Section::ToolsSignatures, {"decrypt", Tr::tr("&Decrypt"), {}, {}, canEditItem},
                [&workbench](DocumentView& view) { decrypt(workbench, view); });

    QMenu& copyAs = *workbench.window().findChild<QMenu*>(QStringLiteral("copy-as"));
    const auto isOnKey = [](const DocumentView& view) { return selectedKeys(view).has_value(); };
    copyAs.addSeparator();
    actions.add(copyAs, {"copy-pem", Tr::tr("PE&M of Certificate or Key"), {}, {}, isOnKey}, &copyAsPem);
    actions.add(copyAs, {"copy-jwk", Tr::tr("J&WK of Public Key"), {}, {}, isOnKey}, &copyAsJwk);
    actions.add(copyAs, {"copy-signed-bytes", Tr::tr("Hex of Si&gned Bytes"), {}, {}, hasSignature}, &copySignedBytes);
}

} // namespace cbor
