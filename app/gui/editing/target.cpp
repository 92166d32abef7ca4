#include "app/gui/editing/target.h"

#include "codec/core/base/limits.h"

namespace cbor {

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
