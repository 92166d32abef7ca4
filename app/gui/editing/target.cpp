#include "app/gui/editing/target.h"

#include "app/gui/shell/actions.h"
#include "app/gui/tree/item_tree.h"
#include "codec/base/limits.h"
#include "model/tree/tree_model.h"

namespace cbor {

bool canEditSelection(const DocumentView& view)
{
    const ItemTree& tree = view.tree();
    return canEditItem(view) && tree.currentIndex().isValid() && tree.treeModel().isItem(tree.currentIndex());
}

Trail untaggedSelection(const DocumentView& view)
{
    Trail trail = view.selection().trail();
    while (trail.back().item.kind() == Kind::Tag && trail.size() <= limits::nesting) {
        trail.push_back({trail.back().item.content(), 0});
    }
    return trail;
}

std::function<void(DocumentView&)> editCommand(std::function<Status(DocumentView&)> run)
{
    return [run = std::move(run)](DocumentView& view) {
        if (view.settlePendingInput()) {
            view.report(run(view));
        }
    };
}

} // namespace cbor
