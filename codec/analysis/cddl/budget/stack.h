#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace cbor::cddl {

/// Tells recursive code when to turn back. Schemas and data nest independently, so no count of levels would bound it.
class StackLimit {
public:
    /// What any thread can spare.
    static constexpr std::size_t modest = std::size_t{256} << 10U;

    /// Allows that many bytes of stack beyond the caller's frame.
    explicit StackLimit(std::size_t bytes = modest) : m_lowest(position() - bytes) {}
    [[nodiscard]] bool reached() const { return position() < m_lowest; }

private:
    static std::uintptr_t position() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

    std::uintptr_t m_lowest;
};

/// Runs `work` on a stack with room for limits::nesting levels in any build, and waits for it.
void runOnLargeStack(const std::function<void(StackLimit)>& work);

} // namespace cbor::cddl
