#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/codec/security/security_support.h"
#include "tests/support/suite.h"

#include <QTest>

using namespace cbor;
using namespace cbor::test;

class CertificateWindowTest : public QObject {
    Q_OBJECT

private slots:
    void staysClosedUntilItIsAskedFor();
};

void CertificateWindowTest::staysClosedUntilItIsAskedFor()
{
    WindowDriver driver;
    const QString base64 = toByteArray(fromHex(testSigner::certificate)).toBase64();
    driver.openNotation(QString("[h'%1', \"%2\", [1]]").arg(testSigner::certificate, base64));
    driver.goTo("[0]");
    QVERIFY2(driver.currentCell(TreeModel::ValueColumn).contains("Test Signer; valid until 2060-06-07"),
             qPrintable(driver.currentCell(TreeModel::ValueColumn)));
    driver.press("Down");
    driver.press("Down");
    QCOMPARE(driver.selectedPath(), "[2]");
    driver.press("Up");
    driver.press("Right");
    driver.press("Down");
    QCOMPARE(driver.selectedPath(), "[1].version");
}

CBOR_TEST_SUITE(CertificateWindowTest)
#include "certificate_window_test.moc"
