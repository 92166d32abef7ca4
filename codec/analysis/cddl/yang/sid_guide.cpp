#include "codec/analysis/cddl/yang/sid_guide.h"

#include "codec/core/base/wording.h"

namespace cbor::cddl {
namespace {

constexpr std::uint64_t identityTag = 45;
constexpr std::uint64_t instanceIdentifierTag = 46;
constexpr std::uint64_t absoluteSidTag = 47;

/// Where an item stands, as far as SIDs go.
struct SidPlace {
    /// What the deltas of the next map inwards are added to; nothing below a key that is no SID and no name.
    std::optional<std::int64_t> reference = 0;
    /// The item is the value of the entry with that SID.
    bool isEntry = false;
    /// A tag says that the item is a SID, or an array that starts with one.
    bool isSid = false;
};

/// RFC 9254 3.2
SidPlace placeUnderKey(const Item& key, std::optional<std::int64_t> reference)
{
    if (key.kind() == Kind::TextString) {
        return {};
    }
    const bool isAbsolute = key.isTag(absoluteSidTag);
    const std::optional<std::int64_t> base = isAbsolute ? 0 : reference;
    const std::optional<std::int64_t> delta = isAbsolute ? key.content().toInt64() : key.toInt64();
    const Integer sid = base && delta ? Integer{*base} + *delta : -1;
    if (sid < 0 || sid > std::numeric_limits<std::int64_t>::max()) {
        return {std::nullopt};
    }
    return {static_cast<std::int64_t>(sid), true};
}

class SidGuide final : public Guide {
public:
    SidGuide(std::shared_ptr<const SidTable> table, Item item, SidPlace place)
        : m_table(std::move(table)), m_item(std::move(item)), m_place(place)
    {
    }

    [[nodiscard]] Label label() const override
    {
        Label result;
        if (const SidItem* node = entry()) {
            result.name = node->name();
        }
        if (const SidItem* named = m_place.isSid ? value() : nullptr) {
            result.meaning = named->identifier;
        }
        return result;
    }

    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override
    {
        SidPlace place{m_place.reference};
        if (key != nullptr) {
            place = placeUnderKey(*key, m_place.reference);
        } else if (m_item.kind() == Kind::Tag) {
            place.isSid =
                m_item.isTag(identityTag) || m_item.isTag(instanceIdentifierTag) || m_item.isTag(absoluteSidTag);
        } else if (m_item.isString()) {
            // Embedded CBOR has an outermost map of its own.
            place = {};
        } else {
            place.isSid = m_place.isSid && m_item.kind() == Kind::Array && slot == 0;
        }
        return std::make_shared<SidGuide>(m_table, item, place);
    }

    [[nodiscard]] std::vector<Detail> details() const override
    {
        std::vector<Detail> lines;
        if (const SidItem* node = entry()) {
            lines.push_back({Tr::tr("SID"), QString::number(*m_place.reference)});
            lines.push_back({Tr::tr("YANG node"), node->identifier});
        }
        // A SID file has no types, so a bare number may be an identity, or just a number.
        if (const SidItem* named = m_place.isSid ? nullptr : value(); named != nullptr && named->kind == u"identity") {
            lines.push_back({Tr::tr("If an identity"), named->identifier});
        }
        return lines;
    }

private:
    [[nodiscard]] const SidItem* entry() const
    {
        const SidItem* node = m_place.isEntry ? m_table->find(*m_place.reference) : nullptr;
        return node != nullptr && node->isData() ? node : nullptr;
    }

    [[nodiscard]] const SidItem* value() const
    {
        const std::optional<std::int64_t> number = m_item.toInt64();
        return number ? m_table->find(*number) : nullptr;
    }

    std::shared_ptr<const SidTable> m_table;
    Item m_item;
    SidPlace m_place;
};

} // namespace

GuidePtr sidGuide(std::shared_ptr<const SidTable> table, const Item& item)
{
    return std::make_shared<SidGuide>(std::move(table), item, SidPlace());
}

} // namespace cbor::cddl
