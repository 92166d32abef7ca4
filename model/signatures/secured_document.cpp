#include "model/signatures/secured_document.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/meaning.h"
#include "codec/navigation/frames.h"
#include "codec/references/expansion/expand.h"
#include "codec/security/crypto/codes.h"

namespace cbor {
namespace {

/// Signing works on changed copies of plain CBOR, so each item of a framing is signed as if it stood alone.
Result<security::Renewal> signEachFrame(const Frames& frames, security::SecuredItem item, Progress& progress)
{
    const security::TopGuideMaker guideOf = [&item](const Item& top) { return meaningGuide(top, item.options); };
    security::Renewal all;
    Problem reason(codes::notApplicable, Tr::tr("there is no signature or MAC"));
    for (std::uint64_t index = 0; index < frames.count(); ++index) {
        const SourcePtr frame = frames.open(index);
        if (frame->content() != SourceContent::Cbor) {
            continue;
        }
        const Offset start = frame->range().begin;
        item.trail = {{openTop(Source::own(toVector(slice(frame->buffer(), frame->range()))), item.options)}};
        item.guide = guideOf(item.trail.front().item);
        Result<security::Renewal> renewal = security::signAgain(item, guideOf, progress);
        if (renewal) {
            for (Splice& splice : renewal->edit) {
                all.edit.push_back({{start + splice.range.begin, start + splice.range.end}, std::move(splice.bytes)});
            }
            all.renewed += renewal->renewed;
            all.kept += renewal->kept;
            all.unfit += renewal->unfit;
        } else if (renewal.error().code() == codes::missingKey) {
            reason = renewal.error();
            ++all.unfit;
        } else if (renewal.error().code() != codes::notApplicable) {
            return renewal.error();
        }
    }
    return all.renewed + all.kept > 0 ? Result<security::Renewal>(std::move(all)) : reason;
}

} // namespace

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
    if (const Frames* const frames = Frames::of(*m_source)) {
        return signEachFrame(*frames, item(), progress);
    }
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
