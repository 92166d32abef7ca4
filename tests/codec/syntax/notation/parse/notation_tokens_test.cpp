#include "codec/syntax/notation/parse/tokens.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;

class NotationTokensTest : public QObject {
    Q_OBJECT

private slots:
    void marks_data();
    void marks();
};

void NotationTokensTest::marks_data()
{
    QTest::addColumn<QString>("text");
    // One letter for each character: Comment, Key, Text, Bytes, Number, keyWord, taG, Indicator.
    QTest::addColumn<QString>("kinds");
    QTest::newRow("map") << R"({"é\"": "b", 1: true})" << ".KKKKK..TTT..N..WWWW.";
    QTest::newRow("numbers") << "[-1.5e+3_3, 1_0(NaN), -Infinity]" << ".NNNNNNNII..GII.NNN...NNNNNNNNN.";
    QTest::newRow("bytes") << "h'00' t1<<'a'>>" << "BBBBB.BBBBBBBBB";
    QTest::newRow("line comments") << "1 # a\n2 // b" << "N.CCC\nN.CCCC";
    QTest::newRow("comments over lines") << "/a\nb/ /* /\n*/ 1" << "CC\nCC.CCCC\nCC.N";
    QTest::newRow("strings over lines") << "\"a\\\nb\" h'0\n0' 1" << "TTT\nTT.BBB\nBB.N";
    QTest::newRow("raw string") << "``a`\n#`` 1" << "TTTT\nTTT.N";
}

void NotationTokensTest::marks()
{
    QFETCH(QString, text);
    QFETCH(QString, kinds);
    QStringList marked;
    int state = -1;
    for (const QString& line : text.split('\n')) {
        const TokenizedLine tokenized = tokenizeNotationLine(line, state);
        QString letters(line.size(), '.');
        for (const NotationTokenSpan& token : tokenized.tokens) {
            letters.replace(token.start, token.length, QString(token.length, "CKTBNWGI"[static_cast<int>(token.kind)]));
        }
        marked << letters;
        state = tokenized.state;
    }
    QCOMPARE(marked.join('\n'), kinds);
    QCOMPARE(state, 0);
}

CBOR_TEST_SUITE(NotationTokensTest)
#include "notation_tokens_test.moc"
