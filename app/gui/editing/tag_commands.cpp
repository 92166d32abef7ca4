#include "app/gui/editing/commands.h"
#include "app/gui/editing/target.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/heads.h"
#include "codec/syntax/notation/parse/parser.h"
#include "model/tree/tree_model.h"

#include <QMenu>

namespace cbor {
namespace {

using TagPlanner = Result<Edit> (*)(const Trail&, std::uint64_t);

Status askForTagNumber(DocumentView& view, const QString& name, const QString& text, TagPlanner plan)
{
    const auto apply = [&view, name, plan, route = view.selection().route()](const QString& typed) -> Status {
        const auto parsed = parseOneItem(typed.toStdString());
        if (!parsed || decodeHead(parsed->bytes.data()).major != MajorType::Unsigned) {
            return Problem{codes::notApplicable, Tr::tr("a tag number is an integer from 0 to 18446744073709551615")};
        }
        const std::uint64_t number = decodeHead(parsed->bytes.data()).argument;
        return view.edit(route, [&](const Trail& trail) { return plan(trail, number); }, {name});
    };
    view.tree().openEditor(TreeModel::ValueColumn,
                           {name, text, apply, Tr::tr("The number of the tag, such as 1 for a time or 32 for a URI.")});
    return {};
}

} // namespace

void installTagCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto canBeTagged = [](const DocumentView& view) {
        return canEditSelection(view) && view.selection().item().kind() != Kind::Sequence;
    };
    const auto isTagged = [](const DocumentView& view) {
        return canEditSelection(view) && view.selection().item().kind() == Kind::Tag;
    };
    const auto add = [](DocumentView& view) { return askForTagNumber(view, Tr::tr("Add Tag"), {}, &addTag); };
    const auto change = [](DocumentView& view) {
        return askForTagNumber(view, Tr::tr("Change Tag"), QString::number(view.selection().item().argument()),
                               &changeTag);
    };
    const auto remove = [](DocumentView& view) {
        return view.edit(view.selection().route(), &removeTag, {Tr::tr("Remove Tag")});
    };

    QMenu& menu = actions.addMenu(Section::EditEncoding, {"tag", Tr::tr("Ta&g"), {}, {}, canBeTagged, {}, true});
    actions.add(menu, {"add-tag", Tr::tr("&Add…"), {}, {}, canBeTagged}, editCommand(add));
    actions.add(menu, {"change-tag", Tr::tr("&Change…"), {}, {}, isTagged}, editCommand(change));
    actions.add(menu, {"remove-tag", Tr::tr("&Remove"), {}, {}, isTagged}, editCommand(remove));
}

} // namespace cbor
