#include "codec/syntax/forms/compressed/faults.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/forms/codes.h"

#include <algorithm>

namespace cbor {

Problem cutCompression(Form form, Offset offset)
{
    return {codes::damagedCompression, Tr::tr("the %1 data is cut off at offset %2"), formName(form),
            hexOffset(offset)};
}

Problem damagedCompression(Form form, Offset offset, const QString& cause)
{
    return {codes::damagedCompression, Tr::tr("the %1 data is damaged before offset %2 (%3)"), formName(form),
            hexOffset(offset), cause};
}

Problem leftoverProblem(Form form, Bytes leftover, Offset offset)
{
    if (std::ranges::all_of(leftover, [](Byte byte) { return byte == 0; })) {
        return {codes::paddedCompression, Tr::tr("zeros follow the %1 data at offset %2"), formName(form),
                hexOffset(offset)};
    }
    return {codes::damagedCompression, Tr::tr("other bytes follow the %1 data at offset %2"), formName(form),
            hexOffset(offset)};
}

Problem noMemoryToDecompress()
{
    return {codes::outOfMemory, Tr::tr("there is not enough memory to decompress")};
}

} // namespace cbor
