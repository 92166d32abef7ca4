#include "model/schema/document_schema.h"

#include "codec/analysis/cddl/validate.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"
#include "model/document/document_check.h"
#include "model/schema/schema_memory.h"

namespace cbor {
namespace {

constexpr int typingPauseMilliseconds = 300;

} // namespace

DocumentSchema::DocumentSchema(Document& document, DocumentCheck& check, QObject* parent)
    : QObject(parent), m_document(document), m_check(check)
{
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
    m_errors.clear();
    if (std::exchange(m_schema, nullptr)) {
        putInForce();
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
        texts.push_back({file.title(), file.text});
    }
    if (std::ranges::all_of(texts, [](const cddl::SchemaText& text) { return text.text.trimmed().isEmpty(); })) {
        finishLoad(cddl::SchemaPtr());
        return;
    }
    m_loading = m_loads.start(
        {}, this,
        [texts, dialects = m_document.readOptions().dialects](Progress& /*progress*/) {
            return cddl::Schema::load(texts, dialects);
        },
        [this](auto loaded) { finishLoad(std::move(loaded)); });
    emit changed();
}

void DocumentSchema::finishLoad(Result<cddl::SchemaPtr, std::vector<cddl::SchemaError>> loaded)
{
    m_loading.reset();
    m_errors = loaded ? std::vector<cddl::SchemaError>() : loaded.error();
    if (loaded && *loaded != m_schema) {
        m_schema = std::move(*loaded);
        putInForce();
    }
    emit loadFinished();
    emit changed();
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
    remember();
    if (this->rule() != before) {
        putInForce();
    }
}

cddl::MatchOptions DocumentSchema::matchOptions() const
{
    return {m_document.readOptions(), m_document.form().form == Form::Json};
}

/// The document then settles, which starts the validation.
void DocumentSchema::putInForce()
{
    const auto guideOfTop = [schema = m_schema, rule = rule(), json = m_json](const Item& top,
                                                                              const ReadOptions& read) {
        return cddl::schemaGuide(schema, rule, top, {read, json});
    };
    m_document.setSchemaGuide(m_schema ? Document::GuideFactory(guideOfTop) : nullptr);
}

void DocumentSchema::followDocument()
{
    if (!m_files.empty() && (m_draft11 != m_document.readOptions().dialects.cddl11 || m_json != matchOptions().json)) {
        // Not from within the document's change, since loading changes it again.
        m_delay.start(0);
    }
    validate();
}

void DocumentSchema::validate()
{
    if (const JobPtr stale = m_validation.lock()) {
        stale->cancel();
    }
    m_mismatches.reset();
    if (m_schema && m_document.isWhole() && !m_document.isLoading() && !m_document.bytes().empty()) {
        const auto work = [schema = m_schema, rule = m_chosenRule.isEmpty() ? QString() : rule(),
                           top = m_document.top(), options = matchOptions()](Progress& progress) {
            Findings findings;
            // The rule is always one that can be a root.
            static_cast<void>(cddl::validate(*schema, rule, top, options, findings, progress));
            return findings;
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
    return cddl::matchedRule(
        guideAlong(trail, cddl::schemaGuide(m_schema, rule(), trail.front().item, matchOptions())));
}

void DocumentSchema::remember() const
{
    if (m_document.path().isEmpty()) {
        return;
    }
    RememberedSchema schema{{}, m_chosenRule, m_document.readOptions().dialects.cddl11};
    for (const SchemaFile& file : m_files) {
        if (!file.path.isEmpty()) {
            schema.paths << file.path;
        }
    }
    rememberSchema(m_document.path(), schema);
}

} // namespace cbor
