#include "codec/meaning/protocols/cose.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/meaning/protocols/claims.h"
#include "codec/meaning/tags/byte_content.h"
#include "codec/meaning/tags/interpreted_tags.h"
#include "codec/meaning/tags/registry.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

namespace header {
constexpr std::int64_t algorithm = 1;
constexpr std::int64_t contentType = 3;
} // namespace header

constexpr std::uint64_t webTokenTag = 61;
constexpr std::uint64_t payloadSlot = 2;

const Interpreter& headerLabel()
{
    static const Enumeration label("cose-headers");
    return label;
}

const Interpreter& criticalHeaders()
{
    static const ListOf list({"", headerLabel});
    return list;
}

const Interpreter& contentFormat()
{
    static const Enumeration format("content-formats");
    return format;
}

/// Either one of something, or an array of them.
class OneOrMore final : public Interpreter {
public:
    using Test = bool (*)(const Item&);

    OneOrMore(InterpreterRef one, Test isList) : m_one(one), m_isList(isList) {}

    QString type(const InterpretedItem& seen) const override
    {
        return m_isList(seen.item) ? QString() : m_one().type(seen);
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        return m_isList(seen.item) ? QString() : m_one().meaning(seen);
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        return m_isList(parent.item) ? Designation{{}, &m_one()} : m_one().child(parent, slot, key);
    }

    Status check(const InterpretedItem& seen) const override
    {
        const bool taggedWithin = seen.item.kind() == Kind::Tag && seen.tagItem == nullptr;
        return m_isList(seen.item) || taggedWithin ? Status() : m_one().check(seen);
    }

    bool checksChildren() const override { return true; }

private:
    InterpreterRef m_one;
    Test m_isList;
};

class Certificate final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        return seen.item.kind() == Kind::ByteString ? Tr::tr("X.509 certificate") : QString();
    }
};

/// The map of a protected header; nothing if that is empty or damaged.
std::optional<Item> protectedMap(const Item& bytes, const ReadOptions& options)
{
    auto map = openSmallEmbedded(bytes, options);
    return map && map->kind() == Kind::Map ? map : std::nullopt;
}

/// A header parameter of a structure that starts with its two header buckets.
std::optional<Item> findHeader(const Item& structure, std::int64_t label, const ReadOptions& options)
{
    if (structure.kind() != Kind::Array || structure.count() < 2) {
        return std::nullopt;
    }
    const auto map = protectedMap(structure.child(0), options);
    auto value = map ? findInSmallMap(*map, label) : std::nullopt;
    return value ? value : findInSmallMap(structure.child(1), label);
}

QString algorithmSummary(const std::optional<Item>& algorithm)
{
    const QString name = algorithm ? NameTable::named("cose-algorithms").name(*algorithm) : QString();
    return name.isEmpty() ? name : QStringLiteral("alg: ") + name;
}

/// A byte string with a header map in it, or an empty one for no headers.
class ProtectedHeaders final : public Embedded {
public:
    ProtectedHeaders() : Embedded(interpreters::coseHeaders) {}

    QString meaning(const InterpretedItem& seen) const override
    {
        const auto map = protectedMap(seen.item, seen.options);
        return map ? algorithmSummary(findInSmallMap(*map, header::algorithm)) : QString();
    }

    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::ByteString}); }
};

/// Bytes, or null if they travel apart from the message.
class Detachable : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        return seen.item.isSimple(simpleNull) ? Tr::tr("detached") : QString();
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.isSimple(simpleNull) || seen.item.kind() == Kind::ByteString) {
            return {};
        }
        return Problem(codes::wrongType, Tr::tr("expected a byte string or null, found %1"), typeName(seen.item));
    }
};

class AnyPayload final : public Detachable {
public:
    Holds holds() const override { return Holds::Anything; }
};

const Interpreter& claimsPayload()
{
    static const Embedded payload(interpreters::webTokenClaims);
    return payload;
}

/// What the content type of a message, or the look of its claims, says about a payload that is a byte string.
const Interpreter* declaredPayload(const Item& message, const Item& payload, const ReadOptions& options)
{
    constexpr std::uint64_t longestType = 256;
    QString type;
    if (const auto value = findHeader(message, header::contentType, options)) {
        type = value->kind() == Kind::TextString ? toQString(value->payload(longestType).text())
                                                 : NameTable::named("content-formats").name(*value);
        type = type.section(u';', 0, 0).trimmed().toLower();
    }
    if (type == u"application/cbor-seq" || type.endsWith(u"+cbor-seq")) {
        return &interpreters::embeddedSequence();
    }
    const auto inner = looksLikeCbor(payload) ? openSmallEmbedded(payload, options) : std::nullopt;
    if (inner && looksLikeClaims(*inner)) {
        return &claimsPayload();
    }
    const bool isCbor = type == u"application/cbor" || type == u"application/cwt" || type.endsWith(u"+cbor") ||
                        type.startsWith(u"application/cose");
    return isCbor ? &interpreters::embeddedItem() : nullptr;
}

/// Any array that starts with protected and unprotected headers.
class CoseStructure final : public Record {
public:
    CoseStructure(const char* type, Seal seal, std::vector<Field> rest, std::size_t optional = 0)
        : Record(type, withHeaders(seal, std::move(rest)), optional)
    {
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        // The row of a CWT is named after that tag, so this says what is inside it.
        QStringList parts{seen.tag == webTokenTag ? type(seen) : QString(),
                          algorithmSummary(findHeader(seen.item, header::algorithm, seen.options))};
        parts.removeAll(QString());
        return parts.join(QStringLiteral(", "));
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        Designation designation = Record::child(parent, slot, key);
        const bool isPayload = designation.interpreter == &instanceOf<AnyPayload>();
        if (designation.interpreter == nullptr || (slot != 0 && !isPayload)) {
            return designation;
        }
        const Item bytes = parent.item.child(slot);
        if (bytes.kind() != Kind::ByteString) {
            return designation;
        }
        if (bytes.stringSize() == 0) {
            designation.interpreter = &interpreters::opaqueBytes();
        } else if (isPayload && parent.tag == webTokenTag) {
            designation.interpreter = &claimsPayload();
        } else if (const Interpreter* declared =
                       isPayload ? declaredPayload(parent.item, bytes, parent.options) : nullptr) {
            designation.interpreter = declared;
        }
        return designation;
    }

private:
    static std::vector<Field> withHeaders(Seal seal, std::vector<Field> fields)
    {
        fields.insert(fields.begin(),
                      {{"protected", instanceOf<ProtectedHeaders>, seal}, {"unprotected", interpreters::coseHeaders}});
        return fields;
    }
};

constexpr Field signatureField{"signature", interpreters::opaqueBytes, Seal::Signature};
constexpr Field signedPayloadField{"payload", instanceOf<AnyPayload>, Seal::Signature};
constexpr Field macPayloadField{"payload", instanceOf<AnyPayload>, Seal::Mac};
constexpr Field macField{"tag", interpreters::opaqueBytes, Seal::Mac};
constexpr Field ciphertextField{"ciphertext", instanceOf<Detachable>, Seal::Encryption};

const Interpreter& coseSignature()
{
    static const CoseStructure signature("COSE_Signature", Seal::Signature, {signatureField});
    return signature;
}

const Interpreter& coseCountersignature()
{
    static const CoseStructure signature("COSE_Countersignature", Seal::Signature, {signatureField});
    return signature;
}

const Interpreter& coseSignatures()
{
    static const ListOf signatures({"", coseSignature});
    return signatures;
}

const Interpreter& coseRecipients();

const Interpreter& coseRecipient()
{
    static const CoseStructure recipient("COSE_recipient", Seal::Encryption,
                                         {ciphertextField, {"recipients", coseRecipients}}, 1);
    return recipient;
}

const Interpreter& coseRecipients()
{
    static const ListOf recipients({"", coseRecipient});
    return recipients;
}

/// Tag 61 (RFC 8392 section 6): the COSE message within it carries claims.
class WebToken final : public Interpreter {
public:
    Designation content(const InterpretedItem& tag) const override
    {
        Designation designation = Interpreter::content(tag);
        designation.tag = isCoseMessageTag(tag.item) ? webTokenTag : designation.tag;
        return designation;
    }

    Status check(const InterpretedItem& seen) const override
    {
        return isCoseMessageTag(seen.item)
                   ? Status()
                   : Problem(codes::wrongType, Tr::tr("expected a tagged COSE message, found %1"), typeName(seen.item));
    }

    void checkTag(const Item& tag, CheckContext& context) const override
    {
        Interpreter::checkTag(tag, context);
        if (!isCoseMessageTag(tag.content())) {
            return;
        }
        // The message has a check of its own, which knows nothing of this tag.
        const ReadOptions& options = context.options();
        const Interpreter& structure = *contentDesignation(tag.content().argument(), options.dialects).interpreter;
        const Item message = tag.content().content();
        if (!structure.check({message, options})) {
            return;
        }
        const Interpreter* asToken = structure.child({message, options, webTokenTag}, payloadSlot, nullptr).interpreter;
        const Interpreter* alone = structure.child({message, options}, payloadSlot, nullptr).interpreter;
        if (asToken == &claimsPayload() && alone->holds() == Holds::Anything) {
            checkAs({message.child(payloadSlot), options}, *asToken, context, [] { return tagTitle(webTokenTag); });
        }
    }

private:
    static bool isCoseMessageTag(const Item& item)
    {
        const std::uint64_t tag = item.kind() == Kind::Tag ? item.argument() : 0;
        return (tag >= 16 && tag <= 18) || (tag >= 96 && tag <= 98);
    }
};

enum class AlgorithmUse : std::uint8_t { Unknown, Signing, Mac, Encryption };

AlgorithmUse algorithmUse(const Item& structure, const ReadOptions& options)
{
    const auto algorithm = findHeader(structure, header::algorithm, options);
    const QString name = algorithm ? NameTable::named("cose-algorithms").name(*algorithm) : QString();
    if (name.isEmpty()) {
        return AlgorithmUse::Unknown;
    }
    if (name.contains(u"MAC")) {
        return AlgorithmUse::Mac;
    }
    // The ciphers have the positive numbers, but for a few modes of AES.
    return algorithm->kind() == Kind::Unsigned || name.startsWith(u'A') ? AlgorithmUse::Encryption
                                                                        : AlgorithmUse::Signing;
}

bool startsLikeCose(const Item& array, const ReadOptions& options)
{
    if (array.kind() != Kind::Array || array.count() < 3 || array.count() > 5) {
        return false;
    }
    Children fields = array.children();
    const Item first = fields.take();
    return first.kind() == Kind::ByteString && fields.take().kind() == Kind::Map &&
           (fields.current().kind() == Kind::ByteString || fields.current().isSimple(simpleNull)) &&
           (first.stringSize() == 0 || protectedMap(first, options));
}

} // namespace

const Interpreter* recogniseCoseMessage(const Item& array, const ReadOptions& options)
{
    if (!startsLikeCose(array, options)) {
        return nullptr;
    }
    const AlgorithmUse use = algorithmUse(array, options);
    const std::uint64_t count = array.count();
    if (count == 3) {
        return use == AlgorithmUse::Encryption ? &interpreters::coseEncrypt0() : nullptr;
    }
    const Item last = array.child(count - 1);
    if (count == 4 && last.kind() == Kind::ByteString) {
        if (use == AlgorithmUse::Signing) {
            return &interpreters::coseSign1();
        }
        return use == AlgorithmUse::Mac ? &interpreters::coseMac0() : nullptr;
    }
    if (last.kind() != Kind::Array || last.count() == 0 || !startsLikeCose(last.child(0), options)) {
        return nullptr;
    }
    if (count == 5) {
        return use == AlgorithmUse::Mac ? &interpreters::coseMac() : nullptr;
    }
    if (use == AlgorithmUse::Encryption) {
        return &interpreters::coseEncrypt();
    }
    return algorithmUse(last.child(0), options) == AlgorithmUse::Signing ? &interpreters::coseSign() : nullptr;
}

const Interpreter& interpreters::coseAlgorithm()
{
    static const Enumeration algorithm("cose-algorithms");
    return algorithm;
}

const Interpreter& interpreters::coseHeaders()
{
    static const LabelledMap headers("", "cose-headers",
                                     {{header::algorithm, coseAlgorithm},
                                      {2, criticalHeaders},
                                      {header::contentType, contentFormat},
                                      {4, readableBytes},
                                      {5, opaqueBytes},
                                      {6, opaqueBytes},
                                      {7, coseCountersignatures},
                                      {9, opaqueBytes, Seal::Signature},
                                      {11, coseCountersignatures},
                                      {12, opaqueBytes, Seal::Signature},
                                      {14, webTokenClaims},
                                      {15, webTokenClaims},
                                      {16, contentFormat},
                                      {32, certificates},
                                      {33, certificates},
                                      {34, coseDigest},
                                      {258, coseAlgorithm},
                                      {259, contentFormat}});
    return headers;
}

const Interpreter& interpreters::coseDigest()
{
    static const Record digest("digest", {{"algorithm", coseAlgorithm}, {"bytes", opaqueBytes}});
    return digest;
}

const Interpreter& interpreters::certificates()
{
    static const OneOrMore chain(instanceOf<Certificate>, [](const Item& item) { return item.kind() == Kind::Array; });
    return chain;
}

const Interpreter& interpreters::coseCountersignatures()
{
    static const OneOrMore signatures(coseCountersignature, [](const Item& item) {
        return item.kind() == Kind::Array && item.count() > 0 && item.child(0).kind() == Kind::Array;
    });
    return signatures;
}

const Interpreter& interpreters::coseSign1()
{
    static const CoseStructure message("COSE_Sign1", Seal::Signature, {signedPayloadField, signatureField});
    return message;
}

const Interpreter& interpreters::coseSign()
{
    static const CoseStructure message("COSE_Sign", Seal::Signature,
                                       {signedPayloadField, {"signatures", coseSignatures}});
    return message;
}

const Interpreter& interpreters::coseMac0()
{
    static const CoseStructure message("COSE_Mac0", Seal::Mac, {macPayloadField, macField});
    return message;
}

const Interpreter& interpreters::coseMac()
{
    static const CoseStructure message("COSE_Mac", Seal::Mac,
                                       {macPayloadField, macField, {"recipients", coseRecipients}});
    return message;
}

const Interpreter& interpreters::coseEncrypt0()
{
    static const CoseStructure message("COSE_Encrypt0", Seal::Encryption, {ciphertextField});
    return message;
}

const Interpreter& interpreters::coseEncrypt()
{
    static const CoseStructure message("COSE_Encrypt", Seal::Encryption,
                                       {ciphertextField, {"recipients", coseRecipients}});
    return message;
}

const Interpreter& interpreters::webToken()
{
    return instanceOf<WebToken>();
}

} // namespace cbor
