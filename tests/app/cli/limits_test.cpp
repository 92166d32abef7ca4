#include "codec/syntax/forms/compression.h"
#include "tests/app/cli/shell.h"
#include "tests/support/fixtures.h"
#include "tests/support/memory_cap.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QTest>

#include <lz4.h>

using namespace cbor;
using namespace cbor::test;

/// Each limit of docs/limits.md from both sides, with the program under a cap on memory and time.
class LimitsTest : public QObject {
    Q_OBJECT
private slots:
    void holds_data();
    void holds();
    void survivesAnyShortage_data();
    void survivesAnyShortage();
    void survivesShortageOnTheSchemaThread();
};

namespace {

#ifdef NDEBUG
constexpr bool isFastBuild = canCapMemory;
#else
constexpr bool isFastBuild = false;
#endif

// The figures are those of the manual, not those of limits.h, so that the two cannot part unnoticed.
constexpr int deepest = 4096;
constexpr std::uint64_t mebibyte = std::uint64_t{1} << 20U;
constexpr std::uint64_t gibibyte = 1024 * mebibyte;

/// Less than a gibibyte, so that a refusal cannot have built what it refuses.
constexpr int usualMebibytes = 700;

struct Trial {
    /// The content of the file `in`.
    ByteVector input;
    /// `cli` is the program.
    QString script;
    int status = 0;
    /// Part of the standard output or error.
    QString says;
    int mebibytes = usualMebibytes;
    bool needsFastBuild = false;
};

void addTrial(const QString& name, const Trial& trial)
{
    QTest::newRow(qPrintable(name)) << trial;
}

ByteVector utf8Of(const QString& text)
{
    return toVector(asBytes(text.toUtf8()));
}

QString wrapped(const QString& before, const QString& core, const QString& after, int levels)
{
    return before.repeated(levels) + core + after.repeated(levels);
}

/// Defines `cli`, which leaves its exit status in the file `status`, also from within a pipe.
QString cappedProgram(int kibibytes)
{
    const QString cap = canCapMemory ? QString("ulimit -v %1;").arg(kibibytes) : QString();
    return QString("cli() { (%1 ulimit -c 0; timeout %2 cbor-inspector-cli \"$@\"; echo $? >status) }; ")
        .arg(cap)
        .arg(isFastBuild ? 30 : 240);
}

ShellResult runCapped(const QString& script, int kibibytes, const QTemporaryDir& folder)
{
    return runShell(cappedProgram(kibibytes) + script + "; exit $(cat status)", folder.path());
}

/// In KiB.
int leastCapToStart(const QTemporaryDir& folder)
{
    int cap = 1024 * usualMebibytes;
    for (int step = cap / 2; step >= 64; step /= 2) {
        cap -= runCapped("cli --version", cap - step, folder).status == 0 ? step : 0;
    }
    return cap;
}

/// The script works at 4,096 levels, and at one more it ends with `refusal` and names the limit.
void addNesting(const QString& name, const std::function<ByteVector(int)>& make, const QString& script,
                const QString& says = {}, int refusal = 1)
{
    addTrial(name + ", at the limit", {make(deepest), script, 0, says});
    addTrial(name + ", beyond it", {make(deepest + 1), script, refusal, "4,096"});
}

ByteVector embeddedLevels(int levels)
{
    ByteVector bytes{0x07};
    for (int level = 0; level < levels; ++level) {
        ByteVector outer = fromHex("d818");
        appendString(outer, MajorType::ByteString, bytes);
        bytes = std::move(outer);
    }
    return bytes;
}

/// Each entry of the table refers to the one before, and the rump to the last. The tag that sets it up is a level too.
ByteVector referenceChain(int levels)
{
    const int references = levels - 1;
    const auto reference = [](int entry) {
        const int beyond = entry - 16;
        return beyond < 0 ? QString("simple(%1)").arg(entry)
                          : QString("6(%1)").arg(beyond % 2 == 0 ? beyond / 2 : -(beyond + 1) / 2);
    };
    QStringList table{"77"};
    for (int entry = 1; entry < references; ++entry) {
        table.append(reference(entry - 1));
    }
    return fromNotation(QString("113([[%1], %2])").arg(table.join(','), reference(references - 1)));
}

void addNestingTrials()
{
    const auto hex = [](const char* before, const char* after) {
        return [=](int levels) { return fromHex(wrapped(before, "07", after, levels)); };
    };
    const auto text = [](const char* before, const char* after) {
        return [=](int levels) { return utf8Of(wrapped(before, "7", after, levels)); };
    };
    const auto schema = [](const char* before, const char* after) {
        return [=](int levels) { return utf8Of("a = " + wrapped(before, "7", after, levels)); };
    };
    addNesting("arrays", hex("81", ""), "cli check in");
    addNesting("indefinite arrays", hex("9f", "ff"), "cli check in");
    addNesting("map values", hex("a100", ""), "cli check in");
    addNesting("map keys", hex("a1", "00"), "cli check in");
    addNesting("tags", hex("d9d9f7", ""), "cli check in");
    addNesting("tree", hex("81", ""), "cli tree in | tail -n1", "0: 7  (uint)");
    addNesting("writing notation", hex("81", ""), "cli convert in", "[[7]]");
    addNesting("writing JSON", hex("81", ""), "cli convert in --to json", "[[7]]");
    addNesting("re-encoding", hex("9f", "ff"), "cli convert in --encoding deterministic", "[[7]]");
    addNesting("searching", hex("81", ""), "cli find in 7", "[0][0]");
    addNesting("validating", hex("81", ""), "echo 'a = [a] / 7' >s; cli check in --schema s");
    addNesting("reading notation", text("[", "]"), "cli convert in --from diag --to hex", "818107");
    addNesting("reading embedded notation", text("<<", ">>"), "cli convert in --from diag --to hex", "424107");
    addNesting("reading JSON", text("[", "]"), "cli convert in --from json --to hex", "818107");
    const QString generate = "cli generate --schema in --to hex";
    addNesting("CDDL arrays", schema("[", "]"), generate, "818107", 2);
    addNesting("CDDL parentheses", schema("(", ")"), generate, "07", 2);
    addNesting("embedded CBOR", embeddedLevels, "cli check in");
    addNesting("chain of references", referenceChain, "cli convert in --unpack", "77");

    addTrial("a million levels", {ByteVector(1'000'000, 0x81), "cli check in", 1, "4,096"});
    addTrial("a million levels of notation", {ByteVector(1'000'000, '['), "cli check in --from diag", 1, "4,096"});
    addTrial("a million levels of CDDL",
             {utf8Of("a = " + QString(1'000'000, u'[')), "cli generate --schema in", 2, "4,096"});
}

/// Packed CBOR for an array of 1,024 byte strings, which takes `size` bytes.
ByteVector packedTo(std::uint64_t size)
{
    constexpr std::uint64_t arrayHead = 3;
    constexpr std::uint64_t stringHead = 5;
    ByteVector bytes = fromHex("d871 82 81");
    appendString(bytes, MajorType::ByteString, ByteVector(mebibyte - stringHead));
    append(bytes, fromHex("990400" + QString("e0").repeated(1023)));
    appendString(bytes, MajorType::ByteString, ByteVector(size - arrayHead - (1023 * mebibyte) - stringHead));
    return bytes;
}

/// A gzip file of many members, for one byte string that takes `size` bytes with its head.
ByteVector gzippedTo(std::uint64_t size)
{
    const std::uint64_t payload = size - 5;
    ByteVector start = encodeHead({MajorType::ByteString, Width::Four, payload});
    start.resize(start.size() + (payload % mebibyte));
    ByteVector file = compressAs(start, Form::Gzip);
    const ByteVector member = compressAs(ByteVector(mebibyte), Form::Gzip);
    for (std::uint64_t count = payload / mebibyte; count > 0; --count) {
        append(file, member);
    }
    return file;
}

/// A typed array of `size` zero bytes in an LZ4 string.
ByteVector lz4To(std::uint64_t size)
{
    const auto blockOf = [](std::uint64_t zeros) {
        std::string block(mebibyte, '\0');
        block.resize(static_cast<std::size_t>(LZ4_compress_default(std::string(zeros, '\0').data(), block.data(),
                                                                   clampToInt(zeros), clampToInt(block.size()))));
        ByteVector bytes = fromHex(QString::asprintf("%08zx", block.size()));
        append(bytes, asBytes(block));
        return bytes;
    };
    ByteVector frame = fromHex(QString("%1 00100000").arg(size, 16, 16, QChar(u'0')));
    const ByteVector whole = blockOf(mebibyte);
    for (std::uint64_t left = size; left > 0; left -= std::min(left, mebibyte)) {
        append(frame, left >= mebibyte ? whole : blockOf(left));
    }
    ByteVector bytes = fromHex("d840 d9dcb4 83 636c7a34 00");
    appendString(bytes, MajorType::ByteString, frame);
    return bytes;
}

/// What `hexdump -C` prints for one byte string of zeros that takes `size` bytes with its head.
ByteVector dumpTo(std::uint64_t size)
{
    const QString head = toByteArray(encodeHead({MajorType::ByteString, Width::Four, size - 5})).toHex(' ');
    return utf8Of(QString("00000000  %1 00 00 00  00 00 00 00 00 00 00 00  |Z...............|\n"
                          "00000010  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\n%2\n")
                      .arg(head)
                      .arg(size, 8, 16, QChar(u'0')));
}

void addExpansionTrials()
{
    constexpr int roomForTwoCopies = 2800;
    const QString unpack = "cli convert in --unpack --to cbor | wc -c";
    addTrial("unpacking, at the limit", {packedTo(gibibyte), unpack, 0, "1073741824", usualMebibytes, true});
    addTrial("unpacking, beyond it", {packedTo(gibibyte + 1), unpack, 1, "1 GiB"});
    const ByteVector bomb = fromNotation(doublingNotation("0", 100));
    for (const QString form : {"diag --unpack", "json", "csv"}) {
        addTrial("2^100 items to " + form, {bomb, "cli convert in --to " + form, 1, "1 GiB"});
    }
    addTrial("gzip, at the limit", {gzippedTo(gibibyte), "cli tree in", 0, "1073741824", roomForTwoCopies, true});
    addTrial("gzip, beyond it", {gzippedTo(gibibyte + 1), "cli tree in", 1, "1 GiB", usualMebibytes, true});
    addTrial("LZ4, at the limit", {lz4To(gibibyte), "cli tree in", 0, "1073741824", usualMebibytes, true});
    addTrial("LZ4, beyond it", {lz4To(gibibyte + 1), "cli check in", 1, "1 GiB"});
    addTrial("dump, at the limit", {dumpTo(gibibyte), "cli tree in", 0, "1073741824", roomForTwoCopies, true});
    addTrial("dump, beyond it", {dumpTo(gibibyte + 16), "cli check in", 1, "1 GiB"});
}

void addCountTrials()
{
    const auto faults = [](int count) {
        return fromHex(QString("99%1").arg(count, 4, 16, QChar(u'0')) + QString("61ff").repeated(count));
    };
    const QString tally = "cli check in >out; echo $(grep -c error: out) listed, $(grep -v error: out).";
    addTrial("findings, at the limit", {faults(10'000), tally, 1, "10000 listed, ."});
    addTrial("findings, beyond it", {faults(10'001), tally, 1, "10000 listed, in: 1 more"});
    addTrial("findings, far beyond it",
             {faults(60'000), tally, 1, "50,000 more findings are beyond the limit of 10,000"});

    // 2^524,280 starts with these digits.
    const auto bignum = [](std::size_t size) {
        ByteVector magnitude(size);
        magnitude.front() = 1;
        ByteVector bytes{0xc2};
        appendString(bytes, MajorType::ByteString, magnitude);
        return bytes;
    };
    addTrial("bignum, at the limit", {bignum(65'536), "cli convert in | cut -c-12", 0, "101420725305"});
    addTrial("bignum, beyond it", {bignum(65'537), "cli convert in | cut -c-12", 0, "2(h'01000000"});

    // An array of `uses` references to an array of 1,000 numbers.
    const auto rows = [](int uses) {
        return fromNotation(
            QString("113([[[%1]], [%2]])").arg(QString("0,").repeated(1000), QString("simple(0),").repeated(uses)));
    };
    addTrial("rows, below the limit", {rows(1000), "cli tree in | wc -l", 0, "1001001", usualMebibytes, true});
    addTrial("rows, beyond it", {rows(1002), "cli tree in | wc -l", 1, "1,000,000", usualMebibytes, true});
    const ByteVector bomb = fromNotation(doublingNotation("0", 100));
    addTrial("2^100 matches", {bomb, "cli find in 0 | wc -l", 1, "1,000,000", usualMebibytes, true});
}

void addFileSizeTrials()
{
    // Sparse files that are one byte string each.
    const auto stringOf = [](std::uint64_t size) {
        return encodeHead({MajorType::ByteString, Width::Eight, size - 9});
    };
    addTrial("a file that fits",
             {stringOf(500 * mebibyte), "truncate -s 500M in; cli tree in", 0, "524288000", usualMebibytes, true});
    addTrial("a file that does not",
             {stringOf(gibibyte), "truncate -s 1G in; cli tree in", 2, "must fit in memory", usualMebibytes, true});
    addTrial("endless input", {{}, "cli check - </dev/zero", 2, "must fit in memory", 200, true});
}

} // namespace

void LimitsTest::holds_data()
{
    QTest::addColumn<Trial>("trial");
    addNestingTrials();
    addExpansionTrials();
    addCountTrials();
    addFileSizeTrials();
}

void LimitsTest::holds()
{
    QFETCH(const Trial, trial);
    if (trial.needsFastBuild && !isFastBuild) {
        QSKIP("This needs an optimised build without sanitizers");
    }
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), trial.input);
    const ShellResult result = runCapped(trial.script, 1024 * trial.mebibytes, folder);
    const QString said = result.output + result.errors;
    QVERIFY2(result.status == trial.status,
             qPrintable(QString("status %1: %2").arg(result.status).arg(said.left(300))));
    QVERIFY2(said.contains(trial.says), qPrintable(said.left(300)));
}

void LimitsTest::survivesAnyShortage_data()
{
    QTest::addColumn<Trial>("trial");
    QTest::addColumn<int>("stepKibibytes");
    QString entries;
    for (int key = 0; key < 50'000; ++key) {
        entries += QString("\"key %1\": [%1],").arg(key);
    }
    const ByteVector map = fromNotation('{' + entries + '}');
    const auto row = [](const char* name, const ByteVector& input, const char* script, int stepKibibytes) {
        QTest::newRow(name) << Trial{input, script} << stepKibibytes;
    };
    row("checking on a second thread", map, "cli convert in --encoding deterministic --to hex", 1024);
    row("packing", map, "cli convert in --pack --to hex", 1024);
    row("decompressing", gzippedTo(8 * mebibyte), "cli tree in", 2048);
    row("big numbers", utf8Of(QString(500'000, u'9')), "cat in | cli convert - --from diag --to hex", 256);
    row("validating", map, "echo 'a = {* tstr => [uint]}' >s; cli check in --schema s", 1024);
}

// Raises the cap from the least at which the program starts until the work succeeds, so that one allocation or thread
// after the other is the first to fail.
void LimitsTest::survivesAnyShortage()
{
    QFETCH(const Trial, trial);
    QFETCH(const int, stepKibibytes);
    if (!isFastBuild) {
        QSKIP("This needs an optimised build without sanitizers");
    }
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), trial.input);
    const ShellResult ample = runCapped(trial.script, 1024 * usualMebibytes, folder);
    QCOMPARE(ample.status, 0);

    const int least = leastCapToStart(folder);
    int cap = least;
    for (;; cap += stepKibibytes) {
        const ShellResult result = runCapped(trial.script, cap, folder);
        if (result.status == 0) {
            QVERIFY(result.output == ample.output);
            break;
        }
        QVERIFY2(result.status == 2 && result.errors.contains("not enough memory") && cap < 1024 * usualMebibytes,
                 qPrintable(QString("status %1 under %2 KiB: %3").arg(result.status).arg(cap).arg(result.errors)));
    }
    QVERIFY(cap > least);
}

// That thread has a stack of 256 MiB. Under a lower cap it does not start, and its work is done without it.
void LimitsTest::survivesShortageOnTheSchemaThread()
{
    if (!isFastBuild) {
        QSKIP("This needs an optimised build without sanitizers");
    }
    const QTemporaryDir folder;
    writeFile(folder.filePath("in"), utf8Of("a = [" + QString("[1],").repeated(100'000) + ']'));
    const ShellResult result = runCapped("cli generate --schema in", leastCapToStart(folder) + (1024 * 270), folder);
    QCOMPARE(result.errors, "cbor-inspector-cli: there is not enough memory\n");
    QCOMPARE(result.status, 2);
}

CBOR_TEST_SUITE(LimitsTest)
#include "limits_test.moc"
