#include "model/table/table_model.h"

#include "codec/core/base/wording.h"

namespace cbor {
namespace {

constexpr std::uint64_t shownCellBytes = 200;

std::uint64_t windowLength(const Axis& axis)
{
    return std::min(axis.size, TableModel::windowSize);
}

} // namespace

bool TableModel::show(const Table& table, const Plane& plane, GuidePtr guide, ReadOptions options)
{
    const bool resets = windowLength(plane.rows) != windowLength(m_plane.rows) ||
                        windowLength(plane.columns) != windowLength(m_plane.columns);
    if (resets) {
        beginResetModel();
    }
    m_reader.emplace(table, guide);
    m_titles.clear();
    m_guide = std::move(guide);
    m_options = std::move(options);
    m_plane = plane;
    m_origin = nearestOrigin(m_origin);
    if (resets) {
        endResetModel();
    } else {
        announceContents();
    }
    return resets;
}

void TableModel::release()
{
    m_reader.reset();
    m_guide.reset();
}

void TableModel::clear()
{
    beginResetModel();
    release();
    m_plane = {};
    m_origin = {};
    endResetModel();
}

void TableModel::setRadix(Radix radix)
{
    m_radix = radix;
    announceContents();
}

CellPosition TableModel::nearestOrigin(CellPosition origin) const
{
    return {std::min(origin.row, m_plane.rows.size - window().rows),
            std::min(origin.column, m_plane.columns.size - window().columns)};
}

void TableModel::moveWindow(CellPosition origin)
{
    origin = nearestOrigin(origin);
    if (origin != m_origin) {
        m_origin = origin;
        announceContents();
    }
}

void TableModel::announceContents()
{
    if (!m_plane.empty()) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Vertical, 0, rowCount() - 1);
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    }
}

CellBlock TableModel::window() const
{
    return {m_origin, windowLength(m_plane.rows), windowLength(m_plane.columns)};
}

CellPosition TableModel::positionOf(const QModelIndex& index) const
{
    return {m_origin.row + static_cast<std::uint64_t>(index.row()),
            m_origin.column + static_cast<std::uint64_t>(index.column())};
}

QModelIndex TableModel::nearestIndex(CellPosition position) const
{
    if (m_plane.empty()) {
        return {};
    }
    const CellPosition last = window().last();
    return index(clampToInt(std::clamp(position.row, m_origin.row, last.row) - m_origin.row),
                 clampToInt(std::clamp(position.column, m_origin.column, last.column) - m_origin.column));
}

bool TableModel::hasMixedColumns() const
{
    return m_reader && !m_reader->table().type();
}

int TableModel::leadingMeanings() const
{
    constexpr int sampled = 16;
    int count = 0;
    for (int column = 0; column < std::min(columnCount(), sampled); ++column) {
        count += index(0, column).data(meaningRole).toString().isEmpty() ? 0 : 1;
    }
    return count;
}

QString TableModel::widestText() const
{
    if (!m_reader || !m_reader->table().type()) {
        return {};
    }
    const ElementType type = *m_reader->table().type();
    if (m_radix == Radix::Decimal && type.isFloat()) {
        return QStringLiteral("-0.0") + QString(std::min(2 * type.size + 1, 18U), u'0');
    }
    ElementBytes lowest{};
    lowest.fill(0x80);
    return elementText(type, lowest.data(), m_radix);
}

int TableModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(window().rows);
}

int TableModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : clampToInt(window().columns);
}

QVariant TableModel::data(const QModelIndex& index, int role) const
{
    if (!m_reader || !index.isValid()) {
        return {};
    }
    const std::uint64_t cell = m_plane.cell(positionOf(index));
    const bool typed = m_reader->table().type().has_value();
    switch (role) {
    case Qt::DisplayRole:
        return printable(m_reader->text(cell, shownCellBytes, m_radix).text);
    case meaningRole:
    case Qt::AccessibleDescriptionRole:
        return m_reader->meaning(cell, m_options);
    case Qt::TextAlignmentRole: {
        const bool isNumber = typed || m_reader->text(cell, 1).style == CellText::Style::Number;
        return (Qt::AlignVCenter | (isNumber ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }
    default:
        return {};
    }
}

QString TableModel::heading(const Axis& axis, std::uint64_t index) const
{
    if (axis.source == noAxis) {
        return Tr::tr("Value");
    }
    if (axis.source == 1 && m_reader && m_reader->table().hasFields()) {
        if (!m_titles.contains(index)) {
            m_titles.insert(index, printable(m_reader->table().columnTitle(index, m_guide).left(shownCellBytes)));
        }
        if (m_reader->table().form() == Table::Form::Records || !m_titles.value(index).isEmpty()) {
            return m_titles.value(index);
        }
    }
    return QString::number(axis.source == 0 && m_reader ? m_reader->table().sourceRow(index) : index);
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const bool isRow = orientation == Qt::Vertical;
    if (role != Qt::DisplayRole || section < 0 || section >= (isRow ? rowCount() : columnCount())) {
        return {};
    }
    return heading(isRow ? m_plane.rows : m_plane.columns,
                   (isRow ? m_origin.row : m_origin.column) + static_cast<std::uint64_t>(section));
}

} // namespace cbor
