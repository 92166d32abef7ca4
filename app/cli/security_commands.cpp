#include "app/cli/commands.h"
#include "app/cli/operand.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/os.h"
#include "codec/core/io/read_file.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/fingerprint.h"
#include "codec/security/sign.h"

namespace cbor::cli {
namespace {

/// Asks for a password on the terminal if the file needs one.
Result<security::KeyFile> openKeyFile(const QString& path)
{
    const Result<ByteVector> content = readWholeFile(path);
    if (!content) {
        return content.error();
    }
    const QString name = printablePath(path);
    Result<security::KeyFile> file = security::readKeyFile(*content, name);
    if (file || file.error().code() != codes::needsPassword) {
        return file;
    }
    const std::optional<QByteArray> password = os::askPassword(Tr::tr("Password for %1: ").arg(name));
    return password ? security::readKeyFile(*content, name, *password)
                    : file.error().within(Tr::tr("%1, but there is no terminal to ask on"));
}

Result<security::Keyring> keyringOf(const Options& options)
{
    security::Keyring keyring;
    for (const QString& path : options.keyFiles) {
        const auto file = openKeyFile(path);
        if (!file) {
            return file.error();
        }
        keyring.keys.insert(keyring.keys.end(), file->keys.begin(), file->keys.end());
    }
    for (const QString& path : options.trustFiles) {
        const auto file = openKeyFile(path);
        if (!file) {
            return file.error();
        }
        if (file->certificates.empty()) {
            return Problem(codes::badKey, Tr::tr("%1 holds no certificate; give a bare key with --key"),
                           printablePath(path));
        }
        keyring.anchors.insert(keyring.anchors.end(), file->certificates.begin(), file->certificates.end());
    }
    std::optional<ByteVector> externalData;
    for (const auto& [path, bytes] : {std::pair(options.aadFile, &externalData),
                                      {options.payloadFile, &keyring.detachedPayload},
                                      {options.contextFile, &keyring.context}}) {
        if (!path.isEmpty()) {
            Result<ByteVector> content = readWholeFile(path);
            if (!content) {
                return content.error();
            }
            *bytes = std::move(*content);
        }
    }
    keyring.externalData = externalData.value_or(ByteVector());
    return keyring;
}

/// Opens the file and the keys, and hands them to a command.
Exit withKeys(const Options& options, const std::function<Exit(const Operand&, const security::SecuredItem&)>& command)
{
    const Result<security::Keyring> keyring = keyringOf(options);
    if (!keyring) {
        return fail(Exit::Trouble, keyring.error().sentence());
    }
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    operand->sayFault();
    return command(*operand, {operand->trail(), operand->itemGuide(), operand->readOptions(), *keyring});
}

bool isSafeForTerminal(Bytes bytes)
{
    const QString text = toQString(asText(bytes));
    const auto isLayout = [](char32_t letter) { return letter == U'\n' || letter == U'\t'; };
    return asText(asBytes(text.toUtf8())) == asText(bytes) && std::ranges::none_of(text.toUcs4(), [&](char32_t letter) {
               return isUnprintable(letter) && !isLayout(letter);
           });
}

} // namespace

Exit runVerify(const Options& options)
{
    return withKeys(options, [&options](const Operand& operand, const security::SecuredItem& item) {
        security::Tally tally;
        bool foundAny = false;
        const Exit written = deliver(options, false, [&](Sink& sink) {
            return security::verify(item, QDateTime::currentDateTimeUtc(), *ShownProgress::ofOutput(options),
                                    [&](const security::Check& check) {
                                        tally.add(check);
                                        foundAny = true;
                                        sink.writeText(verdictLine(options.format.value_or(ReportFormat::Text), check) +
                                                       u'\n');
                                    });
        });
        if (written != Exit::Fine) {
            return written;
        }
        const security::Verdict overall = tally.overall(item.keyring);
        if (!foundAny) {
            say(Tr::tr("there is no signature, MAC or digest to check"));
        } else if (overall == security::Verdict::Unchecked && tally.count(security::Verdict::Unchecked) == 0) {
            say(Tr::tr(
                "a signature is only intact: it does not hold with the given keys, nor chain to the given anchors"));
        }
        if (overall == security::Verdict::Failed) {
            return Exit::Data;
        }
        // What could not be decoded may have held a signature.
        return overall == security::Verdict::Unchecked || !operand.item().isComplete() ? Exit::Unchecked : Exit::Fine;
    });
}

Exit runSign(const Options& options)
{
    return withKeys(options, [&options](const Operand& operand, const security::SecuredItem& item) {
        const auto guideOf = [&item](const Item& top) { return meaningGuide(top, item.options); };
        const auto renewal = security::signAgain(item, guideOf, *ShownProgress(Tr::tr("signing")));
        if (!renewal) {
            return fail(Exit::Data, Tr::tr("cannot sign: %1").arg(renewal.error().sentence()));
        }
        if (renewal->unfit > 0) {
            say(Tr::tr("warning: no given key fits %1")
                    .arg(
                        counted(renewal->unfit, Tr::tr("other signature or MAC"), Tr::tr("other signatures or MACs"))));
        }
        Options whole = options;
        whole.at.reset();
        return writeEdited(operand, renewal->edit, whole);
    });
}

Exit runDecrypt(const Options& options)
{
    return withKeys(options, [&options](const Operand& /*operand*/, const security::SecuredItem& item) {
        const Result<ByteVector> plaintext = security::decrypt(item, *ShownProgress(Tr::tr("decrypting")));
        if (!plaintext) {
            return fail(Exit::Data, Tr::tr("cannot decrypt: %1").arg(plaintext.error().sentence()));
        }
        return deliver(options, !isSafeForTerminal(*plaintext), [&plaintext](Sink& sink) {
            sink.write(*plaintext);
            return Status();
        });
    });
}

Exit runHash(const Options& options)
{
    const auto operand = Operand::open(options.operands.first(), options);
    if (!operand) {
        return operand.error();
    }
    operand->sayFault();
    const Bytes bytes = operand->isPart() ? security::writtenBytes(operand->trail())
                                          : slice(operand->source()->buffer(), operand->source()->range());
    return deliver(options, false, [&](Sink& sink) {
        sink.writeText(security::fingerprint(options.algorithm.value_or(QStringLiteral("sha-256")), bytes) + u'\n');
        return Status();
    });
}

} // namespace cbor::cli
