#include "codec/analysis/arrays/elements/element_type.h"

#include <tuple>

namespace cbor {

std::optional<ElementType> ElementType::ofTag(std::uint64_t tag)
{
    constexpr std::uint64_t clampedTag = 68;
    constexpr std::uint64_t reservedTag = 76;
    if (!isTypedArrayTag(tag) || tag == reservedTag) {
        return std::nullopt;
    }
    // The bits are 0b010fsell (RFC 8746 table 2).
    const bool isFloat = (tag & 0x10U) != 0;
    const NumberClass integerClass = (tag & 0x08U) != 0 ? NumberClass::Signed : NumberClass::Unsigned;
    const unsigned size = (isFloat ? 2U : 1U) << (tag & 0x03U);
    return ElementType{isFloat ? NumberClass::Float : integerClass, size, size > 1 && (tag & 0x04U) != 0,
                       tag == clampedTag};
}

std::vector<ElementType> ElementType::all()
{
    std::vector<ElementType> types;
    for (std::uint64_t tag = 64; isTypedArrayTag(tag); ++tag) {
        if (const auto type = ofTag(tag)) {
            types.push_back(*type);
        }
    }
    std::ranges::sort(types, {}, [](const ElementType& type) {
        return std::tuple(type.numberClass, type.size, !type.littleEndian, type.clamped);
    });
    return types;
}

QString ElementType::name() const
{
    static constexpr std::array classNames{"uint", "sint", "float"};
    return QLatin1String(classNames.at(static_cast<std::size_t>(numberClass))) + QString::number(size * 8) +
           QLatin1String(clamped ? "-clamped" : "");
}

QString ElementType::nameWithOrder() const
{
    return size == 1 ? name() : name() + QLatin1String(littleEndian ? "le" : "be");
}

ElementBytes ElementType::reordered(const Byte* element) const
{
    ElementBytes bytes{};
    for (unsigned i = 0; i < size; ++i) {
        bytes.at(i) = element[littleEndian ? size - 1 - i : i];
    }
    return bytes;
}

} // namespace cbor
