#include "app/gui/table/statistics_controls.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/table/table_session.h"
#include "model/table/table_statistics.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QToolButton>

namespace cbor {
namespace {

/// The numbers that commonly stand for "no data" among elements of a type, or among items.
QStringList commonMasks(const std::optional<ElementType>& type)
{
    if (!type || type->isFloat()) {
        return {QStringLiteral("0"), QStringLiteral("-1"), QStringLiteral("-9999")};
    }
    const std::uint64_t allOnes = ~std::uint64_t{0} >> (64 - (8 * type->size));
    if (type->numberClass == NumberClass::Unsigned) {
        return {QString::number(allOnes), QStringLiteral("0")};
    }
    return {QString::number(allOnes / 2), QStringLiteral("0"), QStringLiteral("-1"),
            u'-' + QString::number((allOnes / 2) + 1)};
}

} // namespace

StatisticsControls::StatisticsControls(TableSession& session, TableStatistics& statistics, QWidget* parent)
    : QWidget(parent), m_session(session), m_mask(new QComboBox(this))
{
    m_mask->setEditable(true);
    m_mask->setInsertPolicy(QComboBox::NoInsert);
    m_mask->setCompleter(nullptr);
    m_mask->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_mask->setMinimumContentsLength(8);
    m_mask->setAccessibleName(Tr::tr("Mask value"));
    m_mask->setToolTip(Tr::tr("A number that stands for no data. The statistics, the heat map and the plot leave it "
                              "out. The file does not change."));
    QLabel* label = plainLabel(Tr::tr("Mask:"), this);
    label->setBuddy(m_mask);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 6, 3);
    row->addWidget(label);
    row->addWidget(m_mask);
    row->addStretch();
    row->addWidget(makeGoButton(statistics));

    connect(&session, &TableSession::tableChanged, this, &StatisticsControls::showMask);
    // Queued, since taking a mask refills the box that is still handling the key.
    connect(m_mask, &QComboBox::activated, this, &StatisticsControls::takeMask, Qt::QueuedConnection);
    connect(m_mask->lineEdit(), &QLineEdit::editingFinished, this, &StatisticsControls::takeMask, Qt::QueuedConnection);
    connect(&statistics, &TableStatistics::extremeReached, this, [this](bool found) {
        if (!found) {
            emit refused(Problem(codes::notApplicable, Tr::tr("these cells hold no number to go to")));
        }
    });
}

QWidget* StatisticsControls::makeGoButton(TableStatistics& statistics)
{
    auto* button = new QToolButton(this);
    auto* menu = new QMenu(button);
    const auto add = [&](const char* name, const QString& text, Extreme extreme, bool inWholeTable) {
        QAction* action = menu->addAction(
            text, &statistics, [&statistics, extreme, inWholeTable] { statistics.goTo(extreme, inWholeTable); });
        action->setObjectName(QLatin1String(name));
        addAction(action);
        if (inWholeTable) {
            connect(&statistics, &TableStatistics::changed, action,
                    [&statistics, action] { action->setVisible(statistics.scope() != TableStatistics::Scope::Whole); });
        }
        return action;
    };
    QAction* maximum = add("tableMaximum", Tr::tr("Go to &Maximum"), Extreme::Maximum, false);
    add("tableMinimum", Tr::tr("Go to Mi&nimum"), Extreme::Minimum, false);
    add("tableWholeMaximum", Tr::tr("Go to Maximum of the &Whole Array"), Extreme::Maximum, true);
    add("tableWholeMinimum", Tr::tr("Go to Minimum of the Whole &Array"), Extreme::Minimum, true);

    button->setText(maximum->iconText());
    button->setToolTip(Tr::tr("Select the cell with the maximum that the statistics show (Ctrl+M)"));
    button->setMenu(menu);
    button->setPopupMode(QToolButton::MenuButtonPopup);
    button->setFocusPolicy(Qt::TabFocus);
    connect(button, &QToolButton::clicked, maximum, &QAction::trigger);
    return button;
}

QString StatisticsControls::maskText() const
{
    const std::optional<Mask>& mask = m_session.table()->mask();
    return mask ? mask->text : Tr::tr("none");
}

void StatisticsControls::showMask()
{
    if (m_session.table()) {
        m_mask->clear();
        m_mask->addItems(QStringList(Tr::tr("none")) + commonMasks(m_session.table()->type()));
        m_mask->setCurrentIndex(m_mask->findText(maskText()));
        m_mask->setEditText(maskText());
    }
}

void StatisticsControls::takeMask()
{
    const QString text = m_mask->currentText().trimmed();
    if (!m_session.table() || text == maskText()) {
        return;
    }
    if (const Status chosen = m_session.chooseMask(text == Tr::tr("none") ? QString() : text); !chosen) {
        showMask();
        emit refused(chosen.error());
    }
}

} // namespace cbor
