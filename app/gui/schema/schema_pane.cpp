#include "app/gui/schema/schema_pane.h"

#include "app/gui/document/document_view.h"
#include "app/gui/schema/schema_editor.h"
#include "app/gui/shell/actions.h"
#include "app/gui/widgets/banners.h"
#include "app/gui/widgets/file_dialogs.h"
#include "app/gui/widgets/icons.h"
#include "app/gui/widgets/plain_text.h"
#include "codec/core/base/wording.h"
#include "model/document/tool_tip.h"

#include <QBoxLayout>
#include <QComboBox>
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
      m_rules(new QComboBox),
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
    layout->addWidget(m_errors);
    layout->addLayout(makeStatusRow());

    connect(m_schema, &DocumentSchema::filesChanged, this, &SchemaPane::makeEditors);
    connect(m_schema, &DocumentSchema::loadFinished, this, &SchemaPane::showLoaded);
    connect(m_schema, &DocumentSchema::changed, this, &SchemaPane::showState);
    connect(&view.selection(), &Selection::changed, this, &SchemaPane::showSelection);
    connect(m_rules, &QComboBox::textActivated, m_schema, &DocumentSchema::setRule);
    for (const auto signal : {&QListWidget::itemClicked, &QListWidget::itemActivated}) {
        connect(m_errors, signal, this, [this](QListWidgetItem* item) { goToError(m_errors->row(item)); });
    }
    connect(m_editors, &QTabWidget::currentChanged, this, [this] { setFocusProxy(m_editors->currentWidget()); });
    connect(m_editors, &QTabWidget::tabCloseRequested, this, [this](int tab) {
        if (const auto index = static_cast<std::size_t>(tab); confirmDiscarding(index)) {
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
    m_rules->setObjectName(QStringLiteral("schema-root"));
    m_rules->setAccessibleName(Tr::tr("Root rule"));
    m_rules->setToolTip(Tr::tr("The rule that the document must match"));
    m_rules->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_rules->setMinimumContentsLength(8);
    m_rules->setMaxVisibleItems(20);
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
    for (std::size_t index = kept; index < files.size(); ++index) {
        auto* text = new SchemaEditor(files[index].text);
        m_editors->addTab(text, {});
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
    showSelection();
}

void SchemaPane::showLoaded()
{
    m_rules->clear();
    m_rules->addItems(m_schema->schema() ? m_schema->schema()->ruleNames() : QStringList());
    m_rules->setEnabled(m_rules->count() > 0);

    constexpr int mostListed = 200;
    m_errors->clear();
    for (const cddl::SchemaError& error : m_schema->errors()) {
        if (m_errors->count() == mostListed) {
            break;
        }
        const QString place = m_schema->files().size() > 1
                                  ? Tr::tr("%1, line %2").arg(error.file, QString::number(error.where.line))
                                  : Tr::tr("Line %1").arg(error.where.line);
        const QString text =
            Tr::tr("%1, column %2: %3").arg(place, QString::number(error.where.column), error.problem.sentence());
        m_errors->addItem(new QListWidgetItem(severityIcon(Severity::Error), text));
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
    if (const QString rule = m_schema->rule(); !rule.isEmpty() && m_rules->findText(rule) < 0) {
        // A type of the prelude, from the command line.
        m_rules->addItem(rule);
    }
    m_rules->setCurrentText(m_schema->rule());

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
        std::ranges::copy_if(m_schema->errors(), std::back_inserter(errors),
                             [file](const cddl::SchemaError& error) { return error.where.file == file; });
        const bool hasRule = rule && rule->where.file == file;
        if (hasRule && !isTyping) {
            m_editors->setCurrentIndex(file);
        }
        editor(static_cast<std::size_t>(file))
            .setMarks(std::move(errors), hasRule ? std::optional(rule->where) : std::nullopt);
    }
}

void SchemaPane::goToError(int row)
{
    if (std::cmp_less(row, m_schema->errors().size())) {
        const cddl::Location where = m_schema->errors()[static_cast<std::size_t>(row)].where;
        showFile(static_cast<std::size_t>(std::max(where.file, 0)));
        currentEditor().moveCursorTo(where);
        currentEditor().setFocus();
    }
}

} // namespace cbor
