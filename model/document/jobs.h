#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"

#include <QObject>
#include <QPointer>

#include <functional>
#include <memory>
#include <optional>
#include <vector>

class QThread;

namespace cbor {

/// One piece of background work.
class Job {
public:
    enum class Kind : std::uint8_t {
        /// An edit cancels a reader. The result of a cancelled reader is dropped.
        Reader,
        /// Loading, saving or exporting: an edit waits for a transfer, whose result arrives even after cancelling.
        Transfer,
    };

    /// Returns at once; the work ends soon after.
    void cancel() { m_progress.cancel(); }
    [[nodiscard]] bool isCancelled() const { return m_progress.cancelled(); }
    [[nodiscard]] const QString& title() const { return m_title; }
    [[nodiscard]] double fraction() const { return m_progress.fraction(); }

private:
    friend class Jobs;

    Kind m_kind = Kind::Reader;
    QString m_title;
    Progress m_progress;
    QThread* m_thread = nullptr;
    QPointer<QObject> m_receiver;
    std::function<void()> m_deliver;
};

using JobPtr = std::shared_ptr<Job>;

/// The threads that read a document's bytes. Bytes never change under them: an edit calls cancelReaders() first.
class Jobs : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;
    ~Jobs() override;

    /// Runs `work(Progress&)` on a thread with a deep stack, then `done(result)` on this thread if `receiver` is still
    /// there. `work` should own what it uses, such as copies of Items. A job with a title shows in the status bar,
    /// with progress and a button that cancels it.
    /// If memory runs out, a Result or Status arrives as that failure; for other types, ranOutOfMemory() is sent.
    template <class Work, class Done>
    JobPtr start(const QString& title, QObject* receiver, Work work, Done done, Job::Kind kind = Job::Kind::Reader)
    {
        using Value = std::invoke_result_t<Work&, Progress&>;
        const auto result = std::make_shared<std::optional<Value>>();
        return launch(
            title, receiver, kind,
            [result, work = std::move(work)](Progress& progress) mutable { result->emplace(work(progress)); },
            [this, title, result, done = std::move(done)]() mutable {
                if (*result) {
                    done(std::move(**result));
                } else if constexpr (std::is_convertible_v<Problem, Value>) {
                    done(Value(shortageOf(title)));
                } else {
                    emit ranOutOfMemory(title);
                }
            });
    }

    /// Runs `work(Progress&)` likewise and waits for it, as waitForTransfers() does. For steps that the user must wait
    /// for anyway. Nothing after ranOutOfMemory() or abandonAll().
    template <class Work>
    auto await(const QString& title, Work work)
    {
        std::optional<std::invoke_result_t<Work&, Progress&>> result;
        try {
            start(
                title, this, std::move(work), [&result](auto value) { result.emplace(std::move(value)); },
                Job::Kind::Transfer);
            waitForTransfers();
        } catch (const std::bad_alloc&) {
            // The job refers to the callers' variables, so it must not outlive them.
            stop([this](const Job& job) { return job.m_receiver == this; });
            throw;
        }
        return result;
    }

    /// The same, but work that `isQuick` is done on this thread, between two frames.
    template <class Work>
    auto awaitUnless(bool isQuick, const QString& title, Work work)
    {
        return isQuick ? std::optional(work(Progress::unwatched())) : await(title, std::move(work));
    }

    /// The same for work that copies about that many bytes. A few are not worth a thread.
    template <class Work>
    auto awaitCopying(std::uint64_t bytes, const QString& title, Work work)
    {
        constexpr std::uint64_t copiedBetweenFrames = std::uint64_t{8} << 20U;
        return awaitUnless(bytes <= copiedBetweenFrames, title, std::move(work));
    }

    /// Cancels all readers and waits until they have ended.
    void cancelReaders();
    /// Keeps the window painted, though deaf to input, until no transfer is running.
    void waitForTransfers();
    /// Cancels everything, waits, and delivers nothing.
    void abandonAll();

    /// "Saving needs more memory than there is"
    static Problem shortageOf(const QString& title);

    [[nodiscard]] bool isIdle() const { return m_running.empty(); }
    [[nodiscard]] bool hasTransfer() const;
    /// The latest running job that has a title, or null.
    [[nodiscard]] JobPtr foremost() const;

signals:
    /// A job has started or ended.
    void activityChanged();
    /// A job has ended without a result.
    void ranOutOfMemory(const QString& title);

private:
    JobPtr launch(const QString& title, QObject* receiver, Job::Kind kind, std::function<void(Progress&)> work,
                  std::function<void()> deliver);
    void finish(const JobPtr& job);
    void stop(const std::function<bool(const Job&)>& chosen);
    static void join(Job& job);

    std::vector<JobPtr> m_running;
};

} // namespace cbor
