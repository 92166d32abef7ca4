#pragma once

#include "codec/meaning/certificates/der.h"

#include <array>

/// The parts of an X.509 certificate (RFC 5280 4.1), and short texts for them. All such text is printable().
namespace cbor::x509 {

/// A larger byte string is not read as a certificate.
inline constexpr std::size_t maxCertificateBytes = std::size_t{64} << 10U;

/// In the order in which the parts are written.
enum class Part : std::uint8_t {
    Version,
    SerialNumber,
    /// The field "signature" of TBSCertificate, which repeats SignatureAlgorithm.
    TbsSignatureAlgorithm,
    Issuer,
    Validity,
    Subject,
    PublicKey,
    IssuerUniqueId,
    SubjectUniqueId,
    Extensions,
    SignatureAlgorithm,
    Signature,
};
inline constexpr std::size_t partCount = 12;

/// "serialNumber"
QString nameOf(Part part);

struct Certificate {
    /// By Part, as far as they could be read. Version and Extensions are the elements inside their explicit tags.
    std::array<std::optional<der::Element>, partCount> parts;
    /// The bytes from the first fault on.
    Bytes rest;
    Status status;

    /// The content of a part; empty if the part is absent.
    [[nodiscard]] Bytes operator[](Part part) const;
};

Certificate readCertificate(Bytes bytes);
/// Whether bytes are one whole certificate. Most others cost one comparison.
bool isCertificate(Bytes bytes);

/// One value of a distinguished name.
struct Attribute {
    der::Element type;
    der::Element value;
};

/// These take the content of a part, and any other bytes too.
/// Nothing unless all of the name is attributes.
std::optional<std::vector<Attribute>> attributesOf(Bytes name);
/// "CN=Signer, O=Example, C=SE": the last attribute first, as in RFC 4514, but without its escapes.
QString nameText(Bytes name);
/// The common name if there is one, and otherwise nameText().
QString shortNameText(Bytes name);
/// "2014-08-01T00:00:00Z" and the like for notBefore and notAfter; nothing unless both are times.
std::optional<std::array<QString, 2>> timesOf(Bytes validity);
/// "ecdsa-with-SHA256"
QString algorithmText(Bytes algorithm);
/// "EC, P-256", "RSA, 2048 bits", "Ed25519"
QString keyText(Bytes publicKey);
/// "critical; digitalSignature, keyCertSign", for the content of one extension.
QString extensionText(Bytes extension);

} // namespace cbor::x509
