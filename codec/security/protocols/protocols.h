#pragma once

#include "codec/security/protocols/cose_checks.h"

#include <set>

namespace cbor::security {

/// One pass over a document, as the checks of protocols see it.
class Verification {
public:
    explicit Verification(Judge& judge) : m_judge(judge) {}

    [[nodiscard]] Judge& judge() const { return m_judge; }
    /// Marks an item further down as dealt with. The pass still looks for messages within that item.
    void settle(const Part& part) { m_settled.insert(routeOf(part.trail())); }
    /// Whether the last item of a trail was marked. Each item is asked about once.
    bool takeSettled(const Trail& trail) { return !m_settled.empty() && m_settled.erase(routeOf(trail)) > 0; }
    /// Checks a message, tagged or not, with what the protocol knows, and settles it.
    Verdict checkBound(const Part& message, MessageType type, Binding binding = {})
    {
        settle(message.untagged());
        return checkMessage(message.untagged(), type, m_judge, std::move(binding));
    }

private:
    Judge& m_judge;
    std::set<Route> m_settled;
};

/// The signatures and digests that one protocol adds to COSE. Each has a file of its own, and a line in
/// `protocolChecks` of verify.cpp.
struct ProtocolCheck {
    /// Is asked about every small array and map of a document, so it must say no at once, and allocate nothing.
    bool (*fits)(const Item& container);
    void (*check)(const Part& container, Verification& verification);
};

/// ISO/IEC 18013-5: a document or its IssuerSigned, and a reader's request.
extern const ProtocolCheck mdocDocument;
extern const ProtocolCheck mdocRequest;
/// WebAuthn and CTAP2: an attestation object, an assertion, and the browser's JSON around either.
extern const ProtocolCheck webAuthnResponse;
/// AWS Nitro Enclaves' attestation document.
extern const ProtocolCheck nitroDocument;
/// Arm CCA's pair of tokens.
extern const ProtocolCheck ccaToken;
extern const ProtocolCheck suitEnvelope;
/// From the Shelley era on.
extern const ProtocolCheck cardanoTransaction;
extern const ProtocolCheck cardanoBlock;

/// Whether an item is a map with that key, and a value of that kind under it, tags aside.
bool hasMember(const Item& map, const auto& key, Kind kind)
{
    const std::optional<Item> value = map.kind() == Kind::Map ? map.find(key) : std::nullopt;
    return value && value->untagged().kind() == kind;
}

} // namespace cbor::security
