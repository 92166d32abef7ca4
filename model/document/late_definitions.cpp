#include "model/document/late_definitions.h"

#include "codec/references/resolver/document_order.h"

namespace cbor {

Item LateDefinitions::open(const SourcePtr& source, const ReadOptions& options, bool isGrowing)
{
    m_isGrowing = isGrowing;
    if (const JobPtr job = std::exchange(m_job, nullptr)) {
        job->cancel();
    }
    if (!m_order || m_order->source() != source) {
        const auto scanSoon = [self = QPointer(this)] {
            if (self) {
                QMetaObject::invokeMethod(self, &LateDefinitions::scan, Qt::QueuedConnection);
            }
        };
        m_order = std::make_shared<references::DocumentOrder>(source, scanSoon);
    }
    m_order->forgetDeferred();
    return openTop(m_order, options);
}

void LateDefinitions::scan()
{
    if (m_isGrowing || m_job || !m_order->hasDeferred()) {
        return;
    }
    const auto catchUp = [order = m_order](Progress& progress) {
        order->catchUp(progress);
        return true;
    };
    // Without a title it cannot be cancelled, which would leave those references without a value.
    m_job = m_jobs.start({}, this, catchUp, [this](bool /*ended*/) { emit found(); });
}

} // namespace cbor
