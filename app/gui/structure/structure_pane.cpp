#include "app/gui/structure/structure_pane.h"

#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/result_list.h"
#include "app/gui/widgets/zoom.h"
#include "codec/core/base/wording.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QScrollBar>
#include <QToolButton>

namespace cbor {

StructurePane::StructurePane(Document& document, QAction* inferSchema)
    : m_structure(new DocumentStructure(document, this)),
      m_model(new StructureModel(this)),
      m_tree(new QTreeView),
      m_state(plainLabel()),
      m_retry(new QToolButton)
{
    m_tree->setAccessibleName(Tr::tr("Structure"));
    m_tree->setModel(m_model);
    m_tree->setItemDelegate(new ResultDelegate(m_tree));
    m_tree->setUniformRowHeights(true);
    m_tree->setAllColumnsShowFocus(true);
    m_tree->setFrameShape(QFrame::NoFrame);
    m_tree->setIndentation(fontMetrics().height() - 2);
    m_tree->header()->setResizeContentsPrecision(100);
    zoom::follow(*m_tree);
    setFocusProxy(m_tree);

    m_state->setObjectName(QStringLiteral("structure-state"));
    m_state->setWordWrap(true);
    m_state->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_retry->setText(Tr::tr("Try Again"));
    m_retry->hide();
    auto* infer = new QToolButton;
    infer->setDefaultAction(inferSchema);
    auto* footer = new QHBoxLayout;
    footer->setContentsMargins(6, 3, 6, 3);
    footer->addWidget(m_state, 1);
    footer->addWidget(m_retry);
    footer->addWidget(infer);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_tree, 1);
    layout->addLayout(footer);

    const auto listItems = [this](const QModelIndex& index) { emit itemsWanted(m_model->queryOf(index)); };
    connect(m_tree, &QTreeView::clicked, this, listItems);
    connect(m_tree, &QTreeView::activated, this, listItems);
    connect(m_tree, &QTreeView::expanded, this,
            [this](const QModelIndex& index) { m_isOpen[m_model->queryOf(index)] = true; });
    connect(m_tree, &QTreeView::collapsed, this,
            [this](const QModelIndex& index) { m_isOpen[m_model->queryOf(index)] = false; });
    connect(m_retry, &QToolButton::clicked, m_structure, &DocumentStructure::retry);
    connect(m_structure, &DocumentStructure::linesChanged, this, &StructurePane::showLines);
    connect(m_structure, &DocumentStructure::stateChanged, this, &StructurePane::showState);
}

void StructurePane::showEvent(QShowEvent* /*event*/)
{
    m_structure->setWatched(true);
}

void StructurePane::hideEvent(QHideEvent* /*event*/)
{
    m_structure->setWatched(false);
}

void StructurePane::showLines()
{
    const int scrolled = m_tree->verticalScrollBar()->value();
    m_model->show(m_structure->lines());
    openRows();
    m_tree->doItemsLayout();
    m_tree->verticalScrollBar()->setValue(scrolled);
    if (m_structure->lines() && !std::exchange(m_hasFittedColumns, true)) {
        const int character = m_tree->fontMetrics().averageCharWidth();
        for (int column = 0; column < StructureModel::ColumnCount; ++column) {
            const int widest = column == StructureModel::TypeColumn ? 18 : 40;
            m_tree->resizeColumnToContents(column);
            m_tree->setColumnWidth(column, std::min(m_tree->columnWidth(column), widest * character));
        }
    }
}

void StructurePane::openRows()
{
    constexpr qsizetype mostRowsUnasked = 200;
    QModelIndexList rows;
    if (m_model->rowCount() > 0) {
        rows.append(m_model->index(0, 0));
    }
    for (qsizetype next = 0; next < rows.size(); ++next) {
        const QModelIndex index = rows[next];
        const bool opensUnasked = m_model->hasPathsBelow(index) && rows.size() < mostRowsUnasked;
        if (m_isOpen.value(m_model->queryOf(index), opensUnasked)) {
            m_tree->expand(index);
            for (int row = 0; row < m_model->rowCount(index); ++row) {
                rows.append(m_model->index(row, 0, index));
            }
        }
    }
}

void StructurePane::showState()
{
    const std::optional<Problem>& problem = m_structure->problem();
    if (m_structure->isBusy()) {
        m_state->setText(Tr::tr("Summarising…"));
    } else if (problem) {
        m_state->setText(problem->isCancelled() ? Tr::tr("The summary was cancelled.")
                                                : asSentence(problem->sentence()));
    } else {
        m_state->setText(Tr::tr("Click a line to list its items."));
    }
    m_retry->setVisible(!m_structure->isBusy() && !m_structure->lines());
}

} // namespace cbor
