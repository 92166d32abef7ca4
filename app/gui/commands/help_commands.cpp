#include "app/gui/commands/help_commands.h"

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
    return {{tr("Paths"),
             {{".", tr("The top")},
              {".store.book", tr("Text keys; also names from a protocol or schema")},
              {"[0]", tr("An array's element, or an item of a sequence")},
              {"[\"unit price\"][-260]", tr("Any map key, in notation")},
              {"@0x1a  @26", tr("The item at an offset")},
              {{}, tr("Tags, references and embedded CBOR are stepped through")}}},
            {tr("Find"),
             {{tr("pump  42"), tr("Text, or a number")},
              {"\"42\"", tr("Text only")},
              {"h'c0ffee'", tr("Bytes")},
              {"32()", tr("A tag")},
              {"/^ab\\d+$/", tr("A regular expression")}}}};
}

/// The keys that no menu shows.
std::vector<DetailSection> paneSections()
{
    return {
        {tr("In any pane"),
         {{tr("Tab, Shift+Tab"), tr("Go to the next or the previous control")},
          {tr("Esc"), tr("Close a list or return to the tree; in the tree, dismiss a banner")}}},
        {tr("In the tree"),
         {{tr("Right, Left, Enter"), tr("Open or close a row")},
          {"*", tr("Open the rows below, up to about 5,000")},
          {tr("Letters"), tr("Go to the next row whose key starts with them")},
          {tr("Double click"), tr("Edit a value or key; Enter applies, and Esc cancels")}}},
        {tr("In the bytes"),
         {{tr("0 to 9, a to f"), tr("Overwrite or insert bytes")},
          {tr("Ins"), tr("Switch between overwriting and inserting")},
          {tr("Tab"), tr("Go to the column of characters")},
          {tr("Shift+Arrows, Ctrl+A"), tr("Choose a range of bytes, or all")},
          {tr("Ctrl+X, Ctrl+C, Ctrl+V"), tr("Cut, copy and paste them as hex")},
          {tr("Del, Backspace"), tr("Delete bytes")}}},
        {tr("In the notation"),
         {{tr("Ctrl+Enter"), tr("Apply what you have typed")}, {tr("Esc"), tr("Apply or discard it, after asking")}}},
        {tr("In the table"),
         {{tr("Alt+1, Alt+2, Alt+3"), tr("Cells, heat map, plot")},
          {tr("F2, Enter"), tr("Edit a cell")},
          {tr("Ctrl+A, Ctrl+C, Ctrl+V"), tr("Select all cells, copy, paste")},
          {"+  -  0", tr("Zoom a heat map or plot in, out, or to fit")}}},
        {tr("In the schema"), {{tr("Ctrl+S"), tr("Save the schema")}}},
        {tr("In a comparison"), {{tr("F7, Shift+F7"), tr("Go to the next or the previous difference")}}}};
}

void showReference(Workbench& workbench)
{
    std::vector<DetailSection> sections = syntaxSections();
    for (const QAction* menu : workbench.window().menuBar()->actions()) {
        sections.push_back({tr("%1 menu").arg(menu->iconText()), shortcutsIn(*QMenu::menuInAction(menu), {})});
    }
    std::ranges::move(paneSections(), std::back_inserter(sections));

    QDialog dialog(&workbench.window());
    dialog.setWindowTitle(tr("Shortcuts and Paths"));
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

} // namespace

void installHelpCommands(Workbench& workbench)
{
    workbench.actions().addGlobal(Section::Help, {"help", tr("&Shortcuts and Paths"), Qt::Key_F1},
                                  [&workbench] { showReference(workbench); });
    workbench.actions().addGlobal(Section::Help, {"about", tr("&About CBOR Inspector")}, [&workbench] {
        QMessageBox::about(&workbench.window(), tr("About"),
                           tr("<h3>CBOR Inspector %1</h3><p>Inspects and edits CBOR (RFC 8949), byte for byte. It "
                              "makes no network requests.</p><p>Running on Qt %2.</p>")
                               .arg(QApplication::applicationVersion(), QLatin1String(qVersion())));
    });
}

} // namespace cbor
