#include "app/gui/widgets/highlighter.h"
#include "app/gui/widgets/theme.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTest>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextLayout>
#include <QXmlStreamReader>

using namespace cbor;

class HighlighterTest : public QObject {
    Q_OBJECT
private slots:
    void tellsTokensApart_data();
    void tellsTokensApart();
    void everyStyleHasAnInk();
    void usesKSyntaxHighlightingWhereItIsBuiltIn();
};

namespace {

QColor colorOfWord(const QTextDocument& document, const QString& word)
{
    const QTextCursor found = document.find(word);
    const int position = found.selectionStart() - found.block().position();
    for (const QTextLayout::FormatRange& range : found.block().layout()->formats()) {
        if (range.start <= position && position < range.start + range.length) {
            return range.format.foreground().color();
        }
    }
    return {};
}

} // namespace

void HighlighterTest::tellsTokensApart_data()
{
    QTest::addColumn<bool>("byLexer");
    QTest::addColumn<bool>("dark");
    QTest::addColumn<bool>("isCddl");
    for (int choice = 0; choice < 8; ++choice) {
        const bool byLexer = (choice & 1) != 0;
        const bool dark = (choice & 2) != 0;
        const bool isCddl = (choice & 4) != 0;
        QTest::addRow("%s, %s, %s", byLexer ? "lexer" : "default", dark ? "dark" : "light",
                      isCddl ? "CDDL" : "notation")
            << byLexer << dark << isCddl;
    }
}

void HighlighterTest::tellsTokensApart()
{
    QFETCH(bool, byLexer);
    QFETCH(bool, dark);
    QFETCH(bool, isCddl);
    QPalette palette;
    palette.setColor(QPalette::Base, dark ? Qt::black : Qt::white);
    palette.setColor(QPalette::Text, dark ? Qt::white : Qt::black);
    QTextDocument document(isCddl ? "r = [42, \"words\\n\", #6.7({key: '\\t'}), h'00\nff'] ; remark"
                                  : "[42, \"words\\n\", 7({\"key\": '\\t'}), h'00\nff' / remark /]");
    (byLexer ? lexerHighlighter : makeHighlighter)(&document, isCddl ? Language::Cddl : Language::Notation, palette)
        ->rehighlight();

    QSet<QRgb> colors;
    for (const char* word : {"42", "words", "remark"}) {
        const QColor color = colorOfWord(document, word);
        QVERIFY2(color.isValid() && (dark ? color.lightness() > 90 : color.lightness() < 165), word);
        colors.insert(color.rgb());
    }
    QCOMPARE(colors.size(), 3);
    using theme::Ink;
    const std::vector<std::pair<const char*, Ink>> inks{
        {"42", Ink::Number},     {"words", Ink::Text},    {"\\n", Ink::Text},
        {"7", Ink::Tag},         {"key", Ink::Key},       {"\\t", Ink::ByteString},
        {"00", Ink::ByteString}, {"ff", Ink::ByteString}, {"remark", Ink::Muted}};
    for (const auto& [word, ink] : inks) {
        QVERIFY2(colorOfWord(document, word) == theme::color(ink, palette), word);
    }
}

void HighlighterTest::everyStyleHasAnInk()
{
    for (const QString& name : QStringList{"cbor-diag.xml", "cddl.xml"}) {
        QFile file(test::sourcePath("resources/syntax/" + name));
        QVERIFY(file.open(QIODevice::ReadOnly));
        QXmlStreamReader xml(&file);
        int styles = 0;
        while (!xml.atEnd()) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"itemData") {
                const QString style = xml.attributes().value("name").toString();
                QVERIFY2(inkOfSyntaxStyle(style).has_value(), qPrintable(style));
                ++styles;
            }
        }
        QVERIFY(!xml.hasError() && styles > 0);
    }
}

void HighlighterTest::usesKSyntaxHighlightingWhereItIsBuiltIn()
{
#ifdef CBOR_HAVE_KF6
    constexpr bool builtIn = true;
#else
    constexpr bool builtIn = false;
#endif
    for (const Language language : {Language::Notation, Language::Cddl}) {
        QTextDocument document;
        QCOMPARE(makeHighlighter(&document, language, {})->inherits("KSyntaxHighlighting::SyntaxHighlighter"), builtIn);
    }
}

CBOR_TEST_SUITE(HighlighterTest)
#include "highlighter_test.moc"
