#include "codec/convert/typed_value.h"

#include "codec/base/wording.h"
#include "codec/notation/parse/parser.h"
#include "codec/protocols/natural_form.h"

namespace cbor {

Result<EditPlanner> plannerForTypedValue(const Trail& trail, const QString& text, const ReadOptions& options,
                                         const Interpretations& interpretations)
{
    const QByteArray utf8 = text.toUtf8();
    const bool isSequence = trail.back().item.kind() == Kind::Sequence;
    auto parsed = isSequence ? parseNotation(asText(asBytes(utf8)), options.dialects)
                             : parseOneItem(asText(asBytes(utf8)), options.dialects);
    if (parsed) {
        return EditPlanner([value = std::move(*parsed)](const Trail& target) {
            return replaceValue(target, value.bytes, value.explicitWidth);
        });
    }
    if (!naturalText(trail, options, interpretations)) {
        return Failure{parsed.error().sentence()};
    }
    auto natural = encodeNatural(trail, text.trimmed(), options, interpretations);
    if (!natural) {
        return Failure{tr("%1; as notation, %2").arg(natural.error().message, parsed.error().sentence())};
    }
    return EditPlanner([bytes = std::move(*natural)](const Trail& target) { return replaceBytes(target, bytes); });
}

} // namespace cbor
