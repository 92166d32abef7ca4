#include "codec/tasks/matches/change_matches.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/codes.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/tasks/convert/typed_value.h"

namespace cbor {
namespace {

/// Looks for a signature around the items that change, until it has found one.
class SealWatcher {
public:
    explicit SealWatcher(const MatchedDocument& document) : m_document(document) {}

    void look(const Trail& trail)
    {
        // Each look makes the guides of a whole trail.
        constexpr unsigned mostLooks = 1000;
        if (!m_warning && m_looks++ < mostLooks) {
            m_warning = signatureWarning(trail, m_document.options, m_document.interpretations);
        }
    }

    [[nodiscard]] Result<MatchesEdit> completed(Result<BulkEdit> planned,
                                                const std::optional<QString>& warning = {}) const
    {
        if (!planned) {
            return planned.error();
        }
        MatchesEdit result{std::move(*planned), warning ? QStringList{*warning} : QStringList()};
        if (m_warning && !trimmed(m_document.top.site().source()->buffer(), result.edit).empty()) {
            result.warnings.append(*m_warning);
        }
        return result;
    }

private:
    const MatchedDocument& m_document;
    unsigned m_looks = 0;
    std::optional<QString> m_warning;
};

} // namespace

Result<MatchesEdit> planSetMatches(const MatchedDocument& document, std::vector<Route> matches, const QString& value,
                                   EditScope scope, Progress& progress)
{
    SealWatcher seals(document);
    std::optional<QString> tagWarning;
    const auto plannerFor = [&](const Trail& trail) -> Result<EditPlanner> {
        Result<TypedValue> typed = readTypedValue(trail, value, document.options, document.interpretations);
        if (!typed) {
            return Problem(codes::badSyntax, Tr::tr("cannot read the value: %1"), typed.error().sentence());
        }
        tagWarning = tagWarning ? tagWarning : typed->tagWarning;
        seals.look(trail);
        return std::move(typed->planner);
    };
    Result<BulkEdit> planned =
        planForEach(document.top, std::move(matches), document.options, scope, plannerFor, progress);
    return seals.completed(std::move(planned), tagWarning);
}

} // namespace cbor
