#pragma once

#include "codec/analysis/arrays/elements/element_text.h"
#include "codec/core/base/sink.h"
#include "codec/core/findings/findings.h"
#include "model/document/jobs.h"
#include "model/table/heat_map.h"

class QImage;

namespace cbor {

class TableSession;

/// Copying and exporting the cells of a session's table. Large ones run in the background.
class TableExport : public QObject {
    Q_OBJECT

public:
    enum class Format : std::uint8_t { Csv, Npy };
    enum class Extent : std::uint8_t { Plane, Whole };

    explicit TableExport(TableSession& session, QObject* parent = nullptr) : QObject(parent), m_session(session) {}

    /// Puts the selected cells on the clipboard.
    void copy(Radix radix);

    /// The plane is written as it is shown: arranged, transposed, and in that radix.
    void exportCells(const QString& path, Format format, Extent extent, Radix radix);
    /// The plane as a PNG with one pixel for each cell.
    void exportHeatMap(const QString& path, const NumberPlane& numbers, const ColourScale& scale);
    void exportPicture(const QString& path, const QImage& picture);

signals:
    /// How a command ended. The message is empty if there is nothing to say.
    void finished(cbor::Severity severity, const QString& message);
    /// An export has failed or was cancelled.
    void failed(const cbor::Problem& problem);

private:
    void write(const QString& path, std::function<Status(Sink&, Progress&)> produce);

    TableSession& m_session;
    JobPtr m_copyJob;
};

} // namespace cbor
