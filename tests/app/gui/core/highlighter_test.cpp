#include "app/gui/widgets/highlighter.h"
#include "app/gui/widgets/theme.h"
#include "tests/support/suite.h"

#include <QTest>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextLayout>

using namespace cbor;

class HighlighterTest : public QObject {
    Q_OBJECT
private slots:
    void tellsTokensApart_data();
    void tellsTokensApart();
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
    QTextDocument document(isCddl ? "r = [42, \"words\", h'00\nff'] ; remark"
                                  : "[42, \"words\", h'00\nff' / remark /]");
    (byLexer ? lexerHighlighter : makeHighlighter)(&document, isCddl ? Language::Cddl : Language::Notation, palette)
        ->rehighlight();

    QSet<QRgb> colors;
    for (const char* word : {"42", "words", "remark"}) {
        const QColor color = colorOfWord(document, word);
        QVERIFY2(color.isValid() && (dark ? color.lightness() > 90 : color.lightness() < 165), word);
        colors.insert(color.rgb());
    }
    QCOMPARE(colors.size(), 3);
    QCOMPARE(colorOfWord(document, "ff"), colorOfWord(document, "00"));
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
