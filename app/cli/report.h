#pragma once

#include "codec/analysis/compare/compare.h"
#include "codec/core/findings/findings.h"
#include "codec/security/verdicts/verdict.h"

/// The lines in which `check`, `diff` and `verify` list their results, for people or for scripts. None has a line
/// break.
namespace cbor::cli {

/// What `--format` names.
enum class ReportFormat : std::uint8_t { Text, Json };

QStringList reportFormatNames();
std::optional<ReportFormat> reportFormatNamed(const QString& name);

/// `FILE:0xOFFSET: SEVERITY: MESSAGE (PATH)`, or an object with offset, path, message, severity and code.
QString findingLine(ReportFormat format, const QString& fileName, const Finding& finding, const QString& path);
/// The last line of a list of findings that has left some out.
QString unlistedFindingsLine(ReportFormat format, const QString& fileName, std::uint64_t unlisted);
/// `PATH: KIND: MESSAGE`, or an object with offset, path, message and kind.
QString differenceLine(ReportFormat format, const Difference& difference);
/// `PATH: VERDICT: SENTENCE`, or an object with offset, path, message and verdict.
QString verdictLine(ReportFormat format, const security::Check& check);

} // namespace cbor::cli
