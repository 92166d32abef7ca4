#include "model/structure/document_structure.h"

#include "codec/analysis/structure/inferred_schema.h"
#include "codec/core/base/wording.h"
#include "model/document/document.h"

namespace cbor {

DocumentStructure::DocumentStructure(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::aboutToChange, this, [this] {
        stop();
        m_schema.reset();
    });
    connect(&document, &Document::settled, this, &DocumentStructure::update);
    // Queued, since an edit cancels the job too, but then starts another.
    const auto noticeCancelling = [this] {
        if (m_job && m_job->isCancelled()) {
            finish(Problem::cancelled());
        }
    };
    connect(&document.jobs(), &Jobs::activityChanged, this, noticeCancelling, Qt::QueuedConnection);
}

void DocumentStructure::setWatched(bool watched)
{
    m_isWatched = watched;
    update();
}

void DocumentStructure::requestSchema(SchemaHandler handler)
{
    if (m_schema && m_lines) {
        handler(Result<QString>(*m_schema));
    } else {
        m_schemaHandler = std::move(handler);
        retry();
    }
}

void DocumentStructure::retry()
{
    m_schema.reset();
    update();
}

void DocumentStructure::stop()
{
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
}

void DocumentStructure::update()
{
    if (!isBusy()) {
        stop();
    } else if (!m_job && !m_document.isLoading()) {
        const auto work = [top = m_document.top(), options = m_document.readOptions(),
                           makeGuide = m_document.guideFactory()](Progress& progress) -> Result<Outcome> {
            const auto summary = structure::summarise({{top}}, makeGuide(top, options), options, progress);
            if (!summary) {
                return summary.error();
            }
            return Outcome{std::make_shared<const structure::Line>(structure::linesOf(summary->top)),
                           structure::inferSchema(*summary), summary->shortfall};
        };
        m_job = m_document.jobs().start(Tr::tr("Summarising"), this, work,
                                        [this](const Result<Outcome>& outcome) { finish(outcome); });
    }
    emit stateChanged();
}

void DocumentStructure::finish(const Result<Outcome>& outcome)
{
    m_job.reset();
    m_lines = outcome ? outcome->lines : nullptr;
    m_problem = outcome ? outcome->shortfall : outcome.error();
    const Result<QString> schema = outcome ? outcome->schema : outcome.error();
    m_schema = schema;
    const SchemaHandler handler = std::exchange(m_schemaHandler, {});
    emit linesChanged();
    emit stateChanged();
    if (handler) {
        handler(schema);
    }
}

} // namespace cbor
