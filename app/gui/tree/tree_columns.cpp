#include "app/gui/tree/tree_columns.h"

#include "app/gui/widgets/theme.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"

#include <QHeaderView>
#include <QScopedValueRollback>
#include <QSettings>
#include <QTreeView>

#include <algorithm>

namespace cbor {
namespace {

constexpr int widestKeyPercent = 34;
constexpr int widestTypePercent = 24;
/// In digits.
constexpr int wantedValueWidth = 34;
constexpr int narrowestValueWidth = 8;
constexpr auto columnSettings = "layout/columns";

QString settingOfColumn(int column)
{
    return QLatin1String(columnSettings) + u'/' + QStringList{"key", "value", "type", "offset", "size"}.at(column);
}

} // namespace

TreeColumns::TreeColumns(QTreeView& tree, const Document& document) : QObject(&tree), m_tree(tree), m_document(document)
{
    zoom::follow(tree, [this] { fitAfresh(); });
    connect(tree.header(), &QHeaderView::sectionResized, this,
            [this] { m_draggedByUser = m_draggedByUser || !m_fitting; });
}

void TreeColumns::choose(int column, bool shown)
{
    QSettings().setValue(settingOfColumn(column), shown);
}

void TreeColumns::forgetChoices()
{
    QSettings().remove(columnSettings);
}

/// Deep rows are indented less, so that their keys stay in the column.
void TreeColumns::fitIndentation()
{
    int depth = 1;
    for (QModelIndex above = m_tree.currentIndex(); above.isValid(); above = above.parent()) {
        ++depth;
    }
    const QFontMetrics metrics = m_tree.fontMetrics();
    const int room = (m_tree.viewport()->width() * widestKeyPercent / 100) - (8 * metrics.averageCharWidth());
    if (const int wanted = std::clamp(room / depth, 0, metrics.height());
        m_tree.isVisible() && wanted != m_tree.indentation()) {
        m_tree.setIndentation(wanted);
    }
}

void TreeColumns::measure()
{
    const int digit = QFontMetrics(theme::fixedFont(m_tree.font())).horizontalAdvance(u'0');
    const int total = m_tree.viewport()->width();
    const std::uint64_t size = m_document.expectedSize();
    const auto set = [this](int column, int width) {
        const int title =
            m_tree.fontMetrics().horizontalAdvance(m_tree.model()->headerData(column, Qt::Horizontal).toString());
        m_widths.at(static_cast<std::size_t>(column)) = std::max(width, title + m_tree.fontMetrics().height());
    };
    // These two only grow, so that the columns do not jump about as rows open and close.
    const auto grow = [&](int column, int least, int percent) {
        const int former = m_hasFitted ? m_widths.at(static_cast<std::size_t>(column)) : 0;
        const int content = static_cast<const QAbstractItemView&>(m_tree).sizeHintForColumn(column);
        set(column, std::min(std::max({content, former, least}), total * percent / 100));
    };
    grow(TreeModel::KeyColumn, 16 * digit, widestKeyPercent);
    grow(TreeModel::TypeColumn, 9 * digit, widestTypePercent);
    set(TreeModel::OffsetColumn, (static_cast<int>(hexOffset(size).size()) + 2) * digit);
    set(TreeModel::SizeColumn,
        std::max(m_tree.fontMetrics().horizontalAdvance(groupedNumber(size)) + (2 * digit), 7 * digit));
    m_hasFitted = m_tree.isVisible();
}

void TreeColumns::fit()
{
    if (m_draggedByUser || m_fitting) {
        return;
    }
    const QScopedValueRollback fitting(m_fitting, true);
    fitIndentation();
    measure();
    const int digit = QFontMetrics(theme::fixedFont(m_tree.font())).horizontalAdvance(u'0');
    const auto widthOf = [this](int column) { return m_widths.at(static_cast<std::size_t>(column)); };
    const std::array<int, 3> optional{TreeModel::OffsetColumn, TreeModel::SizeColumn, TreeModel::TypeColumn};
    const QSettings settings;
    int room = m_tree.viewport()->width() - widthOf(TreeModel::KeyColumn);
    for (const int column : optional) {
        room -= settings.value(settingOfColumn(column), true).toBool() ? widthOf(column) : 0;
    }
    for (const int column : optional) {
        const QVariant choice = settings.value(settingOfColumn(column));
        // Type says most of the three, and stays longest.
        const int wanted = (column == TreeModel::TypeColumn ? wantedValueWidth * 2 / 3 : wantedValueWidth) * digit;
        const bool givesWay = !choice.isValid() && room < wanted;
        room += givesWay ? widthOf(column) : 0;
        m_tree.setColumnHidden(column, choice.isValid() ? !choice.toBool() : givesWay);
        m_tree.setColumnWidth(column, widthOf(column));
    }
    m_tree.setColumnWidth(TreeModel::KeyColumn, widthOf(TreeModel::KeyColumn));
    m_tree.setColumnWidth(TreeModel::ValueColumn, std::max(room, narrowestValueWidth * digit));
}

void TreeColumns::fitAfresh()
{
    m_draggedByUser = false;
    forgetContent();
    fit();
}

} // namespace cbor
