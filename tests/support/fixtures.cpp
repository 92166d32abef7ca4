#include "tests/support/fixtures.h"

#include <QDirIterator>
#include <QFile>

namespace cbor::test {

ByteVector fromHex(const QString& hex)
{
    return toVector(asBytes(QByteArray::fromHex(hex.toLatin1())));
}

QString toHex(Bytes bytes)
{
    return QString::fromLatin1(toByteArray(bytes).toHex());
}

QString plainHex(QString hex)
{
    return hex.remove(u' ');
}

Item itemFromBytes(ByteVector bytes)
{
    return Item::top(Source::own(std::move(bytes)));
}

Item itemFromHex(const QString& hex)
{
    return itemFromBytes(fromHex(hex));
}

QString doublingNotation(const QString& leaf, int levels)
{
    const auto reference = [](int entry) {
        const int beyond = entry - 16;
        return beyond < 0 ? QStringLiteral("simple(%1)").arg(entry)
                          : QStringLiteral("6(%1)").arg(beyond % 2 == 0 ? beyond / 2 : -(beyond + 1) / 2);
    };
    QString table = leaf;
    for (int entry = 0; entry < levels; ++entry) {
        table += QStringLiteral(", [%1, %1]").arg(reference(entry));
    }
    return QStringLiteral("113([[%1], %2])").arg(table, reference(levels));
}

ByteVector readFile(const QString& path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        qFatal("Cannot read %s", qPrintable(path));
    }
    return toVector(asBytes(file.readAll()));
}

void writeFile(const QString& path, Bytes bytes)
{
    QFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(toByteArray(bytes)) != std::ssize(bytes)) {
        qFatal("Cannot write %s", qPrintable(path));
    }
}

QString sourcePath(const QString& relative)
{
    return QStringLiteral(CBOR_SOURCE_DIR "/") + relative;
}

QString corpusPath(const QString& relative)
{
    return qEnvironmentVariable("CBOR_CORPUS") + u'/' + relative;
}

bool haveCorpus()
{
    return !qEnvironmentVariableIsEmpty("CBOR_CORPUS");
}

QStringList corpusFiles(const QString& folder, const QString& wildcard)
{
    QStringList paths;
    for (QDirIterator files(corpusPath(folder), {wildcard}, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();) {
        paths.append(files.next());
    }
    paths.sort();
    return paths;
}

} // namespace cbor::test
