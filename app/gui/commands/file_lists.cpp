#include "app/gui/commands/file_lists.h"

#include "codec/core/base/wording.h"

#include <QDir>
#include <QFile>
#include <QSettings>

namespace cbor {
namespace {

constexpr auto recentSetting = "files/recent";
constexpr qsizetype recentLimit = 10;

} // namespace

std::vector<ListedFile> recentFiles()
{
    std::vector<ListedFile> files;
    for (const QString& path : QSettings().value(recentSetting).toStringList()) {
        const QFileInfo file(path);
        files.push_back({path, printable(file.fileName()), printable(QDir::toNativeSeparators(file.path()))});
    }
    return files;
}

void rememberRecentFile(const QString& path)
{
    QSettings settings;
    QStringList paths = settings.value(recentSetting).toStringList();
    paths.removeAll(path);
    paths.prepend(path);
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
