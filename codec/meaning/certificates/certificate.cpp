#include "codec/meaning/certificates/certificate.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/certificates/certificate_layout.h"
#include "codec/meaning/certificates/x509.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/names.h"

#include <QCryptographicHash>

namespace cbor {
namespace {

QString dayOf(const QString& time)
{
    return time.section(u'T', 0, 0);
}

QString fingerprintOf(Bytes certificate)
{
    return QString::fromLatin1(QCryptographicHash::hash(toByteArray(certificate), QCryptographicHash::Sha256).toHex());
}

/// Explains the fields of a certificate, at any depth.
class CertificatePart : public Interpreter {
public:
    Designation child(const InterpretedItem& /*parent*/, std::uint64_t slot, const Item* /*key*/) const override;
};

template <CertificateField Which>
class PartOfKind final : public CertificatePart {
public:
    QString type(const InterpretedItem& /*seen*/) const override
    {
        static const QStringList types{"",          "OID",        "name",       "validity",
                                       "algorithm", "public key", "extensions", "extension"};
        return types.value(static_cast<qsizetype>(Which));
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        const Payload content = seen.item.payload(x509::maxCertificateBytes);
        switch (Which) {
        case CertificateField::Oid:
            return NameTable::named("oids").name(toQString(content.text()));
        case CertificateField::Name:
            return x509::nameText(content.bytes());
        case CertificateField::Validity: {
            const auto times = x509::timesOf(content.bytes());
            return times ? Tr::tr("%1 to %2").arg(dayOf(times->front()), dayOf(times->back())) : QString();
        }
        case CertificateField::Algorithm:
            return x509::algorithmText(content.bytes());
        case CertificateField::PublicKey:
            return x509::keyText(content.bytes());
        case CertificateField::Extensions: {
            QStringList names;
            for (const der::Element& extension : der::levelOf(content.bytes()).elements) {
                names.append(x509::algorithmText(extension.content));
            }
            return names.join(QStringLiteral(", "));
        }
        case CertificateField::Extension:
            return x509::extensionText(content.bytes());
        default:
            return {};
        }
    }

    Holds holds() const override { return Which == CertificateField::Element ? Holds::Anything : Holds::NoCbor; }
};

Designation CertificatePart::child(const InterpretedItem& /*parent*/, std::uint64_t slot, const Item* /*key*/) const
{
    using enum CertificateField;
    static constexpr std::array<InterpreterRef, 9> byKind{
        instanceOf<PartOfKind<Plain>>,      instanceOf<PartOfKind<Oid>>,       instanceOf<PartOfKind<Name>>,
        instanceOf<PartOfKind<Validity>>,   instanceOf<PartOfKind<Algorithm>>, instanceOf<PartOfKind<PublicKey>>,
        instanceOf<PartOfKind<Extensions>>, instanceOf<PartOfKind<Extension>>, instanceOf<PartOfKind<Element>>};
    const std::uint64_t id = Layout::fieldIdOf(slot);
    const auto kind = static_cast<std::size_t>(certificateFieldOf(id));
    if (id == 0 || kind >= byKind.size()) {
        return {};
    }
    const auto tag = derTagOf(id);
    return {tag ? tag->name() : QString(), &byKind[kind]()};
}

class WholeCertificate final : public CertificatePart {
public:
    QString type(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::ByteString ? Tr::tr("X.509 certificate") : QString();
    }

    /// "Example Signer; valid until 2050-09-04; SHA-256 641a0321a3e244ef…"
    QString meaning(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::ByteString) {
            return {};
        }
        const Payload bytes = bytesOf(seen);
        const x509::Certificate certificate = x509::readCertificate(bytes.bytes());
        if (!certificate.status) {
            return Tr::tr("cannot be read: %1").arg(certificate.status.error().sentence());
        }
        const QString subject = x509::shortNameText(certificate[x509::Part::Subject]);
        const auto times = x509::timesOf(certificate[x509::Part::Validity]);
        constexpr qsizetype shownDigits = 16;
        return Tr::tr("%1; SHA-256 %2…")
            .arg(times ? Tr::tr("%1; valid until %2").arg(subject, dayOf(times->back())) : subject,
                 fingerprintOf(bytes.bytes()).left(shownDigits));
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        using enum x509::Part;
        const Payload bytes = bytesOf(seen);
        const x509::Certificate certificate = x509::readCertificate(bytes.bytes());
        if (!certificate.status) {
            return {};
        }
        std::vector<Detail> details{{Tr::tr("Subject"), x509::nameText(certificate[Subject])},
                                    {Tr::tr("Issuer"), x509::nameText(certificate[Issuer])}};
        if (const auto times = x509::timesOf(certificate[Validity])) {
            details.push_back({Tr::tr("Valid from"), times->front()});
            details.push_back({Tr::tr("Valid until"), times->back()});
        }
        details.push_back({Tr::tr("Key"), x509::keyText(certificate[PublicKey])});
        details.push_back({Tr::tr("Signed with"), x509::algorithmText(certificate[SignatureAlgorithm])});
        details.push_back({Tr::tr("SHA-256 fingerprint"), fingerprintOf(bytes.bytes())});
        return details;
    }

    const Layout* layout(const InterpretedItem& seen) const override
    {
        const bool fits = seen.item.kind() == Kind::ByteString && seen.item.stringSize() <= x509::maxCertificateBytes;
        return fits && !x509::readCertificate(bytesOf(seen).bytes())[x509::Part::SerialNumber].empty()
                   ? &certificateLayout()
                   : nullptr;
    }

private:
    static Payload bytesOf(const InterpretedItem& seen)
    {
        return seen.item.kind() == Kind::ByteString ? seen.item.payload(x509::maxCertificateBytes + 1) : Payload();
    }
};

} // namespace

const Interpreter& interpreters::certificate()
{
    return instanceOf<WholeCertificate>();
}

void builtIn::x509Certificates(Registry& registry)
{
    registry.add({.name = "x509-certificate",
                  .interpreter = interpreters::certificate,
                  .title = Tr::tr("X.509 certificate"),
                  .section = MenuSection::Protocols,
                  .kind = Kind::ByteString,
                  .recognisesBytes = x509::isCertificate});
}

} // namespace cbor
