#include "tests/model/document/failing_allocation.h"

#include <algorithm>
#include <cstdlib>
#include <new>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define CBOR_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define CBOR_SANITIZED
#endif
#endif

namespace {

struct AllocationPlan {
    std::uint64_t granted = 0;
    std::uint64_t refused = 0;
    bool hasStruck = false;
};

thread_local AllocationPlan allocationPlan;

} // namespace

#ifndef CBOR_SANITIZED

void* operator new(std::size_t size)
{
    if (allocationPlan.granted > 0) {
        --allocationPlan.granted;
    } else if (allocationPlan.refused > 0) {
        --allocationPlan.refused;
        allocationPlan.hasStruck = true;
        throw std::bad_alloc();
    }
    void* const block = std::malloc(std::max<std::size_t>(size, 1));
    return block != nullptr ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept
{
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept
{
    std::free(block);
}

#endif

namespace cbor::test {

FailingAllocation::FailingAllocation(std::uint64_t granted, std::uint64_t refused)
{
    allocationPlan = {granted, refused, false};
}

FailingAllocation::~FailingAllocation()
{
    allocationPlan.refused = 0;
}

bool FailingAllocation::isAvailable()
{
#ifdef CBOR_SANITIZED
    return false;
#else
    return true;
#endif
}

bool FailingAllocation::hasStruck()
{
    return allocationPlan.hasStruck;
}

} // namespace cbor::test
