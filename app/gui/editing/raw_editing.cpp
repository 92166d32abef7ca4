#include "app/gui/editing/byte_editor.h"
#include "app/gui/editing/commands.h"
#include "app/gui/editing/target.h"
#include "app/gui/hex/hex_view.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/forms/carving.h"

#include <QApplication>
#include <QLabel>
#include <QMainWindow>
#include <QMenu>
#include <QStatusBar>

namespace cbor {
namespace {

/// The chosen bytes, or else from the cursor to the end of the string that it is in, or of the document.
ByteRange bytesToDecode(const DocumentView& view)
{
    const Document& document = view.document();
    const ByteRange chosen = view.hex().chosenBytes();
    if (view.hex().hasChosenRange()) {
        return chosen;
    }
    const Item item = trailAt(Item::top(document.source()), chosen.begin, {.expand = false}).back().item;
    const std::optional<ByteRange> payload = item.isString() ? item.payloadRange() : std::nullopt;
    return {chosen.begin, payload && payload->contains(chosen.begin) ? payload->end : document.bytes().size()};
}

void decodeFromHere(Workbench& workbench, DocumentView& view)
{
    Document& document = view.document();
    const ByteRange range = bytesToDecode(view);
    const auto copyOut = [data = slice(document.bytes(), range),
                          all = view.hex().hasChosenRange()](Progress& progress) {
        const std::uint64_t size = all ? data.size() : leadingItemSize(data, progress).value_or(data.size());
        return toVector(data.first(progress.cancelled() ? 0 : size));
    };
    std::optional<ByteVector> bytes = document.jobs().await(Tr::tr("Decoding"), copyOut);
    if (!bytes || bytes->empty()) {
        return;
    }
    const Offset end = range.begin + bytes->size();
    QString origin = Tr::tr("This is a copy of %1 from offset %2 of %3.")
                         .arg(byteCount(bytes->size()), hexOffset(range.begin), document.title());
    if (end < range.end) {
        origin += u' ' + Tr::tr("More data follows there at %1.").arg(hexOffset(end));
    }
    const QString title = QStringLiteral("%1 @%2").arg(document.title(), hexOffset(range.begin));
    workbench.openBytes(title, std::move(*bytes), {.form = Form::Cbor, .dialects = document.readOptions().dialects})
        .banners()
        .post(QStringLiteral("origin"), Severity::Note, origin);
}

/// Says in the status bar what typing does, while a hex view has the focus.
void showTypingMode(Workbench& workbench)
{
    QLabel* const label = plainLabel();
    label->setObjectName(QStringLiteral("typing-mode"));
    label->setToolTip(Tr::tr("Ins switches between overwriting and inserting bytes."));
    workbench.window().statusBar()->addPermanentWidget(label);
    label->hide();
    const auto update = [label] {
        const auto* hex = qobject_cast<const HexView*>(QApplication::focusWidget());
        label->setText(hex != nullptr && hex->caret().inserts ? Tr::tr("Insert") : Tr::tr("Overwrite"));
        label->setVisible(hex != nullptr);
    };
    QObject::connect(qApp, &QApplication::focusChanged, label, update);
    QObject::connect(&workbench, &Workbench::viewCreated, label, [label, update](DocumentView& view) {
        QObject::connect(&ByteEditor::of(view), &ByteEditor::modeChanged, label, update);
    });
}

} // namespace

void installRawEditing(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto isWhole = [](const DocumentView& view) { return view.document().isWhole(); };
    const auto hasChosenBytes = [](const DocumentView& view) { return !view.hex().chosenBytes().empty(); };
    const auto isOnByte = [=](const DocumentView& view) { return isWhole(view) && hasChosenBytes(view); };
    const auto inserts = [](const DocumentView& view) { return view.hex().caret().inserts; };
    const auto editing = [](Status (ByteEditor::*run)()) {
        return editCommand([run](DocumentView& view) { return (ByteEditor::of(view).*run)(); });
    };

    QMenu& menu = actions.addMenu(Section::EditEncoding, {"raw-bytes", Tr::tr("Raw &Bytes")});
    actions.add(menu, {"decode-from-here", Tr::tr("Decode from &Here"), Qt::CTRL | Qt::SHIFT | Qt::Key_H, {}, isOnByte},
                [&workbench](DocumentView& view) { decodeFromHere(workbench, view); });
    menu.addSeparator();
    actions.add(menu, {"cut-bytes", Tr::tr("Cu&t Bytes"), {}, "cut", isOnByte}, editing(&ByteEditor::cut));
    actions.add(menu, {"copy-bytes", Tr::tr("&Copy Bytes"), {}, "copy", hasChosenBytes}, editing(&ByteEditor::copy));
    actions.add(menu, {"paste-bytes", Tr::tr("&Paste Bytes"), {}, "paste", isWhole}, editing(&ByteEditor::paste));
    actions.add(menu, {"delete-bytes", Tr::tr("&Delete Bytes"), {}, "remove", isOnByte},
                editing(&ByteEditor::deleteChosen));
    menu.addSeparator();
    actions.add(menu, {"insert-mode", Tr::tr("Typing &Inserts"), {}, {}, isWhole, inserts},
                [](DocumentView& view) { ByteEditor::of(view).toggleInsertMode(); });

    QObject::connect(&workbench, &Workbench::viewCreated, &menu, [&actions, &menu](DocumentView& view) {
        HexView& hex = view.hex();
        new ByteEditor(view);
        hex.setContextMenuPolicy(Qt::CustomContextMenu);
        QObject::connect(&hex, &HexView::customContextMenuRequested, &menu, [&actions, &menu, &hex](QPoint point) {
            actions.refresh();
            menu.popup(hex.viewport()->mapToGlobal(point));
        });
    });
    showTypingMode(workbench);
}

} // namespace cbor
