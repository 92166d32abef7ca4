#include "codec/security/crypto/certificate.h"

#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/crypto/openssl.h"

#include <QTimeZone>

#include <ctime>

#include <openssl/pem.h>
#include <openssl/x509.h>

namespace cbor::security {

namespace {

QDateTime dateTimeOf(const ASN1_TIME* time)
{
    std::tm parts{};
    if (ASN1_TIME_to_tm(time, &parts) != 1) {
        return {};
    }
    return {QDate(parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday),
            QTime(parts.tm_hour, parts.tm_min, parts.tm_sec), QTimeZone::utc()};
}

void freeCertificateStack(STACK_OF(X509) * stack)
{
    sk_X509_free(stack);
}

} // namespace

Certificate::Certificate(X509* handle) : m_handle(handle, &X509_free) {}

Result<Certificate> Certificate::fromDer(Bytes der)
{
    const Byte* end = der.data();
    const Certificate certificate(d2i_X509(nullptr, &end, std::ssize(der)));
    if (!certificate.m_handle || end != der.data() + der.size()) {
        return Problem(codes::badKey, Tr::tr("it is no X.509 certificate in DER"));
    }
    return certificate;
}

QString Certificate::name() const
{
    const X509_NAME* const subject = X509_get_subject_name(m_handle.get());
    const int commonName = X509_NAME_get_index_by_NID(subject, NID_commonName, -1);
    const QString text = writtenText([&](BIO* out) {
        if (commonName >= 0) {
            ASN1_STRING_print_ex(out, X509_NAME_ENTRY_get_data(X509_NAME_get_entry(subject, commonName)),
                                 ASN1_STRFLGS_UTF8_CONVERT);
        } else {
            X509_NAME_print_ex(out, subject, 0, XN_FLAG_SEP_CPLUS_SPC | ASN1_STRFLGS_UTF8_CONVERT);
        }
    });
    constexpr qsizetype longest = 100;
    return text.isEmpty() ? Tr::tr("with no subject") : u'"' + printable(text.left(longest)) + u'"';
}

Key Certificate::key() const
{
    Key key = Key::adopt(X509_get_pubkey(m_handle.get()), false);
    key.name = Tr::tr("the certificate %1").arg(name());
    return key;
}

QDateTime Certificate::notBefore() const
{
    return dateTimeOf(X509_get0_notBefore(m_handle.get()));
}

QDateTime Certificate::notAfter() const
{
    return dateTimeOf(X509_get0_notAfter(m_handle.get()));
}

std::optional<ByteVector> Certificate::extension(const char* oid) const
{
    const Owned<ASN1_OBJECT, ASN1_OBJECT_free> object(OBJ_txt2obj(oid, 1));
    const int index = X509_get_ext_by_OBJ(m_handle.get(), object.get(), -1);
    if (index < 0) {
        return std::nullopt;
    }
    const ASN1_OCTET_STRING* const content = X509_EXTENSION_get_data(X509_get_ext(m_handle.get(), index));
    return toVector({ASN1_STRING_get0_data(content), static_cast<std::size_t>(ASN1_STRING_length(content))});
}

QString Certificate::pem() const
{
    return writtenText([this](BIO* out) { PEM_write_bio_X509(out, m_handle.get()); });
}

bool Certificate::isSignedBy(const Certificate& issuer) const
{
    EVP_PKEY* const key = X509_get0_pubkey(issuer.m_handle.get());
    return key != nullptr && X509_verify(m_handle.get(), key) == 1;
}

std::optional<QString> Certificate::unknownAlgorithm() const
{
    if (X509_get_signature_nid(m_handle.get()) != NID_undef) {
        return std::nullopt;
    }
    const X509_ALGOR* algorithm = nullptr;
    X509_get0_signature(nullptr, &algorithm, m_handle.get());
    constexpr qsizetype longest = 100;
    return writtenText([algorithm](BIO* out) { i2a_ASN1_OBJECT(out, algorithm->algorithm); })
        .simplified()
        .left(longest);
}

bool Certificate::claimsToSignItself() const
{
    return X509_self_signed(m_handle.get(), 0) == 1;
}

Result<Certificate, QString> Certificate::anchorAmong(const std::vector<Certificate>& anchors,
                                                      const std::vector<Certificate>& intermediates) const
{
    const Owned<X509_STORE, X509_STORE_free> store(X509_STORE_new());
    for (const Certificate& anchor : anchors) {
        X509_STORE_add_cert(store.get(), anchor.m_handle.get());
    }
    const Owned<STACK_OF(X509), freeCertificateStack> untrusted(sk_X509_new_null());
    for (const Certificate& intermediate : intermediates) {
        sk_X509_push(untrusted.get(), intermediate.m_handle.get());
    }
    const Owned<X509_STORE_CTX, X509_STORE_CTX_free> context(X509_STORE_CTX_new());
    X509_STORE_CTX_init(context.get(), store.get(), m_handle.get(), untrusted.get());
    X509_STORE_CTX_set_flags(context.get(), X509_V_FLAG_PARTIAL_CHAIN | X509_V_FLAG_NO_CHECK_TIME);
    if (X509_verify_cert(context.get()) != 1) {
        return QString::fromLatin1(X509_verify_cert_error_string(X509_STORE_CTX_get_error(context.get())));
    }
    const STACK_OF(X509)* const chain = X509_STORE_CTX_get0_chain(context.get());
    X509* const anchor = sk_X509_value(chain, sk_X509_num(chain) - 1);
    X509_up_ref(anchor);
    return Certificate(anchor);
}

} // namespace cbor::security
