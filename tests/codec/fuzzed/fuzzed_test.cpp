#include "tests/fuzz/targets/targets.h"
#include "tests/support/fixtures.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

/// Each folder beside this file is named after a fuzz target, and holds inputs on which it once found a fault.
class FuzzedTest : public QObject {
    Q_OBJECT
private slots:
    void keepsAllProperties_data();
    void keepsAllProperties();
};

void FuzzedTest::keepsAllProperties_data()
{
    QTest::addColumn<QString>("target");
    QTest::addColumn<QString>("path");
    const QDir faults(sourcePath("tests/codec/fuzzed"));
    for (const QString& target : faults.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        for (const QFileInfo& file : QDir(faults.filePath(target)).entryInfoList(QDir::Files)) {
            QTest::newRow(qPrintable(target + u'/' + file.fileName())) << target << file.filePath();
        }
    }
}

void FuzzedTest::keepsAllProperties()
{
    QFETCH(QString, target);
    QFETCH(QString, path);
    const fuzz::Target run = fuzz::targetNamed(target);
    QVERIFY(run != nullptr);
    fuzz::Verdict verdict;
    run(readFile(path), verdict);
    QCOMPARE(verdict.broken(), QString());
}

CBOR_TEST_SUITE(FuzzedTest)
#include "fuzzed_test.moc"
