#include "codec/tasks/matches/change_matches.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/codes.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/tasks/convert/typed_value.h"

namespace cbor {

Result<MatchesEdit> planSetMatches(const MatchedDocument& document, std::vector<Route> matches, const QString& value,
                                   EditScope scope, Progress& progress)
{
    // Each look for a signature makes the guides of a whole trail.
    unsigned looksLeft = 1000;
    std::optional<QString> sealWarning;
    std::optional<QString> tagWarning;
    const auto plannerFor = [&](const Trail& trail) -> Result<EditPlanner> {
        Result<TypedValue> typed = readTypedValue(trail, value, document.options, document.interpretations);
        if (!typed) {
            return Problem(codes::badSyntax, Tr::tr("cannot read the value: %1"), typed.error().sentence());
        }
        tagWarning = tagWarning ? tagWarning : typed->tagWarning;
        if (!sealWarning && looksLeft > 0) {
            --looksLeft;
            sealWarning = signatureWarning(trail, document.options, document.interpretations);
        }
        return std::move(typed->planner);
    };
    Result<BulkEdit> planned =
        planForEach(document.top, std::move(matches), document.options, scope, plannerFor, progress);
    if (!planned) {
        return planned.error();
    }
    if (sealWarning && trimmed(document.top.site().source()->buffer(), planned->edit).empty()) {
        sealWarning.reset();
    }
    return MatchesEdit{std::move(*planned), tagWarning, sealWarning};
}

} // namespace cbor
