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

    /// Reports why an item does not match a type, or else the features that it uses. `item` must be the current item of
    /// the reporter.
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

    /// Whether the last element of an array would do for a member, had the repetition before that member left it.
    bool lostToGreed(const Node& array, const Item& item, const Node& missing);
    /// `reason` continues "found ..., which". `failedControl` is the control that the item fails, if that is the cause.
    void reportExpected(ProblemCode code, const Expectation& expectation, const Item& item, const QString& reason = {},
                        const Node* failedControl = nullptr);

    const Grammar& m_grammar;
    Matcher& m_matcher;
    TrailReporter& m_reporter;
    /// Shared containers that have been looked into, with what keeps their keys unique.
    std::map<std::pair<const Node*, const void*>, std::shared_ptr<const Reference>> m_shared;
    /// Counts findings, and mismatches that were reported before.
    std::uint64_t m_explained = 0;
};

} // namespace cbor::cddl
