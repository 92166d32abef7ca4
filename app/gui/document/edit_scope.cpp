#include "app/gui/document/edit_scope.h"

#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"

namespace cbor {

std::optional<EditScope> chooseEditScope(Document& document, const Route& route, QWidget* parent)
{
    const Item top = document.top();
    const ReadOptions options = document.readOptions();
    if (!mayBeShared(top, route, options)) {
        return EditScope::ThisPlace;
    }
    const auto sharing = document.jobs().await(
        tr("Counting uses"), [&](Progress& progress) { return sharingOf(top, route, options, progress); });
    if (!sharing) {
        return std::nullopt;
    }
    if (!sharing->isShared || sharing->inDictionary) {
        return EditScope::ThisPlace;
    }
    const QString count = (sharing->exact ? QStringLiteral("%1") : tr("at least %1")).arg(sharing->places.text());
    const QString places = (sharing->places.exact() == 1 ? tr("%1 place") : tr("%1 places")).arg(count);
    const QString origin = sharing->entryName.isEmpty() ? tr("This value is shared.")
                                                        : tr("This value comes from %1.").arg(sharing->entryName);
    const auto answer = ask(parent, tr("%1 Changing the shared entry affects %2.").arg(origin, places),
                            {tr("Only &This Place"), tr("&Shared Entry")});
    if (!answer) {
        return std::nullopt;
    }
    return *answer == 0 ? EditScope::ThisPlace : EditScope::SharedEntry;
}

} // namespace cbor
