#include "app/gui/table/table_footer.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/base/wording.h"
#include "model/table/table_session.h"

#include <QBoxLayout>
#include <QLabel>

namespace cbor {

TableFooter::TableFooter(const TableSession& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_cell(plainLabel({}, this)), m_statistics(plainLabel({}, this))
{
    m_cell->setObjectName(QStringLiteral("cellValue"));
    m_statistics->setObjectName(QStringLiteral("statistics"));
    m_statistics->setWordWrap(true);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 3, 6, 3);
    layout->setSpacing(1);
    for (QLabel* label : {m_cell, m_statistics}) {
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        label->setTextInteractionFlags(Qt::TextSelectableByMouse);
        layout->addWidget(label);
    }
    connect(&session, &TableSession::tableChanged, this, &TableFooter::showCurrentCell);
    connect(&session, &TableSession::planeChanged, this, &TableFooter::showCurrentCell);
    connect(&session, &TableSession::cellsSelected, this, &TableFooter::showCurrentCell);
    connect(&session, &TableSession::statisticsChanged, this, &TableFooter::showStatistics);
}

void TableFooter::showCurrentCell()
{
    showCell(m_session.currentCell());
}

void TableFooter::showCell(CellPosition position)
{
    constexpr std::uint64_t shownBytes = 200;
    if (!m_session.plane().contains(position)) {
        m_cell->clear();
        return;
    }
    CellReader reader(*m_session.table());
    const std::uint64_t cell = m_session.plane().cell(position);
    const CellText value = reader.text(cell, shownBytes);
    QString text = value.style == CellText::Style::Missing ? tr("no such entry") : printable(value.text);
    if (reader.table().type()) {
        text = tr("%1  (%2)").arg(text, reader.text(cell, shownBytes, Radix::Hex).text);
    }
    m_cell->setText(tr("%1 = %2").arg(reader.table().shape().indexText(cell), text));
}

void TableFooter::showStatistics()
{
    const auto& statistics = m_session.statistics();
    QStringList parts;
    if (!statistics) {
        parts << tr("computing statistics…");
    } else if (statistics->numbers == 0 && statistics->nans == 0) {
        parts << tr("no numbers");
    } else {
        if (statistics->numbers > 0) {
            parts << tr("min %1").arg(statistics->minimumText) << tr("max %1").arg(statistics->maximumText)
                  << tr("mean %1").arg(statistics->mean(), 0, 'g', 7);
        }
        parts << tr("%1 NaN").arg(groupedNumber(statistics->nans));
    }
    for (QString& part : parts) {
        part.replace(u' ', QChar::Nbsp);
    }
    QString text = parts.join(QStringLiteral(" · "));
    if (const auto column = m_session.currentRecordColumn()) {
        text = tr("%1: %2").arg(printable(m_session.table()->columnTitle(*column, m_session.guide()).left(40)), text);
    }
    m_statistics->setText(text);
    m_statistics->setToolTip(m_session.currentRecordColumn() ? tr("Of this column") : tr("Of the whole array"));
}

} // namespace cbor
