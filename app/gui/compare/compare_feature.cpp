#include "app/gui/compare/compare_feature.h"

#include "app/gui/compare/compare_window.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"

#include <QFileInfo>
#include <QMenu>

namespace cbor {
namespace {

/// Deletes the window when that tab goes: a view deletes its children before its document.
void tieTo(DocumentView& view, CompareWindow* window)
{
    auto* tie = new QObject(&view);
    QObject::connect(tie, &QObject::destroyed, window, [window] { delete window; });
    QObject::connect(window, &QObject::destroyed, tie, &QObject::deleteLater);
}

void compareTabs(DocumentView& left, DocumentView& right)
{
    auto* window = new CompareWindow({left.document(), left.document().title()},
                                     {right.document(), right.document().title()}, left.window());
    tieTo(left, window);
    tieTo(right, window);
    window->show();
}

/// The file is read as the view's document is, and stands on the left if it is that document's saved state.
void compareWithFile(DocumentView& view, const QString& path, bool isSavedState)
{
    Document& current = view.document();
    auto* other = new Document;
    new DocumentCheck(*other, other);
    other->setReadOptions(current.readOptions());
    const QString name = printable(QFileInfo(path).fileName());
    const CompareWindow::ComparedSide file{*other, isSavedState ? Tr::tr("%1, as saved").arg(name) : name};
    const CompareWindow::ComparedSide tab{current,
                                          isSavedState ? Tr::tr("%1, with your edits").arg(name) : current.title()};
    auto* window = new CompareWindow(isSavedState ? file : tab, isSavedState ? tab : file, view.window());
    // As the last child, it goes after all that refers to it.
    other->setParent(window);
    other->load(path, isSavedState ? current.hints() : InputHints());
    tieTo(view, window);
    window->show();
}

} // namespace

void installCompare(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasOtherTab = [&workbench](const DocumentView& /*view*/) { return workbench.views().size() > 1; };
    QMenu& tabs =
        actions.addMenu(Section::ToolsCompare, {"compare-tab", Tr::tr("Compare with &Tab"), {}, {}, hasOtherTab});
    QObject::connect(&tabs, &QMenu::aboutToShow, &tabs, [&workbench, &tabs] {
        tabs.clear();
        for (DocumentView* const other : workbench.views()) {
            if (other != workbench.currentView()) {
                tabs.addAction(withoutMnemonic(other->document().title()), other,
                               [&workbench, other] { compareTabs(*workbench.currentView(), *other); });
            }
        }
    });
    actions.add(Section::ToolsCompare, {"compare-file", Tr::tr("Compare with &File…"), Qt::Key_F7},
                [](DocumentView& view) {
                    if (const QString path = chooseFileToOpen(&view, Tr::tr("Compare With")); !path.isEmpty()) {
                        compareWithFile(view, path, false);
                    }
                });
    const auto hasFile = [](const DocumentView& view) { return !view.document().path().isEmpty(); };
    actions.add(Section::ToolsCompare,
                {"compare-saved", Tr::tr("Compare with Sa&ved"), Qt::CTRL | Qt::Key_F7, {}, hasFile},
                [](DocumentView& view) {
                    if (view.settlePendingInput()) {
                        compareWithFile(view, view.document().path(), true);
                    }
                });
}

} // namespace cbor
