#pragma once

#include "codec/navigation/trail.h"
#include "codec/security/cose/message.h"
#include "codec/security/keys/keyring.h"

#include <array>

namespace cbor::security {

/// From the worst to the best.
enum class Verdict : std::uint8_t {
    /// It does not hold, or cannot.
    Failed,
    /// A key, a payload or the algorithm is missing.
    Unchecked,
    /// It holds with a key or digest that the message itself carries, which says nothing about who made it.
    Intact,
    /// It holds with a key that the user gave, that chains to the user's anchor, or that verified data vouches for.
    Verified,
};

/// "verified"
QString verdictName(Verdict verdict);

/// The verdict on something that holds with a key or digest from data that has the verdict `source`.
constexpr Verdict vouchedFor(Verdict source)
{
    return source == Verdict::Verified ? Verdict::Verified : Verdict::Intact;
}

/// A key that a message offers for its own signature.
struct CarriedKey {
    Key key;
    /// What a signature that holds with this key is.
    Verdict standing = Verdict::Intact;
    /// A clause about the key, such as "which chains to the anchor X"; may be empty.
    QString remark;
};

/// A message's statement that some bytes are signed, or have some MAC. It is what verifying tests and signing renews.
struct Claim {
    /// The byte string of the signature or MAC.
    Part place;
    ByteVector signature;
    Algorithm algorithm;
    ByteVector signedBytes;
    /// What `signedBytes` encodes, for COSE.
    std::optional<SignedStructure> structure;
    /// The user's keys, or for a COSE_Mac those that they yield.
    std::vector<Key> givenKeys;
    std::vector<CarriedKey> carriedKeys;
    /// Why a key that the message carries cannot be used.
    std::optional<Problem> carriedKeyProblem;
    /// The `kid` of the message, if it has one.
    ByteVector keyId;
    /// Set where the message names its signer's key, as opposed to offering some keys.
    bool isBoundToCarriedKey = false;
    /// "signature", "MAC", "countersignature"
    QString noun;
    /// Clauses that follow the sentence, whatever the verdict: an expiry, or what was left unchecked.
    QStringList remarks;

    /// Names the signer's key, or why that cannot be read.
    void bindTo(const Result<CarriedKey>& signer);
    /// For a signature that names no algorithm: takes one with which it holds for a given key, if there is any.
    bool adoptHoldingAlgorithm(bool inDer);
};

enum class CheckKind : std::uint8_t { Signature, Digest, Certificate };

/// One result of verifying a document.
struct Check {
    /// The signature, the digested item or the certificate.
    Part place;
    CheckKind kind = CheckKind::Signature;
    Verdict verdict = Verdict::Unchecked;
    /// In lower case, with no full stop. It is printable(), and tells nothing that is secret.
    QString sentence;
    /// Set if the signed bytes are known.
    const Claim* claim = nullptr;
};

/// What all checks of a document come to.
class Tally {
public:
    void add(const Check& check);
    [[nodiscard]] std::uint64_t count(Verdict verdict) const { return m_counts.at(static_cast<std::size_t>(verdict)); }
    /// Failed if any check failed. Otherwise Unchecked if any is, if there was none, or if the user gave keys or
    /// anchors and a signature is only intact. Otherwise Intact if a signature is, or if nothing is verified.
    [[nodiscard]] Verdict overall(const Keyring& keyring) const;

private:
    std::array<std::uint64_t, 4> m_counts{};
    bool m_hasIntactSignature = false;
};

} // namespace cbor::security
