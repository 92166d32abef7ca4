#include "model/document/jobs.h"

#include "codec/core/base/wording.h"

#include <QEventLoop>
#include <QThread>

#include <ranges>
#include <system_error>

namespace cbor {
namespace {

/// Work that runs out of memory leaves no result, which tells whoever delivers it.
void runUnlessMemoryIsShort(const std::function<void(Progress&)>& work, Progress& progress)
{
    try {
        work(progress);
    } catch (const std::bad_alloc&) {
        return;
    } catch (const std::system_error& /*noRoomForAThread*/) {
        return;
    }
}

} // namespace

Jobs::~Jobs()
{
    abandonAll();
}

JobPtr Jobs::launch(const QString& title, QObject* receiver, Job::Kind kind, std::function<void(Progress&)> work,
                    std::function<void()> deliver)
{
    // Room for recursion to the nesting limit. Only what is used costs memory.
    constexpr unsigned stackBytes = 64U << 20U;

    auto job = std::make_shared<Job>();
    job->m_kind = kind;
    job->m_title = title;
    job->m_receiver = receiver;
    job->m_deliver = std::move(deliver);
    const auto announceEnd = [this, weak = std::weak_ptr(job)] {
        QMetaObject::invokeMethod(this, [this, weak] { finish(weak.lock()); }, Qt::QueuedConnection);
    };
    job->m_thread = QThread::create([announceEnd, &progress = job->m_progress, work = std::move(work)] {
        runUnlessMemoryIsShort(work, progress);
        announceEnd();
    });
    job->m_thread->setStackSize(stackBytes);
    m_running.push_back(job);
    job->m_thread->start();
    if (!job->m_thread->isRunning() && !job->m_thread->isFinished()) {
        // There is no room for its stack.
        announceEnd();
    }
    emit activityChanged();
    return job;
}

void Jobs::join(Job& job)
{
    job.m_thread->wait();
    delete std::exchange(job.m_thread, nullptr);
}

void Jobs::finish(const JobPtr& job)
{
    if (std::erase(m_running, job) == 0) {
        return;
    }
    join(*job);
    const auto deliver = std::exchange(job->m_deliver, {});
    const QPointer<Jobs> alive(this);
    if (job->m_receiver && (job->m_kind == Job::Kind::Transfer || !job->m_progress.cancelled())) {
        deliver();
    }
    if (alive) {
        emit activityChanged();
    }
}

void Jobs::stop(const std::function<bool(const Job&)>& chosen)
{
    for (const JobPtr& job : m_running) {
        if (chosen(*job)) {
            job->cancel();
        }
    }
    std::erase_if(m_running, [&chosen](const JobPtr& job) {
        if (!chosen(*job)) {
            return false;
        }
        join(*job);
        job->m_deliver = {};
        return true;
    });
}

void Jobs::cancelReaders()
{
    stop([](const Job& job) { return job.m_kind == Job::Kind::Reader; });
    emit activityChanged();
}

void Jobs::abandonAll()
{
    stop([](const Job& /*job*/) { return true; });
}

void Jobs::waitForTransfers()
{
    // Most edits find none, and then must not connect: Qt does not survive running out of memory in that.
    if (!hasTransfer()) {
        return;
    }
    QEventLoop loop;
    connect(this, &Jobs::activityChanged, &loop, &QEventLoop::quit);
    while (hasTransfer()) {
        loop.exec(QEventLoop::ExcludeUserInputEvents);
    }
}

Problem Jobs::shortageOf(const QString& title)
{
    return title.isEmpty() ? Problem(codes::outOfMemory, Tr::tr("there is not enough memory"))
                           : Problem(codes::outOfMemory, Tr::tr("%1 needs more memory than there is"), title);
}

bool Jobs::hasTransfer() const
{
    return std::ranges::any_of(m_running, [](const JobPtr& job) { return job->m_kind == Job::Kind::Transfer; });
}

JobPtr Jobs::foremost() const
{
    for (const JobPtr& job : m_running | std::views::reverse) {
        if (!job->m_title.isEmpty() && !job->m_progress.cancelled()) {
            return job;
        }
    }
    return {};
}

} // namespace cbor
