#pragma once

#include <QStringList>

#include <vector>

/// The pages of docs/, which are built into the program.
namespace cbor::manual {

/// The resource folder that holds the pages and their pictures.
inline constexpr auto folder = ":/manual/";

/// A heading, and the text up to the next heading.
struct Topic {
    /// 1 for the title of a page.
    int level;
    QString title;
    /// The address, as pages link to it: "window.md#paths", or "window.md" for the title.
    QString link;
    /// Plain text.
    QString text;
};

/// The file names, in reading order.
QStringList pages();
/// A page's Markdown; empty if there is no such page.
QString markdownOf(const QString& page);
/// The topics of all pages, in reading order.
const std::vector<Topic>& topics();
/// The topics that hold all of the words, in any case; the likeliest first.
std::vector<const Topic*> search(const QStringList& words);

/// The anchor of a heading, by GitHub's rule: "names-in-json" for "Names, in JSON". `taken` holds the anchors of the
/// headings above on the page, and gains this one.
QString takeAnchor(const QString& heading, QStringList& taken);

} // namespace cbor::manual
