#include "codec/references/packed/numbering.h"

namespace cbor::packed {
namespace {

/// Tags `first` to `last` stand for the index `tag - base`, in the layouts `from` to `until`.
struct TagRange {
    std::uint64_t first;
    std::uint64_t last;
    std::uint64_t base;
    bool inverted;
    PackedLayout from;
    PackedLayout until;
};

using enum PackedLayout;

constexpr std::array<TagRange, 9> tagRanges{{
    {128, 135, 128, false, Draft19, Draft19},
    {136, 143, 136, true, Draft19, Draft19},
    {216, 223, 216, true, Draft05, Draft18},
    {224, 224, 224, false, Draft08, Draft18},
    {225, 255, 224, false, Draft05, Draft18},
    // The drafts start this range at 27647, nine tags too early for its 1,016 indices.
    {27656, 28671, 27648, true, Draft05, Draft14},
    {28704, 32767, 28672, false, Draft05, Draft14},
    {1811940352, 1879048191, 1811939328, true, Draft05, Draft14},
    {1879052288, 2147483647, 1879048192, false, Draft05, Draft14},
}};

/// The first index that has no tag of its own, in the layouts with pairs.
std::uint64_t firstPairIndex(PackedLayout layout, bool inverted)
{
    return layout == Draft18 && !inverted ? 32 : 8;
}

std::uint64_t saturatedSum(std::uint64_t first, std::uint64_t second)
{
    return first + std::min(second, std::numeric_limits<std::uint64_t>::max() - first);
}

} // namespace

bool mayBeArgumentTag(std::uint64_t tag)
{
    return tag >= tagRanges.front().first &&
           (isDisputedTag(tag) || std::ranges::any_of(tagRanges, [tag](const TagRange& range) {
                return range.first <= tag && tag <= range.last;
            }));
}

std::optional<ArgumentUse> argumentOfTag(PackedLayout layout, std::uint64_t tag)
{
    for (const TagRange& range : tagRanges) {
        if (range.first <= tag && tag <= range.last && range.from <= layout && layout <= range.until) {
            return ArgumentUse{tag - range.base, range.inverted};
        }
    }
    return std::nullopt;
}

ArgumentUse argumentOfPair(PackedLayout layout, const Head& integer)
{
    const bool inverted = integer.major == MajorType::Negative;
    return {saturatedSum(firstPairIndex(layout, inverted), integer.argument), inverted};
}

std::uint64_t sharedIndexOf(const Head& integer)
{
    const std::uint64_t first = simpleReferences + (integer.major == MajorType::Negative ? 1 : 0);
    return saturatedSum(first, saturatedSum(integer.argument, integer.argument));
}

void appendSharedReference(ByteVector& out, std::uint64_t index)
{
    if (index < simpleReferences) {
        appendHead(out, MajorType::Simple, index);
        return;
    }
    appendHead(out, MajorType::Tag, referenceTag);
    appendHead(out, index % 2 == 0 ? MajorType::Unsigned : MajorType::Negative, (index - simpleReferences) / 2);
}

void appendArgumentReference(ByteVector& out, PackedLayout layout, ArgumentUse use)
{
    if (!hasArgumentPairs(layout) && use == ArgumentUse{}) {
        appendHead(out, MajorType::Tag, referenceTag);
        return;
    }
    for (const TagRange& range : tagRanges) {
        if (argumentOfTag(layout, range.base + use.index) == use) {
            appendHead(out, MajorType::Tag, range.base + use.index);
            return;
        }
    }
    Q_ASSERT(hasArgumentPairs(layout));
    appendHead(out, MajorType::Tag, referenceTag);
    appendHead(out, MajorType::Array, 2);
    appendHead(out, use.inverted ? MajorType::Negative : MajorType::Unsigned,
               use.index - firstPairIndex(layout, use.inverted));
}

} // namespace cbor::packed
