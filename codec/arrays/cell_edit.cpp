#include "codec/arrays/cell_edit.h"

#include "codec/base/wording.h"
#include "codec/edit/replace.h"
#include "codec/notation/parse/parser.h"

namespace cbor {
namespace {

Trail trailToElements(Trail trail, const Table& table)
{
    for (const std::uint64_t slot : table.layout().route) {
        trail.push_back({trail.back().item.child(slot), slot});
    }
    return trail;
}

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

/// As much of a cell's text as can be equal to `text`.
CellText textToCompare(CellReader& reader, std::uint64_t cell, const QString& text, Radix radix)
{
    return reader.text(cell, 4 * static_cast<std::uint64_t>(text.size() + 1), radix);
}

/// Comparing text keeps what it does not show, such as the payload of a NaN.
bool leavesAsItIs(const QString& text, const CellText& old)
{
    return (old.whole && old.text == text) || (text.isEmpty() && old.style != CellText::Style::Text);
}

Result<ParsedNotation> encodeCell(const QString& text, CellText::Style style)
{
    const QByteArray utf8 = text.toUtf8();
    if (style == CellText::Style::Text) {
        ParsedNotation literal;
        appendString(literal.bytes, MajorType::TextString, asBytes(utf8));
        return literal;
    }
    auto parsed = parseOneItem(asText(asBytes(utf8)));
    if (!parsed) {
        return Failure{tr("this is not diagnostic notation: %1").arg(parsed.error().message)};
    }
    return std::move(*parsed);
}

class CellPlanner {
public:
    CellPlanner(const Table& table, Radix radix) : m_reader(table), m_radix(radix) {}

    Status set(std::uint64_t cell, const QString& text)
    {
        const CellText old = textToCompare(m_reader, cell, text, m_radix);
        if (leavesAsItIs(text, old)) {
            return {};
        }
        return m_reader.table().type() ? setElement(cell, text) : setItem(cell, text, old.style);
    }

    CellEdit finish(const CellBlock& block)
    {
        sortSplices(m_splices);
        CellEdit result{{}, block, m_changed, m_adjustment};
        for (Splice& splice : m_splices) {
            if (!result.edit.empty() && result.edit.back().range.end == splice.range.begin) {
                result.edit.back().range.end = splice.range.end;
                append(result.edit.back().bytes, splice.bytes);
            } else {
                result.edit.push_back(std::move(splice));
            }
        }
        if (m_adjusted > 1) {
            result.adjustment = tr("%1, and likewise %2")
                                    .arg(m_adjustment, counted(m_adjusted - 1, tr("other value"), tr("other values")));
        }
        return result;
    }

private:
    Status setElement(std::uint64_t cell, const QString& text)
    {
        const ElementType type = *m_reader.table().type();
        const ElementStore& store = m_reader.table().store();
        const Result<ParsedElement> parsed = parseElement(type, text, m_radix);
        if (!parsed) {
            return parsed.error();
        }
        if (!parsed->adjustment.isEmpty() && m_adjusted++ == 0) {
            m_adjustment = parsed->adjustment;
        }
        if (parsed->bytes == store.element(type, cell)) {
            return {};
        }
        Bytes rest = parsed->bytes;
        for (const ByteRange range : store.placeOf(type, cell)) {
            m_splices.push_back({range, toVector(rest.first(range.size()))});
            rest = rest.subspan(range.size());
        }
        ++m_changed;
        return {};
    }

    Status setItem(std::uint64_t cell, const QString& text, CellText::Style style)
    {
        const Item* found = m_reader.item(cell);
        if (found == nullptr || !found->isComplete()) {
            return Failure{tr("there is no whole value here to replace; add it in the tree")};
        }
        const Item old = *found;
        Result<ParsedNotation> fresh = encodeCell(text, style);
        if (!fresh) {
            return fresh.error();
        }
        if (!m_reader.table().elements().isPlain() &&
            !(isInPlace(cell) && isInertScalar(old) && isInertScalar(Item::top(Source::own(fresh->bytes))))) {
            return Failure{tr("references are in use here, so a block can only set numbers, booleans and nulls "
                              "that are written in their place; edit this cell alone")};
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
        for (const std::uint64_t slot : std::span(route).subspan(table.layout().route.size())) {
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
    Edit m_splices;
    std::uint64_t m_changed = 0;
    std::uint64_t m_adjusted = 0;
    QString m_adjustment;
};

Result<CellBlock> coveredBlock(const CellInput& input)
{
    CellBlock block{input.target.first, input.rows.size(), 0};
    for (const QStringList& row : input.rows) {
        block.columns = std::max(block.columns, static_cast<std::uint64_t>(row.size()));
    }
    if (block.columns == 0) {
        return Failure{tr("there are no values to put in")};
    }
    if (block.rows == 1 && block.columns == 1) {
        block = input.target;
    }
    if (!input.plane.contains(block.last())) {
        return Failure{tr("a block of %1 x %2 does not fit at row %3, column %4 of a table of %5 x %6")
                           .arg(block.rows)
                           .arg(block.columns)
                           .arg(block.first.row)
                           .arg(block.first.column)
                           .arg(input.plane.rows.size)
                           .arg(input.plane.columns.size)};
    }
    if (block.rows * block.columns > mostEditedCells) {
        return Failure{tr("one edit can set at most %1 cells").arg(groupedNumber(mostEditedCells))};
    }
    return block;
}

} // namespace

Result<CellEdit> planCellEdit(const Trail& trail, const Table& table, const CellInput& input, Progress& progress)
{
    if (const QString reason = table.whyReadOnly(); !reason.isEmpty()) {
        return Failure{tr("this array is read-only: %1").arg(reason)};
    }
    if (table.type() && !table.store().isStored()) {
        return Failure{tr("the bytes are put together from several parts, so they have no place of their own")};
    }
    const Result<CellBlock> block = coveredBlock(input);
    if (!block) {
        return block.error();
    }
    const bool fills = input.rows.size() == 1 && input.rows.front().size() == 1;
    CellPlanner planner(table, input.radix);
    for (std::uint64_t row = 0; row < block->rows; ++row) {
        progress.report(row, block->rows);
        const std::uint64_t columns = fills ? block->columns : static_cast<std::uint64_t>(input.rows[row].size());
        for (std::uint64_t column = 0; column < columns; ++column) {
            if (progress.cancelled()) {
                return Failure{tr("cancelled")};
            }
            const std::uint64_t cell = input.plane.cell({block->first.row + row, block->first.column + column});
            const QString& text = fills ? input.rows[0][0] : input.rows[row][static_cast<qsizetype>(column)];
            if (const Status set = planner.set(cell, text); !set) {
                return Failure{tr("cell %1: %2").arg(table.shape().indexText(cell), set.error().message)};
            }
        }
    }
    CellEdit result = planner.finish(*block);
    Result<Edit> whole = withEnclosingLengths(trailToElements(trail, table), std::move(result.edit));
    if (!whole) {
        return whole.error();
    }
    result.edit = std::move(*whole);
    return result;
}

std::optional<RoutedCellEdit> routeCellEdit(const Table& table, const CellInput& input)
{
    if (table.type() && table.whyReadOnly().isEmpty()) {
        const auto planner = [input, type = *table.type(),
                              shape = table.shape()](const Trail& trail) -> Result<CellEdit> {
            const Result<Table> bytes = Table::open(trail.back().item);
            if (!bytes || !bytes->type() || !shape.holds(bytes->withType(type).count())) {
                return Failure{tr("the array has changed meanwhile")};
            }
            return planCellEdit(trail, bytes->withType(type).withShape(shape), input);
        };
        return RoutedCellEdit{table.layout().route, planner};
    }

    const Result<CellBlock> block = coveredBlock(input);
    if (table.type() || !block || block->rows * block->columns != 1) {
        return std::nullopt;
    }
    CellReader reader(table);
    const std::uint64_t cell = input.plane.cell(block->first);
    const QString text = input.rows[0][0];
    const CellText old = textToCompare(reader, cell, text, input.radix);
    if (old.style == CellText::Style::Missing || leavesAsItIs(text, old)) {
        return std::nullopt;
    }
    const auto planner = [text, style = old.style, block = *block](const Trail& trail) -> Result<CellEdit> {
        const Result<ParsedNotation> fresh = encodeCell(text, style);
        if (!fresh) {
            return fresh.error();
        }
        const Result<Edit> edit = replaceValue(trail, fresh->bytes, fresh->explicitWidth);
        return edit ? Result<CellEdit>(CellEdit{*edit, block, 1}) : edit.error();
    };
    return RoutedCellEdit{reader.routeTo(cell), planner};
}

} // namespace cbor
