#include "codec/meaning/protocols/claims.h"

#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/tags/interpreted_tags.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

constexpr std::array<std::int64_t, 3> dateClaims{4, 5, 6};

/// RFC 8747.
const Interpreter& confirmation()
{
    static const LabelledMap methods("", "cwt-confirmations",
                                     {{1, interpreters::coseKey}, {3, interpreters::readableBytes}});
    return methods;
}

/// Spells out the short keys, which mean the same at every depth.
class HealthFields final : public Interpreter {
public:
    Designation child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/, const Item* key) const override
    {
        constexpr std::uint64_t longerThanAnyKey = 4;
        if (key == nullptr || key->kind() != Kind::TextString) {
            return {{}, this};
        }
        return {NameTable::named("hcert-fields").name(toQString(key->payload(longerThanAnyKey).text())), this};
    }

    Holds holds() const override { return Holds::Anything; }
};

const Interpreter& healthCertificate()
{
    static const LabelledMap certificate("", "hcert", {{1, instanceOf<HealthFields>}});
    return certificate;
}

class ClaimsSet final : public LabelledMap {
public:
    ClaimsSet()
        : LabelledMap("CWT claims", "cwt-claims",
                      {{1, interpreters::anyText},
                       {2, interpreters::anyText},
                       {dateClaims[0], interpreters::epochTime},
                       {dateClaims[1], interpreters::epochTime},
                       {dateClaims[2], interpreters::epochTime},
                       {7, interpreters::opaqueBytes},
                       {8, confirmation},
                       {-260, healthCertificate}})
    {
    }

    /// The payload of a nested token is a tagged COSE message (RFC 8392 7.1).
    Status check(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::Tag && seen.tagItem == nullptr ? Status() : LabelledMap::check(seen);
    }
};

} // namespace

bool looksLikeClaims(const Item& map)
{
    if (map.kind() != Kind::Map || map.count() > maxSearchedEntries) {
        return false;
    }
    const ReadOptions options;
    bool anyKnown = false;
    for (Children entries = map.children(); !entries.atEnd();) {
        const Item key = entries.take();
        const Item value = entries.take();
        const Designation designation = interpreters::webTokenClaims().child({map, options}, 1, &key);
        const bool badAudience = key.toInt64() == 3 && value.kind() != Kind::TextString && value.kind() != Kind::Array;
        if (key.toInt64() == 0 || badAudience ||
            (designation.interpreter != nullptr && !designation.interpreter->check({value, options}))) {
            return false;
        }
        anyKnown = anyKnown || !designation.name.isEmpty();
    }
    return anyKnown;
}

bool looksLikeBareClaims(const Item& map)
{
    // From 2001 to 2286.
    const auto isLikelyDate = [&map](std::int64_t claim) {
        const auto value = findInSmallMap(map, claim);
        const double seconds = value ? value->toDouble().value_or(0) : 0;
        return seconds >= 1e9 && seconds < 1e10;
    };
    return std::ranges::any_of(dateClaims, isLikelyDate) && map.count() >= 2 && looksLikeClaims(map);
}

const Interpreter& interpreters::webTokenClaims()
{
    return instanceOf<ClaimsSet>();
}

} // namespace cbor
