#include "codec/tasks/generate/valid_sample.h"

#include "codec/analysis/cddl/generate.h"
#include "codec/tasks/check/check.h"

namespace cbor {

Result<ByteVector> generateValidSample(const cddl::Schema& schema, const QString& rule, std::uint64_t seed,
                                       const Dialects& dialects, Progress& progress)
{
    const auto isValid = [&dialects](const ByteVector& encoded, cddl::SampleExtent extent) -> Status {
        const CheckReport report = checkSource(Source::own(encoded), {.dialects = dialects});
        const std::vector<Finding>& findings = report.findings.listed();
        const auto error = std::ranges::find(findings, Severity::Error, &Finding::severity);
        const bool needsTheRest = extent == cddl::SampleExtent::Part && report.references;
        return error == findings.end() || needsTheRest ? Status() : error->problem;
    };
    return cddl::generate(schema, rule, seed, isValid, progress);
}

} // namespace cbor
