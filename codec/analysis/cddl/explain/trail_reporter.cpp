#include "codec/analysis/cddl/explain/trail_reporter.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"

namespace cbor::cddl {

void TrailReporter::add(Severity severity, const Problem& problem)
{
    const auto decoded = std::ranges::find(m_steps, Link::Decoded, &TrailStep::link);
    const std::span<const TrailStep> steps(m_steps.begin(), decoded);
    Finding finding{
        severity, {}, decoded == m_steps.end() ? problem : problem.within(Tr::tr("in the decoded value: %1"))};

    const Item rootSite = steps.front().item->site();
    for (std::size_t count = steps.size(); count > 0; --count) {
        const Item& item = *steps[count - 1].item;
        const Item& written = item.reference() && item.reference()->borrowsValue ? item.reference()->site : item;
        if (written.source()->sharesBufferWith(*rootSite.source())) {
            finding.problem = finding.problem.at(written.range());
            break;
        }
    }

    const auto hidesChildren = [](const TrailStep& step) {
        return step.item->reference() || step.item->isComposed() || step.item->isString();
    };
    if (std::ranges::any_of(steps.first(steps.size() - 1), hidesChildren)) {
        finding.route.emplace();
        for (std::size_t index = 1; index < steps.size(); ++index) {
            if (steps[index - 1].link != Link::Wrapper) {
                finding.route->push_back(steps[index].slot);
            }
        }
    }
    m_findings.add(std::move(finding));
}

} // namespace cbor::cddl
