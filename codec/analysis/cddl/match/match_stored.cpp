#include "codec/analysis/cddl/match/matcher.h"

#include <cstring>

namespace cbor::cddl {
namespace {

/// Tells when the children of an array or a map have all been read.
class Remaining {
public:
    explicit Remaining(const Head& head) : m_count(head.argument), m_untilBreak(head.isIndefinite()) {}

    [[nodiscard]] bool any(const Byte* at) const { return m_untilBreak ? *at != breakByte : m_count != 0; }
    void dropOne() { --m_count; }
    [[nodiscard]] const Byte* end(const Byte* at) const { return m_untilBreak ? at + 1 : at; }

private:
    std::uint64_t m_count;
    bool m_untilBreak;
};

const Byte* storedLiteral(const Node& literal, const Head& head, const Byte* at)
{
    const Byte* const payload = at + head.size();
    const bool same =
        head.argument == literal.bytes.size() && std::memcmp(payload, literal.bytes.data(), literal.bytes.size()) == 0;
    return same ? payload + head.argument : nullptr;
}

} // namespace

const Byte* Matcher::skip(const Head& head, const Byte* at, const SourcePtr& source)
{
    if (head.major <= MajorType::Negative || head.major == MajorType::Simple) {
        return at + head.size();
    }
    if (head.isString() && !head.isIndefinite()) {
        return at + head.size() + head.argument;
    }
    const Byte* const base = source->buffer().data();
    const Byte* const end = base + source->endOf(static_cast<Offset>(at - base));
    m_budget.spend(stepsToSkip(static_cast<std::uint64_t>(end - at)));
    return end;
}

const Byte* Matcher::stored(const Node& type, const Byte* at, const SourcePtr& source)
{
    if (!m_budget.spend()) {
        return nullptr;
    }
    const Head head = decodeHead(at);
    const kinds::Set kind = kinds::of(head);
    if ((type.allOf & kind) != 0) {
        return skip(head, at, source);
    }
    if ((kind & (kinds::string | kinds::nested)) == 0) {
        return matchesScalar(type, head) ? at + head.size() : nullptr;
    }
    if ((type.someOf & kind) == 0) {
        const bool isJsonBignum = m_json && kind == kinds::tag;
        const auto offset = static_cast<Offset>(at - source->buffer().data());
        return isJsonBignum && matchesItem(type, Item::stored(source, offset)) ? skip(head, at, source) : nullptr;
    }
    if (type.form == Form::String && !head.isIndefinite()) {
        return storedLiteral(type, head, at);
    }
    return storedInDetail(type, at, source);
}

const Byte* Matcher::storedInDetail(const Node& type, const Byte* at, const SourcePtr& source)
{
    const Head head = decodeHead(at);
    const Byte* end = nullptr;
    const bool matched = remembering(type, at, costlyForStoredItem, [&] {
        m_budget.reach(at);
        end = m_budget.descend() ? storedForm(type, head, at, source) : nullptr;
        return end != nullptr;
    });
    return matched && end == nullptr ? skip(head, at, source) : end;
}

const Byte* Matcher::storedForm(const Node& type, const Head& head, const Byte* at, const SourcePtr& source)
{
    if (type.form == Form::Choice) {
        for (const Node* alternative : type.parts) {
            if (const Byte* end = stored(*alternative->resolved, at, source)) {
                return end;
            }
        }
        return nullptr;
    }
    if (type.flat) {
        return type.form == Form::Array ? storedArray(type, head, at, source) : storedMap(type, head, at, source);
    }
    if (type.form == Form::Tag) {
        return type.arguments.contains(head.argument) ? stored(*type.part().resolved, at + head.size(), source)
                                                      : nullptr;
    }
    if (type.isControl(Operator::Size) && !head.isIndefinite()) {
        return type.arguments.contains(head.argument) ? stored(*type.target().resolved, at, source) : nullptr;
    }
    return storedThroughItem(type, at, source);
}

const Byte* Matcher::storedThroughItem(const Node& type, const Byte* at, const SourcePtr& source)
{
    const Item item = Item::stored(source, static_cast<Offset>(at - source->buffer().data()));
    const Budget::Account account(m_budget, type, item);
    return matchesForm(type, item) ? skip(item.head(), at, source) : nullptr;
}

const Byte* Matcher::storedArray(const Node& type, const Head& head, const Byte* at, const SourcePtr& source)
{
    Remaining remaining(head);
    at += head.size();
    for (const FlatEntry& entry : *type.flat) {
        std::uint64_t count = 0;
        for (; count < entry.max && remaining.any(at); ++count, remaining.dropOne()) {
            const Byte* const end = stored(*entry.value, at, source);
            if (end == nullptr) {
                break;
            }
            at = end;
        }
        if (count < entry.min) {
            return nullptr;
        }
    }
    return remaining.any(at) ? nullptr : remaining.end(at);
}

/// Without choices, it comes to the same whether each entry of the group picks its members in turn, or each member
/// goes to the first entry that has room for it. The second way needs one pass and no memory.
const Byte* Matcher::storedMap(const Node& type, const Head& head, const Byte* at, const SourcePtr& source)
{
    const std::vector<FlatEntry>& entries = *type.flat;
    // A bit for each entry tells whether its count is set, which saves clearing them all for every map.
    static_assert(maxFlatMapEntries <= 64);
    std::uint64_t used = 0;
    std::array<std::uint64_t, maxFlatMapEntries> counts;
    const auto countOf = [&](std::size_t index) { return ((used >> index) & 1U) != 0 ? counts[index] : 0; };

    std::size_t firstOpen = 0;
    Remaining remaining(head);
    for (at += head.size(); remaining.any(at); remaining.dropOne()) {
        const Byte* end = nullptr;
        for (std::size_t index = firstOpen; end == nullptr; ++index) {
            if (index == entries.size()) {
                return nullptr;
            }
            const FlatEntry& entry = entries[index];
            const std::uint64_t count = countOf(index);
            const Byte* const value = count < entry.max ? stored(*entry.key, at, source) : nullptr;
            end = value != nullptr ? stored(*entry.value, value, source) : nullptr;
            if (end != nullptr) {
                counts[index] = count + 1;
                used |= std::uint64_t{1} << index;
                firstOpen += index == firstOpen && count + 1 == entry.max ? 1 : 0;
            } else if (value != nullptr && entry.cut) {
                return nullptr;
            }
        }
        at = end;
    }
    for (std::size_t index = firstOpen; index < entries.size(); ++index) {
        if (countOf(index) < entries[index].min) {
            return nullptr;
        }
    }
    return remaining.end(at);
}

} // namespace cbor::cddl
