#include "app/gui/commands/new_documents.h"
#include "app/gui/commands/value_commands.h"
#include "app/gui/editing/commands.h"
#include "app/gui/editing/target.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/analysis/outline/row.h"
#include "codec/core/base/wording.h"
#include "codec/editing/planners/structure.h"
#include "model/editing/member_text.h"
#include "model/editing/selected_output.h"
#include "model/tree/tree_model.h"

#include <QApplication>
#include <QClipboard>
#include <QDateTime>
#include <QMenu>

namespace cbor {
namespace {

enum class Where : std::uint8_t { Before, After, Inside };

/// A place among the members of a container, in terms that outlive an edit.
struct Spot {
    Route container;
    Kind kind = Kind::Sequence;
    std::uint64_t index = 0;
    std::uint64_t count = 0;

    static Spot of(const MemberPlace& place)
    {
        const Item& item = place.container.back().item;
        return {routeOf(place.container), item.kind(), place.index, item.count()};
    }
};

/// Changes a container, and then selects the member at `selected` of the `count` that it has by then.
Status editMembers(DocumentView& view, const Spot& spot, const EditPlanner& plan, EditStep step, std::uint64_t selected,
                   std::uint64_t count)
{
    step.after = memberRoute(spot.container, spot.kind, selected, count);
    Document& document = view.document();
    if (spot.kind != Kind::Sequence || !spot.container.empty() || document.top().kind() == Kind::Sequence) {
        return view.edit(spot.container, plan, std::move(step));
    }
    // No route leads to the sequence around a lone item: the empty one is that item, or the value that it packs.
    const Result<Edit> edit = view.plan([&plan, top = document.top()] { return plan(enclosingSequence({{top}})); });
    step.before = Route();
    return edit ? document.apply(*edit, std::move(step)) : edit.error();
}

/// The container whose members are the rows below the selected one.
std::optional<Trail> containerInSelection(const DocumentView& view)
{
    Trail trail = view.selection().trail();
    const Row row = Row::top(trail.back().item, view.selection().guide(), view.document().readOptions());
    for (const Item& layer : std::span(row.layers()).subspan(1)) {
        trail.push_back({layer, 0});
    }
    return row.innermost().isContainer() ? std::optional(trail) : std::nullopt;
}

/// The top row has no neighbours, so there "after" means after its last member.
MemberPlace insertionPlace(const DocumentView& view, Where where)
{
    const bool isTop = view.selection().trail().size() == 1;
    const bool inside = where == Where::Inside || (where == Where::After && isTop);
    if (const auto container = inside ? containerInSelection(view) : std::nullopt) {
        return {*container, container->back().item.count()};
    }
    MemberPlace place = memberAt(view.selection().trail());
    place.index += where == Where::Before ? 0 : 1;
    return place;
}

Status putMembers(DocumentView& view, const Spot& spot, std::uint64_t replaced, const EncodedMembers& members,
                  EditStep step)
{
    const auto plan = [&](const Trail& container) {
        return replaceMembers(container, spot.index, replaced, members.bytes, members.count);
    };
    Status status = editMembers(view, spot, plan, std::move(step), spot.index + members.count - 1,
                                spot.count + members.count - replaced);
    if (status && !members.remark.isEmpty()) {
        view.announce(asSentence(members.remark));
    }
    return status;
}

/// Inserts a placeholder, so that there is a row to type on; what is typed there joins the same undo step.
Status insertTyped(DocumentView& view, Where where)
{
    const QString name = Tr::tr("Insert");
    const MemberPlace place = insertionPlace(view, where);
    const QString placeholder = newMember(place.container.back().item, QStringLiteral("null"));
    Spot spot = Spot::of(place);
    const bool inMap = spot.kind == Kind::Map;
    if (Status status = putMembers(view, spot, 0, *typedMembers(placeholder, inMap, {}), {name}); !status) {
        return status;
    }
    ++spot.count;
    const auto apply = [&view, spot, inMap, name, placeholder](const QString& typed) -> Status {
        const auto members = typedMembers(typed, inMap, view.document().readOptions().dialects);
        if (!members || typed == placeholder) {
            return members ? Status() : members.error();
        }
        return putMembers(view, spot, 1, *members, {.name = name, .continuesLast = true});
    };
    view.tree().setFocus();
    const auto preview = [inMap, dialects = view.document().readOptions().dialects](const QString& typed) {
        const auto members = typedMembers(typed, inMap, dialects);
        return members ? Result<QString>(membersDescription(*members, inMap)) : members.error();
    };
    const QString hint = inMap ? Tr::tr("A key, a colon and a value, in notation. Commas separate several entries.")
                               : Tr::tr("A value in notation. Commas separate several.");
    view.tree().openEditor(inMap ? TreeModel::KeyColumn : TreeModel::ValueColumn,
                           {.title = name,
                            .text = placeholder,
                            .apply = apply,
                            .hint = hint + u' ' + Tr::tr("Edit > Insert offers each type without notation."),
                            .preview = preview});
    return {};
}

/// Inserts a first value of some type, given in notation, and lets the user type over it.
Status insertOfType(DocumentView& view, const QString& value)
{
    const QString name = Tr::tr("Insert");
    // An empty container has no member to insert after, so what is meant is its first one.
    const auto container = view.hasItem() ? containerInSelection(view) : std::nullopt;
    const bool fills = container && container->back().item.count() == 0;
    const MemberPlace place = insertionPlace(view, fills ? Where::Inside : Where::After);
    const Spot spot = Spot::of(place);
    const auto member = typedMembers(newMember(place.container.back().item, value), spot.kind == Kind::Map, {});
    Status status = putMembers(view, spot, 0, *member, {name});
    if (status) {
        view.tree().setFocus();
        editNewMember(view, name);
    }
    return status;
}

void addTypeCommands(Actions& actions, QMenu& menu, const ViewTest& canInsert)
{
    const auto add = [&](const QString& name, const QString& text, const QString& value) {
        actions.add(menu, {"insert-" + name, text, {}, {}, canInsert},
                    editCommand([value](DocumentView& view) { return insertOfType(view, value); }));
    };
    menu.addSeparator();
    add("text", Tr::tr("&Text"), "\"\"");
    add("integer", Tr::tr("I&nteger"), "0");
    add("float", Tr::tr("&Float"), "0.0");
    add("boolean", Tr::tr("True &or False"), "true");
    add("null", Tr::tr("N&ull"), "null");
    add("bytes", Tr::tr("Byte &String"), "h''");
    actions.add(menu, {"insert-date", Tr::tr("&Date and Time"), {}, {}, canInsert}, editCommand([](DocumentView& view) {
                    return insertOfType(view, QStringLiteral("1(%1)").arg(QDateTime::currentSecsSinceEpoch()));
                }));
    add("array", Tr::tr("A&rray"), "[]");
    add("map", Tr::tr("&Map"), "{}");
}

/// Whoever pastes a whole message has perhaps meant to look at it. The offer ends with the next step of the history.
void offerNewTab(Workbench& workbench, DocumentView& view, const QString& text, bool wasPasted)
{
    const QString key = QStringLiteral("pasted-message");
    const auto openInstead = [&workbench, &view, text, wasPasted] {
        if (wasPasted) {
            view.document().undo();
        }
        view.report({});
        openPastedText(workbench, text);
    };
    view.banners().post(key, Severity::Note,
                        wasPasted ? Tr::tr("what you pasted into this document looks like a whole message")
                                  : Tr::tr("the clipboard holds a whole message"),
                        {{Tr::tr("Open in a &New Tab Instead"), openInstead}});
    QObject::connect(
        &view.document().history(), &QUndoStack::indexChanged, &view, [&view, key] { view.banners().dismiss(key); },
        Qt::SingleShotConnection);
}

Status pasteMembers(Workbench& workbench, DocumentView& view, Where where)
{
    constexpr qsizetype quicklyReadCharacters = 100'000;
    const MemberPlace place = insertionPlace(view, where);
    const QString text = QApplication::clipboard()->text();
    const auto read = [&, dialects = view.document().readOptions().dialects](Progress& /*progress*/) {
        return pastedMembers(text, place.container.back().item, dialects);
    };
    const bool isQuick = text.size() <= quicklyReadCharacters;
    const Result<EncodedMembers> members =
        view.document().jobs().awaitUnless(isQuick, Tr::tr("Pasting"), read).value_or(Problem::cancelled());
    if (!members) {
        return members.error().within(Tr::tr("cannot paste: %1"));
    }
    // What was copied here is on its way to another place.
    const bool isForeign = members->isMessage && view.hasItem() && !QApplication::clipboard()->ownsClipboard();
    Status status = putMembers(view, Spot::of(place), 0, *members, {Tr::tr("Paste")});
    if (isForeign) {
        offerNewTab(workbench, view, text, static_cast<bool>(status));
    }
    return status;
}

/// The row below the top one holds the bytes that follow a fault.
bool isOnUndecodedRest(const DocumentView& view)
{
    const QModelIndex row = view.tree().currentIndex();
    return canEditItem(view) && row.row() == 1 && !row.parent().isValid();
}

Status removeSelected(DocumentView& view, const QString& name)
{
    if (const std::optional<MemberSet> members = view.selection().members()) {
        const Spot spot = Spot::of({view.selection().containerTrail(), members->runs().front().first});
        const auto plan = [&members](const Trail& container) { return removeMembers(container, *members); };
        return editMembers(view, spot, plan, {name}, spot.index, spot.count - members->count());
    }
    if (isOnUndecodedRest(view)) {
        return view.document().apply({{view.tree().treeModel().rangeOf(view.tree().currentIndex()), {}}}, {name});
    }
    if (view.selection().trail().size() == 1) {
        return view.document().apply({{{0, view.document().bytes().size()}, {}}}, {name, Route(), Route()});
    }
    const Spot spot = Spot::of(memberAt(view.selection().trail()));
    const auto plan = [&](const Trail& container) { return removeMember(container, spot.index); };
    return editMembers(view, spot, plan, {name}, spot.index, spot.count - 1);
}

Status cutSelected(DocumentView& view)
{
    const auto write = [trail = view.selection().trail(), isSeveral = view.selection().members().has_value(),
                        selected = SelectedOutput(view.selection(), false, SelectedOutput::Brackets::Without)](
                           Progress& progress) -> Result<QString> {
        if (!isSeveral) {
            return memberText(trail, progress);
        }
        MemorySink sink;
        sink.watch(progress);
        const Status status = selected.write(OutputForm::Notation, {}, sink, progress).status;
        if (!status || progress.cancelled()) {
            return status ? Problem::cancelled() : status.error();
        }
        return sink.text();
    };
    const auto text = view.document().jobs().await(Tr::tr("Cutting"), write);
    if (!text || !*text) {
        return text ? text->error() : Problem::cancelled();
    }
    Status status = removeSelected(view, Tr::tr("Cut"));
    if (status) {
        QApplication::clipboard()->setText(**text);
    }
    return status;
}

Status duplicateSelected(DocumentView& view)
{
    const Spot spot = Spot::of(memberAt(view.selection().trail()));
    const auto plan = [&](const Trail& container) { return duplicateMember(container, spot.index); };
    Status status = editMembers(view, spot, plan, {Tr::tr("Duplicate")}, spot.index + 1, spot.count + 1);
    if (status && spot.kind == Kind::Map) {
        view.announce(Tr::tr("The copy has the same key. Shift+F2 changes it."));
    }
    return status;
}

bool isMember(const DocumentView& view)
{
    return canEditSelection(view) && view.selection().item().kind() != Kind::Sequence && !view.selection().members();
}

/// The index that the selected member would move to.
std::optional<std::uint64_t> neighbourIndex(const DocumentView& view, bool down)
{
    if (!isMember(view)) {
        return std::nullopt;
    }
    const Spot spot = Spot::of(memberAt(view.selection().trail()));
    const std::uint64_t index = down ? spot.index + 1 : spot.index - 1;
    return index < spot.count ? std::optional(index) : std::nullopt;
}

void addMoveCommand(Actions& actions, ActionSpec spec, bool down)
{
    spec.enabled = [down](const DocumentView& view) { return neighbourIndex(view, down).has_value(); };
    actions.add(Section::EditStructure, spec, editCommand([down](DocumentView& view) {
                    const Spot spot = Spot::of(memberAt(view.selection().trail()));
                    const std::uint64_t to = neighbourIndex(view, down).value_or(spot.index);
                    const auto plan = [&](const Trail& container) { return moveMember(container, spot.index, to); };
                    return editMembers(view, spot, plan, {Tr::tr("Move")}, to, spot.count);
                }));
}

} // namespace

void installMemberCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto canInsert = [](const DocumentView& view) {
        return canEditSelection(view) || (view.document().isWhole() && !view.hasItem());
    };
    const auto hasInside = [](const DocumentView& view) {
        return canEditSelection(view) && containerInSelection(view);
    };
    const auto canCut = [](const DocumentView& view) {
        return canEditSelection(view) || (canEditItem(view) && view.selection().members() && !view.isSideEnlarged());
    };
    const auto canRemove = [canCut](const DocumentView& view) { return canCut(view) || isOnUndecodedRest(view); };
    const auto inserting = [](Where where) {
        return editCommand([where](DocumentView& view) { return insertTyped(view, where); });
    };
    const auto pasting = [&workbench](Where where) {
        return editCommand([&workbench, where](DocumentView& view) { return pasteMembers(workbench, view, where); });
    };

    actions.add(Section::EditClipboard, {"cut", Tr::tr("Cu&t"), Qt::CTRL | Qt::Key_X, "cut", canCut, {}, true, true},
                editCommand(&cutSelected));
    actions.add(Section::EditClipboard,
                {"paste", Tr::tr("&Paste After"), Qt::CTRL | Qt::Key_V, "paste", canInsert, {}, true},
                pasting(Where::After));
    actions.add(Section::EditClipboard,
                {"paste-inside", Tr::tr("Pa&ste Inside"), Qt::CTRL | Qt::ALT | Qt::Key_V, {}, hasInside, {}, true},
                pasting(Where::Inside));
    // The tree takes the keys itself, so that other panes keep their own Select All.
    actions
        .add(Section::EditClipboard,
             {"select-siblings", Tr::tr("Se&lect All Siblings"), QKeySequence::SelectAll, {}, hasItem, {}, true},
             [](DocumentView& view) { view.tree().selectAll(); })
        ->setShortcutContext(Qt::WidgetShortcut);

    QMenu& insert = actions.addMenu(Section::EditStructure, {"insert", Tr::tr("&Insert"), {}, {}, canInsert, {}, true});
    actions.add(insert, {"insert-after", Tr::tr("&After"), Qt::Key_Insert, {}, canInsert}, inserting(Where::After));
    actions.add(insert, {"insert-before", Tr::tr("&Before"), Qt::CTRL | Qt::SHIFT | Qt::Key_I, {}, isMember},
                inserting(Where::Before));
    actions.add(insert, {"insert-inside", Tr::tr("&Inside"), Qt::CTRL | Qt::Key_I, {}, hasInside},
                inserting(Where::Inside));
    addTypeCommands(actions, insert, canInsert);
    actions.add(Section::EditStructure, {"remove", Tr::tr("Re&move"), Qt::Key_Delete, "remove", canRemove, {}, true},
                editCommand([](DocumentView& view) { return removeSelected(view, Tr::tr("Remove")); }));
    actions.add(Section::EditStructure,
                {"duplicate", Tr::tr("&Duplicate"), Qt::CTRL | Qt::SHIFT | Qt::Key_D, {}, isMember, {}, true},
                editCommand(&duplicateSelected));
    addMoveCommand(actions, {"move-up", Tr::tr("M&ove Up"), Qt::ALT | Qt::Key_Up, {}, {}, {}, true}, false);
    addMoveCommand(actions, {"move-down", Tr::tr("Move Do&wn"), Qt::ALT | Qt::Key_Down, {}, {}, {}, true}, true);

    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        QObject::connect(&view.selection(), &Selection::changed, &view, [&view, wasSeveral = false]() mutable {
            const std::optional<MemberSet>& members = view.selection().members();
            if (members) {
                view.announce(Tr::tr("%1 of %2 selected.")
                                  .arg(groupedNumber(members->count()),
                                       groupedNumber(view.selection().containerTrail().back().item.count())));
            } else if (wasSeveral) {
                view.announce({});
            }
            wasSeveral = members.has_value();
        });
    });
}

} // namespace cbor
