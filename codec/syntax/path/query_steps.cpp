#include "codec/syntax/path/query_steps.h"

#include "codec/navigation/fields.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/path.h"
#include "codec/syntax/path/path_syntax.h"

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

std::optional<QString> queryTo(const Trail& trail)
{
    QString query(u'$');
    for (std::size_t i = 1; i < trail.size(); ++i) {
        const Item& parent = trail[i - 1].item;
        const std::uint64_t slot = trail[i].slot;
        if (parent.kind() == Kind::Map) {
            if (slot % 2 == 0) {
                return std::nullopt;
            }
            query += queryStepTo(parent.child(slot - 1));
        } else if (parent.isContainer()) {
            query += QStringLiteral("[%1]").arg(slot);
        } else if (isFieldStep(trail, i)) {
            const LayoutField& field = *trail[i].field->field;
            query += field.name.isEmpty() ? QStringLiteral("[%1]").arg(field.index.value_or(trail[i].field->position))
                                          : queryStepTo(textKey(field.name));
        }
    }
    return query;
}

} // namespace cbor
