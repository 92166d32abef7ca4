#include "app/gui/references/packing_commands.h"

#include "app/gui/document/document_view.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/unpack.h"
#include "codec/references/packing/pack.h"

#include <QActionGroup>
#include <QFileInfo>
#include <QMenu>

namespace cbor {
namespace {

/// A property of the view: the file name of its dictionary.
constexpr const char* dictionaryNameProperty = "dictionaryName";

/// Replaces the whole document by what `rewrite` makes of it in the background, as one undo step.
void rewriteDocument(DocumentView& view, const QString& stepName, const QString& jobTitle, const QString& ifUnchanged,
                     std::function<Result<ByteVector>(Progress&)> rewrite)
{
    const auto finish = [&view, stepName, ifUnchanged](Result<ByteVector> bytes) {
        Document& document = view.document();
        if (!view.report(bytes ? Status() : bytes.error())) {
            return;
        }
        if (std::ranges::equal(*bytes, document.bytes())) {
            view.announce(ifUnchanged);
            return;
        }
        const QString sizes = Tr::tr("%1 became %2.").arg(byteCount(document.bytes().size()), byteCount(bytes->size()));
        // Both forms expand to the same rows.
        const Route route = document.readOptions().expand ? view.selection().route() : Route();
        Edit edit;
        edit.push_back({document.source()->range(), std::move(*bytes)});
        if (view.report(document.apply(edit, {stepName, route, view.selection().route()}))) {
            view.announce(sizes);
        }
    };
    view.document().jobs().start(jobTitle, &view, std::move(rewrite), finish);
}

bool isReadyToRewrite(DocumentView& view)
{
    return view.settlePendingInput() && view.report(view.document().checkEditable());
}

void changeReading(DocumentView& view, const std::function<void(ReadOptions&)>& change)
{
    if (view.settlePendingInput()) {
        ReadOptions options = view.document().readOptions();
        change(options);
        view.document().setReadOptions(std::move(options));
    }
}

void unpackDocument(DocumentView& view)
{
    if (isReadyToRewrite(view)) {
        rewriteDocument(view, Tr::tr("Unpack"), Tr::tr("Unpacking"), Tr::tr("There are no references to unpack."),
                        [source = view.document().source(), options = view.document().readOptions()](
                            Progress& progress) { return unpacked(source, options, progress); });
    }
}

void packDocument(DocumentView& view, PackedLayout layout)
{
    if (!isReadyToRewrite(view)) {
        return;
    }
    if (view.document().readOptions().dictionary) {
        view.report(
            Problem(codes::notApplicable,
                    Tr::tr("packing writes tables of its own; unpack the document and remove the dictionary first")));
        return;
    }
    // The result must not be read by another layout.
    if (view.document().readOptions().dialects.packed.value_or(layout) != layout &&
        !view.document().source()->index().hasReferenceTags) {
        changeReading(view, [](ReadOptions& options) { options.dialects.packed.reset(); });
    }
    rewriteDocument(
        view, Tr::tr("Pack"), Tr::tr("Packing"), Tr::tr("Packing would not make this document smaller."),
        [source = view.document().source(), layout](Progress& progress) { return pack(source, layout, progress); });
}

void loadDictionary(DocumentView& view)
{
    const QString path = chooseFileToOpen(&view, Tr::tr("Load Dictionary"));
    if (path.isEmpty()) {
        return;
    }
    const auto dictionary = view.document().jobs().await(
        Tr::tr("Reading the dictionary"), [path, dialects = view.document().readOptions().dialects](
                                              Progress& /*progress*/) { return openDictionary(path, dialects); });
    if (dictionary && view.report(*dictionary ? Status() : dictionary->error())) {
        changeReading(view, [&dictionary](ReadOptions& options) { options.dictionary = **dictionary; });
        const QString name = printable(QFileInfo(path).fileName());
        view.setProperty(dictionaryNameProperty, name);
        view.announce(Tr::tr("References are now read with the dictionary %1.").arg(name));
    }
}

void addLayoutMenu(Actions& actions)
{
    struct LayoutChoice {
        std::optional<PackedLayout> layout;
        QString text;
    };
    QMenu& menu = actions.addMenu(Section::DraftsReading, {"packed-layout", Tr::tr("Packed &Layout")});
    auto* group = new QActionGroup(&menu);
    for (const LayoutChoice& choice : std::initializer_list<LayoutChoice>{
             {std::nullopt, Tr::tr("&Detect")},
             {PackedLayout::Draft19, Tr::tr("packed-1&9: tags 113 and 1113, arguments from tag 128")},
             {PackedLayout::Draft18, Tr::tr("packed-1&8: tags 113 and 1113, arguments from tag 224")},
             {PackedLayout::Draft14, Tr::tr("packed-1&4: tags 113 and 1113, arguments from tag 6")},
             {PackedLayout::Draft08, Tr::tr("packed-&08: tag 113 with two tables")},
             {PackedLayout::Draft05, Tr::tr("packed-0&5: tag 51 with prefixes and suffixes")}}) {
        const auto layout = choice.layout;
        const auto isChosen = [layout](const DocumentView& view) {
            return view.document().readOptions().dialects.packed == layout;
        };
        group->addAction(actions.add(
            menu, {layout ? dialectName(*layout) : QStringLiteral("packed-detect"), choice.text, {}, {}, {}, isChosen},
            [layout](DocumentView& view) {
                changeReading(view, [layout](ReadOptions& options) { options.dialects.packed = layout; });
            }));
    }
}

} // namespace

void installPackingCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    addLayoutMenu(actions);
    QMenu& dictionary = actions.addMenu(Section::ViewReading, {"packed-dictionary", Tr::tr("Packing Dictionar&y")});
    actions.add(dictionary, {"load-dictionary", Tr::tr("&Load…")}, loadDictionary);
    const auto hasDictionary = [](const DocumentView& view) {
        return view.document().readOptions().dictionary != nullptr;
    };
    QAction* const remove = actions.add(
        dictionary, {"remove-dictionary", Tr::tr("&Remove"), {}, {}, hasDictionary},
        [](DocumentView& view) { changeReading(view, [](ReadOptions& options) { options.dictionary.reset(); }); });
    QObject::connect(&dictionary, &QMenu::aboutToShow, remove, [&workbench, remove, hasDictionary] {
        const DocumentView* const view = workbench.currentView();
        const QString name =
            view != nullptr && hasDictionary(*view) ? view->property(dictionaryNameProperty).toString() : QString();
        remove->setText(name.isEmpty() ? Tr::tr("&Remove") : Tr::tr("&Remove %1").arg(withoutMnemonic(name)));
    });

    const auto canUnpack = [](const DocumentView& view) {
        return canEditItem(view) && mayHaveReferences(*view.document().source(), view.document().readOptions());
    };
    actions.add(Section::ToolsPacking, {"unpack", Tr::tr("&Unpack"), {}, {}, canUnpack}, unpackDocument);
    actions.add(Section::ToolsPacking, {"pack", Tr::tr("&Pack"), {}, {}, canEditItem},
                [](DocumentView& view) { packDocument(view, PackedLayout::Draft19); });
    actions.add(Section::DraftsConverting, {"pack-05", Tr::tr("Pack as Draft -0&5"), {}, {}, canEditItem},
                [](DocumentView& view) { packDocument(view, PackedLayout::Draft05); });
}

} // namespace cbor
