#include "codec/analysis/cddl/budget/budget.h"

#include "codec/analysis/cddl/grammar/node.h"

namespace cbor::cddl {
namespace {

constexpr std::uint64_t stepsBetweenChecks = 20'000;
/// What any item may take, however small.
constexpr std::uint64_t freeSteps = 2'000'000;
constexpr std::uint64_t leastStepsPerByte = 256;

constexpr std::uint64_t stepsPerGlance = 1'000;
constexpr std::uint64_t stepsForAllGlances = 30'000;

} // namespace

Budget::Budget(const Item& root, std::size_t schemaSize, StackLimit stack, Progress& progress)
    : m_document(*root.site().source()),
      m_stepsPerByte(leastStepsPerByte + schemaSize),
      m_stack(stack),
      m_progress(progress)
{
}

Budget Budget::forGlances(const Item& root)
{
    Budget budget(root, 0, StackLimit(), Progress::unwatched());
    budget.m_glances = true;
    budget.m_nextCheck = stepsForAllGlances;
    return budget;
}

bool Budget::stop(Halt halt)
{
    if (!halted()) {
        m_halt = halt;
        m_nextCheck = 0;
        m_haltedType = m_account != nullptr ? &m_account->m_type : nullptr;
        for (const Account* account = m_glances ? nullptr : m_account; account != nullptr; account = account->m_outer) {
            if (account->m_item.source()->sharesBufferWith(m_document)) {
                m_haltedRange = account->m_item.range();
                break;
            }
        }
    }
    return false;
}

bool Budget::beginGlance()
{
    if (!m_glances || m_inGlance) {
        return false;
    }
    m_inGlance = true;
    m_nextCheck = std::min(m_nextCheck, m_steps + stepsPerGlance);
    return true;
}

bool Budget::endGlance()
{
    const bool cutShort = halted();
    m_inGlance = false;
    if (m_steps < stepsForAllGlances) {
        m_halt = Halt::None;
        m_nextCheck = stepsForAllGlances;
    }
    return cutShort;
}

bool Budget::isOverdrawn(Account& account) const
{
    const std::uint64_t spent = m_steps - account.m_firstStep;
    if (spent <= freeSteps) {
        return false;
    }
    if (!account.m_bytes) {
        // References may bring in any part of the document.
        const Item& item = account.m_item;
        account.m_bytes = item.isString()  ? item.stringSize()
                          : item.isPlain() ? item.range().size()
                                           : std::max(m_document.range().size(), item.source()->range().size());
    }
    return spent - freeSteps > saturatedProduct(*account.m_bytes, m_stepsPerByte);
}

bool Budget::check()
{
    if (halted() || m_glances) {
        return stop(Halt::TooCostly);
    }
    if (m_progress.cancelled()) {
        return stop(Halt::Cancelled);
    }
    const Bytes buffer = m_document.buffer();
    const auto offset = reinterpret_cast<std::uintptr_t>(m_position) - reinterpret_cast<std::uintptr_t>(buffer.data());
    if (offset < buffer.size()) {
        m_progress.report(offset, buffer.size());
    }
    for (Account* account = m_account; account != nullptr; account = account->m_outer) {
        if (isOverdrawn(*account)) {
            // The blame goes to the item that is overdrawn, not to the one that happened to be last.
            Account* const innermost = std::exchange(m_account, account);
            stop(Halt::TooCostly);
            m_account = innermost;
            return false;
        }
    }
    m_nextCheck = m_steps + stepsBetweenChecks;
    return true;
}

} // namespace cbor::cddl
