#pragma once

#include "codec/core/findings/findings.h"
#include "codec/core/item/item.h"

namespace cbor::cddl {

/// Knows the way from the root to the item that is being explained, and so where a finding about it belongs.
class TrailReporter {
public:
    TrailReporter(const Item& root, Findings& findings) : m_steps{{&root, 0, Link::Slot}}, m_findings(findings) {}

    enum class Link : std::uint8_t {
        /// The item is a child of the item before it.
        Slot,
        /// The item stands in for the next item, which takes its slot.
        Wrapper,
        /// The item was decoded from the string before it, so findings below it go to that string.
        Decoded,
    };

    /// Makes a child the current item while the Visit lives.
    class Visit {
    public:
        Visit(TrailReporter& reporter, const Item& item, std::uint64_t slot, Link link = Link::Slot)
            : m_reporter(reporter)
        {
            reporter.m_steps.push_back({&item, slot, link});
        }
        Visit(const Visit&) = delete;
        Visit& operator=(const Visit&) = delete;
        ~Visit() { m_reporter.m_steps.pop_back(); }

    private:
        TrailReporter& m_reporter;
    };

    /// Records a finding about the current item. `makeProblem` is called only if the finding will be listed.
    template <class MakeProblem>
    void report(Severity severity, const MakeProblem& makeProblem)
    {
        if (m_findings.hasRoomFor(severity)) {
            add(severity, makeProblem());
        } else {
            m_findings.countUnlisted(severity);
        }
    }

    [[nodiscard]] const Findings& findings() const { return m_findings; }

private:
    struct TrailStep {
        const Item* item;
        std::uint64_t slot;
        Link link;
    };

    void add(Severity severity, const Problem& problem);

    std::vector<TrailStep> m_steps;
    Findings& m_findings;
};

} // namespace cbor::cddl
