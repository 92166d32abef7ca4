#pragma once

#include <QString>

#include <vector>

namespace cbor {

/// A file that the welcome page or a menu offers.
struct ListedFile {
    QString path;
    QString title;
    QString detail;
};

/// The latest first.
std::vector<ListedFile> recentFiles();
void rememberRecentFile(const QString& path);
void forgetRecentFiles();

/// The samples that `resources/samples/index.tsv` lists, a line each: file, title and description.
std::vector<ListedFile> sampleFiles();

} // namespace cbor
