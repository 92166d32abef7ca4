#include "codec/core/base/dialects.h"

#include "codec/core/base/wording.h"

namespace cbor {

QStringList dialectNames()
{
    // The first five are in the order of PackedLayout.
    return {"packed-05", "packed-08", "packed-14", "packed-18", "packed-19", "oid-06", "time-00", "cddl-11"};
}

QString dialectName(PackedLayout layout)
{
    return dialectNames().at(static_cast<qsizetype>(layout));
}

Status Dialects::enable(const QString& name)
{
    const qsizetype position = dialectNames().indexOf(name);
    if (position < 0) {
        return Problem(codes::unknownName, Tr::tr("there is no dialect \"%1\"; choose from %2"), printable(name),
                       dialectNames().join(", "));
    }
    if (position <= static_cast<qsizetype>(PackedLayout::Draft19)) {
        const auto layout = static_cast<PackedLayout>(position);
        if (packed && packed != layout) {
            return Problem(codes::wrongValue, Tr::tr("the dialects %1 and %2 exclude each other"), dialectName(*packed),
                           name);
        }
        packed = layout;
    }
    oid06 = oid06 || name == u"oid-06";
    time00 = time00 || name == u"time-00";
    cddl11 = cddl11 || name == u"cddl-11";
    return {};
}

} // namespace cbor
