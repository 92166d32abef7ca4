#include "codec/analysis/arrays/table/cell_reader.h"

#include "codec/analysis/arrays/table/cell_time.h"
#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/analysis/arrays/table/row_order.h"
#include "codec/analysis/outline/row_text.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/utf8.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/writer.h"

#include <cmath>

namespace cbor {
namespace {

/// Control characters other than these would act on a terminal, or vanish in a spreadsheet.
bool isHarmlessText(const QString& text)
{
    return std::ranges::none_of(text, [](QChar character) {
        return character.category() == QChar::Other_Control && character != u'\n' && character != u'\r' &&
               character != u'\t';
    });
}

QString integerText(const Item& item, Radix radix)
{
    const bool negative = item.kind() == Kind::Negative;
    const bool hex = radix == Radix::Hex;
    const QString prefix = QLatin1String(negative ? "-" : "") + QLatin1String(hex ? "0x" : "");
    if (negative && item.argument() == std::numeric_limits<std::uint64_t>::max()) {
        return prefix + QLatin1String(hex ? "10000000000000000" : "18446744073709551616");
    }
    return prefix + QString::number(item.argument() + (negative ? 1 : 0), hex ? 16 : 10);
}

} // namespace

CellText cellText(const Item& item, std::uint64_t limit, Radix radix)
{
    if (item.isInteger()) {
        return {integerText(item, radix), CellText::Style::Number};
    }
    if (item.kind() == Kind::Float) {
        return {toQString(floatText(floatValue(item.head()))), CellText::Style::Number};
    }
    if (item.kind() == Kind::TextString && item.isComplete()) {
        const Payload payload = item.payload(limit + 1);
        const bool whole = payload.bytes().size() <= limit;
        const Bytes bytes = whole ? payload.bytes() : withoutCutCharacter(payload.bytes());
        if (const QString text = toQString(asText(bytes)); isUtf8(bytes) && isHarmlessText(text)) {
            return {whole ? text : text + u'…', CellText::Style::Text, whole};
        }
    }
    MemorySink sink(limit);
    const bool sound = static_cast<bool>(writeNotation(item, sink));
    const QString text = sink.text();
    return {sink.stopped() ? text + u'…' : text, CellText::Style::Notation, sound && !sink.stopped()};
}

long double preciseValue(const Item& number)
{
    const auto argument = static_cast<long double>(number.argument());
    if (number.isInteger()) {
        return number.kind() == Kind::Unsigned ? argument : -1 - argument;
    }
    return floatValue(number.head());
}

bool isMasked(const Item& item, const std::optional<Mask>& mask)
{
    return mask && (item.isInteger() || item.kind() == Kind::Float) && preciseValue(item) == mask->value;
}

CellReader::CellReader(Table table, GuidePtr guide) : m_table(std::move(table))
{
    if (guide && !m_table.type()) {
        m_listGuide = guideAlong(m_table.toElements({{m_table.item()}}), std::move(guide));
    }
}

const Item& CellReader::Seeker::seek(const Item& container, std::uint64_t slot)
{
    constexpr std::uint64_t mostSteps = 256;
    if (!m_children || slot - m_children->slot() > mostSteps) {
        m_children.emplace(container.children(slot));
    }
    while (m_children->slot() < slot) {
        m_children->advance();
    }
    return m_children->current();
}

void CellReader::loadRow(std::uint64_t row)
{
    if (m_rowNumber == row) {
        return;
    }
    m_rowNumber = row;
    const RowOrder* const order = m_table.rowOrder();
    m_row = order != nullptr ? order->element(row) : m_inList.seek(m_table.elements(), row);
    m_rowGuide = m_listGuide ? childGuide(m_listGuide, m_table.elements(), m_table.sourceRow(row), m_row) : nullptr;
    for (m_rowTags = 0; m_row.kind() == Kind::Tag && m_rowTags < limits::nesting; ++m_rowTags) {
        const Item tag = std::exchange(m_row, m_row.content());
        m_rowGuide = childGuide(m_rowGuide, tag, 0, m_row);
    }
    if (m_table.form() == Table::Form::Rows) {
        m_inRow = {};
        m_rowLength = m_row.kind() == Kind::Array ? m_row.count() : 0;
        return;
    }
    m_fields.assign(m_table.columns().size(), std::nullopt);
    if (m_row.kind() == Kind::Map) {
        m_table.columns().forEachField(m_row, [this](std::size_t column, std::uint64_t slot, const Item& value) {
            m_fields[column] = Field{slot, value};
        });
    }
}

const Item* CellReader::item(std::uint64_t cell)
{
    if (m_table.form() == Table::Form::List) {
        return &m_inList.seek(m_table.elements(), cell);
    }
    const std::uint64_t width = m_table.shape().dimensions.back();
    const std::uint64_t column = cell % width;
    loadRow(cell / width);
    m_nested.clear();
    if (m_row.kind() == Kind::Unresolved) {
        return &m_row;
    }
    const Table::ChosenColumn* const chosen = m_table.chosenColumn(column);
    const Item* const member = sourceItem(chosen != nullptr ? chosen->source : column);
    if (member == nullptr || chosen == nullptr || !chosen->path.isNested()) {
        return member;
    }
    m_nested.push_back({*member});
    return chosen->nested.follow(m_nested) ? &m_nested.back().item : nullptr;
}

const Item* CellReader::sourceItem(std::uint64_t column)
{
    if (m_table.form() == Table::Form::Rows) {
        return column < m_rowLength ? &m_inRow.seek(m_row, column) : nullptr;
    }
    return m_fields[column] ? &m_fields[column]->value : nullptr;
}

std::uint64_t CellReader::slotInRow(std::uint64_t cell) const
{
    const std::uint64_t column = m_table.sourceColumn(cell % m_table.shape().dimensions.back());
    return m_table.form() == Table::Form::Rows ? column : m_fields[column]->slot;
}

GuidePtr CellReader::guide(std::uint64_t cell)
{
    const Item* found = m_listGuide ? item(cell) : nullptr;
    if (found == nullptr) {
        return {};
    }
    if (m_table.form() == Table::Form::List) {
        return childGuide(m_listGuide, m_table.elements(), cell, *found);
    }
    if (!m_nested.empty()) {
        return guideAlong(m_nested, childGuide(m_rowGuide, m_row, slotInRow(cell), m_nested.front().item));
    }
    return m_row.isContainer() ? childGuide(m_rowGuide, m_row, slotInRow(cell), *found) : nullptr;
}

QString CellReader::meaning(std::uint64_t cell, const ReadOptions& options)
{
    const GuidePtr known = guide(cell);
    return known ? meaningText(Row::top(*item(cell), known, options)) : QString();
}

CellText CellReader::text(std::uint64_t cell, std::uint64_t limit, Radix radix)
{
    if (const auto& type = m_table.type()) {
        return {elementText(*type, m_table.store().element(*type, cell).data(), radix), CellText::Style::Number};
    }
    const Item* found = item(cell);
    return found != nullptr ? cellText(*found, limit, radix) : CellText();
}

void CellReader::readValues(std::span<const std::uint64_t> cells, double* values)
{
    if (m_table.type()) {
        m_table.store().readValues(*m_table.type(), cells, values,
                                   m_table.mask() ? m_table.mask()->element.data() : nullptr);
        return;
    }
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    for (const std::uint64_t cell : cells) {
        const Item* found = item(cell);
        if (found != nullptr && (found->isSimple(simpleFalse) || found->isSimple(simpleTrue))) {
            *values++ = found->isSimple(simpleTrue) ? 1 : 0;
        } else {
            *values++ = found != nullptr && !isMasked(*found, m_table.mask()) ? found->toDouble().value_or(none) : none;
        }
    }
}

double CellReader::value(std::uint64_t cell)
{
    double number = 0;
    readValues({&cell, 1}, &number);
    return number;
}

double CellReader::time(std::uint64_t cell)
{
    const Item* const found = m_table.type() ? nullptr : item(cell);
    const std::optional<long double> seconds = found != nullptr ? timeOf(*found) : std::nullopt;
    return seconds ? static_cast<double>(*seconds) : std::numeric_limits<double>::quiet_NaN();
}

bool CellReader::startsWithTimes(const CellLine& line)
{
    constexpr std::uint64_t mostCells = 200;
    for (std::uint64_t i = 0; i < std::min(line.size(), mostCells) && std::isnan(value(line.cell(i))); ++i) {
        if (!std::isnan(time(line.cell(i)))) {
            return true;
        }
    }
    return false;
}

Route CellReader::routeTo(std::uint64_t cell)
{
    Route route = m_table.declaration().route;
    if (m_table.form() == Table::Form::List) {
        route.push_back(cell);
    } else if (m_table.form() != Table::Form::Typed) {
        route.push_back(m_table.sourceRow(cell / m_table.shape().dimensions.back()));
        if (item(cell) != nullptr && m_row.isContainer()) {
            route.resize(route.size() + m_rowTags, 0);
            route.push_back(slotInRow(cell));
            for (std::size_t step = 1; step < m_nested.size(); ++step) {
                route.push_back(m_nested[step].slot);
            }
        }
    }
    return route;
}

std::optional<std::uint64_t> CellReader::cellAlong(std::span<const std::uint64_t> route)
{
    const Route& toElements = m_table.declaration().route;
    if (m_table.form() == Table::Form::Typed || route.size() <= toElements.size() ||
        !std::ranges::equal(route.first(toElements.size()), toElements) ||
        route[toElements.size()] >= m_table.elements().count()) {
        return std::nullopt;
    }
    route = route.subspan(toElements.size());
    if (m_table.form() == Table::Form::List) {
        return route.front();
    }
    const RowOrder* const order = m_table.rowOrder();
    const std::optional<std::uint64_t> row = order != nullptr ? order->positionOf(route.front()) : route.front();
    if (!row) {
        return std::nullopt;
    }
    loadRow(*row);
    const auto column = route.size() > 1 + m_rowTags ? columnAlong(route.subspan(1 + m_rowTags)) : std::nullopt;
    return (*row * m_table.shape().dimensions.back()) + column.value_or(0);
}

std::optional<std::uint64_t> CellReader::columnAlong(std::span<const std::uint64_t> routeInRow)
{
    const std::uint64_t width = m_table.shape().dimensions.back();
    std::uint64_t source = routeInRow.front();
    if (m_table.form() == Table::Form::Records) {
        const std::uint64_t valueSlot = source | 1U;
        const auto field =
            std::ranges::find_if(m_fields, [valueSlot](const auto& each) { return each && each->slot == valueSlot; });
        source = static_cast<std::uint64_t>(field - m_fields.begin());
    }
    if (m_table.chosenColumn(0) == nullptr) {
        return source < width ? std::optional(source) : std::nullopt;
    }
    // Of several columns within one member, the first stands for the member itself.
    std::optional<std::uint64_t> first;
    for (std::uint64_t column = 0; column < width; ++column) {
        if (m_table.sourceColumn(column) != source) {
            continue;
        }
        first = first.value_or(column);
        const bool isThere = item((*m_rowNumber * width) + column) != nullptr;
        if (isThere && !m_nested.empty() && routeInRow.size() >= m_nested.size() &&
            std::ranges::equal(routeInRow.subspan(1, m_nested.size() - 1), std::span(m_nested).subspan(1), {}, {},
                               &Step::slot)) {
            return column;
        }
    }
    return first;
}

} // namespace cbor
