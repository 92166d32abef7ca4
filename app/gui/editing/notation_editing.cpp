#include "app/gui/editing/commands.h"
#include "app/gui/notation/notation_draft.h"
#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/editing/planners/rewrites.h"
#include "codec/syntax/path/path.h"

namespace cbor {
namespace {

bool expandsTo(const Item& item, Bytes encoded)
{
    MemorySink sink(encoded.size());
    return writeCbor(item, sink) && std::ranges::equal(sink.bytes(), encoded) && !sink.stopped();
}

/// Makes all the rewrites as one undo step, or none of them.
Status makeRewrites(DocumentView& view, const Route& base, const std::vector<ItemRewrite>& rewrites)
{
    QUndoStack& history = view.document().history();
    const int start = history.index();
    const Route selected = view.selection().route();
    for (const ItemRewrite& rewrite : rewrites) {
        Route route = base;
        route.insert(route.end(), rewrite.route.begin(), rewrite.route.end());
        const bool begun = history.index() != start;
        if (Status status = view.edit(route, rewrite.planner, {Tr::tr("Edit Notation"), selected, selected, begun});
            !status) {
            if (begun) {
                view.document().undo();
            }
            return status;
        }
    }
    return {};
}

Status applyNotation(DocumentView& view, const Route& route, ByteVector before, ByteVector after)
{
    const Document& document = view.document();
    const Trail trail = follow(document.top(), route, document.readOptions());
    if (trail.size() != route.size() + 1) {
        return Problem{codes::notApplicable, Tr::tr("the item that this text was written for is no longer there")};
    }
    const Item& item = trail.back().item;
    const Item wanted = Item::top(Source::own(std::move(after)));
    if (!expandsTo(item, before)) {
        const QString question = Tr::tr("The item at %1 has changed since you began to type.").arg(pathText(trail));
        return ask(&view, question, {Tr::tr("&Replace It by the Text")}, QMessageBox::Warning)
                   ? makeRewrites(view, route, {enclosingRewrite({}, wanted)})
                   : Problem::cancelled();
    }
    std::vector<ItemRewrite> rewrites = rewritesBetween(Item::top(Source::own(std::move(before))), wanted);
    // Without references the text stands for the very bytes, so one splice does it.
    if (item.isPlain() && rewrites.size() > 1) {
        rewrites = {enclosingRewrite(rewrites, wanted)};
    }
    return makeRewrites(view, route, rewrites);
}

} // namespace

void installNotationEditing(Workbench& workbench)
{
    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        NotationDraft& draft = view.notation().draft();
        draft.setApplier([&view](const Route& route, ByteVector before, ByteVector after) {
            return applyNotation(view, route, std::move(before), std::move(after));
        });
        view.addPendingInput([&view, &draft] {
            if (draft.isPending()) {
                view.showPane(&view.notation());
            }
            return draft.settle();
        });
    });
}

} // namespace cbor
