#include "codec/analysis/structure/folding.h"

#include "codec/core/spelling/characters.h"
#include "codec/syntax/notation/readable_bytes.h"

#include <QStringList>

namespace cbor::structure {
namespace {

/// How far below two nodes their likeness is judged.
constexpr int comparedLevels = 4;

/// The variant that most of a node's items have, leaving out those that stand in for any value. Null if there is none.
const Variant* mainVariant(const Node& node)
{
    const Variant* most = nullptr;
    for (const Variant& each : node.variants) {
        const bool isFiller = each.type == Type::Null || each.type == Type::Undefined || each.type >= Type::Damaged;
        most = !isFiller && (most == nullptr || each.count > most->count) ? &each : most;
    }
    return most;
}

Type familyOf(Type type)
{
    if (type == Type::Float) {
        return Type::Integer;
    }
    return type == Type::Embedded ? Type::Bytes : type;
}

bool shareMostKeys(const Variant& one, const Variant& other)
{
    const auto shared =
        std::ranges::count_if(one.members, [&](const Node& member) { return other.findMember(member.key) != nullptr; });
    return 2 * shared >= std::min(std::ssize(one.members), std::ssize(other.members));
}

bool isDataKey(const Node& member)
{
    constexpr std::uint64_t largestLabel = 999;
    if (!member.name.isEmpty()) {
        return false;
    }
    const Item key = member.keyItem();
    if (key.isInteger()) {
        return key.argument() > largestLabel;
    }
    if (key.kind() == Kind::ByteString && !isClearlyText(key)) {
        return true;
    }
    const Payload payload = key.payload();
    const std::string_view text = payload.text();
    return std::ranges::any_of(text, [](char each) { return ascii::isDigit(each) || each == '/' || each == '@'; });
}

bool areAlike(const Node& first, const Node& second, int levels = comparedLevels)
{
    const Variant* const one = mainVariant(first);
    const Variant* const other = mainVariant(second);
    if (one == nullptr || other == nullptr || levels == 0) {
        return true;
    }
    if (familyOf(one->type) != familyOf(other->type) || one->tag != other->tag) {
        return false;
    }
    if (one->type == Type::Map) {
        return shareMostKeys(*one, *other) ||
               (std::ranges::all_of(one->members, isDataKey) && std::ranges::all_of(other->members, isDataKey));
    }
    if (one->rest && other->rest) {
        return areAlike(*one->rest, *other->rest, levels - 1);
    }
    for (std::size_t i = 0; i < std::min(one->members.size(), other->members.size()); ++i) {
        if (!areAlike(one->members[i], other->members[i], levels - 1)) {
            return false;
        }
    }
    return true;
}

/// How many of some nodes are like one of them. The first and the last are tried, since either may be the odd one.
std::size_t countAlike(const std::vector<const Node*>& nodes)
{
    std::vector<const Node*> models;
    std::ranges::copy_if(nodes, std::back_inserter(models),
                         [](const Node* each) { return mainVariant(*each) != nullptr; });
    if (models.empty()) {
        return nodes.size();
    }
    const auto countLike = [&nodes](const Node* model) {
        return static_cast<std::size_t>(
            std::ranges::count_if(nodes, [model](const Node* each) { return areAlike(*model, *each); }));
    };
    return std::max(countLike(models.front()), countLike(models.back()));
}

bool holdsMaps(const Node* node)
{
    const Variant* const most = mainVariant(*node);
    return most != nullptr && most->type == Type::Map;
}

/// Byte strings that are all equally long.
bool areDigests(const std::vector<const Node*>& nodes)
{
    Bounds lengths;
    for (const Node* node : nodes) {
        if (node->variants.size() != 1 || node->variants.front().type != Type::Bytes) {
            return false;
        }
        lengths.include(node->variants.front().bounds);
    }
    return lengths.low == lengths.high;
}

bool isList(const Variant& arrays)
{
    constexpr std::uint64_t severalArrays = 4;
    constexpr std::size_t severalElements = 6;
    constexpr std::size_t mostOptionalPositions = 3;
    std::vector<const Node*> positions;
    QStringList names;
    for (const Node& each : arrays.members) {
        positions.push_back(&each);
        names.append(each.name);
    }
    if (positions.size() < 2) {
        return true;
    }
    if (!names.contains(QString()) && names.removeDuplicates() == 0) {
        return false;
    }
    const bool areMaps = std::ranges::all_of(positions, holdsMaps);
    if (arrays.bounds.low == arrays.bounds.high && arrays.count >= severalArrays && !areMaps) {
        return false;
    }
    const std::size_t alike = countAlike(positions);
    const auto optional = static_cast<std::size_t>(
        std::ranges::count_if(positions, [&](const Node* each) { return each->count() < positions.front()->count(); }));
    return alike == positions.size() || optional > mostOptionalPositions ||
           (positions.size() >= severalElements && (areMaps || 4 * alike >= 3 * positions.size()));
}

bool isDictionary(const Variant& maps)
{
    constexpr std::size_t severalRecords = 5;
    constexpr std::size_t severalKeys = 8;
    constexpr std::size_t manyKeys = 64;
    std::vector<const Node*> rare;
    std::uint64_t entries = 0;
    for (const Node& member : maps.members) {
        if (!maps.isCommon(member)) {
            if (!member.name.isEmpty()) {
                return false;
            }
            rare.push_back(&member);
            entries += member.count();
        }
    }
    if (rare.empty()) {
        return false;
    }
    const auto hasDataKey = [](const Node* member) { return isDataKey(*member); };
    const auto hasBytesKey = [](const Node* member) { return member->keyItem().kind() == Kind::ByteString; };
    const bool allAreData = std::ranges::all_of(rare, hasDataKey);
    const bool keysSeldomRepeat = maps.count >= severalKeys && rare.size() >= severalKeys && entries < 2 * rare.size();
    const bool areBinary =
        std::ranges::all_of(rare, hasBytesKey) && 2 * std::ranges::count_if(rare, hasDataKey) >= std::ssize(rare);
    if (areBinary || (allAreData && rare.size() >= manyKeys) || (rare.size() >= severalKeys && areDigests(rare))) {
        return true;
    }
    if (10 * countAlike(rare) < 9 * rare.size()) {
        return keysSeldomRepeat && rare.size() >= manyKeys;
    }
    return keysSeldomRepeat || rare.size() >= manyKeys || (allAreData && rare.size() >= severalKeys) ||
           (rare.size() >= severalRecords && std::ranges::all_of(rare, holdsMaps));
}

} // namespace

void foldListsAndDictionaries(Node& node)
{
    for (Variant& each : node.variants) {
        if ((each.type == Type::Array && isList(each)) || (each.type == Type::Map && isDictionary(each))) {
            each.fold();
        }
        std::ranges::for_each(each.members, foldListsAndDictionaries);
        for (Node* inner : {each.rest.get(), each.restKeys.get()}) {
            if (inner != nullptr) {
                foldListsAndDictionaries(*inner);
            }
        }
    }
}

} // namespace cbor::structure
