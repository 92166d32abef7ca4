#include "model/structure/structure_model.h"

#include "codec/analysis/structure/value_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QFont>

namespace cbor {

void StructureModel::show(std::shared_ptr<const structure::Line> top)
{
    std::vector<Entry> entries;
    if (top) {
        entries.push_back({top.get()});
    }
    for (std::size_t parent = 0; parent < entries.size(); ++parent) {
        if (entries[parent].subset != nullptr) {
            continue;
        }
        const structure::Line& line = *entries[parent].line;
        entries[parent].firstChild = entries.size();
        int row = 0;
        for (const structure::Subset& subset : line.subsets) {
            entries.push_back({&line, &subset, parent, row++});
        }
        for (const structure::Line& child : line.children) {
            entries.push_back({&child, nullptr, parent, row++});
        }
    }
    beginResetModel();
    m_top = std::move(top);
    m_entries = std::move(entries);
    endResetModel();
}

QString StructureModel::queryOf(const QModelIndex& index) const
{
    const Entry& entry = entryOf(index);
    return entry.subset != nullptr ? entry.subset->query : entry.line->query;
}

bool StructureModel::hasPathsBelow(const QModelIndex& index) const
{
    return entryOf(index).subset == nullptr && !entryOf(index).line->children.empty();
}

QModelIndex StructureModel::index(int row, int column, const QModelIndex& parent) const
{
    if (!hasIndex(row, column, parent)) {
        return {};
    }
    return createIndex(row, column,
                       (parent.isValid() ? entryOf(parent).firstChild : 0) + static_cast<std::size_t>(row));
}

QModelIndex StructureModel::parent(const QModelIndex& index) const
{
    if (!index.isValid() || index.internalId() == 0) {
        return {};
    }
    const std::size_t parent = entryOf(index).parent;
    return createIndex(m_entries.at(parent).row, 0, parent);
}

int StructureModel::rowCount(const QModelIndex& parent) const
{
    if (!parent.isValid()) {
        return m_top ? 1 : 0;
    }
    const Entry& entry = entryOf(parent);
    return parent.column() > 0 || entry.subset != nullptr
               ? 0
               : clampToInt(entry.line->subsets.size() + entry.line->children.size());
}

int StructureModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QString StructureModel::text(const Entry& entry, int column) const
{
    if (entry.subset != nullptr) {
        return QStringList{entry.subset->title, groupedNumber(entry.subset->count)}.value(column);
    }
    const structure::Line& line = *entry.line;
    switch (column) {
    case PathColumn:
        return line.name.isEmpty() ? line.step : line.step + u' ' + line.name;
    case CountColumn:
        return groupedNumber(line.count);
    case TypeColumn:
        return line.types;
    case ShareColumn:
        return structure::shareText(line.bytes, m_top->bytes);
    case KeysColumn:
        return structure::shareText(line.keyBytes, m_top->bytes);
    default:
        return line.values;
    }
}

QString StructureModel::toolTip(const Entry& entry, int column) const
{
    if (entry.subset != nullptr || column == PathColumn) {
        return entry.subset != nullptr ? entry.subset->query : entry.line->query;
    }
    if (column == ShareColumn || column == KeysColumn) {
        return Tr::tr("%1, of which keys take %2").arg(byteCount(entry.line->bytes), byteCount(entry.line->keyBytes));
    }
    return text(entry, column);
}

QVariant StructureModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid()) {
        return {};
    }
    const int column = index.column();
    switch (role) {
    case Qt::DisplayRole:
        return text(entryOf(index), column);
    case Qt::ToolTipRole:
        return plainToolTip(toolTip(entryOf(index), column));
    case Qt::TextAlignmentRole: {
        const bool isNumber = column == CountColumn || column == ShareColumn || column == KeysColumn;
        return (Qt::AlignVCenter | (isNumber ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }
    case Qt::FontRole: {
        QFont font;
        font.setItalic(true);
        return entryOf(index).subset != nullptr ? font : QVariant();
    }
    default:
        return {};
    }
}

QVariant StructureModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{Tr::tr("Path"),  Tr::tr("Count"), Tr::tr("Type"),
                       Tr::tr("Bytes"), Tr::tr("Keys"),  Tr::tr("Values")}
        .value(section);
}

} // namespace cbor
