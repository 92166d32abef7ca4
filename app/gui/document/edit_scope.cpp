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
        Tr::tr("Counting uses"), [&](Progress& progress) { return sharingOf(top, route, options, progress); });
    if (!sharing) {
        return std::nullopt;
    }
    if (!sharing->isShared || sharing->inDictionary) {
        return EditScope::ThisPlace;
    }
    const QString count = (sharing->exact ? QStringLiteral("%1") : Tr::tr("at least %1")).arg(sharing->places.text());
    const QString places = (sharing->places.exact() == 1 ? Tr::tr("%1 place") : Tr::tr("%1 places")).arg(count);
    const QString origin = sharing->entryName.isEmpty() ? Tr::tr("This value is shared.")
                                                        : Tr::tr("This value comes from %1.").arg(sharing->entryName);
    const auto answer = ask(parent, Tr::tr("%1 Changing the shared entry affects %2.").arg(origin, places),
                            {Tr::tr("Only &This Place"), Tr::tr("&Shared Entry")});
    if (!answer) {
        return std::nullopt;
    }
    return *answer == 0 ? EditScope::ThisPlace : EditScope::SharedEntry;
}

} // namespace cbor
