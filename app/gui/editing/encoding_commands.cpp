#include "app/gui/editing/commands.h"
#include "app/gui/editing/reencode_dialog.h"
#include "app/gui/editing/target.h"
#include "app/gui/shell/workbench.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/heads.h"
#include "model/document/document_check.h"

#include <QActionGroup>
#include <QMenu>

namespace cbor {
namespace {

bool canHaveWidth(const DocumentView& view, Width width)
{
    // Adding up many chunks would hold up every change of the selection; the edit itself still checks.
    constexpr std::uint64_t quicklyMeasuredBytes = std::uint64_t{64} << 10U;
    if (!canEditSelection(view)) {
        return false;
    }
    const Item item = untaggedSelection(view).back().item;
    return (item.isString() && item.head().isIndefinite() && item.range().size() > quicklyMeasuredBytes) ||
           canBeWrittenIn(item, width);
}

void addWidthCommand(Actions& actions, QMenu& menu, const QString& name, const QString& text, Width width)
{
    const auto isPossible = [width](const DocumentView& view) { return canHaveWidth(view, width); };
    const auto isCurrent = [width](const DocumentView& view) {
        return canHaveWidth(view, width) && untaggedSelection(view).back().item.head().width == width;
    };
    const auto change = [width](DocumentView& view) {
        return view.edit(routeOf(untaggedSelection(view)),
                         [width](const Trail& trail) { return changeWidth(trail, width); }, {Tr::tr("Change Width")});
    };
    actions.add(menu, {name, text, {}, {}, isPossible, isCurrent}, editCommand(change));
}

Status reencodeByDialog(DocumentView& view)
{
    ReencodeDialog dialog(view);
    return dialog.exec() == QDialog::Accepted ? dialog.applyChoice() : Status();
}

void addStrictChecks(Actions& actions)
{
    QMenu& menu = actions.addMenu(Section::ToolsPacking, {"strict-check", Tr::tr("Strict &Check")});
    auto* oneOf = new QActionGroup(&menu);
    oneOf->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    const auto add = [&](std::optional<Encoding> encoding, const QString& text) {
        const QString name = "strict-" + (encoding ? encodingName(*encoding) : QStringLiteral("none"));
        const auto isChosen = [encoding](const DocumentView& view) {
            return view.check().strictness().encoding == encoding;
        };
        oneOf->addAction(actions.add(menu, {name, text, {}, {}, {}, isChosen}, [encoding](DocumentView& view) {
            view.check().setStrictness({encoding, view.check().strictness().single});
        }));
    };
    add(std::nullopt, Tr::tr("&Any Encoding"));
    add(Encoding::Preferred, Tr::tr("&Preferred"));
    add(Encoding::Deterministic, Tr::tr("&Deterministic"));
    add(Encoding::LengthFirst, Tr::tr("&Length-First"));
    add(Encoding::Ctap2, Tr::tr("&CTAP2"));
    add(Encoding::DagCbor, Tr::tr("DA&G-CBOR"));
    add(Encoding::Dcbor, Tr::tr("dC&BOR"));
    menu.addSeparator();
    const auto isSingle = [](const DocumentView& view) { return view.check().strictness().single; };
    actions.add(menu, {"strict-single", Tr::tr("Only &One Item"), {}, {}, {}, isSingle}, [](DocumentView& view) {
        const auto [encoding, single] = view.check().strictness();
        view.check().setStrictness({encoding, !single});
    });
}

} // namespace

void installEncodingCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasWidths = [](const DocumentView& view) { return canHaveWidth(view, Width::Eight); };
    QMenu& menu = actions.addMenu(Section::EditEncoding, {"width", Tr::tr("Widt&h"), {}, {}, hasWidths, {}, true});
    addWidthCommand(actions, menu, "width-immediate", Tr::tr("In the &First Byte"), Width::Immediate);
    addWidthCommand(actions, menu, "width-1", Tr::tr("&1 Byte"), Width::One);
    addWidthCommand(actions, menu, "width-2", Tr::tr("&2 Bytes, or float16"), Width::Two);
    addWidthCommand(actions, menu, "width-4", Tr::tr("&4 Bytes, or float32"), Width::Four);
    addWidthCommand(actions, menu, "width-8", Tr::tr("&8 Bytes, or float64"), Width::Eight);
    addWidthCommand(actions, menu, "width-indefinite", Tr::tr("&Indefinite Length"), Width::Indefinite);
    auto* oneOf = new QActionGroup(&menu);
    oneOf->setExclusionPolicy(QActionGroup::ExclusionPolicy::ExclusiveOptional);
    for (QAction* const action : menu.actions()) {
        oneOf->addAction(action);
    }

    actions.add(Section::EditEncoding, {"reencode", Tr::tr("Re-&encode…"), {}, {}, canEditItem, {}, true},
                editCommand(&reencodeByDialog));
    addStrictChecks(actions);
}

} // namespace cbor
