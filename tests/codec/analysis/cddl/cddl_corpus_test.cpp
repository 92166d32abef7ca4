#include "codec/analysis/cddl/generate.h"
#include "codec/analysis/cddl/schema_guide.h"
#include "codec/syntax/path/path.h"
#include "tests/codec/analysis/cddl/schema_cases.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CddlCorpusTest : public QObject {
    Q_OBJECT

    /// The content of a file beside a schema, if there is one.
    static QString setting(const QString& folder, const QString& name)
    {
        const QString path = corpusPath(QStringLiteral("cddl/%1/%2").arg(folder, name));
        return QFile::exists(path) ? readText(path).trimmed() : QString();
    }

    static cddl::SchemaPtr schemaIn(const QString& folder)
    {
        return loadSchema(setting(folder, "schema.cddl"), {.cddl11 = setting(folder, "dialect") == u"cddl-11"});
    }

    static void addFolders()
    {
        QTest::addColumn<QString>("folder");
        for (const QString& path : corpusFiles("cddl", "schema.cddl")) {
            const QString folder = QFileInfo(path).dir().dirName();
            QTest::newRow(qPrintable(folder)) << folder;
        }
    }

private slots:
    void initTestCase()
    {
        SKIP_WITHOUT_CORPUS();
        QCOMPARE(corpusFiles("cddl", "schema.cddl").size(), 23);
    }

    void instancesGetTheirVerdicts_data() { addFolders(); }
    void instancesGetTheirVerdicts()
    {
        // The verdicts are other tools'. The RFC agrees with all of them, and the causes are the sources' own changes.
        const QHash<QString, QString> causes{
            {"bad-reporting-bits", "which sets bit 4"},
            {"empty-key-23", "unexpected key 23"},
            {"vendor-id-too-long", "which has 17 bytes"},
            {"wrong-cose-tag", "found 99999("},
            {"wrong-version", "expected 1 (suit-manifest-version in SUIT_Manifest, line 58), found 2 ([3][1])"},
        };
        QFETCH(QString, folder);
        const auto schema = schemaIn(folder);
        for (const QString& path : corpusFiles("cddl/" + folder, "*.cbor")) {
            const QStringList errors = errorLines(*schema, itemFromBytes(readFile(path)), {}, setting(folder, "rule"));
            const QString cause = causes.value(QFileInfo(path).baseName());
            QCOMPARE(path.contains("/invalid/"), !cause.isEmpty());
            QVERIFY2(errors.size() == (cause.isEmpty() ? 0 : 1) && errors.value(0).contains(cause),
                     qPrintable(path + u' ' + errors.join(u'\n')));
        }
    }

    void whatIsGeneratedValidates_data() { addFolders(); }
    void whatIsGeneratedValidates()
    {
        QFETCH(QString, folder);
        const auto schema = schemaIn(folder);
        const QString rule = setting(folder, "rule");
        for (std::uint64_t seed = 0; seed < 4; ++seed) {
            const auto sample = cddl::generate(*schema, rule, seed);
            QCOMPARE(sample ? QString() : sample.error().sentence(), QString());
            QCOMPARE(errorLines(*schema, itemFromBytes(*sample), {}, rule), QStringList());
        }
    }

    void coseMessagesValidate()
    {
        const auto schema = schemaIn("cose");
        const QStringList files = corpusFiles("real/cose", "*.cbor");
        QCOMPARE(files.size(), 16);
        for (const QString& path : files) {
            QCOMPARE(errorLines(*schema, itemFromBytes(readFile(path))), QStringList());
        }
    }

    void suitShowsItsFieldNames()
    {
        const auto schema = schemaIn("suit-manifest-2024");
        const QStringList files = corpusFiles("real/suit", "*.cbor");
        QCOMPARE(files.size(), 6);
        for (const QString& file : files) {
            const Item top = itemFromBytes(readFile(file));
            QCOMPARE(errorLines(*schema, top), QStringList());
            const GuidePtr guide = cddl::schemaGuide(schema, {}, top);
            const auto labelAt = [&](const QString& path) {
                const auto trail = resolvePath(top, path, {}, guide);
                const GuidePtr found = trail ? guideAlong(*trail, guide) : nullptr;
                return found ? found->label() : Label();
            };
            QCOMPARE(labelAt(".[3]").name, "suit-manifest");
            QCOMPARE(labelAt(".[3]").embedding, Embedding::Declared);
            QCOMPARE(labelAt(".[3][2]").name, "suit-manifest-sequence-number");
            QCOMPARE(labelAt(".[3][3][2]").name, "suit-components");
            QCOMPARE(labelAt(".[2][0][0]").name, "suit-digest-algorithm-id");
            QCOMPARE(labelAt(".[2][0][0]").meaning, "cose-alg-sha-256");
            QCOMPARE(labelAt(".[2][1][3]").name, "signature");
            QVERIFY(labelAt(".[3][3][4][0]").meaning.startsWith("suit-directive-"));
        }
    }
};

CBOR_TEST_SUITE(CddlCorpusTest)
#include "cddl_corpus_test.moc"
