#include "codec/core/base/problem.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"

namespace cbor {

Problem Problem::cancelled()
{
    return {codes::cancelled, Tr::tr("cancelled")};
}

bool Problem::isCancelled() const
{
    return m_code == codes::cancelled;
}

QString Problem::sentence() const
{
    QString sentence;
    for (qsizetype at = 0; at < m_wording.size(); ++at) {
        const int number = m_wording[at] == u'%' && at + 1 < m_wording.size() ? m_wording[at + 1].digitValue() : 0;
        if (number >= 1 && number <= m_arguments.size()) {
            sentence += m_arguments[number - 1];
            ++at;
        } else {
            sentence += m_wording[at];
        }
    }
    return sentence;
}

Problem Problem::at(ByteRange range) const
{
    Problem placed = *this;
    placed.m_range = range;
    return placed;
}

} // namespace cbor
