#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

/// `cli` is the program, `in` the signed sample, `key` its key, and `other` an Ed25519 key that did not sign it.
ShellResult runWithSample(const QString& script)
{
    const QTemporaryDir folder;
    return runShell(
        QString("cli() { cbor-inspector-cli \"$@\"; }; cp '%1' key; cli convert '%2' --from diag --to cbor -o in;"
                "echo \"{1: 1, -1: 6, -4: h'%3'}\" > other; ")
                .arg(sourcePath("resources/samples/signed.jwk"), sourcePath("resources/samples/signed.diag"),
                     QString("01").repeated(32)) +
            script,
        folder.path());
}

} // namespace

class SecurityTest : public QObject {
    Q_OBJECT
private slots:
    void runs_data();
    void runs();
    void asksForAPasswordOnTheTerminal();
};

void SecurityTest::runs_data()
{
    QTest::addColumn<QString>("script");
    QTest::addColumn<int>("status");
    QTest::addColumn<QString>("words");
    const auto row = [](const char* name, const QString& script, int status, const char* words) {
        QTest::newRow(name) << script << status << words;
    };
    row("verified", "cli verify in --key other --key key", 0, "[3]: verified: ");
    row("failed", "cli verify in --key other", 1, "[3]: failed: ");
    row("no key", "cli verify in", 3, "[3]: unchecked: ");
    row("nothing to check", "echo 01 | cli verify - --from hex", 3, "there is no signature");
    row("damage behind it", "printf '\\202' >> in; cli verify in --key key", 3, "verified");
    row("JSON", "cli verify in --key key --format json", 0, "\"path\":\"[3]\",\"verdict\":\"verified\"}");
    row("a bad key", "echo x > bad; cli verify in --key bad", 2, "cannot read a key from bad: ");
    row("a key as anchor", "cli verify in --trust key", 2, "holds no certificate");
    row("external data", "printf x > aad; cli sign in --key key --aad aad | cli verify - --key key --aad aad", 0,
        "verified");
    row("detached",
        "cli set in '[2]' null -o in; printf x > p; cli sign in --key key --payload p -o in &&"
        "cli verify in --key key --payload p",
        0, "verified");
    row("sign changes nothing else", "cli sign in --key other -o out; cli diff in out | cut -d: -f1 | tr '\\n' '|'", 0,
        "[3]|");
    row("sign keeps hex", "cli convert in --to hex -o in.hex; cli sign in.hex --key other -o in.hex; head -c4 in.hex",
        0, "d284");
    row("sign within frames",
        "cli set in '[3]' \"h''\" -o one 2>/dev/null; n=$(printf '\\\\%o' $(wc -c < one));"
        "for i in 1 2; do printf $n; cat one; done > frames; cli sign frames --framing u8 --key key -o out &&"
        "cli verify out --framing u8 --key key",
        0, "[1][3]: verified: ");
    row("sign at an offset",
        "(printf junk; cat in) > late; cli sign late --offset 4 --key other | cli verify - --offset 4 --key other", 0,
        "[3]: verified: ");
    const QString archive = "echo 11a265726f6f7473806776657273696f6e01 0601710001a0a0 0601710001a080 > car; ";
    row("a CAR file", archive + "cli verify car", 1, "[2]: failed: ");
    row("one block", archive + "cli verify car --at '[1]'", 0, "[1]: intact: ");
    row("sign needs a key", "cli sign in", 2, "sign needs --key");
    row("sign with a secret", "echo 00ff > k; cli sign in --key k", 1, "no given key fits");

    // RFC 8392, A.5.
    const QString encrypted =
        "echo "
        "d08343a1010aa2044c53796d6d6574726963313238054d99a0d7846e762c49ffe8a63e0b5858b918a11fd81e438b7f973d9e2e119b"
        "cb22424ba0f38a80f27562f400ee1d0d6c0fdb559c02421fd384fc2ebe22d7071378b0ea7428fff157444d45f7e6afcda1aae5f6495830"
        "c"
        "58627087fc5b4974f319a8707a635dd643b > e; echo 231f4c4d4d3051fdc2ec0a3851d5b383 > k; ";
    row("decrypt", encrypted + "cli decrypt e --key k | cli convert - --at '[2]'", 0, "\"erikw\"");
    row("not authentic", encrypted + "cli decrypt e --key k --aad k -o out; s=$?; test ! -e out && exit $s", 1,
        "does not authenticate");

    row("hash", "echo a0 | cli hash - --from hex", 0,
        "c19a797fa1fd590cd2e5b42d1cf5f246e29b91684e2f87404b81dc345c7a56a0");
    row("hash of an item",
        "test \"$(cli hash in --at '[0]' --algorithm sha-1)\" = \"$(printf 'C\\241\\001\\047' | sha1sum | cut -c-40)\" "
        "&& echo same",
        0, "same");
    row("BLAKE2b", "test \"$(cli hash in --algorithm blake2b-224)\" = \"$(b2sum -l 224 in | cut -c-56)\" && echo same",
        0, "same");
}

void SecurityTest::runs()
{
    QFETCH(QString, script);
    QFETCH(int, status);
    QFETCH(QString, words);
    const ShellResult result = runWithSample(script);
    QVERIFY2((result.output + result.errors).contains(words), qPrintable(result.output + result.errors));
    QCOMPARE(result.status, status);
}

void SecurityTest::asksForAPasswordOnTheTerminal()
{
    if (QStandardPaths::findExecutable("script").isEmpty() || QStandardPaths::findExecutable("openssl").isEmpty()) {
        QSKIP("This needs script(1) to make a terminal, and openssl(1) to make a key");
    }
    const QString makeKey = "openssl genpkey -algorithm ed25519 -aes128 -pass pass:sesame -out locked; ";
    const ShellResult asked =
        runWithSample(makeKey + "echo sesame | script -qec 'cbor-inspector-cli sign in --key locked -o out' /dev/null");
    QVERIFY2(asked.output.contains("Password for locked: "), qPrintable(asked.output + asked.errors));
    QCOMPARE(asked.status, 0);

    const ShellResult alone = runWithSample(makeKey + "setsid -w cbor-inspector-cli verify in --key locked");
    QVERIFY2(alone.errors.contains("there is no terminal to ask on"), qPrintable(alone.errors));
    QCOMPARE(alone.status, 2);
}

CBOR_TEST_SUITE(SecurityTest)
#include "security_test.moc"
