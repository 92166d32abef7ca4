#include "codec/cddl/stack.h"

#include <QThread>

#include <memory>

namespace cbor::cddl {

void runOnLargeStack(const std::function<void(StackLimit)>& work)
{
    // Address space only: pages that are never reached cost nothing.
    constexpr unsigned stackBytes = 256U << 20U;
    constexpr unsigned reserveBytes = 16U << 20U;

    bool done = false;
    const std::unique_ptr<QThread> thread(QThread::create([&] {
        work(StackLimit(stackBytes - reserveBytes));
        done = true;
    }));
    thread->setStackSize(stackBytes);
    thread->start();
    thread->wait();
    if (!done) {
        // The system refused the thread.
        work(StackLimit());
    }
}

} // namespace cbor::cddl
