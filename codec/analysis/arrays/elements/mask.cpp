#include "codec/analysis/arrays/elements/mask.h"

#include "codec/analysis/arrays/elements/element_load.h"
#include "codec/analysis/arrays/elements/element_text.h"

namespace cbor {

Result<Mask> Mask::parse(const QString& entry, const std::optional<ElementType>& type)
{
    // An item is a 64-bit integer or a double.
    ElementType wanted =
        type.value_or(ElementType{entry.trimmed().startsWith(u'-') ? NumberClass::Signed : NumberClass::Unsigned, 8});
    wanted.clamped = false;
    Result<ParsedElement> parsed = parseElement(wanted, entry);
    if (!parsed && !type) {
        wanted.numberClass = NumberClass::Float;
        parsed = parseElement(wanted, entry);
    }
    if (!parsed) {
        return parsed.error();
    }
    const Byte* element = parsed->bytes.data();
    const long double value =
        withLoader(wanted, [element](auto loader) { return static_cast<long double>(loader.load(element)); });
    return Mask{elementText(wanted, element), value, parsed->bytes};
}

} // namespace cbor
