#include "codec/analysis/cddl/grammar/location.h"

#include "codec/core/base/wording.h"

namespace cbor::cddl {

QString describeLine(Location where, const QStringList& fileNames)
{
    return fileNames.size() > 1 ? Tr::tr("line %1 of %2").arg(where.line).arg(printable(fileNames.value(where.file)))
                                : Tr::tr("line %1").arg(where.line);
}

} // namespace cbor::cddl
