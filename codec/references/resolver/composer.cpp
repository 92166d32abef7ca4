#include "codec/references/resolver/composer.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/kind_phrase.h"
#include "codec/core/item/value.h"
#include "codec/core/wire/codes.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/items.h"

namespace cbor::references {
namespace {

constexpr std::uint64_t longestComposite = std::uint64_t{1} << 62U;
/// The size up to which keys that are composed, or hold references, can be compared.
constexpr std::uint64_t comparedKeyBytes = std::uint64_t{64} << 10U;
/// Comparing such keys can need maps to be merged in turn, up to this depth.
constexpr unsigned keyComparisonLevels = 8;
constexpr std::uint64_t bytesPerStep = 16;

/// Text and byte strings mix.
Kind family(Kind kind)
{
    return kind == Kind::TextString ? Kind::ByteString : kind;
}

bool canConcatenate(const Resolution& resolution)
{
    return resolution.isString() || resolution.kind == Kind::Array || resolution.kind == Kind::Map;
}

bool holdsUtf8(const Resolution& string)
{
    ByteVector bytes;
    forEachPiece(string, [&bytes](Bytes piece) {
        append(bytes, piece);
        return true;
    });
    return isUtf8(bytes);
}

} // namespace

QString describe(const Resolution& resolution)
{
    switch (resolution.kind) {
    case Kind::Unsigned:
    case Kind::Negative:
        return Tr::tr("an integer");
    case Kind::ByteString:
    case Kind::TextString:
    case Kind::Array:
    case Kind::Map:
    case Kind::Float:
        return kindPhrase(resolution.kind);
    default:
        return typeName(resolution.place.written());
    }
}

Resolution Composer::composed(const Link& link)
{
    auto use = std::make_shared<Hop>(link.hop);
    m_result.use = use;
    m_result.inverted = link.inverted;
    if (link.type == Link::Type::Argument) {
        return applyArgument(link, *use);
    }
    if (use->kind == HopKind::InlineRecord) {
        return record(m_evaluator.evaluate(use->entry), storedResolution(link.target), 2, false);
    }
    const Resolution keys = behind(*use, m_evaluator.enter(*use, use->entry));
    return record(keys, m_evaluator.evaluate(link.target), 0, false);
}

Resolution Composer::applyArgument(const Link& link, Hop& use)
{
    m_layout = m_site.environment->tables->layout().layout;
    Resolution entry = m_evaluator.enter(use, use.entry);
    if (entry.flaw) {
        return entry;
    }
    Resolution rump = m_evaluator.evaluateMember({link.target, link.targetChain});
    if (rump.flaw) {
        return rump;
    }
    const bool hasFunctions = m_layout >= PackedLayout::Draft08;
    const bool isFunction = hasFunctions && (link.inverted ? rump : entry).kind == Kind::Tag;
    const bool isJoin = hasFunctions && ((entry.isString() && rump.kind == Kind::Array) ||
                                         (rump.isString() && entry.kind == Kind::Array));
    if (isFunction || isJoin) {
        use.kind = HopKind::Argument;
    }
    Resolution argument = behind(use, std::move(entry));
    if (argument.flaw) {
        return argument;
    }
    const Resolution& left = link.inverted ? rump : argument;
    const Resolution& right = link.inverted ? argument : rump;
    if (isFunction) {
        return applyFunction(left, right);
    }
    if (isJoin) {
        return left.isString() ? join(left, right, std::nullopt) : join(right, left, right.kind);
    }
    return concatenate(left, right, rump.kind);
}

Resolution Composer::applyFunction(const Resolution& function, const Resolution& right)
{
    const std::uint64_t tag = function.head.argument;
    if (tag != packed::joinTag && tag != packed::ijoinTag &&
        (tag != packed::recordTag || m_layout < PackedLayout::Draft14)) {
        return invalid({codes::badReference, Tr::tr("tag %1 is no unpacking function in %2"), QString::number(tag),
                        dialectName(m_layout)});
    }
    Resolution left = m_evaluator.evaluateMember(SlotReader(function, nullptr).next());
    if (left.flaw) {
        return left;
    }
    if (tag == packed::recordTag) {
        return record(left, right, 0, true);
    }
    return tag == packed::joinTag ? join(left, right, std::nullopt) : join(right, left, std::nullopt);
}

Resolution Composer::concatenate(const Resolution& left, const Resolution& right, Kind rumpKind)
{
    if (!canConcatenate(left) || family(left.kind) != family(right.kind)) {
        const Resolution& entry = m_result.inverted ? right : left;
        const Resolution& rump = m_result.inverted ? left : right;
        return invalid({codes::referenceMismatch, Tr::tr("%1 is %2 and the rump is %3: they cannot be concatenated"),
                        m_result.use->name(), describe(entry), describe(rump)});
    }
    return chain(std::array{left, right}, rumpKind);
}

Resolution Composer::join(const Resolution& separator, const Resolution& list, std::optional<Kind> stringKind)
{
    m_result.function = Function::Join;
    if (!canConcatenate(separator) || list.kind != Kind::Array) {
        return invalid({codes::referenceMismatch,
                        Tr::tr("a join takes a string, array or map and an array of pieces, not %1 and %2"),
                        describe(separator), describe(list)});
    }
    const std::uint64_t count = list.length();
    if (!m_evaluator.chargePieces(count)) {
        return list;
    }
    std::vector<Resolution> operands;
    SlotReader pieces(list, nullptr);
    for (std::uint64_t index = 0; index < count; ++index) {
        Resolution piece = m_evaluator.evaluateMember(pieces.next());
        if (piece.flaw || m_evaluator.abandoned()) {
            return piece;
        }
        if (!canConcatenate(piece) || (count > 1 && family(piece.kind) != family(separator.kind))) {
            return invalid({codes::referenceMismatch, Tr::tr("piece %1 of the join is %2, but the separator is %3"),
                            QString::number(index), describe(piece), describe(separator)});
        }
        if (index > 0) {
            operands.push_back(separator);
        }
        operands.push_back(std::move(piece));
    }
    const Resolution& first = operands.empty() ? separator : operands.front();
    return chain(operands, first.isString() ? stringKind.value_or(first.kind) : first.kind);
}

Resolution Composer::record(const Resolution& keys, const Resolution& values, std::uint64_t firstValue,
                            bool dropsUndefined)
{
    m_result.function = Function::Record;
    if (keys.flaw || values.flaw) {
        return keys.flaw ? keys : values;
    }
    if (keys.kind != Kind::Array || values.kind != Kind::Array) {
        return invalid({codes::referenceMismatch,
                        Tr::tr("a record takes an array of keys and an array of values, not %1 and %2"), describe(keys),
                        describe(values)});
    }
    const std::uint64_t count = values.length() - firstValue;
    if (count > keys.length()) {
        return invalid({codes::referenceMismatch, Tr::tr("the record has %1 but only %2"),
                        counted(count, Tr::tr("value"), Tr::tr("values")),
                        counted(keys.length(), Tr::tr("key"), Tr::tr("keys"))});
    }
    if (!m_evaluator.chargePieces(count)) {
        return values;
    }
    SlotReader keyReader(keys, nullptr);
    SlotReader valueReader(values, nullptr, firstValue);
    m_result.members.reserve(2 * count);
    for (std::uint64_t index = 0; index < count; ++index) {
        Member key = keyReader.next();
        Member value = valueReader.next();
        if (!dropsUndefined || !isUndefined(value)) {
            m_result.members.push_back(std::move(key));
            m_result.members.push_back(std::move(value));
        }
    }
    m_height = std::max(keys.height, values.height);
    return finish(Kind::Map);
}

Resolution Composer::chain(std::span<const Resolution> operands, Kind kind)
{
    bool mixed = false;
    for (const Resolution& operand : operands) {
        m_height = std::max(m_height, operand.height);
        mixed = mixed || operand.kind != kind;
    }
    if (kind == Kind::Map) {
        return mergeMaps(operands);
    }
    m_result.parts.reserve(operands.size());
    for (const Resolution& operand : operands) {
        m_result.addPart(operand, 0, operand.length());
    }
    Resolution result = finish(kind);
    // Only -05 lets text be a part of bytes that are not UTF-8.
    if (!result.flaw && mixed && (kind == Kind::TextString || m_layout > PackedLayout::Draft05) &&
        result.length() <= limits::expansionBytes && m_evaluator.charge(result.length() / bytesPerStep) &&
        !holdsUtf8(result)) {
        return invalid({codes::invalidUtf8, Tr::tr("the bytes that are concatenated with text here are not UTF-8")});
    }
    return result;
}

Resolution Composer::mergeMaps(std::span<const Resolution> maps)
{
    std::vector<Member>& members = m_result.members;
    // The slot of each key so far. Equal keys within one operand both stay, for the check to find.
    std::unordered_map<std::string, std::size_t> earlierKeys;
    for (const Resolution& map : maps) {
        const std::uint64_t slotCount = map.length();
        if (!m_evaluator.chargePieces(slotCount)) {
            return map;
        }
        const bool removes = &map != maps.data() && m_layout >= PackedLayout::Draft14;
        std::vector<std::pair<std::string, std::size_t>> ownKeys;
        SlotReader reader(map, nullptr);
        for (std::uint64_t slot = 0; slot < slotCount; slot += 2) {
            Member key = reader.next();
            Member value = reader.next();
            auto identity = keyIdentity(key);
            if (!identity) {
                return invalid({codes::overLimit,
                                Tr::tr("these maps cannot be merged: a key is too large to compare, or has no value")});
            }
            const auto earlier = earlierKeys.extract(*identity);
            if (removes && isUndefined(value)) {
                if (earlier) {
                    members[earlier.mapped()] = members[earlier.mapped() + 1] = {};
                }
                continue;
            }
            const std::size_t position = earlier ? earlier.mapped() : members.size();
            members.resize(std::max(members.size(), position + 2));
            members[position] = std::move(key);
            members[position + 1] = std::move(value);
            if (!identity->empty() && &map != &maps.back()) {
                ownKeys.emplace_back(std::move(*identity), position);
            }
        }
        earlierKeys.insert(std::move_iterator(ownKeys.begin()), std::move_iterator(ownKeys.end()));
    }
    std::erase_if(members, [](const Member& member) { return !member.place.environment; });
    return finish(Kind::Map);
}

Resolution Composer::spliced()
{
    m_result.function = Function::Splice;
    Resolution array = storedResolution(m_site);
    const std::uint64_t count = array.length();
    std::uint64_t runStart = 0;
    SlotReader elements(array, nullptr);
    for (std::uint64_t slot = 0; slot < count && m_evaluator.charge(1); ++slot) {
        const StoredPlace element = elements.next().place;
        const Head head = element.head();
        if (!packed::isSimpleReference(head) &&
            (head.major != MajorType::Tag || head.argument != packed::referenceTag)) {
            continue;
        }
        const Head target = m_evaluator.forwarded(element).head();
        if (target.major != MajorType::Tag || target.argument != packed::spliceTag) {
            continue;
        }
        const Resolution tag = m_evaluator.evaluate(element);
        if (tag.flaw || m_evaluator.abandoned()) {
            continue;
        }
        Resolution inserted = m_evaluator.evaluateMember(SlotReader(tag, nullptr).next());
        if (inserted.flaw) {
            return {.place = m_site, .flaw = inserted.flaw};
        }
        if (inserted.kind != Kind::Array) {
            continue;
        }
        if (!m_result.use) {
            m_result.use = tag.hops;
        }
        m_height = std::max(m_height, inserted.height);
        const std::uint64_t length = inserted.length();
        m_result.addPart(array, runStart, slot - runStart);
        m_result.addPart(std::move(inserted), 0, length);
        runStart = slot + 1;
    }
    if (!m_result.use) {
        return array;
    }
    m_result.addPart(std::move(array), runStart, count - runStart);
    return finish(Kind::Array);
}

bool Composer::isUndefined(const Member& member)
{
    return m_evaluator.forwarded(member.place).head() == shortestHead(MajorType::Simple, simpleUndefined);
}

std::optional<std::string> Composer::keyIdentity(const Member& key)
{
    static thread_local unsigned levels = 0;
    const Resolution resolution = m_evaluator.evaluateMember(key);
    if (resolution.flaw || resolution.kind == Kind::Malformed || m_evaluator.abandoned()) {
        return std::string();
    }
    if (levels >= keyComparisonLevels) {
        return std::nullopt;
    }
    ++levels;
    const Item item = resolution.hasSlots() || resolution.composite
                          ? itemOf(m_evaluator.resolver(), key.place, resolution, nullptr)
                          : resolution.place.written();
    const auto bytes = canonicalBytes(item, item.isPlain() ? limits::expansionBytes : comparedKeyBytes, true);
    --levels;
    m_evaluator.charge((bytes ? bytes->size() : comparedKeyBytes) / (item.isPlain() ? bytesPerStep : 1));
    return bytes ? std::optional(std::string(asText(*bytes))) : std::nullopt;
}

Resolution Composer::finish(Kind kind)
{
    const std::uint64_t length =
        kind == Kind::Map ? m_result.members.size() / 2 : (m_result.parts.empty() ? 0 : m_result.parts.back().end);
    if (length > longestComposite) {
        return invalid({codes::overLimit, Tr::tr("this would expand to more than %1"), byteCount(longestComposite)});
    }
    if (m_height >= limits::nesting) {
        return invalid(chainTooLong());
    }
    return {.place = m_site,
            .kind = kind,
            .head = shortestHead(static_cast<MajorType>(kind), length),
            .composite = std::make_shared<const Composite>(std::move(m_result)),
            .height = m_height + 1};
}

Resolution Composer::invalid(Problem problem) const
{
    return flawedResolution(m_site, std::move(problem));
}

} // namespace cbor::references
