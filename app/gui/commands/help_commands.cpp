#include "app/gui/commands/help_commands.h"

#include "app/gui/help/command_search.h"
#include "app/gui/help/manual_window.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/mnemonics.h"
#include "app/gui/widgets/section_browser.h"
#include "codec/core/base/wording.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QTimer>

namespace cbor {
namespace {

std::vector<Detail> shortcutsIn(const QMenu& menu, const QString& prefix)
{
    std::vector<Detail> lines;
    for (const QAction* action : menu.actions()) {
        const QString name = prefix + plainMenuText(action->text());
        if (const QMenu* submenu = QMenu::menuInAction(action)) {
            std::ranges::move(shortcutsIn(*submenu, name + QStringLiteral(" > ")), std::back_inserter(lines));
        } else if (!action->shortcut().isEmpty()) {
            lines.push_back({action->shortcut().toString(QKeySequence::NativeText), name});
        }
    }
    return lines;
}

std::vector<DetailSection> syntaxSections()
{
    return {{Tr::tr("Paths"),
             {{".", Tr::tr("The top")},
              {".store.book", Tr::tr("Text keys; also names from a protocol or schema")},
              {"[0]", Tr::tr("An array's element, or an item of a sequence")},
              {"[\"unit price\"][-260]", Tr::tr("Any map key, in notation")},
              {"@0x1a  @26", Tr::tr("The item at an offset")},
              {{}, Tr::tr("Tags, references and embedded CBOR are stepped through")}}},
            {Tr::tr("Find"),
             {{Tr::tr("pump  42"), Tr::tr("Text, or a number")},
              {"\"42\"", Tr::tr("Text only")},
              {"h'c0ffee'", Tr::tr("Bytes")},
              {"32()", Tr::tr("A tag")},
              {"/^ab\\d+$/", Tr::tr("A regular expression")}}}};
}

/// The keys that no menu shows.
std::vector<DetailSection> paneSections()
{
    return {
        {Tr::tr("In any pane"),
         {{Tr::tr("Ctrl+Wheel"), Tr::tr("Make the text larger or smaller")},
          {Tr::tr("Tab, Shift+Tab"), Tr::tr("Go to the next or the previous control")},
          {Tr::tr("Esc"), Tr::tr("Close a list or return to the tree; in the tree, dismiss a banner")}}},
        {Tr::tr("In the tree"),
         {{Tr::tr("Right, Left, Enter"), Tr::tr("Open or close a row")},
          {"*", Tr::tr("Open the rows below, up to about 5,000")},
          {Tr::tr("Letters"), Tr::tr("Go to the next row whose key starts with them")},
          {Tr::tr("Double click"), Tr::tr("Edit a value or key; Enter applies, and Esc cancels")}}},
        {Tr::tr("In the bytes"),
         {{Tr::tr("0 to 9, a to f"), Tr::tr("Overwrite or insert bytes")},
          {Tr::tr("Ins"), Tr::tr("Switch between overwriting and inserting")},
          {Tr::tr("Tab"), Tr::tr("Go to the column of characters")},
          {Tr::tr("Shift+Arrows, Ctrl+A"), Tr::tr("Choose a range of bytes, or all")},
          {Tr::tr("Ctrl+X, Ctrl+C, Ctrl+V"), Tr::tr("Cut, copy and paste them as hex")},
          {Tr::tr("Del, Backspace"), Tr::tr("Delete bytes")}}},
        {Tr::tr("In the notation"),
         {{Tr::tr("Ctrl+Enter"), Tr::tr("Apply what you have typed")},
          {Tr::tr("Esc"), Tr::tr("Apply or discard it, after asking")}}},
        {Tr::tr("In the table"),
         {{Tr::tr("Alt+1, Alt+2, Alt+3"), Tr::tr("Cells, heat map, plot")},
          {Tr::tr("F2, Enter"), Tr::tr("Edit a cell")},
          {Tr::tr("Ctrl+A, Ctrl+C, Ctrl+V"), Tr::tr("Select all cells, copy, paste")},
          {"+  -  0", Tr::tr("Zoom a heat map or plot in, out, or to fit")}}},
        {Tr::tr("In the schema"), {{Tr::tr("Ctrl+S"), Tr::tr("Save the schema")}}},
        {Tr::tr("In the signatures"),
         {{Tr::tr("Ctrl+V"), Tr::tr("Paste a key or a trust anchor")},
          {Tr::tr("Ctrl+C"), Tr::tr("Copy the chosen check")},
          {Tr::tr("Del"), Tr::tr("Remove the chosen key")}}},
        {Tr::tr("In a comparison"), {{Tr::tr("F7, Shift+F7"), Tr::tr("Go to the next or the previous difference")}}}};
}

void showReference(Workbench& workbench)
{
    std::vector<DetailSection> sections = syntaxSections();
    for (const QAction* menu : workbench.window().menuBar()->actions()) {
        sections.push_back({Tr::tr("%1 menu").arg(menu->iconText()), shortcutsIn(*QMenu::menuInAction(menu), {})});
    }
    std::ranges::move(paneSections(), std::back_inserter(sections));

    QDialog dialog(&workbench.window());
    dialog.setWindowTitle(Tr::tr("Shortcuts and Paths"));
    auto* browser = new SectionBrowser(SectionBrowser::Names::Code, 24);
    browser->setAccessibleName(dialog.windowTitle());
    browser->setSections(std::move(sections));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(browser);
    layout->addWidget(buttons);
    dialog.resize(660, 640);
    dialog.exec();
}

void runWhenActive(QWidget& window, QAction& command)
{
    constexpr int patienceMilliseconds = 300;
    auto* wait = new QTimer(&command);
    wait->setSingleShot(true);
    QObject::connect(wait, &QTimer::timeout, wait, &QObject::deleteLater);
    QObject::connect(wait, &QTimer::timeout, &command, &QAction::trigger, Qt::QueuedConnection);
    QObject::connect(qApp, &QApplication::focusChanged, wait, [wait, &window] {
        if (wait->isActive() && QApplication::activeWindow() == &window) {
            wait->start(0);
        }
    });
    wait->start(QApplication::activeWindow() == &window ? 0 : patienceMilliseconds);
    window.activateWindow();
}

/// There is one such window, which keeps its place while it is closed.
ManualWindow& showManual(Workbench& workbench)
{
    auto* manual = workbench.window().findChild<ManualWindow*>();
    if (manual == nullptr) {
        manual = new ManualWindow(&workbench.window());
    }
    manual->show();
    manual->raise();
    manual->activateWindow();
    return *manual;
}

void searchCommands(Workbench& workbench)
{
    QMainWindow& window = workbench.window();
    if (QAction* const command = CommandSearch(*window.menuBar()).choose()) {
        // Commands such as Copy ask where the focus is, which the window system may not have given back yet.
        runWhenActive(window, *command);
    }
}

} // namespace

void installHelpCommands(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    actions.addGlobal(Section::Help, {"first-steps", Tr::tr("&First Steps")},
                      [&workbench] { showManual(workbench).go(QStringLiteral("first-steps.md")); });
    actions.addGlobal(Section::Help, {"manual", Tr::tr("&Manual"), Qt::Key_F1},
                      [&workbench] { showManual(workbench); });
    actions.addGlobal(Section::Help, {"help", Tr::tr("&Shortcuts and Paths"), Qt::SHIFT | Qt::Key_F1},
                      [&workbench] { showReference(workbench); });
    actions.addGlobal(Section::Help, {"search-commands", Tr::tr("Search &Commands…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P},
                      [&workbench] { searchCommands(workbench); });
    actions.addGlobal(Section::Help, {"about", Tr::tr("&About CBOR Inspector")}, [&workbench] {
        QMessageBox::about(&workbench.window(), Tr::tr("About"),
                           Tr::tr("<h3>CBOR Inspector %1</h3><p>Inspects and edits CBOR (RFC 8949), byte for byte. It "
                                  "makes no network requests.</p><p>Running on Qt %2.</p>")
                               .arg(QApplication::applicationVersion(), QLatin1String(qVersion())));
    });
}

} // namespace cbor
