#include "app/gui/schema/schema_editor.h"
#include "app/gui/schema/schema_pane.h"
#include "model/tree/tree_model.h"
#include "tests/app/gui/window_driver.h"
#include "tests/support/notation.h"
#include "tests/support/suite.h"

#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QListWidget>
#include <QTest>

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
        driver.pane().findChild<QComboBox*>("schema-root")->setFocus();
        driver.press("Down");
        QCOMPARE(driver.pane().schema().rule(), "person");
        QCOMPARE(driver.verdict(), "No mismatches");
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
