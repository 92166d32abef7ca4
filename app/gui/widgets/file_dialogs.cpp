#include "app/gui/widgets/file_dialogs.h"

#include "codec/core/base/wording.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QRegularExpression>
#include <QSettings>
#include <QTreeView>

namespace cbor {
namespace {

constexpr auto folderSetting = "files/folder";

QString startFolder()
{
    return QSettings().value(folderSetting, QDir::currentPath()).toString();
}

/// "cbor" for "CBOR (*.cbor *.cose)"; empty for "All files (*)".
QString extensionOfFilter(const QString& filter)
{
    static const QRegularExpression firstPattern(QStringLiteral("\\(\\*\\.(\\w+)"));
    return firstPattern.match(filter).captured(1);
}

/// Where the desktop has no dialog to offer, Qt's own starts too small to show sizes and dates.
void makeRoomIn(QFileDialog& dialog)
{
    const auto* list = dialog.findChild<QTreeView*>(QStringLiteral("treeView"));
    if (list == nullptr) {
        return;
    }
    dialog.resize(QSize(860, 540).boundedTo(dialog.parentWidget()->window()->size()));
    int column = 0;
    for (const int characters : {38, 12, 16, 20}) {
        const int width = characters * list->fontMetrics().horizontalAdvance(u'n');
        list->header()->resizeSection(column, std::max(width, list->columnWidth(column)));
        ++column;
    }
}

QStringList runFileDialog(QFileDialog& dialog)
{
    makeRoomIn(dialog);
    QStringList paths = dialog.exec() == QDialog::Accepted ? dialog.selectedFiles() : QStringList();
    if (!paths.isEmpty()) {
        QSettings().setValue(folderSetting, QFileInfo(paths.first()).absolutePath());
    }
    return paths;
}

QString orAllFiles(const QString& filter)
{
    return filter.isEmpty() ? Tr::tr("All files (*)") : filter;
}

QStringList askForExisting(QWidget* parent, const QString& title, const QString& filter, QFileDialog::FileMode mode)
{
    QFileDialog dialog(parent, title, startFolder(), orAllFiles(filter));
    dialog.setFileMode(mode);
    dialog.setSupportedSchemes({QStringLiteral("file")});
    return runFileDialog(dialog);
}

} // namespace

QString chooseFileToOpen(QWidget* parent, const QString& title, const QString& filter)
{
    return askForExisting(parent, title, filter, QFileDialog::ExistingFile).value(0);
}

QStringList chooseFilesToOpen(QWidget* parent, const QString& title, const QString& filter)
{
    return askForExisting(parent, title, filter, QFileDialog::ExistingFiles);
}

QString chooseFileToWrite(QWidget* parent, const QString& title, const QString& suggestedName, const QString& filter)
{
    // To Qt, a leading colon means a resource.
    const QFileInfo suggested(
        QDir(startFolder()).filePath(suggestedName.startsWith(u':') ? "./" + suggestedName : suggestedName));
    QFileDialog dialog(parent, title, suggested.path(), orAllFiles(filter));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setSupportedSchemes({QStringLiteral("file")});
    const QStringList filters = dialog.nameFilters();
    const auto fitting = std::ranges::find_if(filters, [&suggested](const QString& each) {
        const QString extension = extensionOfFilter(each);
        return extension.isEmpty() || extension == suggested.suffix();
    });
    const QString first = fitting != filters.end() ? *fitting : filters.first();
    dialog.selectNameFilter(first);
    dialog.setDefaultSuffix(extensionOfFilter(first));
    dialog.selectFile(suggested.fileName());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&dialog](const QString& chosen) { dialog.setDefaultSuffix(extensionOfFilter(chosen)); });
    return runFileDialog(dialog).value(0);
}

} // namespace cbor
