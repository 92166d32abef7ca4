#pragma once

#include "codec/analysis/arrays/elements/element_store.h"
#include "codec/analysis/arrays/elements/mask.h"
#include "codec/analysis/arrays/table/column_path.h"
#include "codec/analysis/arrays/tags/array_declaration.h"

namespace cbor {

class RecordColumns;
class RowOrder;

/// An item seen as cells with a shape. Cheap to copy, immutable, safe to read from several threads, and valid as long
/// as the item. CellReader reads the cells.
class Table {
public:
    enum class Form : std::uint8_t {
        /// Numbers in a byte string.
        Typed,
        /// One cell for each element of an array or sequence.
        List,
        /// One row for each of several arrays of equal length.
        Rows,
        /// One row for each of several maps, and one column for each key.
        Records,
    };

    /// A column that withColumns() has chosen.
    struct ChosenColumn {
        ColumnPath path;
        /// The column of the file that has the value, or holds it.
        std::uint64_t source = 0;
        /// Leads on from there.
        ColumnFinder nested;
    };

    static constexpr std::uint64_t allRows = std::numeric_limits<std::uint64_t>::max();

    /// Opens an array, a sequence or a byte string, inside any tags. This decompresses, and reads the first
    /// `rowsToRead` elements of a plain array to find its columns. Invalid arrays open as flat lists.
    static Result<Table> open(const Item& item, Progress& progress = Progress::unwatched(),
                              std::uint64_t rowsToRead = allRows);

    /// A Typed table with its bytes read as another type, in a flat list.
    [[nodiscard]] Table withType(const ElementType& type) const;
    /// A Typed or List table in another shape, which must hold count() elements.
    [[nodiscard]] Table withShape(Shape shape) const;
    /// The same cells, of which statistics and CellReader::readValues() leave out those that equal the mask. The mask
    /// must have been parsed for type(). The cells' texts, and so all exports, stay as they are.
    [[nodiscard]] Table withMask(Mask mask) const;
    /// These three are for a table that isArrangeable(). They change shape(), and which item each cell has, so all
    /// that reads or edits cells follows them. sourceColumnOf() must know each path.
    [[nodiscard]] Table withColumns(const std::vector<ColumnPath>& paths) const;
    [[nodiscard]] Table withRows(std::shared_ptr<const RowOrder> rows) const;
    /// All rows and columns, as in the file.
    [[nodiscard]] Table unarranged() const;

    [[nodiscard]] Form form() const { return m_form; }
    /// Whether the form is Rows or Records: the file sets the shape, and each column may mean something else.
    [[nodiscard]] bool hasFields() const { return m_form == Form::Rows || m_form == Form::Records; }
    [[nodiscard]] const Item& item() const { return m_item; }
    /// What the file says; shape() and type() may have been chosen otherwise.
    [[nodiscard]] const ArrayDeclaration& declaration() const { return *m_declaration; }
    /// The byte string, array or sequence that holds the cells.
    [[nodiscard]] const Item& elements() const { return *m_declaration->elements; }
    /// Continues a trail that ends at item(), to elements().
    [[nodiscard]] Trail toElements(Trail trail) const;
    [[nodiscard]] const Shape& shape() const { return m_shape; }
    [[nodiscard]] std::uint64_t count() const { return m_shape.count().value_or(0); }

    [[nodiscard]] const std::optional<Mask>& mask() const { return m_mask; }
    /// For Form::Typed.
    [[nodiscard]] const std::optional<ElementType>& type() const { return m_type; }
    [[nodiscard]] const ElementStore& store() const { return *m_store; }
    /// For Form::Records: those of the file.
    [[nodiscard]] const RecordColumns& columns() const { return *m_columns; }

    /// Whether the table has fields, and no more of them than records can have.
    [[nodiscard]] bool isArrangeable() const;
    /// Null while all rows are there, in their own order.
    [[nodiscard]] const RowOrder* rowOrder() const { return m_rowOrder.get(); }
    /// The index in elements() of a row.
    [[nodiscard]] std::uint64_t sourceRow(std::uint64_t row) const;
    /// Null while all columns are there, in their own order.
    [[nodiscard]] const ChosenColumn* chosenColumn(std::uint64_t column) const;
    [[nodiscard]] std::uint64_t sourceColumn(std::uint64_t column) const;
    [[nodiscard]] ColumnPath columnPath(std::uint64_t column) const;
    /// The column of the file with a path's first key.
    [[nodiscard]] std::optional<std::uint64_t> sourceColumnOf(const ColumnPath& path) const;
    /// The column that shows a path.
    [[nodiscard]] std::optional<std::uint64_t> columnShowing(const ColumnPath& path) const;
    /// Shape::indexText() of the place that a cell has in the file.
    [[nodiscard]] QString indexText(std::uint64_t cell) const;

    /// The heading of a column of Rows or Records: the name that `guide` (that of item()) has for it, or else its key.
    /// Empty for an array position that has no name, unless the columns are chosen.
    [[nodiscard]] QString columnTitle(std::uint64_t column, const GuidePtr& guide = {}) const;

    /// Whether open() stopped at `rowsToRead`, so that later rows may change the columns.
    [[nodiscard]] bool isProvisional() const { return m_provisional; }
    /// Why some of the item's data is not in the cells; nothing if all is there.
    [[nodiscard]] const std::optional<Problem>& shortfall() const { return m_shortfall; }
    /// Fails if no cell can be edited.
    Status checkEditable() const;

private:
    Table() = default;

    Status openBytes(Progress& progress);
    void findColumns(Progress& progress, std::uint64_t rowsToRead);
    [[nodiscard]] QString arrangedTitle(std::uint64_t column, const GuidePtr& guide) const;

    Item m_item;
    std::shared_ptr<const ArrayDeclaration> m_declaration;
    Form m_form = Form::List;
    Shape m_shape;
    std::optional<ElementType> m_type;
    std::optional<Mask> m_mask;
    std::shared_ptr<const ElementStore> m_store;
    std::shared_ptr<const RecordColumns> m_columns;
    /// The columns of the file, for a table that has fields.
    std::uint64_t m_sourceWidth = 0;
    std::shared_ptr<const std::vector<ChosenColumn>> m_chosenColumns;
    std::shared_ptr<const RowOrder> m_rowOrder;
    bool m_provisional = false;
    std::optional<Problem> m_shortfall;
};

/// The mask that goes without saying, as text; empty for most tables. The detectors that compress with tag 56500 fill
/// their gaps and dead pixels with the largest unsigned number.
QString customaryMask(const Table& table);

} // namespace cbor
