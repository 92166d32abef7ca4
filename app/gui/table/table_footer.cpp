#include "app/gui/table/table_footer.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/table/table_session.h"
#include "model/table/table_statistics.h"

#include <QBoxLayout>
#include <QLabel>

#include <cmath>

namespace cbor {
namespace {

/// "min 0 · max 9 · mean 4.5", with line breaks possible only between the figures.
QString figuresText(const std::optional<Statistics>& statistics, const Table& table)
{
    if (!statistics) {
        return Tr::tr("computing statistics…");
    }
    QStringList parts;
    if (statistics->numbers > 0) {
        parts << Tr::tr("min %1").arg(statistics->minimumText) << Tr::tr("max %1").arg(statistics->maximumText)
              << Tr::tr("mean %1").arg(statistics->meanText());
    }
    if (statistics->nans > 0) {
        parts << Tr::tr("%1 NaN").arg(groupedNumber(statistics->nans));
    }
    if (table.mask()) {
        parts << Tr::tr("%1 masked").arg(groupedNumber(statistics->masked));
    }
    for (QString& part : parts) {
        part.replace(u' ', QChar::Nbsp);
    }
    return parts.isEmpty() ? Tr::tr("no numbers") : parts.join(QStringLiteral(" · "));
}

/// "[3, :, :]", as in NumPy; cut short after a dozen axes.
QString sliceText(const Slicing& slicing)
{
    constexpr std::size_t mostAxes = 12;
    QStringList parts;
    for (std::size_t axis = 0; axis < std::min(slicing.indexes.size(), mostAxes); ++axis) {
        const bool isShown = axis == slicing.rowAxis || axis == slicing.columnAxis;
        parts << (isShown ? QStringLiteral(":") : QString::number(slicing.indexes[axis]));
    }
    if (slicing.indexes.size() > mostAxes) {
        parts << QStringLiteral("…");
    }
    return u'[' + parts.join(QStringLiteral(", ")) + u']';
}

} // namespace

TableFooter::TableFooter(const TableSession& session, const TableStatistics& statistics, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_statistics(statistics),
      m_cell(plainLabel({}, this)),
      m_summary(plainLabel({}, this))
{
    m_cell->setObjectName(QStringLiteral("cellValue"));
    m_summary->setObjectName(QStringLiteral("statistics"));
    m_summary->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 3, 6, 3);
    layout->setSpacing(1);
    for (QLabel* label : {m_cell, m_summary}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        layout->addWidget(label);
    }
    connect(&session, &TableSession::tableChanged, this, &TableFooter::showCurrentCell);
    connect(&session, &TableSession::planeChanged, this, &TableFooter::showCurrentCell);
    connect(&session, &TableSession::cellsSelected, this, &TableFooter::showCurrentCell);
    connect(&statistics, &TableStatistics::changed, this, &TableFooter::showStatistics);
}

void TableFooter::showCurrentCell()
{
    showCell(m_session.currentCell());
    emit currentCellDescribed(m_cell->text());
}

void TableFooter::showCell(CellPosition position)
{
    constexpr std::uint64_t shownBytes = 200;
    if (!m_session.plane().contains(position)) {
        m_cell->clear();
        return;
    }
    CellReader reader(*m_session.table(), m_session.guide());
    const std::uint64_t cell = m_session.plane().cell(position);
    const CellText value = reader.text(cell, shownBytes);
    QString text = value.style == CellText::Style::Missing ? Tr::tr("no such entry") : printable(value.text);
    if (reader.table().type()) {
        text = Tr::tr("%1  (%2)").arg(text, reader.text(cell, shownBytes, Radix::Hex).text);
    } else if (const QString meaning = reader.meaning(cell, m_session.document().readOptions()); !meaning.isEmpty()) {
        text = Tr::tr("%1  (%2)").arg(text, meaning);
    }
    if (value.style == CellText::Style::Number && value.text != u"NaN" && std::isnan(reader.value(cell))) {
        text = Tr::tr("%1 · masked").arg(text);
    }
    const QString pattern =
        reader.table().checkEditable() ? Tr::tr("%1 = %2") : Tr::tr("%1 = %2 · compressed, so read-only");
    m_cell->setText(pattern.arg(reader.table().indexText(cell), text));
}

void TableFooter::showStatistics()
{
    const auto line = [this](const QString& scope, const std::optional<Statistics>& statistics) {
        return Tr::tr("%1: %2").arg(scope, figuresText(statistics, *m_session.table()));
    };
    QString text = line(scopeText(), m_statistics.current());
    if (m_statistics.scope() == TableStatistics::Scope::Slice) {
        text += u'\n' + line(Tr::tr("Whole array"), m_statistics.whole());
    }
    m_summary->setText(text);
}

QString TableFooter::scopeText() const
{
    constexpr qsizetype longestTitle = 40;
    if (m_statistics.scope() == TableStatistics::Scope::Selection) {
        const CellBlock& block = m_session.selectedBlock();
        return Tr::tr("%1 selected cells").arg(groupedNumber(block.rows * block.columns));
    }
    const std::optional<std::uint64_t> field = m_session.currentField();
    if (!field) {
        return m_statistics.scope() == TableStatistics::Scope::Slice
                   ? Tr::tr("Slice %1").arg(sliceText(m_session.slicing()))
                   : Tr::tr("Whole array");
    }
    const QString title = printable(m_session.table()->columnTitle(*field, m_session.guide()).left(longestTitle));
    return title.isEmpty() ? (m_session.slicing().columnAxis == 1 ? Tr::tr("Column %1") : Tr::tr("Row %1")).arg(*field)
                           : title;
}

} // namespace cbor
