#include "app/gui/commands/file_lists.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/file_name.h"

#include <QDir>
#include <QFile>
#include <QSettings>

namespace cbor {
namespace {

constexpr auto recentSetting = "files/recent";
constexpr qsizetype recentLimit = 10;

/// Settings are UTF-8, so a path that is not is stored percent-encoded behind this.
constexpr QStringView encodedPathPrefix = u"bytes:";

QString storedPath(const QString& path)
{
    const QByteArray encoded = QByteArray::fromStdString(bytesOfPath(path)).toPercentEncoding("/");
    return path.isValidUtf16() ? path : encodedPathPrefix.toString() + QString::fromLatin1(encoded);
}

QString pathFromStored(const QString& stored)
{
    const QByteArray encoded = stored.mid(encodedPathPrefix.size()).toLatin1();
    return stored.startsWith(encodedPathPrefix) ? pathFromBytes(QByteArray::fromPercentEncoding(encoded).toStdString())
                                                : stored;
}

} // namespace

std::vector<ListedFile> recentFiles()
{
    std::vector<ListedFile> files;
    for (const QString& stored : QSettings().value(recentSetting).toStringList()) {
        const QString path = pathFromStored(stored);
        files.push_back(
            {path, printableFileName(path), printablePath(QDir::toNativeSeparators(QFileInfo(path).path()))});
    }
    return files;
}

void rememberRecentFile(const QString& path)
{
    QSettings settings;
    QStringList paths = settings.value(recentSetting).toStringList();
    paths.removeAll(storedPath(path));
    paths.prepend(storedPath(path));
    settings.setValue(recentSetting, paths.mid(0, recentLimit));
}

void forgetRecentFiles()
{
    QSettings().remove(recentSetting);
}

std::vector<ListedFile> sampleFiles()
{
    std::vector<ListedFile> files;
    QFile index(QStringLiteral(":/samples/index.tsv"));
    for (const bool opened = index.open(QIODevice::ReadOnly); opened && !index.atEnd();) {
        const QStringList fields = QString::fromUtf8(index.readLine()).trimmed().split(u'\t');
        const QString path = QStringLiteral(":/samples/") + fields.value(0);
        if (QFile::exists(path)) {
            files.push_back({path, Tr::tr(fields.value(1).toUtf8()), Tr::tr(fields.value(2).toUtf8())});
        }
    }
    return files;
}

} // namespace cbor
