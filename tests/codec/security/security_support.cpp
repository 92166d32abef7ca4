#include "tests/codec/security/security_support.h"

#include "codec/meaning/protocols/meaning.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/path/path.h"

#include <QProcess>
#include <QTimeZone>

namespace cbor::test {

QString rfc8392::signedToken()
{
    return QString("d28443a10126a104524173796d6d657472696345434453413235365850") + claims +
           "58405427c1ff28d23fbad1f29c4c7c6a555e601d6fa29f9179bc3d7438bacaca5acd08c8d4d4f96131680c429a01f85951ecee743a5"
           "2b9b63632c57209120e1c9e30";
}

QString rfc8392::macedToken()
{
    return QString("d83dd18443a10104a1044c53796d6d65747269633235365850") + claims + "48093101ef6d789200";
}

QString rfc8392::encryptedToken()
{
    return "d08343a1010aa2044c53796d6d6574726963313238054d99a0d7846e762c49ffe8a63e0b5858b918a11fd81e438b7f973d9e2e119bc"
           "b22424ba0f38a80f27562f400ee1d0d6c0fdb559c02421fd384fc2ebe22d7071378b0ea7428fff157444d45f7e6afcda1aae5f64958"
           "30c58627087fc5b4974f319a8707a635dd643b";
}

std::vector<security::Key> keysIn(const QByteArray& content, const QString& name)
{
    const auto file = security::readKeyFile(asBytes(content), name);
    if (!file) {
        qFatal("%s", qPrintable(file.error().sentence()));
    }
    return file->keys;
}

security::SecuredItem secured(ByteVector document, security::Keyring keyring)
{
    return secured(Source::own(std::move(document)), std::move(keyring));
}

security::SecuredItem secured(const SourcePtr& document, security::Keyring keyring)
{
    const Item top = openTop(document, {});
    return {{{top}}, meaningGuide(top, {}), {}, std::move(keyring)};
}

QStringList checkLines(ByteVector document, const security::Keyring& keyring)
{
    return checkLines(secured(std::move(document), keyring));
}

QStringList checkLines(const security::SecuredItem& item)
{
    QStringList lines;
    Progress progress;
    const QDateTime now(QDate(2027, 1, 1), QTime(0, 0), QTimeZone::utc());
    const Status status = security::verify(item, now, progress, [&](const security::Check& check) {
        lines.append(pathText(check.place.trail()) + ": " + security::verdictName(check.verdict) + ": " +
                     check.sentence);
    });
    return status ? lines : lines << "stopped: stopped: " + status.error().sentence();
}

QString verdicts(ByteVector document, const security::Keyring& keyring)
{
    return verdictsOf(checkLines(std::move(document), keyring));
}

QString verdictsOf(const QStringList& lines)
{
    QStringList words;
    for (const QString& line : lines) {
        words.append(line.section(": ", 1, 1));
    }
    return words.join(u' ');
}

Result<ByteVector> signedAgain(const ByteVector& document, const security::Keyring& keyring)
{
    Progress progress;
    const auto renewal = security::signAgain(
        secured(document, keyring), [](const Item& top) { return meaningGuide(top, {}); }, progress);
    return renewal ? Result<ByteVector>(applied(document, renewal->edit)) : renewal.error();
}

std::optional<QByteArray> pythonOutput(const QString& script, const QStringList& arguments)
{
    const QString imports =
        "import sys, cbor2\n"
        "from cryptography import x509\n"
        "from cryptography.hazmat.primitives import hashes, serialization\n"
        "from cryptography.hazmat.primitives.asymmetric import ec, ed25519, ed448, rsa, padding, utils\n"
        "print(end='.', flush=True)\n";
    QProcess python;
    python.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    python.start("/usr/bin/python3", QStringList{"-c", imports + script} + arguments);
    python.waitForFinished(-1);
    const QByteArray output = python.readAllStandardOutput();
    return output.startsWith('.') ? std::optional(output.mid(1).trimmed()) : std::nullopt;
}

} // namespace cbor::test
