#pragma once

#include "codec/security/sign.h"
#include "model/document/document.h"
#include "model/signatures/given_inputs.h"

namespace cbor {

/// The bytes that one signature or MAC covers.
struct SignedBytes {
    ByteVector bytes;
    /// They are one of COSE's structures, and so one item of CBOR.
    bool areCbor = false;
};

/// A document as it is now, with the user's keys. It is made on the GUI thread, and used in one of the document's jobs.
class SecuredDocument {
public:
    SecuredDocument(const Document& document, GivenInputs inputs);

    /// All of the document.
    [[nodiscard]] security::SecuredItem item() const;

    /// Searches for the signature at that route. It cancels `progress` once it has found that signature.
    [[nodiscard]] Result<SignedBytes> signedBytesAt(const Route& route, Progress& progress) const;
    /// The edit leaves the lengths of a framing to Document::apply().
    [[nodiscard]] Result<security::Renewal> signAgain(Progress& progress) const;
    /// The first encrypted message within the item at a route; or else the one around that item; or else the first
    /// of the document.
    [[nodiscard]] Result<ByteVector> decryptNear(const Route& route, Progress& progress) const;

private:
    SourcePtr m_source;
    Item m_top;
    ReadOptions m_options;
    Document::GuideFactory m_makeGuide;
    GivenInputs m_inputs;
};

} // namespace cbor
