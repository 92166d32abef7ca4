#include "app/gui/references/references_feature.h"

#include "app/gui/references/packing_commands.h"
#include "app/gui/references/tables_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"

namespace cbor {
namespace {

void goToDefinition(DocumentView& view)
{
    TablesPane& pane = TablesPane::of(view);
    const auto entry = pane.navigator().definition();
    if (!entry) {
        view.announce(Tr::tr("This item refers to no entry in the file."));
    } else if (entry->inDictionary) {
        pane.showEntry(*entry);
        view.announce(Tr::tr("The entry is in the dictionary."));
    } else {
        pane.reveal(entry->offset);
    }
}

void listUses(DocumentView& view)
{
    TablesPane& pane = TablesPane::of(view);
    if (const auto entry = pane.entryOfSelection()) {
        pane.showEntry(*entry);
        pane.uses().setFocus();
    } else {
        view.announce(Tr::tr("This item is neither a reference nor an entry that one uses."));
    }
}

void showTables(DocumentView& view)
{
    view.showPane(&TablesPane::of(view));
    TablesPane::of(view).setFocus();
}

/// The badge of a set-up refers to no single entry, and leads to all of them.
void followBadge(DocumentView& view)
{
    if (TablesPane::of(view).navigator().mayHaveDefinition()) {
        goToDefinition(view);
    } else {
        view.showPane(&TablesPane::of(view));
    }
}

bool isAmongReferences(const DocumentView& view)
{
    return view.hasItem() && (mayHaveReferences(*view.document().source(), view.document().readOptions()) ||
                              view.selection().item().site().source()->index().hasReferenceTags);
}

bool mayBeOnReference(const DocumentView& view)
{
    return isAmongReferences(view) && TablesPane::of(view).navigator().mayHaveDefinition();
}

} // namespace

void installReferences(Workbench& workbench)
{
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        view.addBottomPane(new TablesPane(view), Tr::tr("Reference Tables"));
        QObject::connect(&view.tree(), &ItemTree::badgeClicked, &view, [&view] { followBadge(view); });
    });

    Actions& actions = workbench.actions();
    actions.add(Section::ViewReferences,
                {"go-to-definition", Tr::tr("Go to Def&inition"), Qt::Key_F12, "link", mayBeOnReference, {}, true},
                goToDefinition);
    actions.add(Section::ViewReferences,
                {"list-uses", Tr::tr("List &Uses"), Qt::SHIFT | Qt::Key_F12, {}, isAmongReferences, {}, true},
                listUses);
    actions.add(Section::ViewPanes, {"show-tables", Tr::tr("Reference Tables"), Qt::CTRL | Qt::Key_6}, showTables);
    installPackingCommands(workbench);
}

} // namespace cbor
