#pragma once

#include "codec/analysis/cddl/explain/describe.h"
#include "codec/analysis/cddl/explain/fit.h"
#include "codec/analysis/cddl/explain/trail_reporter.h"

#include <map>

namespace cbor::cddl {

/// Turns a mismatch into findings, by following the likeliest alternatives down to the children that are at fault.
/// It also finds the uses of `.feature` in what matches.
class Explainer {
public:
    Explainer(const Grammar& grammar, Matcher& matcher, TrailReporter& reporter)
        : m_grammar(grammar), m_matcher(matcher), m_reporter(reporter)
    {
    }

    /// `item` is the reporter's current one.
    void check(const Node& type, const Item& item, RuleSite site = {});

private:
    /// What an item is held against. It stays the same while choices and controls are looked into.
    struct Expectation {
        const Node& type;
        RuleSite site;
        /// The result of the last choice.
        Pick pick;
    };

    void explain(const Node& type, const Item& item, Expectation expectation);
    void explainChoice(const Node& choice, const Item& item, Expectation expectation);
    void explainControl(const Node& control, const Item& item, const Expectation& expectation);
    void explainContainer(const Node& container, const Item& item, const Expectation& expectation);
    void explainPlacement(const Node& container, const Item& item, const Placement& placement, const RuleSite& outer);
    void checkContent(const Node& control, const Item& string, const Item& content, RuleSite site);
    void noteFeatures(const Node& type, const Item& item, RuleSite site);
    [[nodiscard]] bool isNew(const Node& type, const Item& item);

    void reportExpected(ProblemCode code, const Expectation& expectation, const Item& item, const QString& reason = {});
    [[nodiscard]] Problem missingProblem(const Node& container, const Item& item, const Node& missing,
                                         RuleSite outer) const;
    [[nodiscard]] Problem extraProblem(const Node& container, const Item& item, const Placement& extra,
                                       RuleSite outer) const;

    const Grammar& m_grammar;
    Matcher& m_matcher;
    TrailReporter& m_reporter;
    /// Shared containers that have been looked into, with what keeps their keys unique.
    std::map<std::pair<const Node*, const void*>, std::shared_ptr<const Reference>> m_shared;
    /// Counts findings, and mismatches that were reported before.
    std::uint64_t m_explained = 0;
};

} // namespace cbor::cddl
