#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/wire/head.h"

/// How each layout of Packed CBOR (draft-ietf-cbor-packed) writes the index of a table entry.
namespace cbor::packed {

inline constexpr std::uint64_t referenceTag = 6;
inline constexpr std::uint64_t threeTableSetUpTag = 51;
inline constexpr std::uint64_t setUpTag = 113;
inline constexpr std::uint64_t splitSetUpTag = 1113;
inline constexpr std::uint64_t ijoinTag = 105;
inline constexpr std::uint64_t joinTag = 106;
inline constexpr std::uint64_t recordTag = 114;
inline constexpr std::uint64_t spliceTag = 1115;
/// The simple values below this are shared references.
inline constexpr std::uint64_t simpleReferences = 16;

/// What an argument reference asks for: a prefix if it is straight, and a suffix if it is inverted.
struct ArgumentUse {
    std::uint64_t index = 0;
    bool inverted = false;
    friend bool operator==(ArgumentUse, ArgumentUse) = default;
};

constexpr bool isSetUpTag(std::uint64_t tag)
{
    return tag == threeTableSetUpTag || tag == setUpTag || tag == splitSetUpTag;
}

constexpr bool isSimpleReference(const Head& head)
{
    return head.major == MajorType::Simple && head.width == Width::Immediate && head.argument < simpleReferences;
}

/// Tags that the drafts up to -14 list as inverted references, though there is no index left for them.
constexpr bool isDisputedTag(std::uint64_t tag)
{
    return tag >= 27647 && tag <= 27655;
}

/// Whether `6([integer, rump])` is an argument reference; if not, tag 6 around any non-integer uses argument 0.
constexpr bool hasArgumentPairs(PackedLayout layout)
{
    return layout >= PackedLayout::Draft18;
}

/// Whether a tag other than 6 is an argument reference in some layout, or is disputed.
bool mayBeArgumentTag(std::uint64_t tag);
/// What a tag other than 6 refers to.
std::optional<ArgumentUse> argumentOfTag(PackedLayout layout, std::uint64_t tag);
/// What `6([integer, rump])` refers to. This and the next saturate.
ArgumentUse argumentOfPair(PackedLayout layout, const Head& integer);
/// The shared item that `6(integer)` refers to.
std::uint64_t sharedIndexOf(const Head& integer);

void appendSharedReference(ByteVector& out, std::uint64_t index);
/// Writes all of an argument reference but its rump, which follows.
void appendArgumentReference(ByteVector& out, PackedLayout layout, ArgumentUse use);

} // namespace cbor::packed
