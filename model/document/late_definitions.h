#pragma once

#include "codec/references/expansion/expand.h"
#include "model/document/jobs.h"

namespace cbor {

/// Opens the top of a document so that the GUI thread never scans far for a string reference, a shared value or a
/// record. Where it would have to, the reference has no value for now, and a job takes the scan over.
class LateDefinitions : public QObject {
    Q_OBJECT
public:
    explicit LateDefinitions(Jobs& jobs) : m_jobs(jobs) {}

    /// As openTop(). While the source `isGrowing`, no job is started, since the next source would not profit from it.
    Item open(const SourcePtr& source, const ReadOptions& options, bool isGrowing);

signals:
    /// References that had no value have one in a top that is opened from now on.
    void found();

private:
    void scan();

    Jobs& m_jobs;
    std::shared_ptr<references::DocumentOrder> m_order;
    JobPtr m_job;
    bool m_isGrowing = false;
};

} // namespace cbor
