#include "app/gui/schema/schema_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/schema/root_box.h"
#include "app/gui/schema/schema_editor.h"
#include "app/gui/schema/schema_search.h"
#include "app/gui/shell/actions.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/analysis/cddl/syntax/navigation.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>

namespace cbor {
namespace {

constexpr int schemaRowMargin = 4;
constexpr int visibleSchemaErrors = 3;

QToolButton* schemaButton(QAction* action, Qt::ToolButtonStyle style)
{
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setToolButtonStyle(style);
    button->setAutoRaise(true);
    button->setAccessibleName(action->toolTip());
    return button;
}

} // namespace

SchemaPane::SchemaPane(DocumentView& view, const Actions& actions)
    : m_view(view),
      m_schema(new DocumentSchema(view.document(), view.check(), this)),
      m_editors(new QTabWidget),
      m_search(new SchemaSearch(*m_editors)),
      m_rules(new RootBox),
      m_errors(new QListWidget),
      m_verdictIcon(new QLabel),
      m_verdict(plainLabel()),
      m_matchedRule(plainLabel())
{
    m_editors->setDocumentMode(true);
    m_editors->setTabsClosable(true);
    m_editors->setElideMode(Qt::ElideMiddle);
    m_editors->tabBar()->setAccessibleName(Tr::tr("Schema files"));
    m_errors->setObjectName(QStringLiteral("schema-errors"));
    m_errors->setAccessibleName(Tr::tr("Errors in the schema"));
    m_errors->setIconSize({fontMetrics().height(), fontMetrics().height()});
    m_errors->setWordWrap(true);
    m_errors->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_errors->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_errors->setMaximumHeight((visibleSchemaErrors * fontMetrics().lineSpacing()) + (3 * schemaRowMargin));

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(makeToolRow(actions));
    layout->addWidget(m_editors, 1);
    layout->addWidget(m_search);
    layout->addWidget(m_errors);
    layout->addLayout(makeStatusRow());

    connect(m_schema, &DocumentSchema::filesChanged, this, &SchemaPane::makeEditors);
    connect(m_schema, &DocumentSchema::loadFinished, this, &SchemaPane::showLoaded);
    connect(m_schema, &DocumentSchema::changed, this, &SchemaPane::showState);
    connect(&view.selection(), &Selection::changed, this, &SchemaPane::showSelection);
    connect(m_rules, &RootBox::rootChosen, m_schema, &DocumentSchema::setRule);
    connect(&view.document(), &Document::settled, this, &SchemaPane::rankRules);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(m_errors, signal, this, [this](QListWidgetItem* item) {
            if (const int row = m_errors->row(item); std::cmp_less(row, faults().size())) {
                goTo(faults()[static_cast<std::size_t>(row)].where);
            }
        });
    }
    connect(m_editors, &QTabWidget::currentChanged, this, [this] { setFocusProxy(m_editors->currentWidget()); });
    connect(m_editors, &QTabWidget::tabCloseRequested, this, [this](int tab) {
        if (const auto index = static_cast<std::size_t>(tab);
            index < m_schema->files().size() && confirmDiscarding(index)) {
            m_schema->removeFile(index);
        }
    });
    makeEditors();
    showLoaded();
    showState();
}

SchemaPane& SchemaPane::of(const DocumentView& view)
{
    return *view.findChild<SchemaPane*>();
}

QLayout* SchemaPane::makeToolRow(const Actions& actions)
{
    QLabel* const label = plainLabel(Tr::tr("Root:"));
    label->setBuddy(m_rules);

    auto* row = new QHBoxLayout;
    row->setContentsMargins(schemaRowMargin, 2, schemaRowMargin, 2);
    row->setSpacing(schemaRowMargin);
    row->addWidget(schemaButton(actions.find("open-schema"), Qt::ToolButtonTextBesideIcon));
    row->addWidget(schemaButton(actions.find("save-schema"), Qt::ToolButtonTextBesideIcon));
    row->addSpacing(schemaRowMargin);
    row->addWidget(label);
    row->addWidget(m_rules, 1);
    row->addWidget(schemaButton(actions.find("generate"), Qt::ToolButtonTextBesideIcon));
    return row;
}

QLayout* SchemaPane::makeStatusRow()
{
    m_verdict->setObjectName(QStringLiteral("schema-verdict"));
    m_matchedRule->setObjectName(QStringLiteral("schema-rule"));
    m_matchedRule->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(2 * schemaRowMargin, schemaRowMargin, 2 * schemaRowMargin, schemaRowMargin);
    row->setSpacing(schemaRowMargin);
    row->addWidget(m_verdictIcon);
    row->addWidget(m_verdict);
    row->addSpacing(2 * schemaRowMargin);
    row->addWidget(m_matchedRule, 1);
    // Long names must not widen the pane.
    m_verdict->setMinimumWidth(1);
    m_matchedRule->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    return row;
}

SchemaEditor& SchemaPane::editor(std::size_t index) const
{
    return *static_cast<SchemaEditor*>(m_editors->widget(static_cast<int>(index)));
}

SchemaEditor& SchemaPane::currentEditor() const
{
    return editor(currentFile());
}

std::size_t SchemaPane::currentFile() const
{
    return static_cast<std::size_t>(m_editors->currentIndex());
}

void SchemaPane::showFile(std::size_t index)
{
    m_editors->setCurrentIndex(static_cast<int>(index));
}

void SchemaPane::makeEditors()
{
    const std::vector<SchemaFile> files = m_schema->files().empty() ? std::vector<SchemaFile>(1) : m_schema->files();
    const bool hadFocus = m_editors->count() > 0 && currentEditor().hasFocus();
    // Editors that already hold their text stay, with their cursor and history.
    std::size_t kept = 0;
    while (kept < files.size() && std::cmp_less(kept, m_editors->count()) && !editor(kept).isReadOnly() &&
           editor(kept).exactText() == files[kept].text) {
        ++kept;
    }
    while (std::cmp_greater(m_editors->count(), kept)) {
        delete &editor(kept);
    }
    m_modules.clear();
    for (std::size_t index = kept; index < files.size(); ++index) {
        SchemaEditor* const text = &addEditor(files[index].text);
        // A highlighter emits textChanged too, but only for real changes is there something to undo or redo.
        connect(text, &QPlainTextEdit::textChanged, this, [this, text, index] {
            if (text->document()->isUndoAvailable() || text->document()->isRedoAvailable()) {
                takeText(index);
            }
        });
        connect(text, &SchemaEditor::saveRequested, this, [this, index] { saveFile(index, false); });
    }
    m_editors->tabBar()->setVisible(!m_schema->files().empty());
    setTabOrder(m_editors->tabBar(), &currentEditor());
    if (hadFocus) {
        currentEditor().setFocus();
    }
}

SchemaEditor& SchemaPane::addEditor(const QString& text)
{
    auto* added = new SchemaEditor(text);
    m_editors->addTab(added, {});
    m_search->serve(*added);
    connect(added, &SchemaEditor::definitionRequested, this, &SchemaPane::goToDefinition);
    return *added;
}

void SchemaPane::showModules()
{
    if (m_modules == m_schema->modules()) {
        return;
    }
    for (; !m_modules.empty(); m_modules.pop_back()) {
        delete m_editors->widget(m_editors->count() - 1);
    }
    m_modules = m_schema->modules();
    for (const cddl::SchemaText& module : m_modules) {
        SchemaEditor& text = addEditor(module.text);
        text.setReadOnly(true);
        text.setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
        const int tab = m_editors->count() - 1;
        m_editors->setTabText(tab, withoutMnemonic(Tr::tr("%1 (module)").arg(module.name)));
        m_editors->setTabToolTip(tab, plainToolTip(printablePath(module.path)));
        for (const auto side : {QTabBar::LeftSide, QTabBar::RightSide}) {
            if (QWidget* const closeButton = m_editors->tabBar()->tabButton(tab, side)) {
                m_editors->tabBar()->setTabButton(tab, side, nullptr);
                closeButton->deleteLater();
            }
        }
    }
}

/// Only while the pane is in sight, since every edit would otherwise pay for it.
void SchemaPane::rankRules()
{
    if (const JobPtr stale = m_ranking.lock()) {
        stale->cancel();
    }
    Document& document = m_view.document();
    if (!isVisible() || !m_schema->schema() || !m_view.hasItem() || document.isLoading()) {
        return;
    }
    const auto work = [schema = m_schema->schema(), top = document.top(),
                       options = m_schema->matchOptions()](Progress& progress) {
        return cddl::rankedRules(*schema, top, cddl::RuleTarget::Document, options, progress);
    };
    m_ranking = document.jobs().start(
        {}, this, work, [this](std::vector<cddl::RankedRule> rules) { m_rules->setRules(std::move(rules)); });
}

const std::vector<cddl::SchemaError>& SchemaPane::faults() const
{
    return m_schema->errors().empty() && m_schema->schema() ? m_schema->schema()->warnings() : m_schema->errors();
}

void SchemaPane::takeText(std::size_t index)
{
    const QString text = editor(index).exactText();
    if (!m_schema->files().empty()) {
        m_schema->setText(index, text);
    } else if (!text.isEmpty()) {
        m_schema->addFile({{}, text});
    }
}

bool SchemaPane::saveFile(std::size_t index, bool asNewFile)
{
    if (index >= m_schema->files().size()) {
        return false;
    }
    const SchemaFile file = m_schema->files()[index];
    const QString path = file.isOnDisk() && !asNewFile ? file.path
                                                       : chooseFileToWrite(this, Tr::tr("Save Schema"),
                                                                           file.isOnDisk() ? file.path : file.title(),
                                                                           Tr::tr("CDDL (*.cddl);;All files (*)"));
    if (!asNewFile && file.identity.diskState() == DiskState::Changed) {
        const auto answer = ask(this, Tr::tr("Another program has changed %1 since it was read.").arg(file.title()),
                                {Tr::tr("&Save Under Another Name…"), Tr::tr("&Overwrite")}, QMessageBox::Warning);
        if (answer != 1) {
            return answer == 0 && saveFile(index, true);
        }
    }
    if (path.isEmpty() || !m_view.report(m_schema->save(index, path))) {
        return false;
    }
    if (const QString& warning = m_schema->files()[index].warning; !warning.isEmpty()) {
        m_view.banners().post(QStringLiteral("save"), Severity::Warning, warning);
    }
    m_view.announce(Tr::tr("Saved %1.").arg(m_schema->files()[index].title()));
    return true;
}

bool SchemaPane::confirmDiscarding()
{
    for (std::size_t index = 0; index < m_schema->files().size(); ++index) {
        if (!confirmDiscarding(index)) {
            return false;
        }
    }
    return true;
}

bool SchemaPane::confirmDiscarding(std::size_t index)
{
    const SchemaFile& file = m_schema->files().at(index);
    if (!file.isModified()) {
        return true;
    }
    m_view.showPane(this);
    showFile(index);
    const auto answer = ask(this, Tr::tr("The schema %1 has changes that are not saved.").arg(file.title()),
                            {Tr::tr("&Save"), Tr::tr("&Discard")}, QMessageBox::Warning);
    return answer == 1 || (answer == 0 && saveFile(index, false));
}

void SchemaPane::showEvent(QShowEvent* event)
{
    QWidget::showEvent(event);
    rankRules();
    showSelection();
}

void SchemaPane::showLoaded()
{
    showModules();
    if (m_schema->errors().empty() || !m_schema->schema()) {
        m_rules->setRules(m_schema->schema() ? cddl::sortedRules(*m_schema->schema())
                                             : std::vector<cddl::RankedRule>());
    }

    constexpr int mostListed = 200;
    m_errors->clear();
    for (const cddl::SchemaError& error : faults()) {
        if (m_errors->count() == mostListed) {
            break;
        }
        const QString place = m_editors->count() > 1
                                  ? Tr::tr("%1, line %2").arg(error.file, QString::number(error.where.line))
                                  : Tr::tr("Line %1").arg(error.where.line);
        const QString text =
            Tr::tr("%1, column %2: %3").arg(place, QString::number(error.where.column), error.problem.sentence());
        m_errors->addItem(
            new QListWidgetItem(severityIcon(error.isWarning ? Severity::Warning : Severity::Error), text));
    }
    m_errors->setVisible(m_errors->count() > 0);
    showSelection();
}

void SchemaPane::showState()
{
    for (std::size_t index = 0; index < m_schema->files().size() && std::cmp_less(index, m_editors->count()); ++index) {
        const SchemaFile& file = m_schema->files()[index];
        m_editors->setTabText(static_cast<int>(index), withoutMnemonic(file.title()) + (file.isModified() ? " *" : ""));
        m_editors->setTabToolTip(static_cast<int>(index),
                                 plainToolTip(printable(file.isOnDisk() ? file.path : QString())));
        if (!file.isModified()) {
            editor(index).document()->setModified(false);
        }
    }
    m_rules->setRoot(m_schema->rule());

    const bool isFaulty = !m_schema->errors().empty() || m_schema->mismatches() > 0U;
    m_verdictIcon->setPixmap(severityIcon(Severity::Error).pixmap(fontMetrics().height()));
    m_verdictIcon->setVisible(isFaulty);
    m_verdict->setText(verdict());
}

QString SchemaPane::verdict() const
{
    if (!m_schema->errors().empty()) {
        const QString errors = counted(m_schema->errors().size(), Tr::tr("error"), Tr::tr("errors"));
        return (m_schema->schema() ? Tr::tr("%1; the last sound version is in use") : Tr::tr("%1 in the schema"))
            .arg(errors);
    }
    if (!m_schema->schema()) {
        return m_schema->isLoading() ? Tr::tr("Loading…") : Tr::tr("No schema");
    }
    if (const auto mismatches = m_schema->mismatches()) {
        return *mismatches == 0 ? Tr::tr("No mismatches")
                                : counted(*mismatches, Tr::tr("mismatch"), Tr::tr("mismatches"));
    }
    return m_schema->isValidating() ? Tr::tr("Validating…")
           : m_view.hasItem()       ? Tr::tr("Not validated")
                                    : Tr::tr("No data yet");
}

void SchemaPane::showSelection()
{
    if (!isVisible()) {
        return;
    }
    // The places of a schema that is out of date no longer fit the text.
    const bool isCurrent = m_schema->errors().empty() && !m_schema->isLoading();
    const auto rule = isCurrent && m_view.hasItem() ? m_schema->matchedRule(m_view.selection().trail()) : std::nullopt;
    const QString text =
        !rule ? QString() : (rule->matches ? Tr::tr("Rule: %1") : Tr::tr("Rule: %1 (not matched)")).arg(rule->name);
    m_matchedRule->setText(text);
    m_matchedRule->setToolTip(plainToolTip(text));

    const bool isTyping = currentEditor().hasFocus();
    for (int file = 0; file < m_editors->count(); ++file) {
        std::vector<cddl::SchemaError> errors;
        std::ranges::copy_if(faults(), std::back_inserter(errors),
                             [file](const cddl::SchemaError& error) { return error.where.file == file; });
        const bool hasRule = rule && rule->where.file == file;
        if (hasRule && !isTyping) {
            m_editors->setCurrentIndex(file);
        }
        editor(static_cast<std::size_t>(file))
            .setMarks(std::move(errors), hasRule ? std::optional(rule->where) : std::nullopt);
    }
}

void SchemaPane::goTo(const cddl::Location& where)
{
    showFile(static_cast<std::size_t>(std::max(where.file, 0)));
    currentEditor().moveCursorTo(where);
    currentEditor().setFocus();
}

/// The texts are searched as they are now, with errors or without. From one definition, the way leads to the next.
void SchemaPane::goToDefinition(const QString& name)
{
    if (name.isEmpty()) {
        m_view.announce(Tr::tr("There is no name at the cursor."));
        return;
    }
    const int current = m_editors->currentIndex();
    const int files = m_editors->count() - static_cast<int>(m_modules.size());
    std::vector<cddl::Location> places;
    const auto search = [&](int first, int end) {
        for (int file = first; file < end; ++file) {
            const QString text = editor(static_cast<std::size_t>(file)).exactText();
            std::ranges::copy(cddl::definitionsOf(name, text, file), std::back_inserter(places));
        }
    };
    // A name in a module means that module's rule.
    if (current >= files) {
        search(current, current + 1);
    } else {
        search(0, files);
    }
    // Only the loaded schema knows which module a prefix leads to.
    const auto loaded = m_schema->schema() ? m_schema->schema()->definitionOf(name) : std::nullopt;
    if (places.empty() && loaded && loaded->file >= 0 && loaded->file < m_editors->count()) {
        places.push_back(*loaded);
    }
    if (places.empty()) {
        search(files, m_editors->count());
    }
    if (places.empty()) {
        m_view.announce((loaded ? Tr::tr("%1 is built in.") : Tr::tr("The schema has no rule %1.")).arg(name));
        return;
    }
    const int line = currentEditor().cursorLocation().line;
    const auto here = std::ranges::find_if(
        places, [&](const cddl::Location& place) { return place.file == current && place.line == line; });
    goTo(here == places.end() || here + 1 == places.end() ? places.front() : *(here + 1));
}

} // namespace cbor
