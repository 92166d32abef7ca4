#pragma once

#include <QFile>

#include <cstdint>

#include <sys/resource.h>
#include <unistd.h>

namespace cbor::test {

// The sanitizers reserve terabytes of address space, so they cannot run under a cap on it.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool canCapMemory = false;
#else
inline constexpr bool canCapMemory = true;
#endif

/// While it lives, the operating system lets this process grow by no more than `room` bytes.
class MemoryCap {
public:
    explicit MemoryCap(std::uint64_t room)
    {
        QFile sizes("/proc/self/statm");
        const std::uint64_t pages = sizes.open(QIODevice::ReadOnly) ? sizes.readAll().split(' ')[0].toULongLong() : 0;
        getrlimit(RLIMIT_AS, &m_former);
        const rlimit capped{(pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE))) + room, m_former.rlim_max};
        setrlimit(RLIMIT_AS, &capped);
    }
    MemoryCap(const MemoryCap&) = delete;
    MemoryCap& operator=(const MemoryCap&) = delete;
    ~MemoryCap() { setrlimit(RLIMIT_AS, &m_former); }

private:
    rlimit m_former{};
};

} // namespace cbor::test
