#include "app/gui/document/findings_pane.h"

#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/base/wording.h"
#include "model/document/document_check.h"
#include "model/document/findings_model.h"
#include "model/document/selection.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLabel>
#include <QStyledItemDelegate>

namespace cbor {
namespace {

class FindingDelegate final : public QStyledItemDelegate {
public:
    explicit FindingDelegate(FindingsModel* model) : QStyledItemDelegate(model), m_model(model) {}

private:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.column() == FindingsModel::SeverityColumn) {
            option->features |= QStyleOptionViewItem::HasDecoration;
            option->icon = severityIcon(m_model->finding(index.row()).severity);
            option->decorationSize = {16, 16};
        } else if (index.column() != FindingsModel::MessageColumn) {
            option->font = theme::fixedFont();
            option->textElideMode = Qt::ElideLeft;
        }
    }

    FindingsModel* m_model;
};

} // namespace

FindingsPane::FindingsPane(const Document& document, const DocumentCheck& check, Selection& selection, QWidget* parent)
    : QWidget(parent),
      m_check(check),
      m_selection(selection),
      m_model(new FindingsModel(document, check, this)),
      m_list(new ResultList(m_model, tr("Findings"))),
      m_caption(plainLabel()),
      m_notes(new QCheckBox)
{
    m_list->setItemDelegate(new FindingDelegate(m_model));
    m_list->setHeaderHidden(true);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->header()->setSectionResizeMode(FindingsModel::MessageColumn, QHeaderView::Stretch);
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

void FindingsPane::refresh()
{
    const Findings& findings = m_check.findings();
    QString caption = tr("%1, %2").arg(counted(findings.count(Severity::Error), tr("error"), tr("errors")),
                                       counted(findings.count(Severity::Warning), tr("warning"), tr("warnings")));
    if (const std::uint64_t unlisted = m_model->unlistedCount(); unlisted > 0) {
        caption = tr("%1; the last %2 are not listed").arg(caption, groupedNumber(unlisted));
    }
    m_caption->setText(m_check.isFinished() ? caption : tr("The check has not finished."));
    m_notes->setText(tr("List notes (%1)").arg(groupedNumber(findings.count(Severity::Note))));
}

void FindingsPane::choose(int row)
{
    const ByteRange range = m_model->finding(row).range;
    const Trail trail = m_model->trailOf(row);
    const bool isWholeItem = trail.back().item.site().range() == range;
    m_selection.select(routeOf(trail), this, isWholeItem ? std::nullopt : std::optional(range));
}

} // namespace cbor
