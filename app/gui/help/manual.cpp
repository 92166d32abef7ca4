#include "app/gui/help/manual.h"

#include <QDir>
#include <QFile>
#include <QRegularExpression>

#include <algorithm>

namespace cbor::manual {
namespace {

QString withoutMarkup(QString line)
{
    static const QRegularExpression link(QStringLiteral(R"(!?\[([^\[\]]*)\]\([^)]*\))"));
    return line.replace(link, QStringLiteral("\\1")).remove(u'`').remove(QStringLiteral("**"));
}

void appendTopics(const QString& page, std::vector<Topic>& topics)
{
    static const QRegularExpression heading(QStringLiteral("^(#+) +(.*)$"));
    QStringList anchors;
    bool inCode = false;
    for (const QString& line : markdownOf(page).split(u'\n')) {
        if (line.trimmed().startsWith(u"```")) {
            inCode = !inCode;
        } else if (const auto match = heading.match(line); match.hasMatch() && !inCode) {
            const QString title = withoutMarkup(match.captured(2));
            const QString anchor = takeAnchor(title, anchors);
            const auto level = static_cast<int>(match.capturedLength(1));
            topics.push_back({level, title, level == 1 ? page : QString(page + u'#' + anchor), {}});
        } else if (!anchors.isEmpty()) {
            topics.back().text += (inCode ? line : withoutMarkup(line)) + u' ';
        }
    }
}

} // namespace

QStringList pages()
{
    // A page that is not named here stands at the "*".
    static const QStringList order =
        QStringLiteral(
            "first-steps window editing input-forms notation find-and-compare queries meanings tags embedded-cbor "
            "protocols signatures references arrays schemas * command-line problem-codes files older-drafts limits "
            "glossary performance architecture fuzzing")
            .split(u' ');
    QStringList names = QDir(QLatin1String(folder)).entryList({QStringLiteral("*.md")}, QDir::Files, QDir::Name);
    std::ranges::sort(names, {}, [](const QString& name) {
        const qsizetype place = order.indexOf(name.chopped(3));
        return std::pair(place >= 0 ? place : order.indexOf(QStringLiteral("*")), name);
    });
    return names;
}

QString markdownOf(const QString& page)
{
    QFile file(QLatin1String(folder) + page);
    return pages().contains(page) && file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

const std::vector<Topic>& topics()
{
    static const std::vector<Topic> all = [] {
        std::vector<Topic> found;
        for (const QString& page : pages()) {
            appendTopics(page, found);
        }
        return found;
    }();
    return all;
}

std::vector<const Topic*> search(const QStringList& words)
{
    constexpr qsizetype titleWeight = 20;
    std::vector<std::pair<qsizetype, const Topic*>> scored;
    for (const Topic& topic : topics()) {
        qsizetype score = 0;
        const auto weigh = [&](const QString& word) {
            const qsizetype weight = (titleWeight * topic.title.count(word, Qt::CaseInsensitive)) +
                                     topic.text.count(word, Qt::CaseInsensitive);
            score += weight;
            return weight > 0;
        };
        if (std::ranges::all_of(words, weigh)) {
            scored.emplace_back(-score, &topic);
        }
    }
    std::ranges::sort(scored);
    std::vector<const Topic*> found;
    found.reserve(scored.size());
    for (const auto& [score, topic] : scored) {
        found.push_back(topic);
    }
    return found;
}

QString takeAnchor(const QString& heading, QStringList& taken)
{
    static const QRegularExpression punctuation(QStringLiteral(R"([^\p{L}\p{N} _-])"));
    const QString plain = heading.toLower().remove(punctuation).replace(u' ', u'-');
    QString anchor = plain;
    for (int number = 1; taken.contains(anchor); ++number) {
        anchor = plain + u'-' + QString::number(number);
    }
    taken.append(anchor);
    return anchor;
}

} // namespace cbor::manual
