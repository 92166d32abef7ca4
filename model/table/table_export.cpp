#include "model/table/table_export.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/analysis/arrays/output/delimited_text.h"
#include "codec/analysis/arrays/output/npy.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/write_file.h"
#include "model/table/raster.h"
#include "model/table/table_session.h"

#include <QClipboard>
#include <QFileInfo>
#include <QGuiApplication>
#include <QImageWriter>

namespace cbor {
namespace {

/// Lets Qt's image writers stream into a sink, and ends them when that stops.
class SinkDevice final : public QIODevice {
public:
    explicit SinkDevice(Sink& sink) : m_sink(sink) { QIODevice::open(WriteOnly); }

private:
    qint64 readData(char* /*data*/, qint64 /*size*/) override { return -1; }
    qint64 writeData(const char* data, qint64 size) override
    {
        m_sink.write(std::string_view(data, static_cast<std::size_t>(size)));
        return m_sink.stopped() ? -1 : size;
    }

    Sink& m_sink;
};

Status writePng(const QImage& image, Sink& sink)
{
    SinkDevice device(sink);
    QImageWriter writer(&device, "png");
    // A stopped sink knows the better reason.
    if (!writer.write(image) && !sink.stopped()) {
        return Problem(codes::pictureNotWritten, Tr::tr("the picture cannot be written: %1"), writer.errorString());
    }
    return {};
}

} // namespace

void TableExport::copy(Radix radix)
{
    if (m_session.plane().empty()) {
        return;
    }
    const ArrayView view = m_session.plane().part(m_session.selectedBlock()).view();
    auto produce = [table = *m_session.table(), view, radix](Progress& progress) {
        MemorySink sink(limits::expansionBytes);
        const Status written = writeDelimited(table, view, {'\t', radix}, sink, progress);
        sink.flush();
        if (sink.stopped()) {
            return std::pair(QString(), Tr::tr("the cells are over 1 GiB of text; export them instead"));
        }
        return std::pair(sink.text().chopped(view.count() == 1 && sink.position() > 0 ? 1 : 0),
                         written || written.error().isCancelled() ? QString() : written.error().sentence());
    };
    auto deliver = [this](const std::pair<QString, QString>& textAndProblem) {
        if (!textAndProblem.first.isEmpty()) {
            QGuiApplication::clipboard()->setText(textAndProblem.first);
        }
        emit finished(Severity::Warning, textAndProblem.second);
    };
    m_session.compute(m_copyJob, m_session.isQuickToRead(view.count()), this, std::move(produce), std::move(deliver),
                      Tr::tr("Copying cells"));
}

void TableExport::write(const QString& path, std::function<Status(Sink&, Progress&)> produce)
{
    const QString name = printable(QFileInfo(path).fileName());
    m_session.jobs().start(
        Tr::tr("Exporting %1").arg(name), this,
        [path, produce = std::move(produce)](Progress& progress) {
            const auto produceAll = [&](Sink& sink) {
                Status produced = produce(sink, progress);
                return progress.cancelled() ? Problem::cancelled() : std::move(produced);
            };
            return writeFileSafely(path, produceAll, progress);
        },
        [this, name](const Status& written) {
            if (written) {
                emit finished(Severity::Note, Tr::tr("exported to %1").arg(name));
            } else {
                emit failed(written.error().within(Tr::tr("nothing was exported: %1")));
            }
        },
        Job::Kind::Transfer);
}

void TableExport::exportCells(const QString& path, Format format, Extent extent, Radix radix)
{
    if (!m_session.table()) {
        return;
    }
    const Table table = extent == Extent::Whole ? m_session.table()->unarranged() : *m_session.table();
    if (table.isProvisional()) {
        emit finished(Severity::Warning,
                      Tr::tr("the rows are still being searched for columns; export once that is done"));
        return;
    }
    const ArrayView view = extent == Extent::Whole ? ArrayView::of(table.shape()) : m_session.plane().view();
    const DelimitedStyle style{',', extent == Extent::Whole ? Radix::Decimal : radix,
                               recordTitles(table, m_session.guide())};
    write(path, [table, view, style, format](Sink& sink, Progress& progress) {
        return format == Format::Csv ? writeDelimited(table, view, style, sink, progress)
                                     : writeNpy(table, view, sink, progress);
    });
}

void TableExport::exportHeatMap(const QString& path, const NumberPlane& numbers, const ColourScale& scale)
{
    write(path, [numbers, scale](Sink& sink, Progress& progress) -> Status {
        const Plane& plane = numbers.plane;
        // Readers of PNG commonly refuse longer sides.
        constexpr std::uint64_t longestSide = 1'000'000;
        if (std::max(plane.rows.size, plane.columns.size) > longestSide ||
            plane.view().count() > limits::expansionBytes / sizeof(QRgb)) {
            return Problem(codes::overLimit, Tr::tr("a picture of %1 x %2 pixels is too large"),
                           QString::number(plane.columns.size), QString::number(plane.rows.size));
        }
        return writePng(renderHeatMap(numbers, scale, progress), sink);
    });
}

void TableExport::exportPicture(const QString& path, const QImage& picture)
{
    write(path, [picture](Sink& sink, Progress& /*progress*/) { return writePng(picture, sink); });
}

} // namespace cbor
