#include "codec/syntax/notation/omissions.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/context.h"
#include "codec/core/wire/fault_text.h"

namespace cbor {

Problem damageProblem(const Source& source)
{
    const Index& index = source.index();
    return {codes::damaged, Tr::tr("%1 (at offset %2)"), faultText(source),
            hexOffset(index.fault ? index.fault->range.begin : index.soundEnd)};
}

Problem unresolvedProblem(const Item& item)
{
    return {codes::damaged, Tr::tr("%1 (at offset %2)"), item.reference()->message, hexOffset(item.offset())};
}

} // namespace cbor
