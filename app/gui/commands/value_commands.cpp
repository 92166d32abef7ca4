#include "app/gui/commands/value_commands.h"

#include "app/gui/shell/workbench.h"
#include "app/gui/tree/item_tree.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/natural_form.h"
#include "codec/syntax/notation/writer.h"
#include "codec/tasks/convert/typed_value.h"
#include "model/tree/tree_model.h"

#include <QAction>

namespace cbor {
namespace {

/// Text widgets hang on much more.
constexpr std::uint64_t longestEditedText = 200'000;
constexpr qsizetype longestOneLiner = 2000;

/// The item's notation as the editor starts with it, or nothing if that is too long.
std::optional<QString> textToEdit(const Item& item, NotationStyle style)
{
    QString text;
    for (const bool pretty : {false, true}) {
        MemorySink sink(longestEditedText);
        style.pretty = pretty;
        // Damage shows in the text, as a comment.
        static_cast<void>(writeNotation(item, sink, style));
        const QString written = sink.text();
        if (sink.stopped()) {
            return pretty ? std::optional(text) : std::nullopt;
        }
        text = written;
        if (text.size() <= longestOneLiner) {
            break;
        }
    }
    return text;
}

Status applyTypedValue(DocumentView& view, const Route& route, const QString& text, const QString& stepName)
{
    Document& document = view.document();
    const auto typed = readTypedValue(follow(document.top(), route, document.readOptions()), text,
                                      document.readOptions(), document.interpretations());
    Status status = typed ? view.edit(route, typed->planner, {stepName, view.selection().route()}) : typed.error();
    if (status && typed->tagWarning) {
        const QString key = QStringLiteral("lost-tag");
        view.banners().post(key, Severity::Warning, *typed->tagWarning);
        QObject::connect(
            &document.history(), &QUndoStack::indexChanged, &view, [&view, key] { view.banners().dismiss(key); },
            Qt::SingleShotConnection);
    }
    return status;
}

void editAsNotation(DocumentView& view, bool key)
{
    const Document& document = view.document();
    Route route = view.selection().route();
    if (key) {
        route.back() -= route.back() % 2;
    }
    const Trail trail = follow(document.top(), route, document.readOptions());
    const bool isKey = enclosingMap(trail) != nullptr && route.back() % 2 == 0;
    const GuidePtr guide = guideAlong(trail, document.guide());
    const auto text = textToEdit(trail.back().item, {.guide = guide, .embedded = true, .read = document.readOptions()});

    EditRequest request{isKey ? Tr::tr("Edit Key") : Tr::tr("Edit Value"), text.value_or(QString())};
    request.hint = text ? typingHint(trail, document.readOptions(), document.interpretations())
                        : Tr::tr("This value is too long to edit as text. What you enter replaces it.");
    request.choices = guide ? guide->choices() : std::vector<Choice>();
    request.apply = [&view, route, text, name = request.title](const QString& typed) -> Status {
        if (typed == text) {
            return {};
        }
        return applyTypedValue(view, route, typed, name);
    };
    view.tree().openEditor(isKey ? TreeModel::KeyColumn : TreeModel::ValueColumn, request);
}

void editNaturally(DocumentView& view)
{
    const auto plan = [&view](const QString& typed) {
        const Document& document = view.document();
        return encodeNatural(view.selection().trail(), typed.trimmed(), document.readOptions(),
                             document.interpretations());
    };
    const QString name = Tr::tr("Edit Value");
    const auto apply = [&view, plan, name, route = view.selection().route()](const QString& typed) -> Status {
        view.selection().select(route);
        const auto bytes = plan(typed);
        return bytes ? view.edit(route, [&bytes](const Trail& trail) { return replaceBytes(trail, *bytes); }, {name})
                     : bytes.error();
    };
    const Document& document = view.document();
    if (const auto text = naturalText(view.selection().trail(), document.readOptions(), document.interpretations())) {
        view.tree().openEditor(TreeModel::ValueColumn, {name, *text, apply});
    }
}

void addHistoryCommand(Workbench& workbench, const ActionSpec& spec, const QString& pattern,
                       QString (QUndoStack::*stepName)() const, void (Document::*run)())
{
    QAction* const action = workbench.actions().add(Section::EditHistory, spec, [run](DocumentView& view) {
        if (view.settlePendingInput()) {
            (view.document().*run)();
        }
    });
    action->setIconText(pattern.arg(QString()).remove(u'&').trimmed());
    QObject::connect(&workbench, &Workbench::stateChanged, action, [&workbench, action, pattern, stepName] {
        const DocumentView* const view = workbench.currentView();
        action->setText(pattern.arg(view != nullptr ? (view->document().history().*stepName)() : QString()).trimmed());
    });
}

} // namespace

void installValueCommands(Workbench& workbench)
{
    addHistoryCommand(workbench,
                      {"undo",
                       {},
                       Qt::CTRL | Qt::Key_Z,
                       "undo",
                       [](const DocumentView& view) { return view.document().history().canUndo(); }},
                      Tr::tr("&Undo %1"), &QUndoStack::undoText, &Document::undo);
    addHistoryCommand(workbench,
                      {"redo",
                       {},
                       Qt::CTRL | Qt::SHIFT | Qt::Key_Z,
                       "redo",
                       [](const DocumentView& view) { return view.document().history().canRedo(); }},
                      Tr::tr("&Redo %1"), &QUndoStack::redoText, &Document::redo);

    Actions& actions = workbench.actions();
    const auto hasKey = [](const DocumentView& view) {
        return canEditSelection(view) && enclosingMap(view.selection().trail()) != nullptr;
    };
    const auto hasNaturalForm = [](const DocumentView& view) {
        return canEditSelection(view) &&
               naturalText(view.selection().trail(), view.document().readOptions(), view.document().interpretations());
    };
    actions.add(Section::EditValue,
                {"edit-value", Tr::tr("Edit &Value"), Qt::Key_F2, "edit", canEditSelection, {}, true},
                [](DocumentView& view) { editAsNotation(view, false); });
    actions.add(Section::EditValue, {"edit-key", Tr::tr("Edit &Key"), Qt::SHIFT | Qt::Key_F2, {}, hasKey, {}, true},
                [](DocumentView& view) { editAsNotation(view, true); });
    actions.add(
        Section::EditValue,
        {"edit-natural", Tr::tr("Edit in &Natural Form"), Qt::CTRL | Qt::Key_Return, {}, hasNaturalForm, {}, true},
        &editNaturally);

    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        QObject::connect(&view.tree(), &ItemTree::editRequested, &view, [&view](bool key) {
            if (view.report(view.document().checkEditable())) {
                editAsNotation(view, key);
            }
        });
    });
}

} // namespace cbor
