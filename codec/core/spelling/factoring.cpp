#include "codec/core/spelling/factoring.h"

#include "codec/core/spelling/identifiers.h"

namespace cbor {

namespace {

std::optional<std::string> draftLiteralOf(std::uint64_t tag, const Item& bytes)
{
    if (!isDraftIdentifierTag(tag) || bytes.kind() != Kind::ByteString || !isShortest(bytes.head()) ||
        !bytes.isComplete() || bytes.stringSize() == 0) {
        return std::nullopt;
    }
    Dialects dialects;
    dialects.oid06 = true;
    auto text = identifierText(tag, bytes.payload().bytes(), dialects);
    // Two dotted arcs would read as a float.
    if (text && tag == tags::draftOid && std::ranges::count(*text, '.') == 1) {
        std::ranges::replace(*text, '.', ' ');
        return '{' + *text + '}';
    }
    return text;
}

} // namespace

bool isDraftIdentifierTag(std::uint64_t tag)
{
    return tag == tags::draftOid || tag == tags::draftRelativeOid || tag == tags::uuid;
}

bool isPackedSetUpTag(std::uint64_t tag)
{
    return tag == 51 || tag == 113 || tag == 1113;
}

Factoring Factoring::of(std::uint64_t tag, Reach reach)
{
    Factoring state;
    state.m_tag = static_cast<std::uint8_t>(tag);
    state.m_reach = reach;
    return state;
}

Factoring Factoring::child(const Item& parent, std::uint64_t slot, const Dialects& dialects) const
{
    if (parent.kind() == Kind::Tag) {
        const std::uint64_t number = parent.argument();
        if (dialects.oid06 && (m_reach == Reach::Packed || isPackedSetUpTag(number))) {
            return of(0, Reach::Packed);
        }
        if (dialects.oid06 && isDraftIdentifierTag(m_tag) && (m_reach == Reach::Content || m_reach == Reach::Stacked)) {
            constexpr std::uint64_t placeholder = 55799;
            Factoring stacked = of(m_tag, Reach::Stacked);
            stacked.m_valueTag = number == placeholder
                                     ? m_valueTag
                                     : static_cast<std::uint8_t>(isIdentifierTag(number, dialects) ? number : 0);
            return stacked;
        }
        return isIdentifierTag(number, dialects) ? of(number, Reach::Content) : Factoring();
    }
    if (m_reach == Reach::None || m_reach == Reach::Packed) {
        return *this;
    }
    if (m_valueTag != 0 && parent.isContainer() && slot % 2 == 1) {
        return of(m_valueTag, Reach::Member);
    }
    const bool alternates = parent.kind() == Kind::Map || m_reach == Reach::Stacked;
    const bool factors = m_tag != tags::uuid || dialects.oid06;
    return factors && parent.isContainer() && (!alternates || slot % 2 == 0) ? of(m_tag, Reach::Member) : Factoring();
}

std::optional<std::uint64_t> Factoring::tag() const
{
    return m_reach == Reach::Content || m_reach == Reach::Member ? std::optional<std::uint64_t>(m_tag) : std::nullopt;
}

std::optional<std::string> Factoring::draftLiteral(const Item& item) const
{
    if (item.kind() != Kind::Tag) {
        return m_reach == Reach::Member ? draftLiteralOf(m_tag, item) : std::nullopt;
    }
    // Where the same tag is imputed, the literal stands for the bare bytes.
    const bool tagIsImplied = m_reach == Reach::None || (m_reach == Reach::Member && m_tag != item.argument());
    return tagIsImplied && isDraftIdentifierTag(item.argument()) && isShortest(item.head())
               ? draftLiteralOf(item.argument(), item.content())
               : std::nullopt;
}

} // namespace cbor
