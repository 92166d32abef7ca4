#include "app/gui/references/tables_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/widgets/plain_text.h"
#include "app/gui/widgets/theme.h"
#include "codec/core/base/wording.h"
#include "model/references/tables_model.h"
#include "model/references/uses_model.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QSplitter>

namespace cbor {
namespace {

/// Shows the names of entries in the colour of references, and unused entries muted.
class TablesDelegate final : public ResultDelegate {
public:
    using ResultDelegate::ResultDelegate;

private:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override
    {
        ResultDelegate::initStyleOption(option, index);
        const auto* entries = qobject_cast<const TablesModel*>(index.model());
        if (entries != nullptr && entries->isUnused(index.row())) {
            option->palette.setColor(QPalette::Text, theme::color(theme::Ink::Muted, option->palette));
        } else if (entries != nullptr && index.column() == TablesModel::NameColumn) {
            option->palette.setColor(QPalette::Text, theme::color(theme::Ink::Reference, option->palette));
        }
    }
};

ResultList* flatList(QAbstractItemModel* model, const QString& accessibleName)
{
    auto* list = new ResultList(model, accessibleName);
    list->setItemDelegate(new TablesDelegate(list));
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    list->header()->setSectionResizeMode(model->columnCount() - 1, QHeaderView::Stretch);
    return list;
}

QWidget* withCaption(QTreeView* list, QLabel* caption)
{
    auto* column = new QWidget;
    auto* layout = new QVBoxLayout(column);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    caption->setContentsMargins(6, 2, 6, 2);
    layout->addWidget(list, 1);
    layout->addWidget(caption);
    return column;
}

} // namespace

TablesPane::TablesPane(DocumentView& view)
    : m_view(view),
      m_navigator(new ReferenceNavigator(view.document(), view.selection(), this)),
      m_entries(new TablesModel(view.document(), view.check(), this)),
      m_uses(new UsesModel(view.document(), this)),
      m_entryList(flatList(m_entries, Tr::tr("Table entries"))),
      m_useList(flatList(m_uses, Tr::tr("Uses of the entry"))),
      m_entryCaption(plainLabel()),
      m_useCaption(plainLabel())
{
    auto* splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(withCaption(m_entryList, m_entryCaption));
    splitter->addWidget(withCaption(m_useList, m_useCaption));
    splitter->setSizes({7400, 5400});
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(splitter);
    setFocusProxy(m_entryList);

    connect(m_entries, &TablesModel::invalidated, this, [this] { m_uses->setEntry(std::nullopt); });
    connect(m_entries, &TablesModel::modelReset, this, &TablesPane::refreshCaptions);
    connect(m_uses, &UsesModel::modelReset, this, &TablesPane::refreshCaptions);
    connect(m_entryList->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablesPane::followEntryList);
    connect(m_entryList, &QTreeView::activated, this, [this](const QModelIndex& index) {
        if (const EntryAddress& entry = m_entries->address(index.row()); !entry.inDictionary) {
            reveal(entry.offset);
        }
    });
    const auto revealUse = [this](const QModelIndex& index) { reveal(m_uses->offset(index.row())); };
    connect(m_useList, &QTreeView::clicked, this, revealUse);
    connect(m_useList, &QTreeView::activated, this, revealUse);
    refreshCaptions();
}

TablesPane& TablesPane::of(const DocumentView& view)
{
    return *view.findChild<TablesPane*>();
}

std::optional<EntryAddress> TablesPane::entryOfSelection() const
{
    const Item site = m_view.selection().item().site();
    const auto around = site.source()->sharesBufferWith(*m_view.document().source())
                            ? m_entries->rowAround(site.offset())
                            : std::nullopt;
    const auto enclosing = around ? std::optional(m_entries->address(*around)) : std::nullopt;
    if (enclosing && enclosing->offset == site.offset()) {
        return enclosing;
    }
    const auto definition = m_navigator->definition();
    return definition ? definition : enclosing;
}

void TablesPane::showEntry(const EntryAddress& entry)
{
    m_view.showPane(this);
    if (const auto row = m_entries->rowOf(entry)) {
        m_entryList->setCurrentIndex(m_entries->index(*row, 0));
    } else {
        // It lies in embedded CBOR, or the check has not got to it.
        m_entryList->clearSelection();
        m_uses->setEntry(entry);
    }
}

void TablesPane::reveal(Offset offset)
{
    if (m_view.settlePendingInput()) {
        m_navigator->reveal(offset);
    }
}

void TablesPane::followEntryList()
{
    const QModelIndex chosen = m_entryList->selectionModel()->selectedRows().value(0);
    m_uses->setEntry(chosen.isValid() ? std::optional(m_entries->address(chosen.row())) : std::nullopt);
}

void TablesPane::refreshCaptions()
{
    const auto show = [](const QString& text, ResultList& list, QLabel& caption) {
        list.setPlaceholder(text);
        caption.setText(list.model()->rowCount() > 0 ? text : QString());
    };
    show(m_entries->caption(), *m_entryList, *m_entryCaption);
    show(m_uses->caption(), *m_useList, *m_useCaption);
}

} // namespace cbor
