#pragma once

#include "codec/security/verdicts/judge.h"

namespace cbor::security {

/// What a protocol knows about a COSE message beyond what the message says.
struct Binding {
    /// For a message whose payload is nil.
    std::optional<ByteVector> payload;
    /// If set, the payload cannot be made, and this says what is missing.
    std::optional<Problem> payloadProblem;
    /// The signer's key, if the protocol names it.
    std::optional<Result<CarriedKey>> signer;
    /// Keys that the protocol derives from the user's.
    std::vector<CarriedKey> derivedKeys;
    QStringList remarks;
};

/// Checks the signatures, MACs and countersignatures of a message, which is the array within any tag.
/// Gives the worst verdict on the message's own signatures or MAC, and Unchecked for an encrypted message.
Verdict checkMessage(const Part& array, MessageType type, Judge& judge, Binding binding = {});

/// The byte strings of a certificate chain or bag: one, or an array of them.
std::vector<Part> certificatesIn(const Part& oneOrMany);

} // namespace cbor::security
