#include "app/gui/commands/copy_commands.h"

#include "app/gui/notation/notation_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "model/editing/selected_output.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace cbor {
namespace {

/// A plain item up to this size is copied between two frames, without a job.
constexpr std::uint64_t instantCopyBytes = std::uint64_t{256} << 10U;
/// The same for a copy that asks a guide about every item.
constexpr std::uint64_t instantGuidedCopyBytes = std::uint64_t{16} << 10U;

struct CopyKind {
    OutputForm form = OutputForm::Notation;
    bool pretty = false;
    bool comments = false;
    bool embedded = false;
    bool asStored = false;
};

struct Copied {
    QString text;
    OutputReport report;
};

void offer(DocumentView& view, const Copied& copied)
{
    const Status& status = copied.report.status;
    if (!status && copied.text.isEmpty()) {
        view.report(status.error().within(Tr::tr("cannot copy: %1")));
        return;
    }
    QApplication::clipboard()->setText(copied.text);
    view.report({});
    view.announce(
        Tr::tr("Copied %1.")
            .arg(counted(static_cast<std::uint64_t>(copied.text.size()), Tr::tr("character"), Tr::tr("characters"))));
    const QString key = QStringLiteral("copy");
    view.banners().dismiss(key);
    if (!status) {
        view.banners().post(key, Severity::Warning,
                            Tr::tr("the copy is incomplete: %1").arg(status.error().sentence()));
    } else if (!copied.report.losses.isEmpty()) {
        view.banners().post(key, Severity::Note,
                            Tr::tr("in the copy, %1").arg(copied.report.losses.join(QStringLiteral("; "))));
    }
}

void copy(DocumentView& view, CopyKind kind)
{
    Document& document = view.document();
    const SelectedOutput selected(view.selection(), kind.asStored, SelectedOutput::Brackets::Without);
    const Item& item = selected.item();
    const bool guided = kind.comments || kind.embedded;
    const auto write = [kind, guided, selected, options = document.readOptions(),
                        makeGuide = document.guideFactory()](Progress& progress) {
        OutputStyle style{
            {.pretty = kind.pretty, .comments = kind.comments, .embedded = kind.embedded, .read = options}};
        if (guided) {
            style.notation.guide = guideAlong(selected.trail(), makeGuide(selected.trail().front().item, options));
        }
        MemorySink sink;
        sink.watch(progress);
        OutputReport report = selected.write(kind.form, style, sink, progress);
        return Copied{sink.text(), std::move(report)};
    };
    if (item.isPlain() && item.range().size() <= (guided ? instantGuidedCopyBytes : instantCopyBytes)) {
        Progress progress;
        offer(view, write(progress));
    } else {
        document.jobs().start(Tr::tr("Copying"), &view, write, [&view](const Copied& copied) { offer(view, copied); });
    }
}

} // namespace

void installCopyCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto copying = [](CopyKind kind) { return [kind](DocumentView& view) { copy(view, kind); }; };
    const auto copyingAsShown = [](OutputForm form, bool pretty) {
        return [form, pretty](DocumentView& view) {
            const NotationPane& pane = view.notation();
            copy(view, {form, pretty, form == OutputForm::Notation && pane.showsComments(), pane.showsEmbedded()});
        };
    };
    const auto hasReferences = [](const DocumentView& view) {
        return !view.selection().item().isPlain() || view.selection().item().reference();
    };

    actions.add(Section::EditClipboard, {"copy", Tr::tr("&Copy"), QKeySequence::Copy, "copy", hasItem, {}, true},
                copyingAsShown(OutputForm::Notation, false));
    QMenu& menu = actions.addMenu(Section::EditClipboard, {"copy-as", Tr::tr("Copy &As"), {}, {}, hasItem, {}, true});
    actions.add(menu, {"copy-indented", Tr::tr("&Indented Notation"), Qt::CTRL | Qt::SHIFT | Qt::Key_C},
                copyingAsShown(OutputForm::Notation, true));
    actions.add(menu, {"copy-commented", Tr::tr("Notation with &Comments")},
                copying({.pretty = true, .comments = true, .embedded = true}));
    actions.add(menu, {"copy-stored", Tr::tr("Notation as &Stored"), {}, {}, hasReferences},
                copying({.asStored = true}));
    menu.addSeparator();
    actions.add(menu, {"copy-hex", Tr::tr("&Hex")}, copying({OutputForm::Hex}));
    actions.add(menu, {"copy-stored-hex", Tr::tr("Hex as St&ored"), {}, {}, hasReferences},
                copying({.form = OutputForm::Hex, .asStored = true}));
    actions.add(menu, {"copy-annotated", Tr::tr("&Annotated Hex")}, copying({OutputForm::Annotated}));
    actions.add(menu, {"copy-base64", Tr::tr("&Base64")}, copying({OutputForm::Base64}));
    actions.add(menu, {"copy-c-array", Tr::tr("C A&rray")}, copying({OutputForm::CArray}));
    actions.add(menu, {"copy-json", Tr::tr("&JSON")}, copyingAsShown(OutputForm::Json, true));
    menu.addSeparator();
    actions.add(menu, {"copy-value", Tr::tr("Plain &Value")}, copying({OutputForm::PlainValue}));
    actions.add(menu, {"copy-path", Tr::tr("&Path")},
                [](DocumentView& view) { offer(view, {pathText(view.selection().trail()), {}}); });
}

} // namespace cbor
