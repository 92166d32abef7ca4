#include "codec/meaning/profiles/profile_check.h"

#include "codec/analysis/cddl/schema_guide.h"
#include "codec/analysis/cddl/validate.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/profiles/clear_fit.h"
#include "codec/navigation/trail.h"

namespace cbor {

std::uint64_t checkAgainstProfile(const Item& item, const Profile& profile, const QString& rule, CheckContext& context,
                                  Progress& progress)
{
    const cddl::Schema& schema = *profile.schema();
    const auto type = schema.root(rule);
    if (!type) {
        // The rule is of another profile, which was chosen further inside and is checked by itself.
        return 0;
    }
    // Validation starts a thread, which would cost the small items of a sequence far more than their match.
    if (matchesAtOnce(**type, item, context.options()).value_or(false)) {
        return 0;
    }
    Findings findings;
    static_cast<void>(cddl::validate(schema, rule, item, {context.options()}, findings, progress));
    const GuidePtr guide = cddl::schemaGuide(profile.schema(), rule, item, {context.options()});
    for (const Finding& finding : findings.listed()) {
        if (finding.severity == Severity::Error) {
            const Trail place = finding.route ? follow(item, *finding.route, context.options())
                                              : trailAt(item, finding.range().begin, context.options(), guide);
            context.report(Severity::Warning, place.back().item,
                           finding.problem.within(Tr::tr("as %1: %2"), profile.header().title));
        }
    }
    return findings.count(Severity::Error);
}

} // namespace cbor
