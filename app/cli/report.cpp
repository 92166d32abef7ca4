#include "app/cli/report.h"

#include "app/cli/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/path/path.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <ranges>

namespace cbor::cli {
namespace {

QString jsonLine(Offset offset, const QString& path, const QString& message, QJsonObject fields)
{
    fields.insert(u"offset", static_cast<qint64>(offset));
    fields.insert(u"path", path);
    fields.insert(u"message", message);
    return QString::fromUtf8(QJsonDocument(fields).toJson(QJsonDocument::Compact));
}

QString jsonLineOf(const Finding& finding, const QString& path)
{
    return jsonLine(finding.range().begin, path, finding.sentence(),
                    {{"severity", severityName(finding.severity)}, {"code", toQString(finding.problem.code().name)}});
}

/// Of a trail's last item or, if that has no bytes in the file, of the nearest item around it that has.
Offset offsetInFile(const Trail& trail)
{
    const SourcePtr file = trail.front().item.site().source();
    const auto step = std::ranges::find_if(trail | std::views::reverse, [&file](const Step& each) {
        return each.item.site().source()->sharesBufferWith(*file);
    });
    return step->item.site().offset();
}

} // namespace

QStringList reportFormatNames()
{
    return {"text", "json"};
}

std::optional<ReportFormat> reportFormatNamed(const QString& name)
{
    const qsizetype index = reportFormatNames().indexOf(name);
    return index < 0 ? std::nullopt : std::optional(static_cast<ReportFormat>(index));
}

QString findingLine(ReportFormat format, const QString& fileName, const Finding& finding, const QString& path)
{
    if (format == ReportFormat::Json) {
        return jsonLineOf(finding, path);
    }
    return QStringLiteral("%1:%2: %3: %4 (%5)")
        .arg(fileName, hexOffset(finding.range().begin), severityName(finding.severity), finding.sentence(), path);
}

QString unlistedFindingsLine(ReportFormat format, const QString& fileName, std::uint64_t unlisted)
{
    const Problem problem(codes::unlistedFindings,
                          Tr::tr("%1 more findings are beyond the limit of %2, and not listed"),
                          groupedNumber(unlisted), groupedNumber(limits::listedFindings));
    return format == ReportFormat::Json ? jsonLineOf({Severity::Note, {}, problem}, QStringLiteral("."))
                                        : fileName + QStringLiteral(": ") + problem.sentence();
}

QString differenceLine(ReportFormat format, const Difference& difference)
{
    const QString kind = differenceName(difference.kind);
    if (format == ReportFormat::Json) {
        const Trail& trail = difference.kind == DifferenceKind::Added ? difference.right : difference.left;
        return jsonLine(offsetInFile(trail), difference.path(), difference.text(), {{"kind", kind}});
    }
    return QStringLiteral("%1: %2: %3").arg(difference.path(), kind, difference.text());
}

QString verdictLine(ReportFormat format, const security::Check& check)
{
    const QString path = pathText(check.place.trail());
    const QString verdict = security::verdictName(check.verdict);
    return format == ReportFormat::Json
               ? jsonLine(offsetInFile(check.place.trail()), path, check.sentence, {{"verdict", verdict}})
               : QStringLiteral("%1: %2: %3").arg(path, verdict, check.sentence);
}

} // namespace cbor::cli
