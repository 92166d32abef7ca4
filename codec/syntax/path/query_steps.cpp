#include "codec/syntax/path/query_steps.h"

#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"

namespace cbor {

QString queryStepTo(const Item& key)
{
    if (const auto name = bareKeyName(key); name && !name->contains(u'-')) {
        return u'.' + *name;
    }
    // RFC 9535 refuses integers from 2^53 on, and floats, but not their other spellings in notation.
    constexpr std::uint64_t largestIndex = (std::uint64_t{1} << 53U) - 2;
    QString text = notationText(key);
    if ((key.isInteger() && key.argument() > largestIndex) || key.kind() == Kind::Float) {
        text = text.section(u'_', 0, 0) + QStringLiteral("_3");
    }
    return u'[' + text + u']';
}

} // namespace cbor
