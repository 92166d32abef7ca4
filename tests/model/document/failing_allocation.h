#pragma once

#include <cstdint>

namespace cbor::test {

/// While it lives, `operator new` throws on this thread: after `granted` more calls, for `refused` calls.
/// Qt's strings and lists call malloc(), and are not affected.
class FailingAllocation {
public:
    FailingAllocation(std::uint64_t granted, std::uint64_t refused);
    FailingAllocation(const FailingAllocation&) = delete;
    FailingAllocation& operator=(const FailingAllocation&) = delete;
    ~FailingAllocation();

    /// False under a sanitizer, which has its own `operator new`.
    static bool isAvailable();
    /// Whether a call has been refused since the latest object was made.
    static bool hasStruck();
};

} // namespace cbor::test
