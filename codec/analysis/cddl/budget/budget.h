#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/core/base/progress.h"
#include "codec/core/item/item.h"

namespace cbor::cddl {

struct Node;

/// Why matching has stopped. From then on every match fails at once.
enum class Halt : std::uint8_t { None, Cancelled, TooCostly, TooDeep };

/// Counts the steps of matching, and halts matching when an item takes far more steps than its size explains.
class Budget {
public:
    /// For work on all of `root`. `schemaSize` is the number of nodes: an item may be tried against each of them.
    Budget(const Item& root, std::size_t schemaSize, StackLimit stack, Progress& progress);
    /// For work that must be over in about a millisecond, and takes on trust what it has no time for.
    static Budget forGlances(const Item& root);

    /// Counts steps. False once the budget has halted.
    bool spend(std::uint64_t steps = 1)
    {
        m_steps += steps;
        return m_steps < m_nextCheck || check();
    }
    /// spend() for code that recurses.
    bool descend(std::uint64_t steps = 1) { return m_stack.reached() ? stop(Halt::TooDeep) : spend(steps); }
    /// Halts the budget. The result is always false, for use in a return statement.
    bool stop(Halt halt);
    /// Tells how far the work has come.
    void reach(const Byte* position) { m_position = position; }

    [[nodiscard]] std::uint64_t steps() const { return m_steps; }
    [[nodiscard]] bool halted() const { return m_halt != Halt::None; }
    [[nodiscard]] Halt halt() const { return m_halt; }
    /// What was being matched at the halt: the type, or null, and the innermost item in the root's buffer.
    [[nodiscard]] const Node* haltedType() const { return m_haltedType; }
    [[nodiscard]] ByteRange haltedRange() const { return m_haltedRange; }

    /// Whether this budget is from forGlances(). A glance is one match that gives up early and assumes success.
    [[nodiscard]] bool glances() const { return m_glances; }
    /// Gives the next match a small share of the steps. False if a glance is under way, or none are taken.
    bool beginGlance();
    /// True if the share of the glance was too small, so that the result of its match means nothing.
    bool endGlance();

    /// Charges to an item the steps that are spent while the Account lives.
    class Account {
    public:
        Account(Budget& budget, const Node& type, const Item& item)
            : m_budget(budget),
              m_outer(std::exchange(budget.m_account, this)),
              m_type(type),
              m_item(item),
              m_firstStep(budget.m_steps)
        {
        }
        Account(const Account&) = delete;
        Account& operator=(const Account&) = delete;
        ~Account() { m_budget.m_account = m_outer; }

    private:
        friend class Budget;

        Budget& m_budget;
        Account* m_outer;
        const Node& m_type;
        const Item& m_item;
        std::uint64_t m_firstStep;
        std::optional<std::uint64_t> m_bytes;
    };

private:
    bool check();
    [[nodiscard]] bool isOverdrawn(Account& account) const;

    const Source& m_document;
    std::uint64_t m_stepsPerByte;
    StackLimit m_stack;
    Progress& m_progress;
    std::uint64_t m_steps = 0;
    std::uint64_t m_nextCheck = 0;
    const Byte* m_position = nullptr;
    Account* m_account = nullptr;
    Halt m_halt = Halt::None;
    const Node* m_haltedType = nullptr;
    ByteRange m_haltedRange;
    bool m_glances = false;
    bool m_inGlance = false;
};

} // namespace cbor::cddl
