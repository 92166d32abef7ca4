#include "codec/analysis/cddl/budget/stack.h"

#include <QThread>

#include <exception>
#include <memory>

namespace cbor::cddl {

void runOnLargeStack(const std::function<void(StackLimit)>& work)
{
    // Address space only: pages that are never reached cost nothing.
    constexpr unsigned stackBytes = 256U << 20U;
    constexpr unsigned reserveBytes = 16U << 20U;

    bool done = false;
    std::exception_ptr thrown;
    const std::unique_ptr<QThread> thread(QThread::create([&] {
        try {
            work(StackLimit(stackBytes - reserveBytes));
        } catch (...) {
            // A lack of memory is for the caller to report.
            thrown = std::current_exception();
        }
        done = true;
    }));
    thread->setStackSize(stackBytes);
    thread->start();
    thread->wait();
    if (thrown) {
        std::rethrow_exception(thrown);
    }
    if (!done) {
        // The system refused the thread.
        work(StackLimit());
    }
}

} // namespace cbor::cddl
