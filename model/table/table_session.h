#pragma once

#include "codec/analysis/arrays/table/cell_reader.h"
#include "model/document/jobs.h"
#include "model/table/arrangement.h"

#include <map>

namespace cbor {

class Document;
class Selection;
struct EditStep;

/// The table that goes with a document's selection, how the user has chosen to see it, and the cells selected in it.
/// It keeps those cells and the document's selection in step. It opens tables only while it is active.
class TableSession : public QObject {
    Q_OBJECT

public:
    TableSession(Document& document, Selection& selection, QObject* parent = nullptr);

    void setActive(bool active);
    /// If no table goes with the selection, selects the largest tagged array within it.
    void seekArray();

    /// The table, with the chosen type, shape, mask and arrangement. Nothing while there is no table, or one is being
    /// opened.
    [[nodiscard]] const std::optional<Table>& table() const { return m_table; }
    [[nodiscard]] bool isOpening() const { return m_opening; }
    /// Why the selected item gives no table, if it should have.
    [[nodiscard]] const QString& failure() const { return m_failure; }
    /// The trail from the top of the document to the item shown.
    [[nodiscard]] const Trail& trail() const { return m_trail; }
    /// Completes a route that starts at the table's item.
    [[nodiscard]] Route fromTop(const Route& inner) const;
    /// The guide of the item shown.
    [[nodiscard]] GuidePtr guide() const;

    /// Choices are remembered for each array.
    void chooseType(const ElementType& type);
    /// Nothing goes back to what the file says.
    void chooseShape(std::optional<Shape> shape);
    /// Sets Table::mask() to the number that the user typed, or removes the mask if the entry is blank.
    Status chooseMask(const QString& entry);

    /// What is chosen for a table that isArrangeable(); table() may not have caught up with its rows yet.
    [[nodiscard]] const Arrangement& arrangement() const;
    /// Large tables are sorted and filtered in the background, now and after each edit. If that fails or is cancelled,
    /// the choice goes back to what table() shows.
    void chooseRows(RowChoice rows);
    /// These two need a table. The current cell moves to the column `current`.
    void chooseColumns(ColumnChoice columns, const ColumnPath& current);
    void chooseXAxis(std::optional<ColumnPath> column);

    [[nodiscard]] const Slicing& slicing() const { return m_slicing; }
    [[nodiscard]] Plane plane() const { return m_table ? m_slicing.plane(m_table->shape()) : Plane(); }
    void setSlicing(Slicing slicing);
    void transpose();

    [[nodiscard]] CellPosition currentCell() const { return m_current; }
    [[nodiscard]] const CellBlock& selectedBlock() const { return m_block; }
    /// Also selects the bytes or the item of the cells in the document.
    void selectCells(const CellBlock& block, CellPosition current);
    /// Steps to the plane that holds a cell of the table, and selects that cell.
    void goToCell(std::uint64_t cell);

    /// Runs what changes the document, given the step for its history, and keeps the selected cells.
    Status applyStep(const QString& name, const std::function<Status(EditStep)>& apply);
    [[nodiscard]] Document& document() const { return m_document; }

    /// For a table that has fields, the one that the current cell is in: its column, unless the table is transposed.
    [[nodiscard]] std::optional<std::uint64_t> currentField() const;

    /// Whether reading that many cells of the table takes no time to speak of.
    [[nodiscard]] bool isQuickToRead(std::uint64_t cells) const;
    [[nodiscard]] Jobs& jobs() const;

    /// Cancels `job`. Then does `done(work(progress))`: at once if it is `quick`, and otherwise as a new `job`.
    template <class Work, class Done>
    void compute(JobPtr& job, bool quick, QObject* receiver, Work work, Done done, const QString& title = {})
    {
        cancel(job);
        if (quick) {
            done(work(Progress::unwatched()));
        } else {
            job = jobs().start(title, receiver, std::move(work), std::move(done));
        }
    }
    static void cancel(JobPtr& job);

signals:
    /// A tagged array, other than the one before, has been selected.
    void arraySelected();
    /// All copies of the table must be dropped now. tableChanged() follows.
    void released();
    void tableChanged();
    /// The same table shows another plane.
    void planeChanged();
    void cellsSelected();
    void rowsRefused(const cbor::Problem& cause);

private:
    struct ViewChoice {
        std::optional<ElementType> type;
        std::optional<Shape> shape;
        /// Empty for no mask; nothing until the user has chosen.
        std::optional<QString> mask;
        Arrangement arrangement;
    };

    static bool isSmallAndPlain(const Item& item);
    static bool isQuickToOpen(const Item& item);

    void followSelection(QObject* origin);
    [[nodiscard]] Trail tableTrail() const;
    void release();
    void open(std::uint64_t rowsToRead);
    /// The opened table with the type, shape and mask that were chosen for it.
    [[nodiscard]] Table asChosen() const;
    void present();
    void revealSelection();
    void publishSelection();
    [[nodiscard]] Route currentRoute() const;
    [[nodiscard]] std::optional<ByteRange> selectedBytes() const;

    [[nodiscard]] Table arranged(const Table& table) const;
    void placeCursor(std::uint64_t row, std::uint64_t field);
    /// After a new choice the current cell goes to the first row; otherwise it stays with its item.
    void orderRows(bool isNewChoice);
    void adoptOrder(std::shared_ptr<const RowOrder> order, RowChoice rows, bool isNewChoice);
    void giveUpOrdering(const Problem& cause);
    void noticeCancelledOrdering();

    Document& m_document;
    Selection& m_selection;
    bool m_active = false;
    /// The way to the item shown. While there is no table, the route is that of the last one and the trail is empty.
    Route m_route;
    Trail m_trail;
    std::optional<Route> m_announced;
    /// What this session last selected in the document.
    std::optional<Route> m_published;
    std::map<Route, ViewChoice> m_choices;

    JobPtr m_openJob;
    bool m_opening = false;
    QString m_failure;
    std::optional<Table> m_opened;
    std::optional<Table> m_table;

    JobPtr m_orderJob;
    /// Null while m_orderedBy is empty.
    std::shared_ptr<const RowOrder> m_order;
    RowChoice m_orderedBy;

    Slicing m_slicing;
    CellBlock m_block;
    CellPosition m_current;
};

} // namespace cbor
