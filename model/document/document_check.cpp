#include "model/document/document_check.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/fault_text.h"
#include "model/document/document.h"

namespace cbor {

DocumentCheck::DocumentCheck(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::itemsExpired, this, [this] {
        m_report = {};
        m_schemaFindings = {};
    });
    connect(&document, &Document::settled, this, &DocumentCheck::restart);
    restart();
}

void DocumentCheck::restart()
{
    if (m_job) {
        m_job->cancel();
    }
    m_finished = false;
    const SourcePtr source = m_document.source();
    if (const auto& foreign = m_document.framingAdvice().foreign) {
        m_report.findings.add(Severity::Error, {0, 1}, *foreign);
        m_finished = true;
        publish();
        return;
    }
    if (const auto& fault = source->index().fault) {
        m_report.findings.add(Severity::Error, fault->range, faultProblem(*source));
    }
    if (!m_document.isLoading() && m_document.isWhole()) {
        const auto check = [source, options = m_document.readOptions(), strictness = m_strictness,
                            interpretations = m_document.interpretations()](Progress& progress) {
            CheckReport report = checkSource(source, options, interpretations, progress, strictness);
            return std::pair(std::move(report), judgeEncoding(Item::top(source), progress));
        };
        m_job = m_document.jobs().start(Tr::tr("Checking"), this, check,
                                        [this](std::pair<CheckReport, EncodingVerdict> result) {
                                            std::tie(m_report, m_encoding) = std::move(result);
                                            m_finished = true;
                                            publish();
                                        });
    }
    publish();
}

void DocumentCheck::setStrictness(const Strictness& strictness)
{
    m_strictness = strictness;
    m_report.findings = {};
    restart();
}

void DocumentCheck::expectSchemaFindings()
{
    m_awaitsSchema = true;
    emit changed();
}

void DocumentCheck::setSchemaFindings(Findings findings)
{
    m_awaitsSchema = false;
    m_schemaFindings = std::move(findings);
    publish();
}

void DocumentCheck::setSealBroken(bool broken)
{
    m_sealIsBroken = broken;
    emit changed();
}

void DocumentCheck::publish()
{
    m_all = m_report.findings;
    m_all.merge(m_schemaFindings);
    m_all.sort();
    m_errors.clear();
    m_warnings.clear();
    for (const Finding& finding : m_all.listed()) {
        if (finding.severity != Severity::Note) {
            (finding.severity == Severity::Error ? m_errors : m_warnings).push_back(&finding);
        }
    }
    emit changed();
}

const Finding* DocumentCheck::gravestIn(ByteRange range) const
{
    for (const auto* findings : {&m_errors, &m_warnings}) {
        const auto first = std::ranges::lower_bound(*findings, range.begin, {},
                                                    [](const Finding* finding) { return finding->range().begin; });
        if (first != findings->end() && range.contains((*first)->range().begin)) {
            return *first;
        }
    }
    return nullptr;
}

QString DocumentCheck::summary() const
{
    const Index& index = m_document.source()->index();
    const std::uint64_t size = m_document.bytes().size();
    QStringList parts{m_document.isWhole() ? byteCount(size) : Tr::tr("%1 read").arg(roundedSize(size))};
    if (m_document.framingAdvice().foreign) {
        return parts.first() + QStringLiteral(" · ") + Tr::tr("not CBOR");
    }
    if (const Framing* const framing = m_document.framing().framing) {
        parts.append(framing->title());
    }
    if (m_document.source()->content() == SourceContent::Parts && index.top.slotCount == 0 && m_all.listed().empty()) {
        return (parts << Tr::tr("no items")).join(QStringLiteral(" · "));
    }
    if (index.top.slotCount > 1) {
        parts.append(Tr::tr("sequence of %1").arg(groupedNumber(index.top.slotCount)));
    }
    const std::uint64_t errors = m_all.count(Severity::Error);
    const std::uint64_t warnings = m_all.count(Severity::Warning);
    if (index.fault) {
        parts.append(index.fault->code == FaultCode::TooDeep ? Tr::tr("nested too deep") : Tr::tr("not well-formed"));
    } else if (errors > 0) {
        parts.append(counted(errors, Tr::tr("error"), Tr::tr("errors")));
    } else if (!index.partial && size > 0) {
        parts.append(m_finished && !m_awaitsSchema ? Tr::tr("valid CBOR") : Tr::tr("well-formed"));
    }
    if (m_sealIsBroken) {
        parts.append(Tr::tr("an edit has broken a signature or MAC"));
    }
    if (warnings > 0) {
        parts.append(counted(warnings, Tr::tr("warning"), Tr::tr("warnings")));
    }
    if (m_strictness.encoding) {
        const bool holds = m_finished && errors == 0 && size > 0;
        parts.append(
            (holds ? Tr::tr("%1 encoding") : Tr::tr("strict check: %1")).arg(encodingName(*m_strictness.encoding)));
    } else if (m_finished && !index.fault && size > 0) {
        parts.append(m_encoding.text());
    }
    if (const QString references = m_report.references ? m_report.references->summary() : QString();
        !references.isEmpty()) {
        parts.append(references);
    }
    return parts.join(QStringLiteral(" · "));
}

} // namespace cbor
