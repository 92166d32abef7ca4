#include "codec/meaning/protocols/cose.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/meaning/protocols/claims.h"
#include "codec/meaning/protocols/cose_rules.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/byte_content.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/structures.h"
#include "codec/meaning/tags/tag_numbers.h"

namespace cbor {

namespace {

constexpr std::uint64_t webTokenTag = 61;
constexpr std::uint64_t payloadSlot = 2;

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
        const auto map = openSmallEmbedded(seen.item, seen.options);
        return map ? algorithmSummary(findInSmallMap(*map, coseHeader::algorithm)) : QString();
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
    if (const auto value = CoseBuckets(message, options).find(coseHeader::contentType)) {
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
    CoseStructure(const char* type, CoseLayer layer, std::vector<Field> rest, std::size_t optional = 0)
        : Record(type, withHeaders(layer, std::move(rest)), optional), m_layer(layer)
    {
    }

    void advise(const InterpretedItem& seen, const Warn& warn) const override
    {
        adviseOnCoseLayer(seen, m_layer, warn);
    }

    QString meaning(const InterpretedItem& seen) const override
    {
        // The row of a CWT is named after that tag, so this says what is inside it.
        QStringList parts{seen.tag == webTokenTag ? type(seen) : QString(),
                          algorithmSummary(CoseBuckets(seen.item, seen.options).find(coseHeader::algorithm))};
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
    static std::vector<Field> withHeaders(CoseLayer layer, std::vector<Field> fields)
    {
        const Seal ofSecretKey = layer == CoseLayer::Mac ? Seal::Mac : Seal::Encryption;
        const Seal seal =
            layer == CoseLayer::SignedBody || layer == CoseLayer::Signature ? Seal::Signature : ofSecretKey;
        fields.insert(fields.begin(),
                      {{"protected", instanceOf<ProtectedHeaders>, seal}, {"unprotected", interpreters::coseHeaders}});
        return fields;
    }

    CoseLayer m_layer;
};

constexpr Field signatureField{"signature", interpreters::opaqueBytes, Seal::Signature};
constexpr Field signedPayloadField{"payload", instanceOf<AnyPayload>, Seal::Signature};
constexpr Field macPayloadField{"payload", instanceOf<AnyPayload>, Seal::Mac};
constexpr Field macField{"tag", interpreters::opaqueBytes, Seal::Mac};
constexpr Field ciphertextField{"ciphertext", instanceOf<Detachable>, Seal::Encryption};

const Interpreter& coseSignature()
{
    static const CoseStructure signature("COSE_Signature", CoseLayer::Signature, {signatureField});
    return signature;
}

const Interpreter& coseSignatures()
{
    static const ListOf signatures({"", coseSignature});
    return signatures;
}

class CoseRecipients final : public ListOf {
public:
    CoseRecipients();

    void advise(const InterpretedItem& seen, const Warn& warn) const override { adviseOnCoseRecipients(seen, warn); }
};

constexpr Field recipientsField{"recipients", instanceOf<CoseRecipients>};

const Interpreter& coseRecipient()
{
    static const CoseStructure recipient("COSE_recipient", CoseLayer::Recipient, {ciphertextField, recipientsField}, 1);
    return recipient;
}

CoseRecipients::CoseRecipients() : ListOf({"", coseRecipient}) {}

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
        if (asToken != &claimsPayload() || alone == asToken) {
            return;
        }
        const auto title = [] { return tagTitle(webTokenTag); };
        const Item payload = message.child(payloadSlot);
        if (alone->holds() == Holds::Anything) {
            checkAs({payload, options}, *asToken, context, title);
        } else if (const auto claims = openSmallEmbedded(payload, options)) {
            // The content type has had the payload checked as CBOR already.
            checkAs({*claims, options}, interpreters::webTokenClaims(), context, title);
        }
    }

private:
    static bool isCoseMessageTag(const Item& item)
    {
        const std::uint64_t tag = item.kind() == Kind::Tag ? item.argument() : 0;
        return (tag >= 16 && tag <= 18) || (tag >= 96 && tag <= 98);
    }
};

const Interpreter& coseSign1()
{
    static const CoseStructure message("COSE_Sign1", CoseLayer::Signature, {signedPayloadField, signatureField});
    return message;
}

const Interpreter& coseSign()
{
    static const CoseStructure message("COSE_Sign", CoseLayer::SignedBody,
                                       {signedPayloadField, {"signatures", coseSignatures}});
    return message;
}

const Interpreter& coseMac0()
{
    static const CoseStructure message("COSE_Mac0", CoseLayer::Mac, {macPayloadField, macField});
    return message;
}

const Interpreter& coseMac()
{
    static const CoseStructure message("COSE_Mac", CoseLayer::Mac, {macPayloadField, macField, recipientsField});
    return message;
}

const Interpreter& coseEncrypt0()
{
    static const CoseStructure message("COSE_Encrypt0", CoseLayer::Encryption, {ciphertextField});
    return message;
}

const Interpreter& coseEncrypt()
{
    static const CoseStructure message("COSE_Encrypt", CoseLayer::Encryption, {ciphertextField, recipientsField});
    return message;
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
           (first.stringSize() == 0 || CoseBuckets(array, options).protectedMap);
}

bool isUntaggedCose(const UnexplainedItem& array, std::uint64_t count)
{
    return array.count == count && array.first.kind() == Kind::ByteString && startsLikeCose(array.item, array.options);
}

bool isUntaggedCose(const UnexplainedItem& array, std::uint64_t count, CoseAlgorithmKind kind)
{
    return isUntaggedCose(array, count) && CoseBuckets(array.item, array.options).algorithm().kind == kind;
}

/// The first of the signatures or recipients that a message ends with.
std::optional<Item> firstInnerLayer(const UnexplainedItem& array)
{
    const Item last = array.item.child(array.count - 1);
    const bool found = last.kind() == Kind::Array && last.count() > 0 && startsLikeCose(last.child(0), array.options);
    return found ? std::optional(last.child(0)) : std::nullopt;
}

bool looksLikeCoseSign(const UnexplainedItem& array)
{
    const auto signer = isUntaggedCose(array, 4) ? firstInnerLayer(array) : std::nullopt;
    return signer && CoseBuckets(*signer, array.options).algorithm().kind == CoseAlgorithmKind::Signature;
}

} // namespace

const Interpreter& interpreters::coseCountersignature()
{
    static const CoseStructure signature("COSE_Countersignature", CoseLayer::Signature, {signatureField});
    return signature;
}

void builtIn::coseMessages(Registry& registry)
{
    using enum CoseAlgorithmKind;
    const auto addMessage = [&registry](const char* title, InterpreterRef message, std::uint64_t tag,
                                        bool (*recognises)(const UnexplainedItem&)) {
        registry.add({.name = QString::fromLatin1(title).toLower().replace(u'_', u'-').toStdString(),
                      .interpreter = message,
                      .tags = {tag},
                      .title = QString::fromLatin1(title),
                      .section = MenuSection::Cose,
                      .kind = Kind::Array,
                      .recognises = recognises});
    };
    addMessage("COSE_Sign1", coseSign1, 18, [](const UnexplainedItem& array) {
        return isUntaggedCose(array, 4, Signature) && array.item.child(3).kind() == Kind::ByteString;
    });
    addMessage("COSE_Sign", coseSign, 98, looksLikeCoseSign);
    addMessage("COSE_Mac0", coseMac0, 17, [](const UnexplainedItem& array) {
        return isUntaggedCose(array, 4, Mac) && array.item.child(3).kind() == Kind::ByteString;
    });
    addMessage("COSE_Mac", coseMac, 97,
               [](const UnexplainedItem& array) { return isUntaggedCose(array, 5, Mac) && firstInnerLayer(array); });
    addMessage("COSE_Encrypt0", coseEncrypt0, 16,
               [](const UnexplainedItem& array) { return isUntaggedCose(array, 3, Cipher); });
    addMessage("COSE_Encrypt", coseEncrypt, 96,
               [](const UnexplainedItem& array) { return isUntaggedCose(array, 4, Cipher) && firstInnerLayer(array); });
    registry.add({.name = "cwt", .interpreter = instanceOf<WebToken>, .tags = {webTokenTag}});
}

} // namespace cbor
