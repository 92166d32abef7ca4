// Times the real window, painted off screen. It prints one figure a line: a name and milliseconds.

#include "app/gui/find/matches_pane.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/main_window.h"
#include "app/gui/shell/application.h"
#include "app/gui/table/heat_map_view.h"
#include "app/gui/table/table_pane.h"
#include "app/gui/tree/item_tree.h"
#include "codec/syntax/path/path.h"

#include <QElapsedTimer>
#include <QFile>
#include <QScrollBar>
#include <QSlider>
#include <QTimer>

#include <cstdio>
#include <cstring>

namespace {

using namespace cbor;

void require(bool holds, const char* what)
{
    if (!holds) {
        std::fprintf(stderr, "Wrong result: %s\n", what);
        std::_Exit(1);
    }
}

void print(const char* name, double milliseconds)
{
    std::printf("%s %.3f\n", name, milliseconds);
    std::fflush(stdout);
}

double timed(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return static_cast<double>(timer.nsecsElapsed()) / 1e6;
}

double medianOf(int runs, const std::function<void(int)>& work)
{
    std::vector<double> times;
    times.reserve(static_cast<std::size_t>(runs));
    for (int run = 0; run < runs; ++run) {
        times.push_back(timed([&] { work(run); }));
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// Runs the event loop until `tick` returns true, calling it every millisecond. Returns the longest wait for a call.
double longestStall(const std::function<bool()>& tick)
{
    QEventLoop loop;
    QTimer heartbeat;
    heartbeat.setTimerType(Qt::PreciseTimer);
    QElapsedTimer sinceLast;
    qint64 longest = 0;
    QObject::connect(&heartbeat, &QTimer::timeout, &loop, [&] {
        longest = std::max(longest, sinceLast.nsecsElapsed());
        sinceLast.start();
        if (tick()) {
            loop.quit();
        }
    });
    sinceLast.start();
    heartbeat.start(1);
    loop.exec();
    return static_cast<double>(longest) / 1e6;
}

double stallUntilIdle(Document& document, std::function<void()> begin = {})
{
    return longestStall([&] {
        if (begin) {
            std::exchange(begin, {})();
            return false;
        }
        return document.jobs().isIdle() && !document.isLoading();
    });
}

void paintNow(QWidget& window)
{
    QCoreApplication::processEvents();
    window.repaint();
}

Route routeTo(const Document& document, const QString& path)
{
    const auto trail = resolvePath(document.top(), path, document.readOptions());
    require(static_cast<bool>(trail), "a path of the workload");
    return routeOf(*trail);
}

/// Ends the process, which is timed from outside.
void paintFirstRows(MainWindow& window, const QString& file)
{
    const ItemTree& tree = window.workbench().openFile(file).tree();
    longestStall([&tree] { return tree.model()->rowCount(tree.model()->index(0, 0)) > 0; });
    paintNow(window);
}

void browse(MainWindow& window, const QString& file, const QString& lastPath)
{
    // The first frame loads fonts, whatever the file.
    DocumentView& view = window.workbench().createView({});
    paintNow(window);
    Document& document = view.document();
    print("stall-loading", stallUntilIdle(document, [&] { document.load(file); }));
    require(document.source()->isWellFormed() && view.check().findings().count(Severity::Error) == 0,
            "the file is valid");

    int step = 0;
    print("stall-scrolling", longestStall([&] {
              for (QScrollBar* const bar : {view.tree().verticalScrollBar(), view.hex().verticalScrollBar()}) {
                  bar->setValue(static_cast<int>(static_cast<qint64>(bar->maximum()) * step / 100));
              }
              return ++step > 100;
          }));
    print("jump-to-last", timed([&] {
              view.selection().select(routeTo(document, lastPath));
              paintNow(window);
          }));
    require(pathText(view.selection().trail()) == lastPath, "the last item is selected");

    auto* const matches = view.findChild<MatchesPane*>();
    print("stall-searching", stallUntilIdle(document, [matches] {
              matches->find(QStringLiteral("no such text"), {.ignoreCase = true}, 1);
          }));
    require(matches->model().rowCount() == 0, "nothing is found");
    view.hideBottomPane(matches);

    const QString copy = file + QStringLiteral(".saved");
    print("stall-saving",
          stallUntilIdle(document, [&] { require(static_cast<bool>(document.save(copy)), "saving starts"); }));
    require(std::cmp_equal(QFile(copy).size(), document.bytes().size()), "the copy is whole");

    const Route early = routeOf(rowTrail(trailAt(document.top(), 200, {.expand = false})));
    view.selection().select(early);
    paintNow(window);
    print("edit", medianOf(5, [&](int run) {
              ByteVector value;
              appendString(value, MajorType::ByteString, ByteVector(static_cast<std::size_t>(50 + run)));
              require(static_cast<bool>(view.edit(
                          early, [&value](const Trail& trail) { return replaceBytes(trail, value); }, {"Edit"})),
                      "the edit is made");
              paintNow(window);
          }));
    require(document.source()->isWellFormed() && view.selection().item().stringSize() == 54, "the edit shows");
    QFile::remove(copy);
}

/// Puts 200 MB in the place of an item, and undoes that.
void editMuch(MainWindow& window, const QString& file, const QString& path)
{
    constexpr std::size_t valueBytes = 200'000'000;
    DocumentView& view = window.workbench().createView({});
    Document& document = view.document();
    stallUntilIdle(document, [&] { document.load(file); });
    const std::size_t size = document.bytes().size();
    ByteVector value;
    appendString(value, MajorType::ByteString, ByteVector(valueBytes));
    const Edit edit =
        *replaceBytes(follow(document.top(), routeTo(document, path), document.readOptions()), std::move(value));

    // From the event loop, so that the heartbeat goes on while the document awaits its jobs.
    const auto stallOf = [&document](const std::function<void()>& work) {
        bool done = false;
        QTimer::singleShot(5, &document, [&] {
            work();
            done = true;
        });
        return longestStall([&] { return done && document.jobs().isIdle() && !document.isLoading(); });
    };
    print("stall-editing", stallOf([&] { require(static_cast<bool>(document.apply(edit, {"Edit"})), "the edit"); }));
    require(document.source()->isWellFormed() && document.bytes().size() > valueBytes, "the edit is made");
    print("stall-undoing", stallOf([&] { document.undo(); }));
    require(document.bytes().size() == size, "the edit is undone");
}

/// Reads every word once, as fast as memory allows.
std::uint64_t plainPass(Bytes bytes)
{
    std::uint64_t sum = 0;
    for (std::size_t at = 0; at + sizeof sum <= bytes.size(); at += sizeof sum) {
        std::uint64_t word = 0;
        std::memcpy(&word, &bytes[at], sizeof word);
        sum += word;
    }
    return sum;
}

void viewArray(MainWindow& window, const QString& file, const QString& path)
{
    DocumentView& view = window.workbench().createView({});
    Document& document = view.document();
    auto* const pane = view.findChild<TablePane*>();
    auto* const modes = pane->findChild<TableToolBar*>();
    paintNow(window);
    print("heat-map", timed([&] {
              document.load(file);
              document.jobs().waitForTransfers();
              view.selection().select(routeTo(document, path));
              view.showPane(pane);
              longestStall([pane] { return pane->session().table().has_value(); });
              modes->setMode(TableToolBar::Mode::HeatMap);
              stallUntilIdle(document);
              paintNow(window);
          }));
    require(pane->findChild<HeatMapView*>()->numbers().has_value(), "the heat map shows");

    auto* const slider = pane->findChild<QSlider*>();
    if (slider == nullptr || !slider->isVisible()) {
        return;
    }
    for (const auto mode : {TableToolBar::Mode::HeatMap, TableToolBar::Mode::Cells}) {
        modes->setMode(mode);
        stallUntilIdle(document);
        print(mode == TableToolBar::Mode::Cells ? "slice-cells" : "slice-heat-map", medianOf(41, [&](int run) {
                  slider->setValue((run + 1) * 7 % slider->maximum());
                  while (!document.jobs().isIdle()) {
                      QCoreApplication::processEvents();
                  }
                  QCoreApplication::processEvents();
              }));
    }
    const Table& table = *pane->session().table();
    print("statistics", medianOf(5, [&](int /*run*/) {
              require(computeStatistics(table, ArrayView::of(table.shape())).maximum > 0.99, "the maximum");
          }));
    print("plain-pass", medianOf(5, [&](int /*run*/) { require(plainPass(document.bytes()) != 0, "the sum"); }));
}

} // namespace

int main(int argc, char** argv)
{
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qInstallMessageHandler([](QtMsgType /*type*/, const QMessageLogContext& /*context*/, const QString& message) {
        if (!message.startsWith(u"This plugin does not support")) {
            std::fprintf(stderr, "%s\n", qPrintable(message));
        }
    });
    const Application application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    if (arguments.size() < 3) {
        std::fputs("Usage: bench-window first-rows FILE | browse FILE LAST-PATH | edit FILE PATH | array FILE PATH\n",
                   stderr);
        return 2;
    }
    setUpApplication();
    MainWindow window;
    window.setWindowState(Qt::WindowNoState);
    window.resize(1280, 800);
    window.show();
    if (arguments[1] == u"first-rows") {
        paintFirstRows(window, arguments[2]);
    } else if (arguments[1] == u"edit") {
        editMuch(window, arguments[2], arguments.value(3));
    } else {
        (arguments[1] == u"browse" ? browse : viewArray)(window, arguments[2], arguments.value(3));
    }
    std::_Exit(0);
}
