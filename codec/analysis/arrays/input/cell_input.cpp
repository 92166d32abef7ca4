#include "codec/analysis/arrays/input/cell_input.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/analysis/arrays/input/cell_encoder.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/replace.h"

namespace cbor {
namespace {

bool isWrittenWithin(const Item& inner, const Item& outer)
{
    return inner.source()->sharesBufferWith(*outer.source()) && outer.range().contains(inner.range());
}

/// Adding or removing these changes no numbering of references, and they are not references themselves.
bool isInertScalar(const Item& item)
{
    return item.isInteger() || item.kind() == Kind::Float ||
           (item.kind() == Kind::Simple && item.argument() >= simpleFalse && item.argument() <= simpleUndefined);
}

/// Comparing text keeps what it does not show, such as the payload of a NaN.
bool leavesAsItIs(CellReader& reader, std::uint64_t cell, const QString& text, Radix radix)
{
    // No more of the cell can be equal to the text.
    const CellText old = reader.text(cell, 4 * static_cast<std::uint64_t>(text.size() + 1), radix);
    return (old.whole && old.text == text) || (old.style != CellText::Style::Text && text.trimmed().isEmpty());
}

class CellPlanner {
public:
    CellPlanner(const Table& table, const CellInput& input) : m_reader(table), m_radix(input.radix), m_encoder(input) {}

    Status set(std::uint64_t cell, const QString& text)
    {
        if (leavesAsItIs(m_reader, cell, text, m_radix)) {
            return {};
        }
        return m_reader.table().type() ? setElement(cell, text) : setItem(cell, text);
    }

    CellPlan finish(const CellBlock& block)
    {
        sortSplices(m_splices);
        CellPlan result{{}, block, m_changed, m_encoder.adjustment()};
        for (Splice& splice : m_splices) {
            if (!result.edit.empty() && result.edit.back().range.end == splice.range.begin) {
                result.edit.back().range.end = splice.range.end;
                append(result.edit.back().bytes, splice.bytes);
            } else {
                result.edit.push_back(std::move(splice));
            }
        }
        return result;
    }

private:
    Status setElement(std::uint64_t cell, const QString& text)
    {
        const ElementType type = *m_reader.table().type();
        const ElementStore& store = m_reader.table().store();
        const Result<ElementBytes> bytes = m_encoder.element(type, text);
        if (!bytes) {
            return bytes.error();
        }
        if (*bytes == store.element(type, cell)) {
            return {};
        }
        Bytes rest = *bytes;
        for (const ByteRange range : store.rangesOf(type, cell)) {
            m_splices.push_back({range, toVector(rest.first(range.size()))});
            rest = rest.subspan(range.size());
        }
        ++m_changed;
        return {};
    }

    Status setItem(std::uint64_t cell, const QString& text)
    {
        const Item* found = m_reader.item(cell);
        if (found == nullptr || !found->isComplete()) {
            return Problem(codes::notApplicable, Tr::tr("there is no whole value here to replace; add it in the tree"));
        }
        const Item old = *found;
        Result<ParsedNotation> fresh = m_encoder.item(old, text);
        if (!fresh) {
            return fresh.error();
        }
        if (!m_reader.table().elements().isPlain() &&
            !(isInPlace(cell) && isInertScalar(old) && isInertScalar(Item::top(Source::own(fresh->bytes))))) {
            return Problem(codes::notApplicable,
                           Tr::tr("references are in use here, so a block can only set numbers, booleans and nulls "
                                  "that are written in their place; edit this cell alone"));
        }
        const Result<Edit> edit = replaceValue({{old}}, std::move(fresh->bytes), fresh->explicitWidth);
        if (!edit) {
            return edit.error();
        }
        if (!std::ranges::equal(edit->front().bytes, old.storedBytes())) {
            m_splices.push_back(edit->front());
            ++m_changed;
        }
        return {};
    }

    /// Whether no other cell can have the same bytes.
    bool isInPlace(std::uint64_t cell)
    {
        const Table& table = m_reader.table();
        const Route route = m_reader.routeTo(cell);
        Item item = table.elements();
        for (const std::uint64_t slot : std::span(route).subspan(table.declaration().route.size())) {
            Item child = item.child(slot);
            if (!isWrittenWithin(child.site(), item) || !isWrittenWithin(child, child.site())) {
                return false;
            }
            item = std::move(child);
        }
        return !item.reference();
    }

    CellReader m_reader;
    Radix m_radix;
    CellEncoder m_encoder;
    Edit m_splices;
    std::uint64_t m_changed = 0;
};

bool fillsTarget(const CellInput& input)
{
    return input.rows.size() == 1 && input.rows.front().size() == 1;
}

/// Blank fields beyond the plane do not count: a selection in a spreadsheet often takes in some.
Result<CellBlock> coveredBlock(const CellInput& input)
{
    CellBlock block{input.target.first, 0, 0};
    for (std::uint64_t row = 0; row < input.rows.size(); ++row) {
        std::uint64_t column = 0;
        for (const QString& field : input.rows[row]) {
            const CellPosition at{block.first.row + row, block.first.column + column++};
            if (input.plane.contains(at) || !QStringView(field).trimmed().isEmpty()) {
                block.rows = row + 1;
                block.columns = std::max(block.columns, column);
            }
        }
    }
    if (block.columns == 0) {
        return Problem(codes::wrongBlock, Tr::tr("there are no values to put in"));
    }
    if (fillsTarget(input)) {
        block = input.target;
    }
    if (!input.plane.contains(block.last())) {
        return Problem(codes::wrongBlock,
                       Tr::tr("a block of %1 x %2 does not fit at row %3, column %4 of a table of %5 x %6"),
                       QString::number(block.rows), QString::number(block.columns), QString::number(block.first.row),
                       QString::number(block.first.column), QString::number(input.plane.rows.size),
                       QString::number(input.plane.columns.size));
    }
    if (block.rows * block.columns > mostCellsAtOnce) {
        return tooManyCellsFailure();
    }
    return block;
}

} // namespace

Problem tooManyCellsFailure()
{
    return Problem(codes::overLimit, Tr::tr("one edit can set at most %1 cells"), groupedNumber(mostCellsAtOnce));
}

Result<CellPlan> planCellInput(const Trail& trail, const Table& table, const CellInput& input, Progress& progress)
{
    if (const Status editable = table.checkEditable(); !editable) {
        return editable.error();
    }
    if (table.type() && !table.store().isStored()) {
        return Problem(codes::notApplicable,
                       Tr::tr("the bytes are put together from several parts, so they have no place of their own"));
    }
    const Result<CellBlock> block = coveredBlock(input);
    if (!block) {
        return block.error();
    }
    const bool fills = fillsTarget(input);
    CellPlanner planner(table, input);
    for (std::uint64_t row = 0; row < block->rows; ++row) {
        progress.report(row, block->rows);
        const std::uint64_t columns =
            fills ? block->columns : std::min(block->columns, static_cast<std::uint64_t>(input.rows[row].size()));
        for (std::uint64_t column = 0; column < columns; ++column) {
            if (progress.cancelled()) {
                return Problem::cancelled();
            }
            const std::uint64_t cell = input.plane.cell({block->first.row + row, block->first.column + column});
            const QString& text = fills ? input.rows[0][0] : input.rows[row][static_cast<qsizetype>(column)];
            if (const Status set = planner.set(cell, text); !set) {
                return block->rows * block->columns == 1
                           ? set.error()
                           : set.error().within(Tr::tr("cell %1: %2"), table.indexText(cell));
            }
        }
    }
    CellPlan result = planner.finish(*block);
    Result<Edit> whole = withEnclosingLengths(table.toElements(trail), std::move(result.edit));
    if (!whole) {
        return whole.error();
    }
    result.edit = std::move(*whole);
    return result;
}

std::optional<RoutedCellInput> routeCellInput(const Table& table, const CellInput& input)
{
    if (table.type() && table.checkEditable()) {
        const auto planner = [input, type = *table.type(),
                              shape = table.shape()](const Trail& trail) -> Result<CellPlan> {
            const Result<Table> bytes = Table::open(trail.back().item);
            if (!bytes || !bytes->type() || !shape.holds(bytes->withType(type).count())) {
                return Problem(codes::notApplicable, Tr::tr("the array has changed meanwhile"));
            }
            return planCellInput(trail, bytes->withType(type).withShape(shape), input);
        };
        return RoutedCellInput{table.declaration().route, planner};
    }

    const Result<CellBlock> block = coveredBlock(input);
    if (table.type() || !block || block->rows * block->columns != 1) {
        return std::nullopt;
    }
    CellReader reader(table);
    const std::uint64_t cell = input.plane.cell(block->first);
    const QString text = input.rows[0][0];
    if (reader.item(cell) == nullptr || leavesAsItIs(reader, cell, text, input.radix)) {
        return std::nullopt;
    }
    const auto planner = [input, text, block = *block](const Trail& trail) -> Result<CellPlan> {
        CellEncoder encoder(input);
        const Result<ParsedNotation> fresh = encoder.item(trail.back().item, text);
        const Result<Edit> edit = fresh ? replaceValue(trail, fresh->bytes, fresh->explicitWidth) : fresh.error();
        return edit ? Result<CellPlan>(CellPlan{*edit, block, 1, encoder.adjustment()}) : edit.error();
    };
    return RoutedCellInput{reader.routeTo(cell), planner};
}

} // namespace cbor
