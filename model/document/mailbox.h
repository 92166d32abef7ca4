#pragma once

#include <mutex>
#include <utility>
#include <vector>

namespace cbor {

/// Carries results from a running job to the GUI thread, which collects them now and then.
template <class T>
class Mailbox {
public:
    /// Returns how many have been put in so far.
    std::size_t put(T value)
    {
        const std::scoped_lock lock(m_mutex);
        m_waiting.push_back(std::move(value));
        return ++m_total;
    }

    std::vector<T> takeAll()
    {
        const std::scoped_lock lock(m_mutex);
        return std::exchange(m_waiting, {});
    }

private:
    std::mutex m_mutex;
    std::vector<T> m_waiting;
    std::size_t m_total = 0;
};

} // namespace cbor
