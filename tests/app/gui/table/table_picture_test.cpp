#include "app/gui/table/colour_controls.h"
#include "app/gui/table/heat_map_view.h"
#include "app/gui/table/line_plot.h"
#include "app/gui/table/statistics_controls.h"
#include "app/gui/widgets/theme.h"
#include "tests/app/gui/table/table_driver.h"
#include "tests/codec/analysis/arrays/array_fixtures.h"
#include "tests/support/suite.h"

#include <QAccessible>
#include <QComboBox>
#include <QMenu>
#include <QSlider>
#include <QTest>
#include <QToolButton>

using namespace cbor;
using namespace cbor::test;

class TablePictureTest : public QObject {
    Q_OBJECT

private slots:
    void opensOnTheBulkArray();
    void heatMapLosesNoPeak();
    void plotLosesNoPeak();
    void rangeIsTypedOrDragged();
    void coloursCanBeChosen();
    void maskIsLeftOut();
    void goesToTheExtremes();
    void showsChannelsAsRgb_data();
    void showsChannelsAsRgb();
    void sliderGoesWhereItIsClicked();
    void screenReadersGetTheCurrentCell();
    void tabReachesEveryControl();
    void fitsASmallWindow();
    void findsTheBrightestPixelOfADetector();
};

namespace {

constexpr const char* rampNotation = "40([[2, 3], 64(h'00 0a 14 1e 28 64')])";

/// `{"a": 40([dimensions, 64(cells)])}`
ByteVector documentAround(const std::vector<std::uint64_t>& dimensions, const ByteVector& cells)
{
    ByteVector bytes = fromHex("a1 6161 d828 82");
    appendHead(bytes, MajorType::Array, dimensions.size());
    for (const std::uint64_t size : dimensions) {
        appendHead(bytes, MajorType::Unsigned, size);
    }
    append(bytes, typedArray(64, cells));
    return bytes;
}

void enterInto(TableDriver& driver, QWidget& field, const QString& text)
{
    field.setFocus();
    driver.press("Ctrl+A");
    driver.type(text);
    driver.press("Return");
}

void clickButton(TableDriver& driver, const QString& text)
{
    const auto buttons = driver.pane().findChildren<QToolButton*>();
    const auto button = std::ranges::find(buttons, text, &QToolButton::text);
    QVERIFY(button != buttons.end() && (*button)->isVisible());
    QTest::mouseClick(*button, Qt::LeftButton);
    driver.settle();
}

/// A chart as a screen of that density shows it, once the chart has all that it asks for.
QImage pictureOf(TableDriver& driver, QWidget& chart, double pixelRatio = 1)
{
    QImage picture(chart.size() * pixelRatio, QImage::Format_RGB32);
    picture.setDevicePixelRatio(pixelRatio);
    driver.settle();
    // The test's own screen must not ask for its raster in between.
    chart.render(&picture);
    chart.setUpdatesEnabled(false);
    driver.settle();
    chart.setUpdatesEnabled(true);
    chart.render(&picture);
    return picture;
}

bool hasColour(const QImage& picture, const QRectF& area, QRgb colour)
{
    const double ratio = picture.devicePixelRatio();
    const QRect pixels = QRectF(area.topLeft() * ratio, area.size() * ratio).toAlignedRect() & picture.rect();
    for (int y = pixels.top(); y <= pixels.bottom(); ++y) {
        for (int x = pixels.left(); x <= pixels.right(); ++x) {
            if (picture.pixel(x, y) == colour) {
                return true;
            }
        }
    }
    return false;
}

QRgb colourOfCell(TableDriver& driver, CellPosition cell)
{
    auto& map = driver.part<HeatMapView>();
    return pictureOf(driver, map).pixel(map.cellRect(cell).center().toPoint());
}

} // namespace

void TablePictureTest::opensOnTheBulkArray()
{
    TableDriver driver;
    driver.open(readFile(":/samples/frames.cbor"));
    QCOMPARE(driver.selectedPath(), ".height");
    QVERIFY(driver.grid().isVisible());
    QCOMPARE(driver.grid().model()->columnCount(), 80);

    driver.open(fromHex("82 d8404101 790190" + QString("61").repeated(400)), "text.cbor");
    QVERIFY(!driver.pane().isVisible());
}

void TablePictureTest::heatMapLosesNoPeak()
{
    // Enough cells to be read in the background, with a gap of masked cells right beside the peak.
    constexpr std::size_t side = 1100;
    constexpr CellPosition peak{613, 787};
    ByteVector cells(side * side, 0);
    for (std::size_t row = 0; row < side; ++row) {
        cells[(row * side) + peak.column + 1] = 255;
    }
    cells[(peak.row * side) + peak.column] = 90;
    TableDriver driver;
    driver.open(documentAround({side, side}, cells));
    driver.press("Alt+2");
    enterInto(driver, driver.control<QComboBox>("Mask value"), "255");
    auto& map = driver.part<HeatMapView>();
    for (const double ratio : {1.0, 1.25, 1.5, 2.0}) {
        const QImage picture = pictureOf(driver, map, ratio);
        QVERIFY(hasColour(picture, map.cellRect(peak).adjusted(-2, -2, 2, 2), heatColours().back()));
        QVERIFY(!hasColour(picture, map.cellRect({300, peak.column}).adjusted(-2, -2, 2, 2), heatColours().back()));
    }
    const QPointF middle = map.cellRect(peak).center();
    QTest::mouseClick(&map, Qt::LeftButton, {}, QPoint(static_cast<int>(middle.x()), static_cast<int>(middle.y())));
    QCOMPARE(driver.cellValue(), "[613, 787] = 90  (0x5a)");
}

void TablePictureTest::plotLosesNoPeak()
{
    for (const std::size_t peak : {1U, 33'333U, 99'999U}) {
        ByteVector cells(100'000, 0);
        cells[peak] = 90;
        cells[peak - 1] = 255;
        TableDriver driver;
        driver.open(typedArray(64, cells));
        driver.press("Alt+3");
        enterInto(driver, driver.control<QComboBox>("Mask value"), "255");
        auto& plot = driver.part<LinePlot>();
        QCOMPARE(plot.envelope()->range(), (ValueRange{0, 90}));
        const QRectF top(0, 0, plot.width(), plot.fontMetrics().height() + 16);
        for (const double ratio : {1.0, 1.25, 2.0}) {
            QVERIFY(
                hasColour(pictureOf(driver, plot, ratio), top, theme::color(theme::Ink::Number, plot.palette()).rgb()));
        }
    }
}

void TablePictureTest::rangeIsTypedOrDragged()
{
    TableDriver driver;
    driver.openTable(QString("[%1, 64(h'0105')]").arg(rampNotation), "[0]");
    driver.press("Alt+2");
    auto& map = driver.part<HeatMapView>();
    auto& low = driver.control<QLineEdit>("Low end of the colour range");
    auto& high = driver.control<QLineEdit>("High end of the colour range");
    QCOMPARE(high.text(), "100");
    enterInto(driver, high, "20");
    QCOMPARE(map.scale().range(), (ValueRange{0, 20}));
    QCOMPARE(colourOfCell(driver, {1, 0}), heatColours().back());
    enterInto(driver, low, "30");
    QCOMPARE(map.scale().range(), (ValueRange{30, 100}));
    enterInto(driver, low, "many");
    QVERIFY(driver.messages().contains("is not a finite number"));
    clickButton(driver, "Auto");
    QCOMPARE(map.scale().range(), (ValueRange{0, 100}));

    const QRect bar = map.barRect().toRect();
    QTest::mousePress(&map, Qt::LeftButton, {}, {bar.center().x(), bar.top()});
    QTest::mouseMove(&map, bar.center());
    QTest::mouseRelease(&map, Qt::LeftButton, {}, bar.center());
    QVERIFY(std::abs(map.scale().range().high - 50) < 2);
    QCOMPARE(high.text().toDouble(), map.scale().range().high);

    driver.goTo("[1]");
    QCOMPARE(driver.part<HeatMapView>().scale().range(), (ValueRange{1, 5}));
}

void TablePictureTest::coloursCanBeChosen()
{
    TableDriver driver;
    driver.openTable(rampNotation);
    driver.press("Alt+2");
    const auto choose = [&driver](Qt::Key mnemonic) {
        auto* menu = driver.part<ColourControls>().findChild<QMenu*>();
        menu->popup({});
        QTest::keyClick(menu, mnemonic);
    };
    choose(Qt::Key_G);
    QCOMPARE(colourOfCell(driver, {1, 2}), qRgb(255, 255, 255));
    choose(Qt::Key_I);
    QCOMPARE(colourOfCell(driver, {1, 2}), qRgb(0, 0, 0));
    choose(Qt::Key_B);
    QVERIFY(qBlue(colourOfCell(driver, {1, 2})) > 2 * qRed(colourOfCell(driver, {1, 2})));
}

void TablePictureTest::maskIsLeftOut()
{
    TableDriver driver;
    driver.openTable(rampNotation);
    driver.press("Alt+2");
    auto& mask = driver.control<QComboBox>("Mask value");
    enterInto(driver, mask, "100");
    QVERIFY(driver.messages().contains("Whole array: min 0 · max 40 · mean 20 · 1 masked"));
    QCOMPARE(driver.part<HeatMapView>().scale().range(), (ValueRange{0, 40}));
    QCOMPARE(driver.cells(), "0 10 20 / 30 40 100");
    enterInto(driver, mask, "300");
    QVERIFY(driver.messages().contains("300 is out of range"));
    QCOMPARE(mask.currentText(), "100");
    enterInto(driver, mask, "none");
    QVERIFY(driver.messages().contains("max 100"));
    QVERIFY(!driver.document().isModified());
}

void TablePictureTest::goesToTheExtremes()
{
    TableDriver driver;
    driver.openTable("[40([[2, 2, 2], 64(h'02 01 07 03 04 09 00 05')]), [\"a\"]]", "[0]");
    driver.press("Ctrl+M");
    QCOMPARE(driver.cellValue(), "[0, 1, 0] = 7  (0x07)");
    driver.run("tableWholeMaximum");
    QCOMPARE(driver.cellValue(), "[1, 0, 1] = 9  (0x09)");
    QVERIFY(driver.messages().contains("Slice [1, :, :]: min 0 · max 9"));
    driver.run("tableMinimum");
    QCOMPARE(driver.cellValue(), "[1, 1, 0] = 0  (0x00)");
    clickButton(driver, "Go to Maximum");
    QCOMPARE(driver.cellValue(), "[1, 0, 1] = 9  (0x09)");
    driver.goTo("[1]");
    driver.press("Ctrl+M");
    QVERIFY(driver.messages().contains("no number to go to"));
}

void TablePictureTest::showsChannelsAsRgb_data()
{
    QTest::addColumn<QString>("notation");
    QTest::newRow("bytes") << "40([[5, 5, 3], 64(h'" + QString("c88000").repeated(25) + "')])";
    QTest::newRow("with opacity") << "40([[5, 5, 4], 64(h'" + QString("c88000ff").repeated(25) + "')])";
    QTest::newRow("fractions, column-major") << "1040([[5, 5, 3], [" + QString("0.783, ").repeated(25) +
                                                    QString("0.5, ").repeated(25) + QString("0, ").repeated(24) +
                                                    "0]])";
}

void TablePictureTest::showsChannelsAsRgb()
{
    QFETCH(QString, notation);
    TableDriver driver;
    driver.openTable(notation);
    driver.press("Alt+2");
    QTest::keyClick(&driver.control<QSlider>("Index on axis 2"), Qt::Key_Right);
    clickButton(driver, "RGB");
    QCOMPARE(colourOfCell(driver, {2, 2}), qRgb(200, 128, 0));
    driver.pane().exportTo(driver.path("rgb.png"), TableToolBar::Export::WholePng);
    driver.settle();
    QCOMPARE(QImage(driver.path("rgb.png")).pixel(4, 4), qRgb(200, 128, 0));
}

void TablePictureTest::sliderGoesWhereItIsClicked()
{
    TableDriver driver;
    driver.open(documentAround({9, 6, 6}, ByteVector(324, 1)));
    auto& slider = driver.control<QSlider>("Index on axis 0");
    for (const int quarters : {2, 1, 3}) {
        QTest::mouseClick(&slider, Qt::LeftButton, {}, {slider.width() * quarters / 4, slider.height() / 2});
        QCOMPARE(driver.cellValue(), QString("[%1, 0, 0] = 1  (0x01)").arg(2 * quarters));
    }
}

void TablePictureTest::screenReadersGetTheCurrentCell()
{
    TableDriver driver;
    driver.openTable(rampNotation);
    driver.press("Down");
    QAccessibleInterface* grid = QAccessible::queryAccessibleInterface(&driver.grid());
    QCOMPARE(grid->text(QAccessible::Description), "[1, 0] = 30  (0x1e)");
    QCOMPARE(grid->tableInterface()->selectedCells().value(0)->text(QAccessible::Name), "30");
    driver.press("Alt+2");
    driver.press("Right");
    QVERIFY(QAccessible::queryAccessibleInterface(&driver.part<HeatMapView>())
                ->text(QAccessible::Description)
                .startsWith("[1, 1] = 40"));
}

void TablePictureTest::tabReachesEveryControl()
{
    TableDriver driver;
    driver.open(documentAround({10, 10, 3}, ByteVector(300, 1)));
    driver.press("Alt+2");
    QStringList reached;
    for (int step = 0; step < 60; ++step) {
        driver.press("Tab");
        if (const QWidget* focus = QApplication::focusWidget(); driver.pane().isAncestorOf(focus)) {
            const auto* button = qobject_cast<const QToolButton*>(focus);
            reached << (button != nullptr ? button->text() : focus->accessibleName());
        }
    }
    QVERIFY2(reached.join('|').contains("Colours|Low end of the colour range|High end of the colour "
                                        "range|Auto|Log|RGB|Heat map|Mask value|Go to Maximum"),
             qPrintable(reached.join('|')));
}

void TablePictureTest::fitsASmallWindow()
{
    TableDriver driver;
    driver.window().resize(900, 600);
    driver.open(documentAround({10, 10, 3}, ByteVector(300, 1)));
    driver.press("Alt+2");
    driver.settle();
    QCOMPARE(driver.window().size(), QSize(900, 600));
    QVERIFY(driver.part<HeatMapView>().height() >= 120);
    for (const QWidget* row :
         std::initializer_list<QWidget*>{&driver.part<ColourControls>(), &driver.part<StatisticsControls>()}) {
        QVERIFY(row->width() >= row->minimumSizeHint().width());
        QCOMPARE(row->visibleRegion().boundingRect(), row->rect());
    }
}

void TablePictureTest::findsTheBrightestPixelOfADetector()
{
    SKIP_WITHOUT_CORPUS();
    TableDriver driver;
    driver.open(readFile(corpusPath("real/typed-dectris-stream2/eiger16m-image.cbor")));
    QCOMPARE(driver.selectedPath(), ".data.threshold_1");
    QCOMPARE(driver.control<QComboBox>("Mask value").currentText(), "65535");
    driver.press("Alt+2");
    auto& map = driver.part<HeatMapView>();
    const QImage picture = pictureOf(driver, map);
    QVERIFY(hasColour(picture, map.cellRect({1020, 3189}).adjusted(-2, -2, 2, 2), heatColours().back()));
    driver.press("Ctrl+M");
    QVERIFY(driver.cellValue().startsWith("[1020, 3189] = "));
}

CBOR_TEST_SUITE(TablePictureTest)
#include "table_picture_test.moc"
