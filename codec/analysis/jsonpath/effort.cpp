#include "codec/analysis/jsonpath/effort.h"

#include "codec/core/base/wording.h"

namespace cbor::jsonpath {

Status Effort::status() const
{
    if (m_failure) {
        return *m_failure;
    }
    if (m_progress.cancelled()) {
        return Problem::cancelled();
    }
    if (m_spent > m_allowed) {
        return Problem(codes::overLimit,
                       Tr::tr("the query was stopped after %1 steps, the limit for data of this size; references, "
                              "patterns and repeated \"..\" multiply the work"),
                       groupedNumber(m_allowed));
    }
    return {};
}

} // namespace cbor::jsonpath
