#include "app/gui/meaning/reading_commands.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/mnemonics.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/tags/registry.h"

#include <QActionGroup>
#include <QMenu>

#include <utility>

namespace cbor {

namespace {

constexpr auto profileMenuName = "profile-choices";

std::optional<Interpretation> choiceOfSelection(const DocumentView& view)
{
    const Interpretations& choices = view.document().interpretations();
    const auto choice = choices.find(view.selection().route());
    return choice != choices.end() ? std::optional(choice->second) : std::nullopt;
}

/// Nothing goes back to what the data say.
void interpretSelection(DocumentView& view, const std::optional<Interpretation>& interpretation)
{
    Interpretations choices = view.document().interpretations();
    const Route route = view.selection().route();
    choices.erase(route);
    if (interpretation) {
        choices.emplace(route, *interpretation);
    }
    view.document().setInterpretations(std::move(choices));
}

bool selectionIsOpened(const DocumentView& view)
{
    Item item = view.selection().item();
    GuidePtr guide = view.selection().guide();
    while (guide && item.kind() == Kind::Tag) {
        const Item content = item.content();
        guide = guide->child(0, content, nullptr);
        item = content;
    }
    return holdsCbor(item, guide);
}

void switchEmbedding(DocumentView& view)
{
    const bool open = !selectionIsOpened(view);
    if (choiceOfSelection(view)) {
        interpretSelection(view, std::nullopt);
    }
    if (selectionIsOpened(view) != open) {
        interpretSelection(view, open ? embeddedInterpretation : plainInterpretation);
    }
}

ViewTest suitsSelection(const RegistryEntry& entry)
{
    return [&entry](const DocumentView& view) { return view.hasItem() && entry.suits(view.selection().item()); };
}

ActionSpec choiceSpec(const RegistryEntry& entry)
{
    return {.name = QStringLiteral("interpret-as-") + toQString(entry.name),
            .text = QString(entry.title).replace(u'&', QStringLiteral("&&")),
            .enabled = suitsSelection(entry)};
}

/// `menu` is Interpret As or its submenu. Each has a group of its own, in which at most one choice is checked.
void addChoice(Actions& actions, QMenu& menu, ActionSpec spec, const std::optional<Interpretation>& choice)
{
    spec.checked = [choice](const DocumentView& view) { return choiceOfSelection(view) == choice; };
    menu.findChild<QActionGroup*>(QString(), Qt::FindDirectChildrenOnly)
        ->addAction(actions.add(menu, spec, [choice](DocumentView& view) { interpretSelection(view, choice); }));
}

void addInterpretMenu(Actions& actions)
{
    const auto anySuits = [](const DocumentView& view) {
        return view.hasItem() &&
               (choiceOfSelection(view) || std::ranges::any_of(Registry::current().entries(), [&](const auto& entry) {
                    return entry->suits(view.selection().item());
                }));
    };
    QMenu& menu =
        actions.addMenu(Section::ViewReading, {"interpret-as", Tr::tr("Interpret A&s"), {}, {}, anySuits, {}, true});
    new QActionGroup(&menu);
    addChoice(actions, menu, {"interpret-automatically", Tr::tr("&Automatic")}, std::nullopt);
    Registry::Entries offered = Registry::current().entries();
    std::erase_if(offered, [](const auto& entry) { return entry->title.isEmpty() || entry->profile; });
    std::ranges::stable_sort(offered, {}, &RegistryEntry::section);
    MenuSection section = MenuSection::Bytes;
    for (const auto& entry : offered) {
        if (std::exchange(section, entry->section) != entry->section) {
            menu.addSeparator();
        }
        addChoice(actions, menu, choiceSpec(*entry), entry->name);
    }
    menu.addSeparator();
    QMenu* const profiles = menu.addMenu(Tr::tr("Profile"));
    profiles->menuAction()->setObjectName(profileMenuName);
    new QActionGroup(profiles);
}

void addDialect(Actions& actions, const QString& name, const QString& text, bool Dialects::* flag)
{
    const auto isOn = [flag](const DocumentView& view) { return view.document().readOptions().dialects.*flag; };
    actions.add(Section::DraftsReading, {QStringLiteral("dialect-") + name, text, {}, {}, {}, isOn},
                [flag](DocumentView& view) {
                    ReadOptions options = view.document().readOptions();
                    options.dialects.*flag = !(options.dialects.*flag);
                    view.document().setReadOptions(std::move(options));
                });
}

} // namespace

void installReadingCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.add(Section::ViewReading,
                {"open-embedded",
                 Tr::tr("Open as Embedded CBOR"),
                 Qt::CTRL | Qt::Key_B,
                 {},
                 suitsSelection(*Registry::current().named(embeddedInterpretation)),
                 &selectionIsOpened,
                 true},
                &switchEmbedding);
    addInterpretMenu(actions);

    addDialect(actions, QStringLiteral("oid-06"), Tr::tr("Read Tags 6 and 7 as in &oid-06"), &Dialects::oid06);
    addDialect(actions, QStringLiteral("time-00"), Tr::tr("Read Times as in &time-00"), &Dialects::time00);
}

void offerProfiles(Actions& actions)
{
    QMenu& menu = *QMenu::menuInAction(actions.find(profileMenuName));
    for (const RegistryEntry* entry : Registry::current().profiles()) {
        if (const ActionSpec spec = choiceSpec(*entry); actions.find(spec.name) == nullptr) {
            addChoice(actions, menu, spec, entry->name);
        }
    }
    completeMnemonics(menu);
}

} // namespace cbor
