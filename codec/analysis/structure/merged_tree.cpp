#include "codec/analysis/structure/merged_tree.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/syntax/notation/writer.h"

#include <cmath>

namespace cbor::structure {
namespace {

void moveToRest(Variant& container, Node member)
{
    if (container.type == Type::Map) {
        const Item key = member.keyItem();
        Variant& keys = container.restKeysNode().variant(typeOf(key));
        keys.addLeaf(key, member.count());
        keys.bytes += member.keyBytes;
    }
    Node& rest = container.restNode();
    rest.merge(std::move(member));
    rest.name.clear();
}

template <class Keep>
void keepMembers(Variant& container, const Keep& keep)
{
    container.memberOfKey.clear();
    for (Node& member : std::exchange(container.members, {})) {
        if (keep(member)) {
            container.addMember(std::move(member));
        } else {
            moveToRest(container, std::move(member));
        }
    }
}

/// A key that one side has folded away may be among its rest, so the other side cannot keep it apart either.
void mergeMembers(Variant& into, Variant& from)
{
    if (from.isFolded) {
        keepMembers(into, [&from](const Node& member) { return from.findMember(member.key) != nullptr; });
    }
    for (Node& member : from.members) {
        if (const auto found = into.memberOfKey.find(member.key); found != into.memberOfKey.end()) {
            into.members[found->second].merge(std::move(member));
        } else if (into.isFolded) {
            moveToRest(into, std::move(member));
        } else {
            into.addMember(std::move(member));
        }
    }
}

void mergePositions(Variant& into, Variant& from)
{
    if (into.isFolded || from.isFolded) {
        into.fold();
        from.fold();
    }
    for (std::size_t position = 0; position < from.members.size(); ++position) {
        if (position < into.members.size()) {
            into.members[position].merge(std::move(from.members[position]));
        } else {
            into.addMember(std::move(from.members[position]));
        }
    }
}

void mergeVariant(Variant& into, Variant& from)
{
    if (into.count == 0) {
        into.example = from.example;
        into.title = from.title;
    } else if (into.title != from.title) {
        into.title.clear();
    }
    into.count += from.count;
    into.bytes += from.bytes;
    if (into.type == Type::Unlisted) {
        return;
    }
    into.bounds.include(from.bounds);
    into.nanCount += from.nanCount;
    into.values.merge(from.values);
    if (into.type == Type::Map) {
        mergeMembers(into, from);
    } else {
        mergePositions(into, from);
    }
    into.isFolded = into.isFolded || from.isFolded;
    if (from.rest) {
        into.restNode().merge(std::move(*from.rest));
    }
    if (from.restKeys) {
        into.restKeysNode().merge(std::move(*from.restKeys));
    }
}

Node& madeOnFirstUse(std::unique_ptr<Node>& node)
{
    if (!node) {
        node = std::make_unique<Node>();
    }
    return *node;
}

} // namespace

void Variant::addLeaf(const Item& item, std::uint64_t times)
{
    constexpr std::uint64_t exampleBytes = 40;
    if (item.isString()) {
        bounds.include(static_cast<long double>(item.stringSize()));
        if (count == 0) {
            example = notationText(item, exampleBytes);
        }
    } else if (type == Type::Integer || type == Type::Float) {
        const long double value = preciseValue(item);
        bounds.include(value);
        nanCount += std::isnan(value) ? times : 0;
    }
    values.add(item, times);
    count += times;
}

Node& Variant::restNode()
{
    return madeOnFirstUse(rest);
}

Node& Variant::restKeysNode()
{
    return madeOnFirstUse(restKeys);
}

Node& Variant::addMember(Node member)
{
    if (type == Type::Map) {
        memberOfKey.emplace(member.key, members.size());
    }
    return members.emplace_back(std::move(member));
}

const Node* Variant::findMember(std::string_view key) const
{
    const auto found = memberOfKey.find(key);
    return found != memberOfKey.end() ? &members[found->second] : nullptr;
}

void Variant::fold()
{
    isFolded = true;
    keepMembers(*this, [this](const Node& member) { return type == Type::Map && isCommon(member); });
}

bool Variant::isCommon(const Node& member) const
{
    constexpr std::uint64_t severalMaps = 4;
    return count >= severalMaps && 2 * member.count() >= count;
}

std::size_t Variant::nodeCount() const
{
    std::size_t total = 0;
    const auto add = [&total](const Node& node) {
        ++total;
        for (const Variant& each : node.variants) {
            total += each.nodeCount();
        }
    };
    std::ranges::for_each(members, add);
    for (const Node* node : {rest.get(), restKeys.get()}) {
        if (node != nullptr) {
            add(*node);
        }
    }
    return total;
}

Variant& Node::variant(Type type, std::uint64_t tag)
{
    for (Variant& each : variants) {
        if (each.type == type && each.tag == tag) {
            return each;
        }
    }
    if (type == Type::Tag && variants.size() >= mostVariants) {
        return variant(Type::Unlisted);
    }
    return variants.emplace_back(Variant{.type = type, .tag = tag});
}

const Variant* Node::find(Type type, std::uint64_t tag) const
{
    const auto found =
        std::ranges::find_if(variants, [&](const Variant& each) { return each.type == type && each.tag == tag; });
    return found != variants.end() ? &*found : nullptr;
}

std::uint64_t Node::count() const
{
    std::uint64_t total = 0;
    for (const Variant& each : variants) {
        total += each.count;
    }
    return total;
}

std::uint64_t Node::bytes() const
{
    std::uint64_t total = 0;
    for (const Variant& each : variants) {
        total += each.bytes;
    }
    return total;
}

Item Node::keyItem() const
{
    return Item::top(Source::own(toVector(asBytes(key))));
}

void Node::merge(Node other)
{
    if (variants.empty()) {
        name = other.name;
    } else if (name != other.name) {
        name.clear();
    }
    keyBytes += other.keyBytes;
    for (Variant& each : other.variants) {
        mergeVariant(variant(each.type, each.tag), each);
    }
}

Type typeOf(const Item& item)
{
    switch (item.kind()) {
    case Kind::Unsigned:
    case Kind::Negative:
        return Type::Integer;
    case Kind::ByteString:
        return Type::Bytes;
    case Kind::TextString:
        return Type::Text;
    case Kind::Array:
        return Type::Array;
    case Kind::Map:
        return Type::Map;
    case Kind::Tag:
        return Type::Tag;
    case Kind::Float:
        return Type::Float;
    case Kind::Sequence:
        return Type::Sequence;
    case Kind::Simple:
        if (item.argument() == simpleFalse || item.argument() == simpleTrue) {
            return Type::Bool;
        }
        if (item.argument() == simpleNull) {
            return Type::Null;
        }
        return item.argument() == simpleUndefined ? Type::Undefined : Type::Simple;
    default:
        return Type::Damaged;
    }
}

} // namespace cbor::structure
