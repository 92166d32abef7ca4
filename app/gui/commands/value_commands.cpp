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

Result<TypedValue> readEntryAt(const Document& document, const Route& route, const QString& text)
{
    return readPlainEntry(follow(document.top(), route, document.readOptions()), text, document.readOptions(),
                          document.interpretations());
}

EntryPreview previewAt(const Document& document, Route route)
{
    return [&document, route = std::move(route)](const QString& text) -> Result<QString> {
        const auto typed = readEntryAt(document, route, text);
        if (!typed) {
            return typed.error();
        }
        return typed->tagWarning ? Tr::tr("%1. %2").arg(typed->outcome, *typed->tagWarning) : typed->outcome;
    };
}

Status applyTypedValue(DocumentView& view, const Route& route, const QString& text, EditStep step)
{
    Document& document = view.document();
    const auto typed = readEntryAt(document, route, text);
    step.after = view.selection().route();
    Status status = typed ? view.edit(route, typed->planner, std::move(step)) : typed.error();
    if (status && typed->tagWarning) {
        const QString key = QStringLiteral("lost-tag");
        view.banners().post(key, Severity::Warning, *typed->tagWarning);
        QObject::connect(
            &document.history(), &QUndoStack::indexChanged, &view, [&view, key] { view.banners().dismiss(key); },
            Qt::SingleShotConnection);
    }
    return status;
}

/// What to edit in the selected row: its value, or its key. `step` names the undo step, if the editor's title does not.
EditRequest requestForSelection(DocumentView& view, bool isKey, EditStep step)
{
    const Document& document = view.document();
    Route route = view.selection().route();
    if (isKey) {
        route.back() -= route.back() % 2;
    }
    const Trail trail = follow(document.top(), route, document.readOptions());
    const GuidePtr guide = guideAlong(trail, document.guide());
    const auto text = textToEdit(trail.back().item, {.guide = guide, .embedded = true, .read = document.readOptions()});

    EditRequest request{isKey ? Tr::tr("Edit Key") : Tr::tr("Edit Value"), text.value_or(QString())};
    request.hint = text ? typingHint(trail, document.readOptions(), document.interpretations())
                        : Tr::tr("This value is too long to edit as text. What you enter replaces it.");
    request.choices = guide ? guide->choices() : std::vector<Choice>();
    request.preview = previewAt(document, route);
    step.name = step.name.isEmpty() ? request.title : step.name;
    request.apply = [&view, route, text, step](const QString& typed) {
        return typed == text ? Status() : applyTypedValue(view, route, typed, step);
    };
    return request;
}

void editInPlace(DocumentView& view, bool key)
{
    const Trail& trail = view.selection().trail();
    const bool isKey = enclosingMap(trail) != nullptr && (key || trail.back().slot % 2 == 0);
    view.tree().openEditor(isKey ? TreeModel::KeyColumn : TreeModel::ValueColumn, requestForSelection(view, isKey, {}));
}

/// Starts with the natural form of the value, if it has one.
void editNaturally(DocumentView& view, const EditStep& step)
{
    const Document& document = view.document();
    EditRequest request = requestForSelection(view, false, step);
    request.text = naturalText(view.selection().trail(), document.readOptions(), document.interpretations())
                       .value_or(request.text);
    view.tree().openEditor(TreeModel::ValueColumn, request);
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

void editNewMember(DocumentView& view, const QString& stepName)
{
    const EditStep step{.name = stepName, .continuesLast = true};
    const auto editValue = [&view, step] {
        const Item& value = view.selection().item();
        if (!value.isContainer() && !value.isSimple(simpleNull)) {
            editNaturally(view, step);
        }
    };
    if (enclosingMap(view.selection().trail()) == nullptr) {
        editValue();
        return;
    }
    EditRequest request = requestForSelection(view, true, step);
    request.hint = Tr::tr("The key of the new entry. Enter goes on to its value.");
    request.next = editValue;
    view.tree().openEditor(TreeModel::KeyColumn, request);
}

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
                [](DocumentView& view) { editInPlace(view, false); });
    actions.add(Section::EditValue, {"edit-key", Tr::tr("Edit &Key"), Qt::SHIFT | Qt::Key_F2, {}, hasKey, {}, true},
                [](DocumentView& view) { editInPlace(view, true); });
    actions.add(
        Section::EditValue,
        {"edit-natural", Tr::tr("Edit in &Natural Form"), Qt::CTRL | Qt::Key_Return, {}, hasNaturalForm, {}, true},
        [](DocumentView& view) { editNaturally(view, {}); });

    QObject::connect(&workbench, &Workbench::viewCreated, &workbench, [](DocumentView& view) {
        QObject::connect(&view.tree(), &ItemTree::editRequested, &view, [&view](bool key) {
            if (view.report(view.document().checkEditable())) {
                editInPlace(view, key);
            }
        });
    });
}

} // namespace cbor
