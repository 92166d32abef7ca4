#pragma once

#include "codec/security/crypto/key.h"

#include <QDateTime>

struct x509_st;

namespace cbor::security {

/// An X.509 certificate. Copies are cheap, and any thread may use them.
class Certificate {
public:
    /// Fails unless all of the bytes are one certificate.
    static Result<Certificate> fromDer(Bytes der);

    /// The common name in quotes, or else the whole subject. It is printable().
    [[nodiscard]] QString name() const;
    /// Named after the certificate.
    [[nodiscard]] Key key() const;
    [[nodiscard]] QDateTime notBefore() const;
    [[nodiscard]] QDateTime notAfter() const;
    /// The content of the extension with that dotted OID.
    [[nodiscard]] std::optional<ByteVector> extension(const char* oid) const;
    [[nodiscard]] QString pem() const;

    /// Whether the signature on this certificate holds with the key of `issuer`.
    [[nodiscard]] bool isSignedBy(const Certificate& issuer) const;
    /// The OID of the signature's algorithm, if OpenSSL does not know that algorithm.
    [[nodiscard]] std::optional<QString> unknownAlgorithm() const;
    /// Whether the issuer's name, and any key identifier, are the certificate's own.
    [[nodiscard]] bool claimsToSignItself() const;
    /// The anchor that this certificate chains to, through any of `intermediates`; or else OpenSSL's reason. An anchor
    /// need not be a root. Dates and revocation are not considered.
    [[nodiscard]] Result<Certificate, QString> anchorAmong(const std::vector<Certificate>& anchors,
                                                           const std::vector<Certificate>& intermediates) const;

private:
    explicit Certificate(x509_st* handle);

    std::shared_ptr<x509_st> m_handle;
};

} // namespace cbor::security
