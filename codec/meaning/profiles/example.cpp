#include "codec/meaning/profiles/example.h"

#include "codec/meaning/tags/structures.h"

namespace cbor {
namespace {

constexpr std::uint64_t mostEntriesWithTraits = 64;

/// An example's 0 stands for negative integers too.
Kind looseKind(const Item& item)
{
    return item.isInteger() ? Kind::Unsigned : item.kind();
}

Traits traitBit(Kind holder, std::uint64_t number, Kind kind)
{
    // Multiplying by 2^64 over the golden ratio spreads near numbers over the top six bits.
    constexpr std::uint64_t spread = 0x9e37'79b9'7f4a'7c15;
    const std::uint64_t trait =
        (number << 8U) | (static_cast<std::uint64_t>(holder) << 4U) | static_cast<std::uint64_t>(kind);
    return Traits{1} << ((trait * spread) >> 58U);
}

std::uint64_t numberOfKey(const Item& key)
{
    if (key.kind() != Kind::TextString) {
        return key.isInteger() ? key.argument() : 0;
    }
    const Payload start = key.payload(1);
    return (key.stringSize() << 8U) | (start.bytes().empty() ? 0U : start.bytes().front());
}

std::optional<Item> valueUnder(const Item& map, const Item& key)
{
    const auto number = key.toInt64();
    return number ? findInSmallMap(map, *number) : findInSmallMap(map, key.payload().text());
}

} // namespace

Traits traitsOf(const Item& item)
{
    if (item.kind() == Kind::Tag) {
        return traitBit(Kind::Tag, item.argument(), Kind::Tag);
    }
    if (item.kind() != Kind::Array && (item.kind() != Kind::Map || item.count() > mostEntriesWithTraits)) {
        return 0;
    }
    Children children = item.borrowed().children();
    if (item.kind() == Kind::Array) {
        return children.atEnd() ? 0 : traitBit(Kind::Array, 0, looseKind(children.current()));
    }
    Traits traits = 0;
    for (; !children.atEnd(); children.advance()) {
        const std::uint64_t key = numberOfKey(children.current());
        children.advance();
        traits |= traitBit(Kind::Map, key, looseKind(children.current()));
    }
    return traits;
}

bool Example::hasOutline(const Item& item, const Item& example)
{
    if (looseKind(item) != looseKind(example) || (example.kind() == Kind::Tag && !item.isTag(example.argument()))) {
        return false;
    }
    Children wanted = example.borrowed().children();
    if (example.kind() == Kind::Map) {
        while (!wanted.atEnd()) {
            const auto value = valueUnder(item, wanted.take());
            if (!value || !hasOutline(*value, wanted.take())) {
                return false;
            }
        }
        return true;
    }
    for (Children found = item.children(); !wanted.atEnd(); found.advance()) {
        if (found.atEnd() || !hasOutline(found.current(), wanted.take())) {
            return false;
        }
    }
    return true;
}

} // namespace cbor
