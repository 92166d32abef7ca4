#include "app/gui/commands/help_commands.h"

#include "app/gui/shell/workbench.h"
#include "codec/base/wording.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QTextBrowser>

namespace cbor {
namespace {

using HelpLines = std::vector<std::pair<QString, QString>>;

QString helpSection(const QString& title, const HelpLines& lines)
{
    QString html = QStringLiteral("<h3>%1</h3><table cellpadding=2>").arg(title.toHtmlEscaped());
    for (const auto& [typed, effect] : lines) {
        html += QStringLiteral("<tr><td width=220><code>%1</code></td><td>%2</td></tr>")
                    .arg(typed.toHtmlEscaped(), effect.toHtmlEscaped());
    }
    return html + QStringLiteral("</table>");
}

HelpLines shortcutsIn(const QMenu& menu, const QString& prefix)
{
    HelpLines lines;
    for (const QAction* action : menu.actions()) {
        if (const QMenu* submenu = QMenu::menuInAction(action)) {
            std::ranges::move(shortcutsIn(*submenu, action->iconText() + QStringLiteral(" > ")),
                              std::back_inserter(lines));
        } else if (!action->shortcut().isEmpty()) {
            lines.emplace_back(action->shortcut().toString(QKeySequence::NativeText), prefix + action->iconText());
        }
    }
    return lines;
}

void showReference(Workbench& workbench)
{
    const HelpLines paths{
        {".", tr("The top")},
        {".store.book", tr("Text keys; also names from a protocol or schema")},
        {"[0]", tr("An array's element, or an item of a sequence")},
        {"[\"unit price\"][-260][h'01']", tr("Any map key, in notation")},
        {"@0x1a  @26", tr("The item at an offset")},
        {{}, tr("Tags, references and embedded CBOR are stepped through")},
    };
    QString shortcuts;
    for (const QAction* menu : workbench.window().menuBar()->actions()) {
        shortcuts += helpSection(menu->iconText(), shortcutsIn(*QMenu::menuInAction(menu), {}));
    }
    const HelpLines inTree{{tr("Right, Left, Enter"), tr("Open or close a row")},
                           {"*", tr("Open the rows below, up to about 5,000")},
                           {tr("Double click"), tr("Edit a value or key")}};

    const HelpLines inTable{{tr("Alt+1, Alt+2, Alt+3"), tr("Cells, heat map, plot")},
                            {tr("Ctrl+A, Ctrl+C, Ctrl+V"), tr("Select all cells, copy, paste")}};
    const HelpLines queries{{tr("pump  42"), tr("Text, or a number")},
                            {"\"42\"", tr("Text only")},
                            {"h'c0ffee'", tr("Bytes")},
                            {"32()", tr("A tag")},
                            {"/^ab\\d+$/", tr("A regular expression")}};

    QDialog dialog(&workbench.window());
    dialog.setWindowTitle(tr("Shortcuts and Paths"));
    auto* browser = new QTextBrowser;
    browser->setAccessibleName(dialog.windowTitle());
    browser->setHtml(helpSection(tr("Paths"), paths) + shortcuts + helpSection(tr("In the tree"), inTree) +
                     helpSection(tr("In the table"), inTable) + helpSection(tr("Find"), queries));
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
