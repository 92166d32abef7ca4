#pragma once

#include "codec/core/wire/splice.h"
#include "codec/security/verify.h"

namespace cbor::security {

/// What signing again comes to.
struct Renewal {
    /// Changes the signatures and the lengths around them. Empty if they all hold already.
    Edit edit;
    /// Signatures and MACs that were written anew.
    std::uint64_t renewed = 0;
    /// Those that hold with a given private key as they are.
    std::uint64_t kept = 0;
    /// Those that are left as they are, since no given key fits.
    std::uint64_t unfit = 0;
};

/// Makes the guide of a document's top item.
using TopGuideMaker = std::function<GuidePtr(const Item& top)>;

/// Renews the signatures and MACs in an item that the given private keys fit, inner ones first. Digests stay as they
/// are. Where a message names its signer's key, only that fits. Fails if no key fits any. `guideOf` is called for
/// changed copies of the document.
Result<Renewal> signAgain(const SecuredItem& item, const TopGuideMaker& guideOf, Progress& progress);

} // namespace cbor::security
