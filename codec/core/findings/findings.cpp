#include "codec/core/findings/findings.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

namespace cbor {

QString severityName(Severity severity)
{
    if (severity == Severity::Error) {
        return Tr::tr("error");
    }
    return severity == Severity::Warning ? Tr::tr("warning") : Tr::tr("note");
}

bool Findings::hasRoomFor(Severity severity) const
{
    return (severity == Severity::Note ? m_listedNotes : m_listed.size() - m_listedNotes) < limits::listedFindings;
}

void Findings::add(Finding finding)
{
    countUnlisted(finding.severity);
    if (hasRoomFor(finding.severity)) {
        m_listedNotes += finding.severity == Severity::Note ? 1 : 0;
        m_listed.push_back(std::move(finding));
    }
}

void Findings::merge(const Findings& other)
{
    auto counts = m_counts;
    for (const Finding& finding : other.m_listed) {
        add(finding);
    }
    std::ranges::transform(counts, other.m_counts, m_counts.begin(), std::plus());
}

void Findings::prefixRoutes(const Route& prefix)
{
    for (Finding& finding : m_listed) {
        if (finding.route) {
            finding.route->insert(finding.route->begin(), prefix.begin(), prefix.end());
        }
    }
}

void Findings::sort()
{
    std::ranges::stable_sort(m_listed, {}, [](const Finding& finding) { return finding.range().begin; });
}

} // namespace cbor
