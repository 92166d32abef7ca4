#pragma once

#include "codec/core/base/progress.h"
#include "codec/security/verdicts/verdict.h"

#include <QDateTime>

namespace cbor::security {

/// A document, or a part of it, with all that is needed to check its signatures.
struct SecuredItem {
    /// Ends at the item to work on.
    Trail trail;
    /// That of the trail's last item.
    GuidePtr guide;
    ReadOptions options;
    Keyring keyring;
};

/// Checks every signature, MAC and digest in an item, wherever it is nested. A Check is valid during the call that it
/// is handed to. `now` only decides what is called expired. Fails if the search had to stop early.
Status verify(const SecuredItem& item, const QDateTime& now, Progress& progress,
              const std::function<void(const Check&)>& found);

/// The trails of the arrays of the COSE_Encrypt0 and COSE_Encrypt messages in an item, up to that many.
Result<std::vector<Trail>> encryptedMessages(const SecuredItem& item, std::size_t most, Progress& progress);
/// The plaintext of the first encrypted message in an item, and only if it is authentic.
Result<ByteVector> decrypt(const SecuredItem& item, Progress& progress);

} // namespace cbor::security
