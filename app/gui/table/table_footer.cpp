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

/// Seven digits, or all of a number such as a time in seconds.
QString meanText(double mean)
{
    const double size = std::abs(mean);
    return size >= 1e6 && size < 1e15 ? QString::number(mean, 'f', 0) : QString::number(mean, 'g', 7);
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
    m_summary->setToolTip(
        Tr::tr("Of the selected cells if there are several, and otherwise of the named column or the whole array"));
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
    const QString pattern =
        reader.table().checkEditable() ? Tr::tr("%1 = %2") : Tr::tr("%1 = %2 · compressed, so read-only");
    m_cell->setText(pattern.arg(reader.table().shape().indexText(cell), text));
}

void TableFooter::showStatistics()
{
    const auto& statistics = m_statistics.current();
    QStringList parts;
    if (!statistics) {
        parts << Tr::tr("computing statistics…");
    } else if (statistics->numbers == 0 && statistics->nans == 0) {
        parts << Tr::tr("no numbers");
    } else {
        if (statistics->numbers > 0) {
            parts << Tr::tr("min %1").arg(statistics->minimumText) << Tr::tr("max %1").arg(statistics->maximumText)
                  << Tr::tr("mean %1").arg(meanText(statistics->mean()));
        }
        if (const auto& type = m_session.table()->type(); statistics->nans > 0 || (type && type->isFloat())) {
            parts << Tr::tr("%1 NaN").arg(groupedNumber(statistics->nans));
        }
    }
    for (QString& part : parts) {
        part.replace(u' ', QChar::Nbsp);
    }
    const QString scope = scopeText();
    const QString text = parts.join(QStringLiteral(" · "));
    m_summary->setText(scope.isEmpty() ? text : Tr::tr("%1: %2").arg(scope, text));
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
        return {};
    }
    const QString title = printable(m_session.table()->columnTitle(*field, m_session.guide()).left(longestTitle));
    return title.isEmpty() ? (m_session.slicing().columnAxis == 1 ? Tr::tr("Column %1") : Tr::tr("Row %1")).arg(*field)
                           : title;
}

} // namespace cbor
