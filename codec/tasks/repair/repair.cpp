#include "codec/tasks/repair/repair.h"

#include "codec/core/base/wording.h"

#include <iterator>

namespace cbor {

Repair planRepair(const Findings& findings, const StoredDocument& document)
{
    Repair repair;
    for (const Finding& finding : findings.listed()) {
        const std::optional<Fix> fix = salvageFor(finding, document);
        if (!fix) {
            continue;
        }
        Result<Edit> edit = fix->plan();
        if (!edit || edit->empty() ||
            (!repair.edit.empty() && edit->front().range.begin < repair.edit.back().range.end)) {
            continue;
        }
        std::ranges::move(*edit, std::back_inserter(repair.edit));
        repair.accounts.push_back(finding.problem.within(Tr::tr("%2; %1"), fix->account));
    }
    return repair;
}

} // namespace cbor
