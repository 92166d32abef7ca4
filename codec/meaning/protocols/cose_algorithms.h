#pragma once

#include "codec/core/item/item.h"

#include <QString>

#include <vector>

/// What resources/names/cose.tsv says about COSE's algorithms and curves (RFC 9053, and IANA's registry).
namespace cbor {

/// From Direct on, these are the ways in which a recipient gets a key (RFC 9052 8.5).
enum class CoseAlgorithmKind : std::uint8_t {
    Unknown,
    Signature,
    Mac,
    Cipher,
    Hash,
    Direct,
    DirectWithKdf,
    KeyWrap,
    KeyTransport,
    EphemeralAgreement,
    StaticAgreement,
    EphemeralAgreementWithWrap,
    StaticAgreementWithWrap,
};

/// An empty list or a size of zero means that the table sets no rule. Sizes are in bytes.
struct CoseAlgorithm {
    QString name;
    CoseAlgorithmKind kind = CoseAlgorithmKind::Unknown;
    std::vector<std::uint64_t> keyTypes;
    std::vector<std::uint64_t> curves;
    /// Of a signature, a MAC, a digest, or a cipher's authentication tag. The usual size comes first.
    std::vector<std::uint64_t> outputSizes;
    std::uint64_t nonceSize = 0;
    std::uint64_t symmetricKeySize = 0;
};

struct CoseCurve {
    QString name;
    std::uint64_t keyType = 0;
    /// The bytes of a coordinate, or of a public key that is an octet string.
    std::uint64_t size = 0;
};

/// The algorithm that a value of `alg` names. For no value, or one that is not registered, the kind is Unknown.
const CoseAlgorithm& coseAlgorithmOf(const std::optional<Item>& identifier);
/// The curve that a value of `crv` names, or nothing.
std::optional<CoseCurve> coseCurveOf(const Item& identifier);

} // namespace cbor
