#include "app/gui/schema/schema_editor.h"
#include "app/gui/schema/schema_pane.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTest>
#include <QTreeWidget>

using namespace cbor;
using namespace cbor::test;

namespace {

constexpr std::string_view peopleSchema = "people = [* person]\n"
                                          "person = [\n"
                                          "  name: tstr,\n"
                                          "  age: uint,\n"
                                          "  role: &(admin: 1, guest: 2),\n"
                                          "]\n";
constexpr auto peopleNotation = R"([["Ada", 36, 1], ["Bo", -1, 2]])";

class SchemaDriver : public WindowDriver {
public:
    SchemaPane& pane() { return SchemaPane::of(view()); }
    QString label(const char* name) { return pane().findChild<QLabel*>(name)->text(); }
    QString verdict() { return label("schema-verdict"); }
    QListWidget& errors() { return *pane().findChild<QListWidget*>("schema-errors"); }

    QString write(const QString& name, std::string_view text)
    {
        writeFile(path(name), asBytes(text));
        return path(name);
    }

    void settleSchema()
    {
        settle();
        QTRY_VERIFY(!pane().schema().isLoading());
        settle();
    }

    void openSchema(std::string_view text, const QString& action = "open-schema", const QString& name = "s.cddl")
    {
        chooseNextFile(write(name, text));
        QVERIFY(trigger(action));
        settleSchema();
    }

    /// Opens the list of rules for the selected row, types, and presses Enter. Returns the rules that were listed
    /// first.
    QStringList applyRule(const QString& typed)
    {
        QStringList listed;
        onNextDialog([&](QDialog& dialog) {
            const auto& list = *dialog.findChild<QTreeWidget*>();
            for (int row = 0; row < list.topLevelItemCount(); ++row) {
                listed << (list.topLevelItem(row)->text(0) + u' ' + list.topLevelItem(row)->text(1)).trimmed();
            }
            QTest::keyClicks(dialog.findChild<QLineEdit*>(), typed);
            QTest::keyClick(dialog.findChild<QLineEdit*>(), Qt::Key_Return);
        });
        press("Ctrl+Shift+R");
        settleSchema();
        return listed;
    }

    /// The tab and the line of the editor's cursor, and the selected text.
    QString cursor()
    {
        const QTextCursor at = pane().currentEditor().textCursor();
        return QStringLiteral("%1:%2 %3").arg(pane().currentFile()).arg(at.blockNumber() + 1).arg(at.selectedText());
    }
};

} // namespace

class SchemaPaneTest : public QObject {
    Q_OBJECT

private slots:
    void namesAndValidatesAfterEachEdit()
    {
        SchemaDriver driver;
        driver.openNotation(peopleNotation);
        QCOMPARE(driver.verdict(), "No schema");
        driver.openSchema(peopleSchema);
        QCOMPARE(driver.verdict(), "1 mismatch");
        QCOMPARE(driver.view().check().findings().listed().at(0).sentence(),
                 "expected uint (age in person, line 4), found -1");

        driver.goTo("[1][1]");
        QVERIFY(driver.currentCell(TreeModel::KeyColumn).contains("age"));
        QCOMPARE(driver.label("schema-rule"), "Rule: age in person (not matched)");
        QCOMPARE(driver.pane().currentEditor().markedLine(), 4);

        driver.editValue("7");
        QCOMPARE(driver.verdict(), "No mismatches");
        QCOMPARE(driver.label("schema-rule"), "Rule: age in person");
        driver.press("Ctrl+Z");
        QCOMPARE(driver.verdict(), "1 mismatch");

        QVERIFY(driver.trigger("close-schema"));
        QCOMPARE(driver.view().check().findings().count(Severity::Error), 0U);
        QVERIFY(!driver.currentCell(TreeModel::KeyColumn).contains("age"));
    }

    void aSchemaAmongOpenedFilesAppliesToTheDocument()
    {
        SchemaDriver driver;
        driver.workbench().openFiles({driver.write("s.CDDL", peopleSchema), driver.write("in.diag", peopleNotation)});
        driver.settleSchema();
        QCOMPARE(driver.workbench().views().size(), 1);
        QCOMPARE(driver.verdict(), "1 mismatch");
    }

    void editingOffersTheChoices()
    {
        SchemaDriver driver;
        driver.openNotation(peopleNotation);
        driver.openSchema(peopleSchema);
        driver.goTo("[0][2]");
        QVERIFY(driver.currentCell(TreeModel::ValueColumn).contains("admin"));
        driver.press("F2");
        QTRY_VERIFY(QApplication::activePopupWidget() != nullptr);
        const auto* choices = qobject_cast<QAbstractItemView*>(QApplication::activePopupWidget());
        QVERIFY(choices != nullptr);
        QCOMPARE(choices->model()->rowCount(), 2);
        QVERIFY(choices->model()->index(1, 0).data().toString().contains("guest"));
    }

    void showsErrorsAsYouType()
    {
        SchemaDriver driver;
        driver.openNotation("[1]");
        driver.press("Ctrl+7");
        driver.type("a = [count: unit]");
        driver.settleSchema();
        QCOMPARE(driver.errors().count(), 1);
        QCOMPARE(driver.errors().item(0)->text(), "Line 1, column 13: unit is not defined; did you mean uint?");
        QVERIFY(!driver.trigger("generate"));

        driver.errors().setFocus();
        driver.errors().setCurrentRow(0);
        driver.press("Return");
        driver.type("uint");
        driver.settleSchema();
        QVERIFY(!driver.errors().isVisible());
        QCOMPARE(driver.verdict(), "No mismatches");

        driver.type("]");
        driver.settleSchema();
        QCOMPARE(driver.verdict(), "1 error; the last sound version is in use");
        driver.goTo("[0]");
        QVERIFY(driver.currentCell(TreeModel::KeyColumn).contains("count"));
    }

    void choosesTheRoot()
    {
        SchemaDriver driver;
        driver.openNotation(R"(["Ada", 36, 1])");
        driver.openSchema(peopleSchema);
        QCOMPARE(driver.verdict(), "3 mismatches");
        auto& roots = *driver.pane().findChild<QComboBox*>("schema-root");
        QCOMPARE(roots.itemText(0), "person");
        QCOMPARE(roots.currentText(), "people");
        roots.setFocus();
        driver.press("Up");
        QCOMPARE(driver.pane().schema().rule(), "person");
        QCOMPARE(driver.verdict(), "No mismatches");

        const auto typeRoot = [&](const QString& text) {
            roots.lineEdit()->selectAll();
            QTest::keyClicks(&roots, text);
            QTest::keyClick(&roots, Qt::Key_Return);
            driver.settleSchema();
        };
        typeRoot("OPL");
        QCOMPARE(driver.pane().schema().rule(), "people");
        typeRoot("nothing");
        QCOMPARE(roots.currentText(), "people");
    }

    void appliesARuleToARow()
    {
        SchemaDriver driver;
        driver.openNotation(R"([0, <<["Ada", -36, 1]>>, ["Bo", 7, 2]])");
        driver.openSchema(std::string("other = {}\n") + std::string(peopleSchema));
        driver.goTo("[2]");
        QCOMPARE(driver.applyRule(""), QStringList({"person matches", "other", "people"}));
        QCOMPARE(driver.pane().schema().rule(), "any");
        QCOMPARE(driver.verdict(), "No mismatches");
        driver.goTo("[1]");
        driver.applyRule("son");
        QCOMPARE(driver.verdict(), "1 mismatch");

        // The rules stay on their items.
        driver.goTo("[0]");
        driver.press("Del");
        driver.settleSchema();
        driver.goTo("[0].age");
        QCOMPARE(driver.label("schema-rule"), "Rule: age in person (not matched)");
        driver.goTo("[1][2]");
        QVERIFY(driver.currentCell(TreeModel::ValueColumn).contains("guest"));

        for (const char* path : {"[0]", "[1]"}) {
            driver.goTo(path);
            driver.onNextDialog([](QDialog& dialog) {
                for (QPushButton* const button : dialog.findChildren<QPushButton*>()) {
                    if (button->text().contains("Remove")) {
                        button->click();
                    }
                }
            });
            QVERIFY(driver.trigger("apply-rule"));
        }
        QCOMPARE(driver.pane().schema().rule(), "other");
    }

    void findsTextAndDefinitionsThroughModules()
    {
        SchemaDriver driver;
        driver.openNotation("[1]");
        driver.write("units.cddl", "; lengths\nmetres = uint\n");
        driver.openSchema("a = [u.metres, ? $more]\n$more /= 1\n$more /= 2\nspare = nope\n;# import units as u\n");
        QCOMPARE(driver.verdict(), "No mismatches");
        QCOMPARE(driver.errors().item(0)->text(), "s.cddl, line 4, column 9: nope is not defined");

        driver.press("Ctrl+7");
        driver.press("Ctrl+F");
        driver.type("METRES");
        QCOMPARE(driver.label("schema-find-position"), "1 of 2");
        driver.press("Return");
        QCOMPARE(driver.cursor(), "1:2 metres");
        driver.press("Return");
        QCOMPARE(driver.cursor(), "0:1 metres");
        driver.press("Escape");
        driver.press("F12");
        QCOMPARE(driver.cursor(), "1:2 metres");
        QVERIFY(driver.pane().currentEditor().isReadOnly());
        driver.press("Shift+F3");
        QCOMPARE(driver.cursor(), "0:1 metres");

        driver.press("Ctrl+F");
        driver.type("$more");
        driver.press("Escape");
        for (const char* expected : {"0:2 $more", "0:3 $more", "0:2 $more"}) {
            driver.press("F12");
            QCOMPARE(driver.cursor(), expected);
        }
    }

    void givesAnExampleItsConstants()
    {
        SchemaDriver driver;
        driver.open(asBytes(std::string_view("{e'alg': 2}")), "example.diag");
        QVERIFY(driver.banners().contains("e'alg' has no value"));
        driver.openSchema("alg = 1\nes256 = -7");
        QTRY_COMPARE(driver.notation(), "{1: 2}");
        QVERIFY(!driver.banners().contains("has no value"));
        driver.goTo("[1]");
        driver.editValue("e'es256'");
        QCOMPARE(driver.notation(), "{1: -7}");

        // Edits are never given up for other constants.
        driver.openSchema("alg = 3");
        QCOMPARE(driver.notation(), "{1: -7}");
    }

    void asksBeforeWritingStandIns()
    {
        SchemaDriver driver;
        driver.open(asBytes(std::string_view("[1, ...]")), "example.diag");
        QCOMPARE(driver.view().check().findings().count(Severity::Warning), 1U);
        for (const char* action : {"save-as", "export-cbor"}) {
            driver.answerNextQuestion("Cancel");
            QVERIFY(driver.trigger(action));
            QVERIFY(driver.lastQuestion().contains("stand-ins"));
        }
        driver.goTo("[1]");
        driver.editValue("2");
        driver.chooseNextFile(driver.path("whole.cbor"));
        QVERIFY(driver.trigger("save-as"));
        QCOMPARE(toHex(readFile(driver.path("whole.cbor"))), "820102");
    }

    void aSidFileNamesTheDocument()
    {
        SchemaDriver driver;
        const QString sids = driver.write("m.sid", "{\"module-name\": \"m\", \"item\": [{\"namespace\": \"data\", "
                                                   "\"identifier\": \"/m:a/port\", \"sid\": 9}]}");
        driver.workbench().openFiles({driver.write("in.diag", "{7: {2: 80}}"), sids});
        driver.settleSchema();
        driver.goTo("[7][2]");
        QVERIFY(driver.currentCell(TreeModel::KeyColumn).contains("port"));
        QCOMPARE(driver.verdict(), "Not validated");
    }

    void savesInTheFilesOwnStyle()
    {
        SchemaDriver driver;
        driver.openNotation("1");
        driver.openSchema("\xef\xbb\xbf"
                          "a = b\r\nb = 1\r\n");
        driver.press("Ctrl+7");
        driver.type(";x");
        driver.press("Return");
        driver.press("Ctrl+S");
        QCOMPARE(asText(readFile(driver.path("s.cddl"))), "\xef\xbb\xbf;x\r\na = b\r\nb = 1\r\n");
    }

    void asksBeforeLosingTypedText()
    {
        SchemaDriver driver;
        driver.openNotation("1");
        driver.press("Ctrl+7");
        driver.type("a = 1");
        driver.answerNextQuestion("Cancel");
        driver.press("Ctrl+W");
        QVERIFY(driver.lastQuestion().contains("untitled.cddl"));
        QCOMPARE(driver.workbench().views().size(), 1);

        driver.answerNextQuestion("Save");
        driver.chooseNextFile(driver.path("new.cddl"));
        driver.press("Ctrl+W");
        QVERIFY(driver.workbench().views().isEmpty());
        QCOMPARE(asText(readFile(driver.path("new.cddl"))), "a = 1");
    }

    void isRememberedForTheFile()
    {
        SchemaDriver driver;
        const auto reopen = [&driver] {
            driver.press("Ctrl+W");
            driver.workbench().openFile(driver.path("p.cbor"));
            driver.settleSchema();
        };
        driver.open(fromNotation(R"(["x"])"), "p.cbor");
        driver.openSchema("a = int\nb = [c]");
        driver.openSchema("c = tstr .regexp \"(?:x)\"", "add-schema", "more.cddl");
        QCOMPARE(driver.errors().count(), 1);
        QVERIFY(driver.trigger("cddl-11"));
        driver.settleSchema();
        driver.pane().schema().setRule("b");
        reopen();
        QCOMPARE(driver.pane().schema().files().size(), 2U);
        QCOMPARE(driver.pane().schema().rule(), "b");
        QCOMPARE(driver.verdict(), "No mismatches");

        QVERIFY(QFile::remove(driver.path("more.cddl")));
        reopen();
        QVERIFY(driver.banners().contains("more.cddl"));
        driver.openSchema("a = int");
        QVERIFY(driver.trigger("close-schema"));
        reopen();
        QCOMPARE(driver.verdict(), "No schema");
    }

    void comesFromTheCommandLine()
    {
        SchemaDriver driver;
        const QString schema = driver.write("s.cddl", "a = [* uint]\nother = 1");
        driver.workbench().openFile(driver.write("n.json", "[10.0]"), {.schemaFiles = {schema}, .rule = "othr"});
        driver.settleSchema();
        QCOMPARE(driver.verdict(), "No mismatches");
        QVERIFY2(driver.banners().contains("did you mean other?"), qPrintable(driver.banners()));
    }

    void generatesANewDocument()
    {
        SchemaDriver driver;
        driver.openSchema(peopleSchema);
        QCOMPARE(driver.verdict(), "No data yet");
        driver.press("Ctrl+Shift+G");
        driver.settleSchema();
        QCOMPARE(driver.workbench().views().size(), 2);
        QCOMPARE(driver.document().top().kind(), Kind::Array);
        QCOMPARE(driver.verdict(), "No mismatches");

        driver.openSchema("a = [b]\nb = 2..1");
        driver.press("Ctrl+Shift+G");
        QVERIFY(driver.banners().contains("ould not satisfy the rule b (line 2)"));

        driver.openSchema("a = #6.30([1, 0])");
        driver.press("Ctrl+Shift+G");
        QVERIFY(driver.banners().contains("with valid CBOR"));
    }

    void theSampleBringsItsSchema()
    {
        SchemaDriver driver;
        driver.workbench().openFile(":/samples/station.diag");
        driver.settleSchema();
        QCOMPARE(driver.verdict(), "1 mismatch");
        driver.goTo("[3][1]");
        QVERIFY(driver.currentCell(TreeModel::ValueColumn).contains("temperature | wind"));
    }
};

CBOR_TEST_SUITE(SchemaPaneTest)
#include "schema_pane_test.moc"
