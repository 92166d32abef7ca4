#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/keys/key_formats.h"
#include "codec/security/protocols/protocols.h"

namespace cbor::security {
namespace {

constexpr std::uint64_t embeddedCborTag = 24;

ByteVector taggedAsEmbedded(Bytes encoded)
{
    ByteVector out;
    appendHead(out, MajorType::Tag, embeddedCborTag);
    appendString(out, MajorType::ByteString, encoded);
    return out;
}

/// The encoded SessionTranscript. The user may give it with or without tag 24 around it, in binary, hex or base64.
Result<ByteVector> sessionTranscript(const Keyring& keyring)
{
    if (!keyring.context) {
        return Problem(codes::missingInput, Tr::tr("the session transcript as context"));
    }
    const ReadOptions options;
    const Part given({{Item::top(Source::own(spelledBytes(*keyring.context).value_or(*keyring.context)))}}, options);
    const Part transcript = either(given.opened(), given);
    if (!transcript.is(Kind::Array) || !transcript.item().isComplete()) {
        return Problem(codes::missingInput, Tr::tr("the session transcript, but the context is no CBOR array"));
    }
    return transcript.encoded();
}

/// The detached payload of device and reader authentication: an array of a name, the transcript and further items.
Binding transcriptBinding(std::string_view name, const std::vector<Part>& items, const Keyring& keyring)
{
    const Result<ByteVector> transcript = sessionTranscript(keyring);
    if (!transcript) {
        return {.payloadProblem = transcript.error()};
    }
    ByteVector array;
    appendHead(array, MajorType::Array, 2 + items.size());
    appendString(array, MajorType::TextString, asBytes(name));
    append(array, *transcript);
    for (const Part& item : items) {
        append(array, item.encoded());
    }
    return {.payload = taggedAsEmbedded(array)};
}

/// EMacKey, for each given key that can be the reader's.
std::vector<CarriedKey> deviceMacKeys(const CarriedKey& device, const Keyring& keyring)
{
    constexpr std::size_t keySize = 32;
    const Result<ByteVector> transcript = sessionTranscript(keyring);
    std::vector<CarriedKey> keys;
    for (const Key& reader : keyring.keys) {
        const auto shared =
            transcript && !reader.isPairedWith(device.key) ? agreedSecret(reader, device.key) : std::nullopt;
        if (const auto secret = shared
                                    ? hkdf(Hash::Sha256, *shared, hashOf(Hash::Sha256, taggedAsEmbedded(*transcript)),
                                           asBytes(std::string_view("EMacKey")), keySize)
                                    : std::nullopt) {
            keys.push_back({Key::secret(*secret), device.standing});
            keys.back().key.name = Tr::tr("the key that %1 and the device key agree on").arg(reader.name);
        }
    }
    return keys;
}

void checkDevice(const Part& document, const Part& securityObject, Verdict issuer, Verification& verification)
{
    const Part deviceSigned = document["deviceSigned"];
    const Part signature = deviceSigned["deviceAuth"]["deviceSignature"];
    const Part message = either(signature, deviceSigned["deviceAuth"]["deviceMac"]);
    if (!message) {
        return;
    }
    const Keyring& keyring = verification.judge().keyring();
    Binding binding =
        transcriptBinding("DeviceAuthentication", {document["docType"], deviceSigned["nameSpaces"]}, keyring);
    if (const Part attached = message.untagged().at(2); attached.is(Kind::ByteString) && binding.payload) {
        const bool isDue = attached.bytes() == *binding.payload;
        verification.judge().report(attached, CheckKind::Digest, isDue ? Verdict::Verified : Verdict::Failed,
                                    isDue ? Tr::tr("the attached payload is that of this session and document")
                                          : Tr::tr("the attached payload is not that of this session and document"));
    } else if (attached.is(Kind::ByteString)) {
        binding.remarks = {Tr::tr("its payload is attached, and was not compared with a session transcript")};
    }
    Result<Key> key = keyFromCose(securityObject["deviceKeyInfo"]["deviceKey"].item());
    if (key) {
        key->name = Tr::tr("the device key that the issuer signed");
        const CarriedKey device{*key, vouchedFor(issuer)};
        binding.signer = device;
        binding.derivedKeys = signature ? std::vector<CarriedKey>() : deviceMacKeys(device, keyring);
    } else {
        binding.signer = key.error().within(Tr::tr("the device key: %1"));
    }
    verification.checkBound(message, signature ? MessageType::Sign1 : MessageType::Mac0, std::move(binding));
}

void checkElements(const Part& nameSpaces, const Part& securityObject, Verdict issuer, Judge& judge)
{
    const QString algorithm = securityObject["digestAlgorithm"].text();
    const std::optional<Hash> hash = hashNamed(algorithm);
    for (std::uint64_t space = 0; nameSpaces.is(Kind::Map) && space < nameSpaces.count(); ++space) {
        const Part nameSpace = nameSpaces.child(2 * space);
        const Part digests =
            nameSpace.is(Kind::TextString) ? securityObject["valueDigests"][asText(nameSpace.bytes())] : Part();
        const Part elements = nameSpaces.child((2 * space) + 1);
        for (std::uint64_t index = 0; index < elements.count() && !judge.progress().cancelled(); ++index) {
            const Part element = elements.child(index);
            const Part members = element.opened();
            const std::optional<std::int64_t> id = members["digestID"].item().toInt64();
            const QString name = members["elementIdentifier"].text();
            if (hash) {
                judge.compareDigest(element, *hash, element.encoded(), id ? digests[*id].bytes() : ByteVector(), issuer,
                                    name.isEmpty() ? Tr::tr("this element") : name, Tr::tr("the security object"));
            } else {
                judge.report(element, CheckKind::Digest, Verdict::Unchecked,
                             Tr::tr("the digest algorithm \"%1\" of the security object is unknown").arg(algorithm));
            }
        }
    }
}

void checkDocument(const Part& container, Verification& verification)
{
    const Part issuerSigned = either(container["issuerSigned"], container);
    const Part issuerAuth = issuerSigned["issuerAuth"];
    const Part securityObject = issuerAuth.untagged().at(2).opened().opened();
    const auto validity = [&](std::string_view name) {
        return QDateTime::fromString(securityObject["validityInfo"][name].untagged().text(), Qt::ISODate);
    };
    Judge& judge = verification.judge();
    const Verdict issuer = verification.checkBound(
        issuerAuth, MessageType::Sign1,
        {.remarks = judge.expiry(Tr::tr("the document"), validity("validFrom"), validity("validUntil"))});
    if (container["issuerSigned"]) {
        verification.settle(issuerSigned);
    }
    if (const Part type = container["docType"];
        type && securityObject && (!type.is(Kind::TextString) || type.bytes() != securityObject["docType"].bytes())) {
        judge.report(type, CheckKind::Digest, Verdict::Failed,
                     Tr::tr("the issuer signed the docType \"%1\"").arg(securityObject["docType"].text()));
    }
    checkElements(issuerSigned["nameSpaces"], securityObject, issuer, judge);
    checkDevice(container, securityObject, issuer, verification);
}

bool isDocument(const Item& map)
{
    return map.kind() == Kind::Map && hasMember(map.find("issuerSigned").value_or(map), "issuerAuth", Kind::Array);
}

bool isRequest(const Item& map)
{
    return hasMember(map, "readerAuth", Kind::Array) && hasMember(map, "itemsRequest", Kind::ByteString);
}

void checkRequest(const Part& request, Verification& verification)
{
    verification.checkBound(
        request["readerAuth"], MessageType::Sign1,
        transcriptBinding("ReaderAuthentication", {request["itemsRequest"]}, verification.judge().keyring()));
}

} // namespace

const ProtocolCheck mdocDocument{&isDocument, &checkDocument};
const ProtocolCheck mdocRequest{&isRequest, &checkRequest};

} // namespace cbor::security
