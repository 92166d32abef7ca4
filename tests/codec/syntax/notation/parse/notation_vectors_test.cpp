#include "codec/syntax/notation/parse/parser.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QFileInfo>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// The public vectors of cabo/edn-abnf, and every file of notation in the corpus that has an encoded twin.
class NotationVectorsTest : public QObject {
    Q_OBJECT

private slots:
    void abnfRows();
    void twins();
};

namespace {

/// RFC 4180.
QList<QByteArrayList> csvRows(const QByteArray& text)
{
    QList<QByteArrayList> rows{{{}}};
    bool quoted = false;
    for (qsizetype at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '"' && !(quoted && text.mid(at + 1, 1) == "\"")) {
            quoted = !quoted;
        } else if (!quoted && c == ',') {
            rows.last().append(QByteArray());
        } else if (!quoted && c == '\n') {
            rows.append(QByteArrayList{{}});
        } else {
            rows.last().last() += c;
            at += c == '"' ? 1 : 0;
        }
    }
    return rows;
}

/// Why a row that should parse is left out; null if it is not.
const char* reasonToLeaveOut(const QByteArray& input)
{
    if (input.contains("...")) {
        return "an ellipsis stands for omitted data, which an exact editor cannot encode";
    }
    if (input.startsWith("same<<")) {
        return "same<<>> exists only in the tests of edn-abnf";
    }
    return input.toLower().startsWith("cri") ? "cri needs a conversion of URIs that is not implemented" : nullptr;
}

std::optional<QString> hexOfNotation(const QByteArray& field)
{
    const QByteArray text = field.startsWith("h]") ? QByteArray::fromHex(field.mid(2)) : field;
    const auto parsed = parseNotation(text.toStdString());
    return parsed ? std::optional(toHex(parsed->bytes)) : std::nullopt;
}

bool passes(const QByteArrayList& row)
{
    const std::optional<QString> input = hexOfNotation(row[1]);
    const QByteArray output = row.value(2);
    if (row[0] == "x") {
        return input == QString::fromLatin1(output);
    }
    if (row[0] == "=") {
        return input && input == hexOfNotation(output);
    }
    // These two rows mean "both parse, and differ"; all others that the input is refused.
    const bool meansDifferent = (row[1] == "2.0" || row[1] == "1") && output == "2";
    return meansDifferent ? input && input != hexOfNotation(output) : !input;
}

/// Whether the corpus marks a twin as not encoded from its notation.
bool isDerived(const QString& twin, const QStringList& sources)
{
    const QFileInfo file(twin);
    bool inSection = false;
    for (const QString& line : sources) {
        inSection = line.startsWith("## ") ? file.path().endsWith(line.mid(3)) : inSection;
        if (inSection && line.startsWith("| `" + file.fileName()) && line.contains("DERIVED")) {
            return true;
        }
    }
    return false;
}

} // namespace

void NotationVectorsTest::abnfRows()
{
    SKIP_WITHOUT_CORPUS();
    int passed = 0;
    QStringList failed;
    for (const QString& path : corpusFiles("vectors/edn-abnf", "*.csv")) {
        for (const QByteArrayList& row : csvRows(toByteArray(readFile(path)))) {
            if (row[0].isEmpty() || row[0].startsWith('#')) {
                continue;
            }
            if (const char* reason = row[0] == "-" ? nullptr : reasonToLeaveOut(row[1])) {
                qInfo("left out: %s (%s)", row[1].simplified().constData(), reason);
            } else if (passes(row)) {
                ++passed;
            } else {
                failed << QString::fromUtf8(row.join(" | "));
            }
        }
    }
    QVERIFY2(failed.isEmpty(), qPrintable(failed.join('\n')));
    qInfo("%d rows pass", passed);
    QVERIFY(passed > 350);
}

void NotationVectorsTest::twins()
{
    SKIP_WITHOUT_CORPUS();
    const QStringList sources = toQString(asText(readFile(corpusPath("SOURCES.md")))).split('\n');
    int compared = 0;
    QStringList failed;
    for (const QString& path : corpusFiles(".", "*.edn")) {
        const QString twin = path.chopped(3) + "cbor";
        const auto parsed = parseNotation(asText(readFile(path)));
        if (!parsed) {
            failed << path + ": " + parsed.error().sentence();
        } else if (QFileInfo::exists(twin) && !isDerived(twin, sources)) {
            ++compared;
            if (parsed->bytes != readFile(twin)) {
                failed << path + " differs from its twin";
            }
        }
    }
    QVERIFY2(failed.isEmpty(), qPrintable(failed.join('\n')));
    qInfo("%d twins are equal", compared);
    QVERIFY(compared > 90);
}

CBOR_TEST_SUITE(NotationVectorsTest)
#include "notation_vectors_test.moc"
