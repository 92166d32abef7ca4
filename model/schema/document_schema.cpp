#include "model/schema/document_schema.h"

#include "codec/analysis/cddl/constants.h"
#include "codec/core/base/wording.h"
#include "codec/tasks/convert/schema_file.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/schema/constants_watch.h"
#include "model/schema/schema_memory.h"

namespace cbor {
namespace {

constexpr int typingPauseMilliseconds = 300;
/// The rules of parts are among the document's Interpretations, and so stay on their items through edits.
constexpr std::string_view partRulePrefix = "schema-rule:";

} // namespace

DocumentSchema::DocumentSchema(Document& document, DocumentCheck& check, QObject* parent)
    : QObject(parent), m_document(document), m_check(check)
{
    new ConstantsWatch(document, this);
    m_delay.setSingleShot(true);
    connect(&m_delay, &QTimer::timeout, this, &DocumentSchema::load);
    connect(&document, &Document::settled, this, &DocumentSchema::followDocument);
    connect(&document.jobs(), &Jobs::activityChanged, this, &DocumentSchema::changed);
    const auto rememberAny = [this] {
        if (!m_files.empty()) {
            remember();
        }
    };
    connect(&document, &Document::loaded, this, rememberAny);
    connect(&document, &Document::saved, this, rememberAny);
}

void DocumentSchema::setFiles(std::vector<SchemaFile> files, const QString& rule)
{
    m_files = std::move(files);
    m_chosenRule = rule;
    m_rootIsSetAside = false;
    m_errors.clear();
    if (std::exchange(m_schema, nullptr)) {
        putInForce();
        setConstants(nullptr);
    }
    if (m_files.empty() && !partRules().empty()) {
        Interpretations rest = m_document.interpretations();
        std::erase_if(rest, [](const auto& choice) { return choice.second.starts_with(partRulePrefix); });
        m_document.setInterpretations(std::move(rest));
    }
    emit filesChanged();
    load();
}

Status DocumentSchema::open(const QStringList& paths, const QString& rule)
{
    std::vector<SchemaFile> files;
    for (const QString& path : paths) {
        auto file = SchemaFile::read(path);
        if (!file) {
            return file.error();
        }
        files.push_back(std::move(*file));
    }
    setFiles(std::move(files), rule);
    return {};
}

Result<bool> DocumentSchema::openRemembered()
{
    const RememberedSchema remembered =
        m_document.path().isEmpty() ? RememberedSchema() : recallSchema(m_document.path());
    if (remembered.paths.isEmpty()) {
        return false;
    }
    if (ReadOptions options = m_document.readOptions(); remembered.draft11 && !options.dialects.cddl11) {
        options.dialects.cddl11 = true;
        m_document.setReadOptions(options);
    }
    const Status opened = open(remembered.paths, remembered.rule);
    return opened ? Result<bool>(true) : opened.error();
}

void DocumentSchema::addFile(SchemaFile file)
{
    m_files.push_back(std::move(file));
    emit filesChanged();
    load();
}

void DocumentSchema::removeFile(std::size_t index)
{
    std::vector<SchemaFile> rest = m_files;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
    setFiles(std::move(rest), QString(m_chosenRule));
}

void DocumentSchema::setText(std::size_t index, const QString& text)
{
    if (std::exchange(m_files.at(index).text, text) != text) {
        m_delay.start(typingPauseMilliseconds);
        emit changed();
    }
}

Status DocumentSchema::save(std::size_t index, const QString& path)
{
    const Status written = m_files.at(index).write(path);
    if (written) {
        remember();
        emit changed();
    }
    return written;
}

void DocumentSchema::load()
{
    m_delay.stop();
    if (const JobPtr stale = std::exchange(m_loading, nullptr)) {
        stale->cancel();
    }
    m_draft11 = m_document.readOptions().dialects.cddl11;
    m_json = matchOptions().json;
    remember();
    std::vector<cddl::SchemaText> texts;
    texts.reserve(m_files.size());
    for (const SchemaFile& file : m_files) {
        texts.push_back({file.title(), file.text, file.isOnDisk() ? file.path : QString()});
    }
    if (std::ranges::all_of(texts, [](const cddl::SchemaText& text) { return text.text.trimmed().isEmpty(); })) {
        finishLoad({cddl::SchemaPtr()});
        return;
    }
    m_loading = m_loads.start(
        {}, this,
        [texts, dialects = m_document.readOptions().dialects, root = m_chosenRule](Progress& /*progress*/) {
            std::vector<cddl::SchemaText> modules;
            auto schema = cddl::Schema::load(texts, dialects, {findModuleFile, root, &modules});
            auto constants = cddl::constantsOfSchema(schema ? *schema : nullptr);
            return Loaded{std::move(schema), std::move(modules), std::move(constants)};
        },
        [this](Loaded loaded) { finishLoad(std::move(loaded)); });
    emit changed();
}

void DocumentSchema::finishLoad(Loaded loaded)
{
    m_loading.reset();
    m_errors = loaded.schema ? std::vector<cddl::SchemaError>() : loaded.schema.error();
    m_modules = std::move(loaded.modules);
    if (loaded.schema && *loaded.schema != m_schema) {
        m_schema = std::move(*loaded.schema);
        putInForce();
        setConstants(std::move(loaded.constants));
    }
    emit loadFinished();
    emit changed();
}

void DocumentSchema::setConstants(std::shared_ptr<const NamedConstants> constants)
{
    ReadOptions options = m_document.readOptions();
    options.dialects.constants = std::move(constants);
    m_document.setReadOptions(std::move(options));
}

QString DocumentSchema::rule() const
{
    if (!m_schema) {
        return {};
    }
    return !m_chosenRule.isEmpty() && m_schema->root(m_chosenRule) ? m_chosenRule : m_schema->defaultRule();
}

void DocumentSchema::setRule(const QString& rule)
{
    const QString before = this->rule();
    m_chosenRule = rule;
    m_rootIsSetAside = false;
    remember();
    if (this->rule() != before) {
        putInForce();
    }
}

cddl::PartRules DocumentSchema::partRules() const
{
    cddl::PartRules rules;
    for (const auto& [route, choice] : m_document.interpretations()) {
        if (choice.starts_with(partRulePrefix)) {
            rules.emplace(route, toQString(std::string_view(choice).substr(partRulePrefix.size())));
        }
    }
    return rules;
}

QString DocumentSchema::ruleOfPart(const Route& route) const
{
    const cddl::PartRules rules = partRules();
    return rules.contains(route) ? rules.at(route) : QString();
}

void DocumentSchema::applyRule(const Trail& part, const QString& rule)
{
    const Route route = routeOf(part);
    // As for a schema of a payload, which has no rule for the envelope.
    const bool rootIsAstray =
        !rule.isEmpty() && m_chosenRule.isEmpty() && m_mismatches > 0U && (rule == this->rule() || !matchedRule(part));
    Interpretations choices = m_document.interpretations();
    choices.erase(route);
    if (!rule.isEmpty()) {
        choices.emplace(route, std::string(partRulePrefix) + rule.toStdString());
    }
    m_document.setInterpretations(std::move(choices));
    if (rootIsAstray) {
        m_chosenRule = QStringLiteral("any");
        m_rootIsSetAside = true;
    } else if (m_rootIsSetAside && partRules().empty()) {
        m_chosenRule.clear();
        m_rootIsSetAside = false;
    }
    putInForce();
}

cddl::MatchOptions DocumentSchema::matchOptions() const
{
    return {m_document.readOptions(), m_document.form().form == Form::Json};
}

/// The document then settles, which starts the validation.
void DocumentSchema::putInForce()
{
    m_partsInForce = partRules();
    if (!m_schema) {
        m_document.setSchemaGuide(nullptr);
        return;
    }
    m_document.setSchemaGuide([rules = cddl::AppliedRules(m_schema, rule(), m_partsInForce), json = m_json](
                                  const Item& top, const ReadOptions& read) { return rules.guide(top, {read, json}); });
}

void DocumentSchema::followDocument()
{
    if (!m_files.empty() && (m_draft11 != m_document.readOptions().dialects.cddl11 || m_json != matchOptions().json)) {
        // Not from within the document's change, since loading changes it again.
        m_delay.start(0);
    }
    if (m_schema && m_partsInForce != partRules()) {
        const auto followParts = [this] {
            if (m_partsInForce != partRules()) {
                putInForce();
            }
        };
        QMetaObject::invokeMethod(this, followParts, Qt::QueuedConnection);
    }
    validate();
}

void DocumentSchema::validate()
{
    if (const JobPtr stale = m_validation.lock()) {
        stale->cancel();
    }
    m_mismatches.reset();
    const QString root = m_chosenRule.isEmpty() ? QString() : rule();
    const bool usesConstants = !m_document.form().constantNames.isEmpty();
    if (m_schema && m_document.isWhole() && !m_document.isLoading() && !m_document.bytes().empty() &&
        cddl::describesData(*m_schema, root, usesConstants)) {
        const auto work = [rules = cddl::AppliedRules(m_schema, root, partRules()), top = m_document.top(),
                           options = matchOptions()](Progress& progress) {
            return rules.validate(top, options, progress);
        };
        m_check.expectSchemaFindings();
        m_validation = m_document.jobs().start(Tr::tr("Validating"), this, work, [this](Findings findings) {
            m_mismatches = findings.count(Severity::Error);
            m_check.setSchemaFindings(std::move(findings));
            emit changed();
        });
    }
    emit changed();
}

bool DocumentSchema::isValidating() const
{
    return m_schema && !m_mismatches && !m_document.jobs().isIdle();
}

std::optional<cddl::RuleMatch> DocumentSchema::matchedRule(const Trail& trail) const
{
    if (!m_schema) {
        return std::nullopt;
    }
    return cddl::AppliedRules(m_schema, rule(), partRules()).matchedRule(trail, matchOptions());
}

void DocumentSchema::remember() const
{
    if (m_document.path().isEmpty()) {
        return;
    }
    RememberedSchema schema{{}, m_rootIsSetAside ? QString() : m_chosenRule, m_document.readOptions().dialects.cddl11};
    for (const SchemaFile& file : m_files) {
        if (!file.path.isEmpty()) {
            schema.paths << file.path;
        }
    }
    rememberSchema(m_document.path(), schema);
}

} // namespace cbor
