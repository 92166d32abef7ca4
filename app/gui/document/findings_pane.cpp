#include "app/gui/document/findings_pane.h"

#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/document_check.h"
#include "model/document/findings_model.h"
#include "model/document/selection.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLabel>

namespace cbor {
namespace {

class FindingDelegate final : public ResultDelegate {
public:
    FindingDelegate(const FindingsModel& model, ResultList& list) : ResultDelegate(&list), m_model(model), m_list(list)
    {
    }

    /// A long path must leave room for the message.
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const QSize wanted = ResultDelegate::sizeHint(option, index);
        return {std::min(wanted.width(), std::max(m_list.width() / 3, 120)), wanted.height()};
    }

private:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.column() == FindingsModel::SeverityColumn) {
            option->features |= QStyleOptionViewItem::HasDecoration;
            option->icon = severityIcon(m_model.finding(index.row()).severity);
            option->decorationSize = {16, 16};
        } else if (index.column() != FindingsModel::MessageColumn) {
            option->palette.setColor(QPalette::Text, theme::color(theme::Ink::Muted, option->palette));
            option->textElideMode = Qt::ElideLeft;
        }
    }

    const FindingsModel& m_model;
    const ResultList& m_list;
};

} // namespace

FindingsPane::FindingsPane(const Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent)
    : QWidget(parent),
      m_check(check),
      m_selection(selection),
      m_model(new FindingsModel(document, check, this)),
      m_list(new ResultList(m_model, Tr::tr("Findings"))),
      m_caption(plainLabel()),
      m_notes(new QCheckBox)
{
    m_list->setItemDelegate(new FindingDelegate(*m_model, *m_list));
    m_list->setHeaderHidden(true);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->header()->setSectionResizeMode(FindingsModel::MessageColumn, QHeaderView::Stretch);
    m_notes->setFocusPolicy(Qt::TabFocus);
    m_notes->setToolTip(Tr::tr("Notes mark what is legal, but not the preferred encoding."));
    setFocusProxy(m_list);

    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(6, 1, 6, 1);
    footer->addWidget(m_caption, 1);
    footer->addWidget(m_notes);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_list, 1);
    layout->addLayout(footer);

    connect(m_notes, &QCheckBox::toggled, m_model, &FindingsModel::setListsNotes);
    connect(m_model, &FindingsModel::modelReset, this, &FindingsPane::refresh);
    connect(m_list, &ResultList::chosen, this, &FindingsPane::choose);
    refresh();
}

void FindingsPane::setListsNotes(bool lists)
{
    m_notes->setChecked(lists);
}

void FindingsPane::addToFooter(QWidget* commands)
{
    static_cast<QHBoxLayout*>(layout()->itemAt(1))->insertWidget(0, commands);
}

int FindingsPane::neededHeight() const
{
    const int footer = layout()->itemAt(1)->sizeHint().height();
    const int rows = m_model->rowCount() > 0 ? m_model->rowCount() : 2;
    return (rows * theme::rowHeight(m_list->fontMetrics())) + footer + 6;
}

void FindingsPane::refresh()
{
    const Findings& findings = m_check.findings();
    QString caption =
        Tr::tr("%1, %2").arg(counted(findings.count(Severity::Error), Tr::tr("error"), Tr::tr("errors")),
                             counted(findings.count(Severity::Warning), Tr::tr("warning"), Tr::tr("warnings")));
    if (const std::uint64_t unlisted = m_model->unlistedCount(); unlisted > 0) {
        caption = Tr::tr("%1; the last %2 are not listed").arg(caption, groupedNumber(unlisted));
    }
    m_caption->setText(m_check.isFinished() ? caption : Tr::tr("The check has not finished."));
    m_notes->setText(Tr::tr("List &notes (%1)").arg(groupedNumber(findings.count(Severity::Note))));
    m_list->setPlaceholder(m_check.isFinished() ? Tr::tr("The check found no errors and no warnings.")
                                                : Tr::tr("Errors and warnings are listed here."));
}

void FindingsPane::choose(int row)
{
    const ByteRange range = m_model->finding(row).range();
    const Trail trail = m_model->trailOf(row);
    const bool isWholeItem = trail.back().item.site().range() == range;
    m_selection.beginJump();
    m_selection.select(routeOf(trail), this, isWholeItem ? std::nullopt : std::optional(range));
}

} // namespace cbor
