#include "model/signatures/secured_document.h"

#include "codec/core/base/wording.h"

namespace cbor {

SecuredDocument::SecuredDocument(const Document& document, GivenInputs inputs)
    : m_source(document.source()),
      m_top(document.top()),
      m_options(document.readOptions()),
      m_makeGuide(document.guideFactory()),
      m_inputs(std::move(inputs))
{
}

security::SecuredItem SecuredDocument::item() const
{
    return {{{m_top}}, m_makeGuide(m_top, m_options), m_options, keyringOf(m_inputs)};
}

Result<SignedBytes> SecuredDocument::signedBytesAt(const Route& route, Progress& progress) const
{
    std::optional<SignedBytes> found;
    const auto take = [&](const security::Check& check) {
        if (check.claim != nullptr && routeOf(check.place.trail()) == route) {
            found = {check.claim->signedBytes, check.claim->structure.has_value()};
            progress.cancel();
        }
    };
    // Without keys, the signatures before this one cost little. Only an abbreviated countersignature needs its key.
    security::SecuredItem whole = item();
    std::vector<security::Key> keys = std::exchange(whole.keyring.keys, {});
    Status searched = security::verify(whole, {}, progress, take);
    if (searched && !found) {
        whole.keyring.keys = std::move(keys);
        searched = security::verify(whole, {}, progress, take);
    }
    if (found) {
        return std::move(*found);
    }
    return searched ? Problem(codes::notApplicable, Tr::tr("that signature is no longer there")) : searched.error();
}

Result<security::Renewal> SecuredDocument::signAgain(Progress& progress) const
{
    return security::signAgain(item(), [this](const Item& top) { return m_makeGuide(top, m_options); }, progress);
}

Result<ByteVector> SecuredDocument::decryptNear(const Route& route, Progress& progress) const
{
    security::SecuredItem part = item();
    const GuidePtr topGuide = part.guide;
    part.trail = follow(m_top, route, m_options);
    for (bool isAtRoute = true; part.trail.size() > 1; part.trail.pop_back(), isAtRoute = false) {
        if (isAtRoute || security::startsLikeMessage(part.trail.back().item)) {
            part.guide = guideAlong(part.trail, topGuide);
            const auto messages = security::encryptedMessages(part, 1, progress);
            if (!messages || !messages->empty()) {
                break;
            }
        }
    }
    part.guide = guideAlong(part.trail, topGuide);
    return security::decrypt(part, progress);
}

} // namespace cbor
