#include "codec/meaning/certificates/x509.h"

#include "codec/core/base/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/spelling/address.h"
#include "codec/core/spelling/base_n.h"
#include "codec/syntax/notation/readable_bytes.h"

#include <QHash>
#include <QStringList>

#include <algorithm>
#include <bit>

namespace cbor::x509 {
namespace {

constexpr der::Tag explicitTag(std::uint32_t number)
{
    return {der::Tag::contextSpecific | der::Tag::constructed, number};
}

class CertificateReader {
public:
    explicit CertificateReader(Bytes bytes) : m_bytes(bytes) {}

    Certificate read()
    {
        Bytes all = m_bytes;
        Bytes outer;
        Bytes body;
        if (enter(all, outer, "Certificate") && enter(outer, body, "tbsCertificate") && readBody(body) &&
            expectEnd(body) && take(outer, Part::SignatureAlgorithm, der::sequence) &&
            take(outer, Part::Signature, der::bitString) && expectEnd(outer) && expectEnd(all) && !m_isComplete) {
            fail(all, Problem(codes::wrongLength, Tr::tr("its length reaches beyond its end")));
        }
        return std::move(m_certificate);
    }

private:
    bool readBody(Bytes& body)
    {
        using enum Part;
        return takeExplicit(body, Version, 0, der::integer) && take(body, SerialNumber, der::integer) &&
               take(body, TbsSignatureAlgorithm, der::sequence) && take(body, Issuer, der::sequence) &&
               take(body, Validity, der::sequence) && take(body, Subject, der::sequence) &&
               take(body, PublicKey, der::sequence) && takeImplicit(body, IssuerUniqueId, 1) &&
               takeImplicit(body, SubjectUniqueId, 2) && takeExplicit(body, Extensions, 3, der::sequence);
    }

    std::optional<der::Element> expect(Bytes& bytes, der::Tag tag, const QString& name)
    {
        const Bytes start = bytes;
        const Result<der::Element> element = der::take(bytes);
        if (element && element->tag == tag) {
            return *element;
        }
        const Problem problem =
            element ? Problem(codes::wrongType, Tr::tr("expected %1, found %2"), tag.name(), element->tag.name())
                    : element.error();
        fail(start, within(name, problem));
        return std::nullopt;
    }

    /// Goes on in a sequence that is cut off, so that its first parts show.
    bool enter(Bytes& bytes, Bytes& content, const char* name)
    {
        const auto element = expect(bytes, der::sequence, QLatin1String(name));
        if (element) {
            content = element->content;
            m_isComplete = m_isComplete && element->isComplete;
        }
        return element.has_value();
    }

    bool take(Bytes& bytes, Part part, der::Tag tag)
    {
        const Bytes start = bytes;
        const auto element = expect(bytes, tag, nameOf(part));
        if (element && !element->isComplete) {
            return fail(start, within(nameOf(part), Problem(codes::wrongLength, Tr::tr("it is cut off"))));
        }
        m_certificate.parts[static_cast<std::size_t>(part)] = element;
        return element.has_value();
    }

    static bool comesNext(Bytes bytes, der::Tag tag)
    {
        return !bytes.empty() && bytes.front() == (tag.flags | tag.number);
    }

    bool takeImplicit(Bytes& bytes, Part part, std::uint32_t number)
    {
        const der::Tag tag{der::Tag::contextSpecific, number};
        return !comesNext(bytes, tag) || take(bytes, part, tag);
    }

    bool takeExplicit(Bytes& bytes, Part part, std::uint32_t number, der::Tag inner)
    {
        if (!comesNext(bytes, explicitTag(number))) {
            return true;
        }
        auto wrapper = expect(bytes, explicitTag(number), nameOf(part));
        m_isComplete = m_isComplete && wrapper && wrapper->isComplete;
        return wrapper && take(wrapper->content, part, inner) && expectEnd(wrapper->content);
    }

    bool expectEnd(Bytes rest)
    {
        return rest.empty() ||
               fail(rest, Problem(codes::wrongLength, Tr::tr("no part calls for %1"), byteCount(rest.size())));
    }

    bool fail(Bytes from, const Status& status)
    {
        const auto offset = static_cast<std::size_t>(from.data() - m_bytes.data());
        m_certificate.rest = m_bytes.subspan(offset);
        m_certificate.status = status.error().within(Tr::tr("at its byte %1, %2"), groupedNumber(offset));
        return false;
    }

    Bytes m_bytes;
    Certificate m_certificate;
    bool m_isComplete = true;
};

/// An element without content if there are fewer.
der::Element elementAt(Bytes level, std::size_t position)
{
    const std::vector<der::Element> elements = der::levelOf(level).elements;
    return position < elements.size() ? elements[position] : der::Element();
}

QString attributeText(const der::Element& value)
{
    const auto text = der::textOf(value);
    return text ? printable(*text) : u'#' + toQString(encodeBase(value.content, Base::Hex));
}

/// The text of a GeneralName that is a mail address, a host name, a URI or an IP address (RFC 5280 4.2.1.6).
std::optional<QString> generalNameText(const der::Element& name)
{
    enum : std::uint8_t { Rfc822Name = 1, DnsName = 2, Uri = 6, IpAddress = 7 };
    const std::uint32_t choice = name.tag.flags == der::Tag::contextSpecific ? name.tag.number : 0;
    if (choice == IpAddress && (name.content.size() == ipv4Size || name.content.size() == ipv6Size)) {
        return toQString(ipAddressText({.bytes = toVector(name.content)}));
    }
    const bool isText = (choice == Rfc822Name || choice == DnsName || choice == Uri) && startsReadable(name.content);
    return isText ? std::optional(printable(asText(name.content))) : std::nullopt;
}

/// Collects the names, numbers and texts within some elements, which is what most extensions come down to.
void collectValues(Bytes level, int depth, QStringList& values)
{
    constexpr int deepest = 8;
    constexpr qsizetype mostValues = 16;
    constexpr std::size_t mostBytes = 64;
    for (const der::Element& element : der::levelOf(level).elements) {
        if (values.size() >= mostValues || depth > deepest) {
            return;
        }
        const Bytes start = element.content.first(std::min(element.content.size(), mostBytes));
        if (element.tag.isConstructed()) {
            collectValues(element.content, depth + 1, values);
        } else if (element.tag == der::oid) {
            values.append(der::nameOfOid(element));
        } else if (const auto name = generalNameText(element)) {
            values.append(*name);
        } else if (const auto number = der::numberOf(element)) {
            values.append(QString::number(*number));
        } else if (der::textOf(element) || (start.size() > 4 && startsReadable(element.content))) {
            values.append(printable(der::textOf(element).value_or(std::string(asText(element.content)))));
        } else if (!start.empty()) {
            values.append(toQString(encodeBase(start, Base::Hex)) +
                          (start.size() < element.content.size() ? QStringLiteral("…") : QString()));
        }
    }
}

/// RFC 5280 4.2.1.3. The first byte of a BIT STRING counts its unused bits.
QStringList keyUsages(Bytes bits)
{
    static const QStringList names{"digitalSignature", "nonRepudiation", "keyEncipherment",
                                   "dataEncipherment", "keyAgreement",   "keyCertSign",
                                   "cRLSign",          "encipherOnly",   "decipherOnly"};
    QStringList usages;
    for (std::size_t bit = 0; std::cmp_less(bit, names.size()) && 1 + (bit / 8) < bits.size(); ++bit) {
        if ((bits[1 + (bit / 8)] & (0x80U >> (bit % 8))) != 0) {
            usages.append(names[static_cast<qsizetype>(bit)]);
        }
    }
    return usages;
}

bool isTrue(const der::Element& element)
{
    return element.tag == der::boolean && element.content.size() == 1 && element.content.front() != 0;
}

/// RFC 5280 4.2.1.9
QStringList basicConstraints(Bytes content)
{
    QStringList facts{isTrue(elementAt(content, 0)) ? Tr::tr("a CA") : Tr::tr("not a CA")};
    if (const auto length = der::numberOf(elementAt(content, 1))) {
        facts.append(Tr::tr("path length %1").arg(*length));
    }
    return facts;
}

} // namespace

QString nameOf(Part part)
{
    static const QStringList names{
        "version",   "serialNumber",   "tbsSignatureAlgorithm", "issuer",     "validity",           "subject",
        "publicKey", "issuerUniqueID", "subjectUniqueID",       "extensions", "signatureAlgorithm", "signature"};
    return names.value(static_cast<qsizetype>(part));
}

Bytes Certificate::operator[](Part part) const
{
    return parts[static_cast<std::size_t>(part)].value_or(der::Element()).content;
}

Certificate readCertificate(Bytes bytes)
{
    if (bytes.size() > maxCertificateBytes) {
        return {{}, bytes, Problem(codes::overLimit, Tr::tr("it has over %1"), byteCount(maxCertificateBytes))};
    }
    return CertificateReader(bytes).read();
}

bool isCertificate(Bytes bytes)
{
    constexpr std::size_t smallest = 100;
    // Any certificate is too long for a length of one byte, unlike most signatures.
    if (bytes.size() < smallest || bytes[0] != 0x30 || (bytes[1] != 0x81 && bytes[1] != 0x82)) {
        return false;
    }
    const Certificate certificate = readCertificate(bytes);
    return certificate.status && timesOf(certificate[Part::Validity]);
}

std::optional<std::vector<Attribute>> attributesOf(Bytes name)
{
    const der::Level names = der::levelOf(name);
    std::vector<Attribute> attributes;
    for (const der::Element& relativeName : names.elements) {
        const der::Level members = der::levelOf(relativeName.content);
        if (relativeName.tag != der::set || !members.status) {
            return std::nullopt;
        }
        for (const der::Element& member : members.elements) {
            const der::Level pair = der::levelOf(member.content);
            if (member.tag != der::sequence || !pair.status || pair.elements.size() != 2 ||
                !der::dottedOf(pair.elements[0]) || attributes.size() == der::maxElements) {
                return std::nullopt;
            }
            attributes.push_back({pair.elements[0], pair.elements[1]});
        }
    }
    return names.status ? std::optional(std::move(attributes)) : std::nullopt;
}

QString nameText(Bytes name)
{
    static const QHash<QString, QString> abbreviations{
        {"commonName", "CN"}, {"localityName", "L"},     {"stateOrProvinceName", "ST"},
        {"countryName", "C"}, {"organizationName", "O"}, {"organizationalUnitName", "OU"},
        {"userId", "UID"},    {"domainComponent", "DC"}, {"streetAddress", "STREET"}};
    const auto attributes = attributesOf(name);
    if (!attributes || attributes->empty()) {
        return attributes ? Tr::tr("(empty name)") : Tr::tr("(damaged name)");
    }
    QStringList parts;
    for (const auto& [type, value] : *attributes) {
        const QString typeName = der::nameOfOid(type);
        parts.prepend(abbreviations.value(typeName, typeName) + u'=' + attributeText(value));
    }
    return parts.join(QStringLiteral(", "));
}

QString shortNameText(Bytes name)
{
    QString common;
    for (const auto& [type, value] : attributesOf(name).value_or(std::vector<Attribute>())) {
        if (der::dottedOf(type) == "2.5.4.3") {
            common = attributeText(value);
        }
    }
    return common.isEmpty() ? nameText(name) : common;
}

std::optional<std::array<QString, 2>> timesOf(Bytes validity)
{
    const auto notBefore = der::timeOf(elementAt(validity, 0));
    const auto notAfter = der::timeOf(elementAt(validity, 1));
    return notBefore && notAfter ? std::optional(std::array{toQString(*notBefore), toQString(*notAfter)})
                                 : std::nullopt;
}

QString algorithmText(Bytes algorithm)
{
    return der::nameOfOid(elementAt(algorithm, 0));
}

QString keyText(Bytes publicKey)
{
    static const QHash<QString, QString> curves{
        {"prime256v1", "P-256"}, {"secp384r1", "P-384"}, {"secp521r1", "P-521"}};
    const Bytes algorithm = elementAt(publicKey, 0).content;
    QString name = algorithmText(algorithm);
    if (const QString curve = der::nameOfOid(elementAt(algorithm, 1)); name == u"ecPublicKey") {
        return curve.isEmpty() ? QStringLiteral("EC") : QStringLiteral("EC, ") + curves.value(curve, curve);
    }
    const Bytes bits = elementAt(publicKey, 1).content;
    if ((name != u"rsaEncryption" && name != u"RSASSA-PSS") || bits.empty()) {
        return name;
    }
    const Bytes modulus = elementAt(elementAt(bits.subspan(1), 0).content, 0).content;
    const auto first = std::ranges::find_if(modulus, [](Byte byte) { return byte != 0; });
    if (first == modulus.end()) {
        return name;
    }
    return Tr::tr("%1, %2 bits")
        .arg(name == u"rsaEncryption" ? QStringLiteral("RSA") : name)
        .arg((8 * (modulus.end() - first)) - std::countl_zero(*first));
}

QString extensionText(Bytes extension)
{
    const std::vector<der::Element> elements = der::levelOf(extension).elements;
    if (elements.size() < 2) {
        return {};
    }
    const QString name = der::nameOfOid(elements.front());
    const Bytes value = elements.back().content;
    QStringList values;
    if (name == u"keyUsage") {
        values = keyUsages(elementAt(value, 0).content);
    } else if (name == u"basicConstraints") {
        values = basicConstraints(elementAt(value, 0).content);
    } else if (der::levelOf(value).status) {
        collectValues(value, 0, values);
    }
    QString text = values.join(QStringLiteral(", "));
    if (!isTrue(elements[1])) {
        return text;
    }
    return text.isEmpty() ? Tr::tr("critical") : Tr::tr("critical; %1").arg(text);
}

} // namespace cbor::x509
