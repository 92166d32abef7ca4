#include "codec/analysis/compare/pairing.h"
#include "codec/core/wire/float.h"

#include <QHashFunctions>

namespace cbor {
namespace {

/// These bound the work for one item, and so the recursion.
constexpr int hashedItems = 512;
constexpr int hashedLevels = 12;
constexpr std::uint64_t hashedBytes = std::uint64_t{64} << 10U;

std::uint64_t mixed(std::uint64_t first, std::uint64_t second)
{
    std::uint64_t value = (first ^ (first >> 31U) ^ second) * 0x9e37'79b9'7f4a'7c15U;
    value ^= value >> 29U;
    return (value + second) * 0xbf58'476d'1ce4'e5b9U;
}

std::uint64_t hashOfBytes(Bytes bytes)
{
    return qHashBits(bytes.data(), std::min<std::uint64_t>(bytes.size(), hashedBytes));
}

/// `budget` is negative afterwards if the item was too large to see whole.
std::uint64_t hashOfValue(const Item& item, int level, int& budget, std::uint64_t* sketch)
{
    const std::uint64_t kind = 1 + static_cast<std::uint64_t>(item.kind());
    --budget;
    if (item.isString()) {
        return mixed(kind, hashOfBytes(item.payload(hashedBytes).bytes()));
    }
    if (!item.isContainer() && item.kind() != Kind::Tag) {
        return mixed(kind, item.kind() == Kind::Float ? doubleBits(item.head()) : item.argument());
    }
    std::uint64_t hash = mixed(kind, item.kind() == Kind::Tag ? item.argument() : 0);
    for (Children children = item.children(); level < hashedLevels && !children.atEnd() && budget >= 0;
         children.advance()) {
        std::uint64_t child =
            hashOfValue(children.current(), level + 1, budget, item.kind() == Kind::Tag ? sketch : nullptr);
        if (item.kind() == Kind::Map) {
            children.advance();
            child = mixed(child, hashOfValue(children.current(), level + 1, budget, nullptr));
        }
        hash = item.kind() == Kind::Map ? hash + child : mixed(hash, child);
        if (sketch != nullptr && children.slot() < 48) {
            *sketch |= std::uint64_t{1} << (child >> 58U);
        }
    }
    return hash;
}

} // namespace

bool haveSameBytes(const Item& left, const Item& right)
{
    if (!left.isPlain() || !right.isPlain() || left.kind() != right.kind() ||
        (left.reference() == nullptr) != (right.reference() == nullptr)) {
        return false;
    }
    const Bytes first = left.storedBytes();
    const Bytes second = right.storedBytes();
    // Large items are left to the comparison of their children, which can be cancelled.
    constexpr std::size_t comparedAtOnce = std::size_t{16} << 20U;
    return first.size() == second.size() && first.size() <= comparedAtOnce && asText(first) == asText(second);
}

Likeness likenessOf(const Item& item)
{
    Likeness likeness{.kind = item.kind()};
    int budget = hashedItems;
    likeness.hash = hashOfValue(item, 0, budget, &likeness.sketch);
    if (budget < 0) {
        // Which part was seen depends on the order of map entries.
        likeness.hash = item.isPlain() ? mixed(hashOfBytes(item.storedBytes()), item.range().size())
                                       : mixed(static_cast<std::uint64_t>(item.kind()), item.count());
    }
    return likeness;
}

} // namespace cbor
