#pragma once

#include "codec/arrays/cell_edit.h"
#include "codec/check/findings.h"
#include "codec/edit/replace.h"
#include "model/document/jobs.h"
#include "model/table/colour_scale.h"

class QImage;

namespace cbor {

class TableSession;
struct EditStep;

/// Editing, copying and exporting the cells of a session's table. Large ones run in the background.
class TableCommands : public QObject {
    Q_OBJECT

public:
    enum class Format : std::uint8_t { Csv, Npy };
    enum class Extent : std::uint8_t { Plane, Whole };

    /// Runs a planner for the item at a route so that references stay intact; it may ask the user.
    using ReferenceEditor = std::function<Status(const Route&, const EditPlanner&, EditStep)>;

    TableCommands(TableSession& session, ReferenceEditor editAmongReferences, QObject* parent = nullptr);

    void enter(CellPosition cell, const QString& text, Radix radix);
    /// Puts tab-separated text into the selected cells, as one undo step.
    void paste(const QString& text, Radix radix);
    /// Puts the selected cells on the clipboard.
    void copy(Radix radix);

    /// The plane is written as it is shown: transposed, and in that radix.
    void exportCells(const QString& path, Format format, Extent extent, Radix radix);
    /// The plane as a PNG with one pixel for each cell.
    void exportHeatMap(const QString& path, const ColourScale& scale);
    void exportPicture(const QString& path, const QImage& picture);

signals:
    /// How a command ended. The message is empty if there is nothing to say.
    void finished(cbor::Severity severity, const QString& message);

private:
    void setCells(CellInput input, const QString& name);
    void setAmongReferences(RoutedCellEdit routed, const QString& name);
    void conclude(const Status& applied, const QString& adjustment);
    void write(const QString& path, std::function<Status(Sink&, Progress&)> produce);

    TableSession& m_session;
    ReferenceEditor m_editAmongReferences;
    JobPtr m_editJob;
    JobPtr m_copyJob;
};

} // namespace cbor
