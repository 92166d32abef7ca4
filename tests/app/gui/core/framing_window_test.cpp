#include "app/gui/tree/item_tree.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/suite.h"

#include <QAbstractButton>
#include <QAbstractItemModelTester>
#include <QTest>

using namespace cbor;
using namespace cbor::test;

namespace {

bool clickBannerButton(WindowDriver& driver, const QString& text)
{
    for (auto* const button : driver.view().findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text().remove(u'&') == text) {
            QTest::mouseClick(button, Qt::LeftButton);
            driver.settle();
            return true;
        }
    }
    return false;
}

QString keysBelow(const QAbstractItemModel& model, const QModelIndex& parent)
{
    QStringList keys;
    for (int row = 0; row < model.rowCount(parent); ++row) {
        keys.append(model.index(row, 0, parent).data().toString());
    }
    return keys.join(u' ');
}

} // namespace

class FramingWindowTest : public QObject {
    Q_OBJECT
private slots:
    void editsUndoesAndSavesFrames();
    void offersAFramingThatIsOnlyLikely();
    void findsCborInAPicture();
    void groupsManyFrames();
};

void FramingWindowTest::editsUndoesAndSavesFrames()
{
    WindowDriver driver;
    driver.open(fromHex("0003a10102 00028100"), "frames.bin");
    QVERIFY(driver.banners().contains("u16be"));
    QAbstractItemModel* const model = driver.view().tree().model();
    const QAbstractItemModelTester tester(model);
    QCOMPARE(keysBelow(*model, model->index(0, 0)), "(length) 0 (length) 1");
    driver.goTo("[0][1]");
    driver.editValue("1000");
    QCOMPARE(driver.hex(), "0005a1011903e800028100");
    QCOMPARE(driver.selectedPath(), "[0][1]");
    driver.press("Ctrl+Z");
    QCOMPARE(driver.hex(), "0003a1010200028100");
    driver.press("Ctrl+Shift+Z");
    driver.press("Ctrl+S");
    QCOMPARE(toHex(readFile(driver.path("frames.bin"))), "0005a1011903e800028100");
    QVERIFY(driver.trigger("framing-none"));
    QCOMPARE(driver.notation(), "0, 5, {1: 1000}, 0, 2, [0]");
}

void FramingWindowTest::offersAFramingThatIsOnlyLikely()
{
    WindowDriver driver;
    driver.open(fromHex("00a10102"), "response.bin");
    QVERIFY(clickBannerButton(driver, "Read It That Way"));
    QCOMPARE(keysBelow(*driver.view().tree().model(), {}), "(status) (top)");
    driver.goTo("[1]");
    QCOMPARE(driver.currentCell(TreeModel::OffsetColumn), "0x0002");
}

void FramingWindowTest::findsCborInAPicture()
{
    WindowDriver driver;
    const QString jpeg =
        "ffd8ffe000104a46494600" + QString(80, u'0') + "a2646e616d6566676164676574646b696e64666c616d707321ffd9";
    driver.open(fromHex(jpeg), "photo.jpg");
    QVERIFY2(driver.banners().contains("JPEG"), qPrintable(driver.banners()));
    QVERIFY(clickBannerButton(driver, "Find CBOR Inside"));
    driver.goTo(".name");
    driver.editValue("\"widget\"");
    QCOMPARE(driver.hex(), QString(jpeg).replace("676164", "776964"));
}

void FramingWindowTest::groupsManyFrames()
{
    WindowDriver driver;
    driver.open(fromHex(QString("028100").repeated(20'000)), "frames.bin");
    driver.goTo("[19876]");
    QCOMPARE(driver.currentCell(TreeModel::KeyColumn), "19876");
    QCOMPARE(driver.currentCell(TreeModel::OffsetColumn), "0xe8ed");
}

CBOR_TEST_SUITE(FramingWindowTest)
#include "framing_window_test.moc"
