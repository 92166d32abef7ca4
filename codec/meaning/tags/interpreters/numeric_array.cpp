#include "codec/analysis/arrays/tags/array_tags.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

/// Hands the array tags over to codec/analysis/arrays, which reads them from the tag down.
class NumericArray final : public Interpreter {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.tagItem != nullptr ? arrayLabel(*seen.tagItem).type : QString();
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        return seen.tagItem != nullptr ? arrayLabel(*seen.tagItem).meaning : QString();
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        return seen.tagItem != nullptr ? arrayDetails(*seen.tagItem) : std::vector<Detail>();
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        if ((parent.tag == rowMajorTag || parent.tag == columnMajorTag) && slot < 2) {
            return {slot == 0 ? Tr::tr("dimensions") : Tr::tr("elements")};
        }
        if (parent.tag == compressedStringTag && slot < 2) {
            return {slot == 0 ? Tr::tr("algorithm") : Tr::tr("element size")};
        }
        return parent.tag == compressedStringTag && slot == 2
                   ? Designation{Tr::tr("data"), &interpreters::opaqueBytes()}
                   : Designation();
    }

    void checkTag(const Item& tag, CheckContext& context) const override { checkArrayTag(tag, context); }
};

} // namespace

void builtIn::numericArrays(Registry& registry)
{
    std::vector<std::uint64_t> numbers{rowMajorTag, columnMajorTag, homogeneousTag, compressedStringTag};
    for (std::uint64_t tag = 64; isTypedArrayTag(tag); ++tag) {
        numbers.push_back(tag);
    }
    registry.add({.name = "numeric-array", .interpreter = instanceOf<NumericArray>, .tags = std::move(numbers)});
}

} // namespace cbor
