#pragma once

#include <atomic>
#include <cstdint>

namespace cbor {

/// Links long work to whoever waits for it. Every member may be called from any thread.
/// Work polls cancelled() at least every few milliseconds, since an edit waits for it to end.
class Progress {
public:
    /// For callers that neither watch nor cancel.
    static Progress& unwatched()
    {
        static Progress progress;
        return progress;
    }

    void cancel() { m_cancelled.store(true, std::memory_order_relaxed); }
    [[nodiscard]] bool cancelled() const { return m_cancelled.load(std::memory_order_relaxed); }

    void report(std::uint64_t done, std::uint64_t total)
    {
        m_fraction.store(total == 0 ? 0.0 : static_cast<double>(done) / static_cast<double>(total),
                         std::memory_order_relaxed);
    }
    /// From 0 to 1.
    [[nodiscard]] double fraction() const { return m_fraction.load(std::memory_order_relaxed); }

private:
    std::atomic<bool> m_cancelled = false;
    std::atomic<double> m_fraction = 0.0;
};

} // namespace cbor
