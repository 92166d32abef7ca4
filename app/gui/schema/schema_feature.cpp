#include "app/gui/schema/schema_feature.h"

#include "app/gui/schema/rule_dialog.h"
#include "app/gui/schema/schema_pane.h"
#include "app/gui/shell/workbench.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"
#include "codec/tasks/generate/valid_sample.h"

#include <QAction>
#include <QFileInfo>
#include <QMainWindow>
#include <QRandomGenerator>

namespace cbor {
namespace {

constexpr auto schemaBanner = "schema";

DocumentSchema& schemaOf(const DocumentView& view)
{
    return SchemaPane::of(view).schema();
}

void postSchemaFailure(DocumentView& view, const QString& message)
{
    view.banners().post(schemaBanner, Severity::Error, message);
}

QString chooseSchemaFile(QWidget* parent, const QString& title)
{
    return chooseFileToOpen(parent, title, Tr::tr("CDDL and YANG SIDs (*.cddl *.sid);;All files (*)"));
}

/// Whether the current schema, if there is one, may give way to another.
bool confirmReplacingSchema(Workbench& workbench)
{
    const DocumentView* const view = workbench.currentView();
    return view == nullptr || SchemaPane::of(*view).confirmDiscarding();
}

void useSchema(Workbench& workbench, const QString& path)
{
    DocumentView* view = workbench.currentView();
    view = view != nullptr ? view : &workbench.openBytes(Tr::tr("Untitled"), {}, {.form = Form::Cbor});
    if (view->report(schemaOf(*view).open({path}))) {
        view->showPane(&SchemaPane::of(*view));
    }
}

void openSchema(Workbench& workbench)
{
    const QString path =
        confirmReplacingSchema(workbench) ? chooseSchemaFile(&workbench.window(), Tr::tr("Open Schema")) : QString();
    if (!path.isEmpty()) {
        useSchema(workbench, path);
    }
}

void addSchemaFile(DocumentView& view)
{
    const QString path = chooseSchemaFile(&view, Tr::tr("Add File to Schema"));
    if (path.isEmpty()) {
        return;
    }
    auto file = SchemaFile::read(path);
    if (!file) {
        view.report(file.error());
        return;
    }
    SchemaPane& pane = SchemaPane::of(view);
    pane.schema().addFile(std::move(*file));
    pane.showFile(pane.schema().files().size() - 1);
    view.showPane(&pane);
}

void generateSample(Workbench& workbench, DocumentView& view)
{
    const DocumentSchema& schema = schemaOf(view);
    // The new document gets the texts as they are now; saving them remains the business of this one.
    std::vector<SchemaFile> files = schema.files();
    for (SchemaFile& file : files) {
        file.savedText = file.text;
    }
    const auto work = [loaded = schema.schema(), rule = schema.rule(),
                       dialects = view.document().readOptions().dialects,
                       seed = QRandomGenerator::global()->generate()](Progress& progress) {
        return generateValidSample(*loaded, rule, seed, dialects, progress);
    };
    const auto open = [&workbench, &view, files, rule = schema.rule()](Result<ByteVector> sample) {
        if (!sample) {
            view.report(sample.error());
            return;
        }
        DocumentView& created = workbench.openBytes(
            rule, std::move(*sample), {.form = Form::Cbor, .dialects = view.document().readOptions().dialects});
        schemaOf(created).setFiles(files, rule);
        created.showPane(&SchemaPane::of(created));
    };
    view.document().jobs().start(Tr::tr("Generating"), &view, work, open);
}

void applyRuleToSelection(DocumentView& view)
{
    DocumentSchema& schema = schemaOf(view);
    const Route route = view.selection().route();
    const QString path = pathText(view.selection().trail());
    const auto rank = [loaded = schema.schema(), item = view.selection().item(),
                       options = schema.matchOptions()](Progress& progress) {
        auto rules = cddl::rankedRules(*loaded, item, cddl::RuleTarget::Part, options, progress);
        return progress.cancelled() ? std::vector<cddl::RankedRule>() : std::move(rules);
    };
    const auto rules = view.document().jobs().await(Tr::tr("Trying the rules"), rank);
    const auto rule =
        rules && !rules->empty() ? chooseRule(&view, path, *rules, schema.ruleOfPart(route)) : std::nullopt;
    const Trail part = follow(view.document().top(), route, view.document().readOptions());
    if (!rule || part.size() <= route.size()) {
        return;
    }
    // At the top, that is the root, unless the rule may be for the CBOR inside.
    if (route.empty() && !rule->isEmpty() && part.back().item.untagged().kind() != Kind::ByteString) {
        schema.setRule(*rule);
    } else {
        schema.applyRule(part, *rule);
    }
}

void toggleDraft11(DocumentView& view)
{
    ReadOptions options = view.document().readOptions();
    options.dialects.cddl11 = !options.dialects.cddl11;
    view.document().setReadOptions(options);
}

/// A sample comes with the schema of the same name.
void openAccompanyingSchema(DocumentView& view)
{
    DocumentSchema& schema = schemaOf(view);
    if (!schema.files().empty()) {
        return;
    }
    const QFileInfo origin(view.document().origin());
    const QString ofSample = origin.path() + u'/' + origin.completeBaseName() + QStringLiteral(".cddl");
    if (ofSample.startsWith(u":/") && QFileInfo::exists(ofSample)) {
        view.report(schema.open({ofSample}));
        view.showPane(&SchemaPane::of(view));
    } else if (const auto opened = schema.openRemembered(); !opened) {
        view.banners().post(schemaBanner, Severity::Warning,
                            Tr::tr("this file's schema is not in use: %1").arg(opened.error().sentence()),
                            {{Tr::tr("Forget It"), [&schema] { schema.setFiles({}); }}});
    } else if (*opened) {
        view.announce(Tr::tr("Using the schema %1, as last time.").arg(schema.files().front().title()));
    }
}

/// Errors must not go unseen just because the pane is behind another.
void reportLoad(DocumentView& view)
{
    SchemaPane& pane = SchemaPane::of(view);
    const DocumentSchema& schema = pane.schema();
    view.banners().dismiss(schemaBanner);
    if (!schema.errors().empty() && view.currentSidePane() != &pane) {
        view.showPane(&pane);
    }
    const bool isAsOpened = std::ranges::none_of(schema.files(), &SchemaFile::isModified);
    if (schema.schema() && isAsOpened) {
        if (const auto root = schema.schema()->root(schema.chosenRule()); !root) {
            view.banners().post(schemaBanner, Severity::Warning,
                                Tr::tr("using the root %1, since %2").arg(schema.rule(), root.error().sentence()));
        }
    }
}

void addSchemaPane(Workbench& workbench, DocumentView& view, const LaunchOptions& options)
{
    auto* pane = new SchemaPane(view, workbench.actions());
    view.addSidePane(DocumentView::Side::Schema, pane, Tr::tr("Schema"));
    view.addCloseCheck([pane] { return pane->confirmDiscarding(); });
    QObject::connect(&pane->schema(), &DocumentSchema::changed, &workbench.actions(), &Actions::refresh);
    QObject::connect(&pane->schema(), &DocumentSchema::loadFinished, &view, [&view] { reportLoad(view); });
    if (options.schemaFiles.isEmpty()) {
        QObject::connect(&view.document(), &Document::loaded, pane, [&view] { openAccompanyingSchema(view); });
    } else if (const Status opened = pane->schema().open(options.schemaFiles, options.rule); opened) {
        view.showPane(pane);
    } else {
        postSchemaFailure(view, opened.error().sentence());
    }
}

} // namespace

void installSchema(Workbench& workbench)
{
    Actions& actions = workbench.actions();
    const auto hasFiles = [](const DocumentView& view) { return !schemaOf(view).files().empty(); };
    const auto canGenerate = [](const DocumentView& view) {
        const DocumentSchema& schema = schemaOf(view);
        return schema.schema() && schema.errors().empty() && !schema.isLoading();
    };
    const auto usesDraft11 = [](const DocumentView& view) { return view.document().readOptions().dialects.cddl11; };
    const auto saver = [](bool asNewFile) {
        return [asNewFile](DocumentView& view) {
            SchemaPane& pane = SchemaPane::of(view);
            pane.saveFile(pane.currentFile(), asNewFile);
        };
    };

    actions
        .addGlobal(Section::ToolsSchema,
                   {"open-schema", Tr::tr("&Open Schema…"), Qt::CTRL | Qt::SHIFT | Qt::Key_O, "open"},
                   [&workbench] { openSchema(workbench); })
        ->setIconText(Tr::tr("Open…"));
    actions.add(Section::ToolsSchema, {"add-schema", Tr::tr("&Add File to Schema…"), {}, {}, hasFiles}, &addSchemaFile);
    actions.add(Section::ToolsSchema, {"save-schema", Tr::tr("&Save Schema"), {}, "save", hasFiles}, saver(false))
        ->setIconText(Tr::tr("Save"));
    actions.add(Section::ToolsSchema, {"save-schema-as", Tr::tr("Save Sch&ema As…"), {}, {}, hasFiles}, saver(true));
    actions.add(Section::ToolsSchema, {"close-schema", Tr::tr("C&lose Schema"), {}, {}, hasFiles},
                [](DocumentView& view) {
                    if (SchemaPane::of(view).confirmDiscarding()) {
                        schemaOf(view).setFiles({});
                    }
                });
    const auto canApply = [](const DocumentView& view) {
        return schemaOf(view).schema() && isOnItem(view) && !view.document().isLoading();
    };
    actions.add(Section::ToolsSchema,
                {"apply-rule", Tr::tr("Appl&y Schema Rule…"), Qt::CTRL | Qt::SHIFT | Qt::Key_R, {}, canApply, {}, true},
                &applyRuleToSelection);
    actions.add(Section::DraftsReading, {"cddl-11", Tr::tr("&Read Schema as Draft -11"), {}, {}, {}, usesDraft11},
                &toggleDraft11);
    actions
        .add(Section::ToolsSchema,
             {"generate", Tr::tr("&Generate Sample"), Qt::CTRL | Qt::SHIFT | Qt::Key_G, "new", canGenerate},
             [&workbench](DocumentView& view) { generateSample(workbench, view); })
        ->setIconText(Tr::tr("Generate"));
    actions.add(Section::ViewPanes, {"show-schema", Tr::tr("Sc&hema"), Qt::CTRL | Qt::Key_7}, [](DocumentView& view) {
        view.showPane(&SchemaPane::of(view));
        SchemaPane::of(view).setFocus();
    });

    for (const char* extension : {"cddl", "sid"}) {
        workbench.addOpener(QString::fromLatin1(extension), [&workbench](const QString& path) {
            if (confirmReplacingSchema(workbench)) {
                useSchema(workbench, path);
            }
        });
    }
    QObject::connect(
        &workbench, &Workbench::viewCreated, &workbench,
        [&workbench](DocumentView& view, const LaunchOptions& options) { addSchemaPane(workbench, view, options); });
}

} // namespace cbor
