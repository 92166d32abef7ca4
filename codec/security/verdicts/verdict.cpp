#include "codec/security/verdicts/verdict.h"

#include "codec/core/base/wording.h"

namespace cbor::security {

QString verdictName(Verdict verdict)
{
    const std::array names{Tr::tr("failed"), Tr::tr("unchecked"), Tr::tr("intact"), Tr::tr("verified")};
    return names.at(static_cast<std::size_t>(verdict));
}

void Claim::bindTo(const Result<CarriedKey>& signer)
{
    isBoundToCarriedKey = true;
    if (signer) {
        carriedKeys = {*signer};
    } else {
        carriedKeyProblem = signer.error();
    }
}

bool Claim::adoptHoldingAlgorithm(bool inDer)
{
    for (const Algorithm& each : supportedAlgorithms()) {
        const Algorithm candidate = inDer ? each.inDer() : each;
        if (candidate.is<SignatureMethod>() && std::ranges::any_of(givenKeys, [&](const Key& key) {
                return candidate.holds(key, signedBytes, signature);
            })) {
            algorithm = candidate;
            return true;
        }
    }
    return false;
}

void Tally::add(const Check& check)
{
    ++m_counts.at(static_cast<std::size_t>(check.verdict));
    m_hasIntactSignature |= check.kind == CheckKind::Signature && check.verdict == Verdict::Intact;
}

Verdict Tally::overall(const Keyring& keyring) const
{
    if (count(Verdict::Failed) > 0) {
        return Verdict::Failed;
    }
    const bool wantsProof = !keyring.keys.empty() || !keyring.anchors.empty();
    if (count(Verdict::Unchecked) > 0 || count(Verdict::Intact) + count(Verdict::Verified) == 0 ||
        (wantsProof && m_hasIntactSignature)) {
        return Verdict::Unchecked;
    }
    return m_hasIntactSignature || count(Verdict::Verified) == 0 ? Verdict::Intact : Verdict::Verified;
}

} // namespace cbor::security
