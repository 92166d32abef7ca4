#pragma once

#include "codec/core/base/limits.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"

namespace cbor::jsonpath {

/// The budget of one run of a query, and the reason if that run has to end early. A step is a look at one item.
/// Unlike a WorkBudget it counts stored items too, since a query such as `$..*..*..*` explodes without any reference.
class Effort {
public:
    static constexpr std::uint64_t stepsPerInputByte = 16;
    /// Reading this many bytes of a string, or trying this many states of a pattern, counts as a step.
    static constexpr std::uint64_t smallStepsPerStep = 16;

    Effort(std::uint64_t inputBytes, const Progress& progress)
        : m_allowed(limits::referencedRows + (stepsPerInputByte * inputBytes)), m_progress(progress)
    {
    }

    /// False once the run has to end.
    bool spend(std::uint64_t steps = 1)
    {
        m_spent += steps;
        return !isOver();
    }
    bool spendSmall(std::uint64_t smallSteps) { return spend(smallSteps / smallStepsPerStep); }
    /// Ends the run for another reason than its budget.
    void fail(const Problem& problem) { m_failure = m_failure.value_or(problem); }

    [[nodiscard]] bool isOver() const { return m_spent > m_allowed || m_failure || m_progress.cancelled(); }
    /// A failure if isOver().
    [[nodiscard]] Status status() const;

private:
    std::uint64_t m_allowed;
    std::uint64_t m_spent = 0;
    std::optional<Problem> m_failure;
    const Progress& m_progress;
};

} // namespace cbor::jsonpath
