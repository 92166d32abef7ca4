#include "codec/meaning/protocols/claims.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/cose_key.h"
#include "codec/meaning/protocols/cose_rules.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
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

/// The profile eu-dcc names what is in it.
const Interpreter& healthCertificate()
{
    static const TextKeyedMap anyMap("", {});
    return anyMap;
}

/// A StringOrURI: any text, but a URI if it has a colon (RFC 7519 section 2).
void adviseOnName(const InterpretedItem& name, const QString& claim, const Warn& warn)
{
    constexpr std::uint64_t longestChecked = 4096;
    const Item& text = name.item;
    if (text.kind() != Kind::TextString || text.stringSize() > longestChecked ||
        text.payload().text().find(':') == std::string_view::npos) {
        return;
    }
    if (const Status status = interpreters::uri().check(name); !status) {
        warn(text, status.error().within(Tr::tr("%1 has a colon, so it must be a URI (RFC 8392 2): %2"), claim));
    }
}

void adviseOnAudience(const Item& audience, const ReadOptions& options, const Warn& warn)
{
    const auto adviseOnOne = [&](const Item& one) {
        if (const Status status = expectKind(one, {Kind::TextString}); !status && one.kind() <= Kind::Float) {
            warn(one, status.error().within(Tr::tr("aud: %1 (RFC 8392 3.1.3)")));
        }
        adviseOnName({one, options}, QStringLiteral("aud"), warn);
    };
    if (audience.kind() != Kind::Array) {
        adviseOnOne(audience);
        return;
    }
    for (Children names = audience.children(); !names.atEnd() && names.slot() < maxSearchedEntries; names.advance()) {
        adviseOnOne(names.current());
    }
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

    void advise(const InterpretedItem& seen, const Warn& warn) const override
    {
        if (seen.item.kind() != Kind::Map || seen.item.count() > maxSearchedEntries) {
            return;
        }
        adviseOnLabels(seen.item, warn);
        for (Children entries = seen.item.children(); !entries.atEnd();) {
            const Item key = entries.take();
            const Item value = entries.take();
            const std::int64_t claim = key.toInt64().value_or(0);
            if (claim == 1 || claim == 2) {
                adviseOnName({value, seen.options}, claim == 1 ? QStringLiteral("iss") : QStringLiteral("sub"), warn);
            } else if (claim == 3) {
                adviseOnAudience(value, seen.options, warn);
            } else if (value.isTag(1) && std::ranges::find(dateClaims, claim) != dateClaims.end()) {
                warn(value, Problem(codes::wrongType, Tr::tr("%1 must be a number without tag 1 (RFC 8392 2 and 5)"),
                                    child(seen, 1, &key).name));
            }
        }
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

namespace {

/// Claims that stand alone must also be several, with a likely date among them.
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

} // namespace

const Interpreter& interpreters::webTokenClaims()
{
    return instanceOf<ClaimsSet>();
}

void builtIn::webTokenClaims(Registry& registry)
{
    registry.add({.name = "cwt-claims",
                  .interpreter = interpreters::webTokenClaims,
                  .tags = {601},
                  .title = Tr::tr("CWT claims"),
                  .section = MenuSection::Protocols,
                  .kind = Kind::Map,
                  .recognises = [](const UnexplainedItem& map) {
                      return map.atTop && map.first.isInteger() && looksLikeBareClaims(map.item);
                  }});
}

} // namespace cbor
