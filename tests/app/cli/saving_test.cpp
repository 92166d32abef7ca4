#include "tests/app/cli/shell.h"
#include "tests/support/suite.h"

#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

using namespace cbor::test;

/// What `-o` does to real files.
class SavingTest : public QObject {
    Q_OBJECT
private slots:
    void writes_data();
    void writes();
    void noNameOfTheTerminalGetsBinary();
};

void SavingTest::writes_data()
{
    // `cli` is the program, `a` is a file with [1, 2], and `show` prints a file as notation.
    QTest::addColumn<QString>("script");
    QTest::addColumn<QString>("output");
    QTest::addColumn<QString>("errorPart");
    const auto row = [](const char* name, const QString& script, const char* output, const char* errorPart = "") {
        QTest::newRow(name) << script << output << errorPart;
    };
    const QString linked = "mkdir -p real/sub view; cp a real/data; cp a view/data; ln -s ../data real/sub/link; "
                           "ln -s ../real/sub view/sub; ";
    row("a link in a linked folder",
        linked + "cli set view/sub/link '[0]' 7 -o view/sub/link; show real/data; show view/data", "[7, 2]\n[1, 2]\n");
    row("dots behind a linked folder", linked + "cli set a '[0]' 7 -o view/sub/../data; show real/data; show view/data",
        "[7, 2]\n[1, 2]\n");
    row("a link to a file that is not there", "ln -s new link; cli set a '[0]' 7 -o link; test -L link && show new",
        "[7, 2]\n");
    row("a loop of links", "ln -s loop loop; cli convert a -o loop; echo $?; test -L loop && echo kept", "2\nkept\n",
        "symbolic links");

    row("standard output by name", "echo first >log; cli convert a -o /dev/stdout >>log; cat log", "first\n[1, 2]\n");
    row("a descriptor keeps its place", "{ echo first >&3; cli convert a -o /dev/fd/3; echo last >&3; } 3>log; cat log",
        "first\n[1, 2]\nlast\n");
    row("a named pipe stays", "mkfifo p; cli convert a -o p & cat p; wait; test -p p && echo kept", "[1, 2]\nkept\n");
    row("a new file obeys the umask", "umask 027; cli convert a -o new; stat -c %a new", "640\n");
    row("hard links are named", "ln a b; cli set a '[0]' 7 -o a; show a; show b", "[7, 2]\n[1, 2]\n", "hard links");

    // The schema is a pipe, so the other program acts while this one is certainly running.
    const QString meanwhile =
        "mkfifo s; cli set a '[0]' 7 -o a --schema s & { %1; echo 't = any'; } >s; wait $!; echo $?; show a";
    row("appended to meanwhile", meanwhile.arg("printf '\\003' >>a"), "2\n[1, 2], 3\n", "another program");
    row("replaced meanwhile", meanwhile.arg("printf '\\202\\001\\011' >b; mv b a"), "2\n[1, 9]\n", "another program");
    row("only the mode changes meanwhile", meanwhile.arg("chmod 600 a") + "; stat -c %a a", "0\n[7, 2]\n600\n");

    const QString damaged = "printf '\\203\\001\\145he' >d; cp d copy; ";
    row("damaged standard input", damaged + "cli convert - -o d <d; cmp d copy && echo kept", "kept\n");
    row("damaged input by another name", damaged + "cli convert /dev/stdin -o d <d; cmp d copy && echo kept", "kept\n");
    row("comments on standard input", "echo '[1] # one' >d; cli set - '[0]' 3 -o d <d; echo $?; cat d",
        "2\n[1] # one\n", "cannot be written");
    row("converting loses no comment",
        "echo '[1] # one' >d; cli convert - -o d <d; cat d; cli convert d -o d --to diag; cat d", "[1] # one\n[1]\n",
        "cannot be written");
    row("a value that is also the output's name",
        "echo '82 01 02' >t.hex; touch 5; cli set t.hex '[0]' 5 -o 5; od -An -tx1 5", " 82 05 02\n");

    const QString named = "n=%1; cp a \"./$n\"; cli set \"$n\" '[0]' 7 -o \"$n\"; show - <\"./$n\"; ls -A | wc -l";
    row("a name that is not UTF-8", named.arg("$(printf 'caf\\351\\355\\262\\200')"), "[7, 2]\n2\n");
    row("a name with a leading colon", named.arg(":a"), "[7, 2]\n2\n");
    row("a name of 255 bytes", named.arg(QString(255, u'n')), "[7, 2]\n2\n");
    row("a folder named like resources", "mkdir -p :/names; cli set a '[0]' 7 -o :/names/b; show :/names/b",
        "[7, 2]\n");
    row("a schema's name", "n=$(printf ':\\377'); echo 't = [* uint]' >$n; cli check a --schema $n; echo $?", "0\n");
    row("a name in a message", "cli check $(printf 'caf\\351'); echo $?", "2\n", "caf\\xe9: No such file");
    row("a value that is not UTF-8", "cli set a . $(printf '\"\\351\"'); echo $?", "2\n", "VALUE is not UTF-8");
}

void SavingTest::writes()
{
    QFETCH(QString, script);
    QFETCH(QString, output);
    QFETCH(QString, errorPart);
    const QTemporaryDir folder;
    const ShellResult result =
        runShell("cli() { cbor-inspector-cli \"$@\"; }; show() { cli convert \"$1\" --from cbor; }; "
                 "printf '\\202\\001\\002' >a; " +
                     script,
                 folder.path());
    QCOMPARE(result.output, output);
    QVERIFY2(result.errors.contains(errorPart), qPrintable(result.errors));
}

void SavingTest::noNameOfTheTerminalGetsBinary()
{
    if (QStandardPaths::findExecutable("script").isEmpty()) {
        QSKIP("There is no `script` to make a terminal with");
    }
    const QTemporaryDir folder;
    const ShellResult result =
        runShell("printf '\\001' >a; script -qec 'for o in /dev/stdout /dev/stderr /dev/tty $(tty); do "
                 "cbor-inspector-cli set a . 2 -o $o; done' /dev/null",
                 folder.path());
    QCOMPARE(result.output.count("never written to a terminal"), 4);
}

CBOR_TEST_SUITE(SavingTest)
#include "saving_test.moc"
