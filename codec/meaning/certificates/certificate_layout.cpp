#include "codec/meaning/certificates/certificate_layout.h"

#include "codec/core/wire/head.h"
#include "codec/meaning/certificates/x509.h"

#include <QHash>

#include <array>

namespace cbor {
namespace {

// From its lowest bit, the id of a field has a DER tag's number and flags, a CertificateField, and a rising number.
constexpr unsigned flagsShift = 16;
constexpr unsigned kindShift = 24;
constexpr unsigned orderShift = 32;
constexpr std::uint32_t tagNumberMask = (1U << 21U) - 1;

/// Elements that lie deeper show as bytes.
constexpr std::size_t derDepth = 12;
constexpr std::uint64_t undecodedOrder = 0xffff;

const Layout* derLayout(std::size_t depth);

/// The CBOR for an element that is best not shown as bytes.
std::optional<ByteVector> cborOfElement(const der::Element& element)
{
    ByteVector cbor;
    if (const auto number = der::numberOf(element)) {
        const auto bits = static_cast<std::uint64_t>(*number);
        appendHead(cbor, *number < 0 ? MajorType::Negative : MajorType::Unsigned, *number < 0 ? ~bits : bits);
    } else if (element.tag == der::boolean && element.content.size() == 1) {
        appendHead(cbor, MajorType::Simple, element.content.front() != 0 ? simpleTrue : simpleFalse);
    } else if (element.tag == der::null && element.content.empty()) {
        appendHead(cbor, MajorType::Simple, simpleNull);
    }
    for (const auto spell : {der::textOf, der::timeOf, der::dottedOf}) {
        if (const auto text = spell(element)) {
            appendString(cbor, MajorType::TextString, asBytes(*text));
        }
    }
    return cbor.empty() ? std::nullopt : std::optional(std::move(cbor));
}

/// Builds the fields of some bytes from parts of these very bytes, in their order.
class DerFields {
public:
    explicit DerFields(Bytes whole) : m_whole(whole) {}

    /// The next field gets this place, so that compare pairs it with its like although an earlier field is absent.
    void skipTo(std::uint64_t order) { m_order = order; }

    LayoutField& addBytes(const QString& name, Bytes content, CertificateField kind = CertificateField::Plain,
                          const Layout* inner = nullptr)
    {
        LayoutField& field = m_list.fields.emplace_back();
        field.id = ++m_order << orderShift | static_cast<std::uint64_t>(kind) << kindShift;
        const int uses = name.isEmpty() ? 0 : ++m_uses[name];
        field.name = uses > 1 ? QStringLiteral("%1-%2").arg(name).arg(uses) : name;
        const auto begin = static_cast<Offset>(content.data() - m_whole.data());
        field.range = {begin, begin + content.size()};
        field.inner = inner;
        return field;
    }

    /// An element of any type. Without a name, the field's id tells the type.
    void add(const QString& name, const der::Element& element, std::size_t depth = 0)
    {
        const CertificateField other = name.isEmpty() ? CertificateField::Element : CertificateField::Plain;
        LayoutField& field = addBytes(name, element.content, der::dottedOf(element) ? CertificateField::Oid : other,
                                      element.tag.isConstructed() ? derLayout(depth) : nullptr);
        if (name.isEmpty()) {
            field.id |= std::uint64_t{element.tag.flags} << flagsShift | element.tag.number;
        }
        field.decoded = cborOfElement(element);
        field.form = field.decoded ? FieldForm::Cbor : FieldForm::Bytes;
    }

    /// Leaves out the count of unused bits where it is zero, as in all keys and signatures.
    void addBits(const QString& name, const der::Element& bits)
    {
        const bool isWhole = bits.tag == der::bitString && !bits.content.empty() && bits.content.front() == 0;
        addBytes(name, bits.content.subspan(isWhole ? 1 : 0));
    }

    FieldList finish(Bytes rest, Status status)
    {
        if (!rest.empty() && !m_list.fields.empty()) {
            skipTo(undecodedOrder - 1);
            addBytes(QStringLiteral("undecoded"), rest);
        }
        m_list.status = std::move(status);
        return std::move(m_list);
    }

private:
    Bytes m_whole;
    FieldList m_list;
    QHash<QString, int> m_uses;
    std::uint64_t m_order = 0;
};

/// Any elements, each by its position.
class DerLayout final : public Layout {
public:
    std::size_t depth = 0;

    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        der::Level level = der::levelOf(bytes);
        DerFields fields(bytes);
        for (const der::Element& element : level.elements) {
            fields.add({}, element, depth + 1);
        }
        return fields.finish(level.rest, std::move(level.status));
    }
};

const Layout* derLayout(std::size_t depth)
{
    static struct ByDepth {
        ByDepth()
        {
            for (std::size_t i = 0; i < layouts.size(); ++i) {
                layouts[i].depth = i;
            }
        }
        std::array<DerLayout, derDepth> layouts;
    } const all;
    return depth < derDepth ? &all.layouts[depth] : nullptr;
}

/// Elements with a known structure. Those that do not have it are read as any DER.
class StructureLayout final : public Layout {
public:
    /// Returns false if the elements do not have the structure.
    using Divide = bool (*)(Bytes bytes, const std::vector<der::Element>& elements, DerFields& fields);

    explicit StructureLayout(Divide divide) : m_divide(divide) {}

    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        const der::Level level = der::levelOf(bytes);
        DerFields fields(bytes);
        return level.status && m_divide(bytes, level.elements, fields) ? fields.finish({}, {})
                                                                       : derLayout(0)->read(bytes);
    }

private:
    Divide m_divide;
};

template <StructureLayout::Divide Division>
const Layout* structureLayout()
{
    static const StructureLayout layout(Division);
    return &layout;
}

bool divideName(Bytes bytes, const std::vector<der::Element>& /*elements*/, DerFields& fields)
{
    const auto attributes = x509::attributesOf(bytes);
    for (const auto& [type, value] : attributes.value_or(std::vector<x509::Attribute>())) {
        fields.add(der::nameOfOid(type), value);
    }
    return attributes.has_value();
}

bool divideValidity(Bytes /*bytes*/, const std::vector<der::Element>& elements, DerFields& fields)
{
    if (elements.size() == 2) {
        fields.add(QStringLiteral("notBefore"), elements[0]);
        fields.add(QStringLiteral("notAfter"), elements[1]);
    }
    return elements.size() == 2;
}

bool divideAlgorithm(Bytes /*bytes*/, const std::vector<der::Element>& elements, DerFields& fields)
{
    if (elements.empty() || elements.size() > 2) {
        return false;
    }
    fields.add(QStringLiteral("algorithm"), elements[0]);
    if (elements.size() == 2) {
        fields.add(QStringLiteral("parameters"), elements[1]);
    }
    return true;
}

bool dividePublicKey(Bytes /*bytes*/, const std::vector<der::Element>& elements, DerFields& fields)
{
    if (elements.size() != 2 || elements[0].tag != der::sequence) {
        return false;
    }
    const der::Level algorithm = der::levelOf(elements[0].content);
    if (!algorithm.status || !divideAlgorithm({}, algorithm.elements, fields)) {
        return false;
    }
    fields.skipTo(2);
    fields.addBits(QStringLiteral("key"), elements[1]);
    return true;
}

bool divideExtension(Bytes /*bytes*/, const std::vector<der::Element>& elements, DerFields& fields)
{
    if (elements.size() < 2 || elements.size() > 3 || elements.back().tag != der::octetString) {
        return false;
    }
    fields.add(QStringLiteral("id"), elements[0]);
    if (elements.size() == 3) {
        fields.add(QStringLiteral("critical"), elements[1]);
    }
    const Bytes value = elements.back().content;
    fields.skipTo(2);
    fields.addBytes(QStringLiteral("value"), value, CertificateField::Element,
                    der::levelOf(value).status ? derLayout(0) : nullptr);
    return true;
}

bool divideExtensions(Bytes /*bytes*/, const std::vector<der::Element>& elements, DerFields& fields)
{
    for (const der::Element& extension : elements) {
        Bytes content = extension.content;
        const Result<der::Element> id = der::take(content);
        if (extension.tag != der::sequence || !id || !der::dottedOf(*id)) {
            return false;
        }
        fields.addBytes(der::nameOfOid(*id), extension.content, CertificateField::Extension,
                        structureLayout<divideExtension>());
    }
    return true;
}

void addCertificatePart(x509::Part part, const der::Element& element, DerFields& fields)
{
    using enum x509::Part;
    const auto addGroup = [&](CertificateField kind, const Layout* inner) {
        fields.addBytes(x509::nameOf(part), element.content, kind, inner);
    };
    if (part == Version) {
        // Version 3 is written as 2.
        LayoutField& field = fields.addBytes(x509::nameOf(part), element.content);
        if (element.content.size() == 1 && element.content.front() <= 2) {
            field.form = FieldForm::Cbor;
            field.decoded = ByteVector{static_cast<Byte>(element.content.front() + 1)};
        }
    } else if (part == TbsSignatureAlgorithm || part == SignatureAlgorithm) {
        addGroup(CertificateField::Algorithm, structureLayout<divideAlgorithm>());
    } else if (part == Issuer || part == Subject) {
        addGroup(CertificateField::Name, structureLayout<divideName>());
    } else if (part == Validity) {
        addGroup(CertificateField::Validity, structureLayout<divideValidity>());
    } else if (part == PublicKey) {
        addGroup(CertificateField::PublicKey, structureLayout<dividePublicKey>());
    } else if (part == Extensions) {
        addGroup(CertificateField::Extensions, structureLayout<divideExtensions>());
    } else {
        fields.addBits(x509::nameOf(part), element);
    }
}

class CertificateLayout final : public Layout {
public:
    [[nodiscard]] FieldList read(Bytes bytes) const override
    {
        x509::Certificate certificate = x509::readCertificate(bytes);
        DerFields fields(bytes);
        for (std::size_t part = 0; part < x509::partCount; ++part) {
            if (const auto& element = certificate.parts[part]) {
                fields.skipTo(part);
                addCertificatePart(static_cast<x509::Part>(part), *element, fields);
            }
        }
        return fields.finish(certificate.rest, std::move(certificate.status));
    }
};

} // namespace

const Layout& certificateLayout()
{
    static const CertificateLayout layout;
    return layout;
}

CertificateField certificateFieldOf(std::uint64_t fieldId)
{
    return static_cast<CertificateField>(static_cast<Byte>(fieldId >> kindShift));
}

std::optional<der::Tag> derTagOf(std::uint64_t fieldId)
{
    const der::Tag tag{static_cast<Byte>((fieldId >> flagsShift) & 0xe0U),
                       static_cast<std::uint32_t>(fieldId) & tagNumberMask};
    return tag != der::Tag() ? std::optional(tag) : std::nullopt;
}

} // namespace cbor
