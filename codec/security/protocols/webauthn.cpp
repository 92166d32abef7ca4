#include "codec/core/base/wording.h"
#include "codec/core/spelling/base_n.h"
#include "codec/meaning/protocols/authenticator_layout.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/keys/key_formats.h"
#include "codec/security/protocols/protocols.h"

#include <map>

namespace cbor::security {
// Web Authentication, sections 7.2 (assertions) and 8 (the formats of attestation statements).
namespace {

constexpr std::int64_t es256 = -7;
constexpr std::size_t clientDataHashSize = 32;

ByteVector joined(ByteVector first, Bytes second)
{
    append(first, second);
    return first;
}

/// A member of the browser's JSON, which has its bytes in base64, or of CBOR, which has them as they are.
ByteVector memberBytes(const Part& member)
{
    if (!member.is(Kind::TextString)) {
        return member.bytes();
    }
    auto bytes = decodeBase(asText(member.bytes()), Base::Base64Url, {.anyAlphabet = true, .anySpareBits = true});
    return bytes ? std::move(*bytes) : ByteVector();
}

/// From the client data beside the response, or else from the context: the JSON, or its hash as CTAP2 has it.
std::optional<ByteVector> clientDataHash(const Part& response, const Keyring& keyring)
{
    if (const Part carried = response["clientDataJSON"]; carried && !keyring.context) {
        return hashOf(Hash::Sha256, memberBytes(carried));
    }
    if (!keyring.context) {
        return std::nullopt;
    }
    const ByteVector given = spelledBytes(*keyring.context).value_or(*keyring.context);
    return given.size() == clientDataHashSize && !asText(given).starts_with("{\"") ? given
                                                                                   : hashOf(Hash::Sha256, given);
}

QString missingClientData()
{
    return Tr::tr("the signature needs the client data, or its hash, as context");
}

QString leftToServer()
{
    return Tr::tr("the challenge, the origin and the counter are for the server to check");
}

/// Reads the big-endian numbers and sized buffers of TPM structures. Beyond the end, all are empty.
class TpmReader {
public:
    explicit TpmReader(Bytes bytes) : m_rest(bytes) {}

    Bytes take(std::uint64_t size)
    {
        const Bytes taken = m_rest.first(std::min<std::uint64_t>(size, m_rest.size()));
        m_rest = m_rest.subspan(taken.size());
        return taken;
    }
    std::uint64_t number(std::size_t size)
    {
        std::uint64_t value = 0;
        for (const Byte byte : take(size)) {
            value = value << 8U | byte;
        }
        return value;
    }
    Bytes sized() { return take(number(2)); }

private:
    Bytes m_rest;
};

class AttestationCheck {
public:
    /// `object` has text keys in WebAuthn, and numbers in a response of CTAP2.
    AttestationCheck(const Part& object, ByteVector clientDataHash, Judge& judge)
        : m_statement(either(object["attStmt"], object[3])),
          m_authData(either(object["authData"], object[2])),
          m_clientDataHash(std::move(clientDataHash)),
          m_attested(joined(m_authData.bytes(), m_clientDataHash)),
          m_judge(judge)
    {
    }

    /// False if the format is not supported.
    bool run(const QString& format)
    {
        if (format == u"packed") {
            checkSignature(m_attested, {Tr::tr("the rules for its certificate's fields were not checked")});
        } else if (format == u"fido-u2f") {
            checkU2f();
        } else if (format == u"tpm") {
            checkTpm();
        } else if (format == u"android-key") {
            const Verdict verdict = checkSignature(m_attested, {Tr::tr("its authorization lists were not checked")});
            checkCertificate("1.3.6.1.4.1.11129.2.1.17", m_clientDataHash, Tr::tr("the hash of the client data"),
                             verdict);
        } else if (format == u"apple") {
            const Result<CarriedKey> key = m_judge.chainedKey(certificatesIn(m_statement["x5c"]));
            checkCertificate("1.2.840.113635.100.8.2", hashOf(Hash::Sha256, m_attested),
                             Tr::tr("the hash of the authenticator data and the client data"),
                             key ? key->standing : Verdict::Failed, CheckKind::Signature);
        } else {
            return false;
        }
        return true;
    }

private:
    [[nodiscard]] Part field(AuthenticatorField id) const
    {
        return m_authData.inside(authenticatorLayout().slotOf(static_cast<std::uint64_t>(id)));
    }

    [[nodiscard]] Result<Key> credentialKey() const
    {
        Result<Key> key = keyFromCose(field(AuthenticatorField::CredentialPublicKey).item());
        if (!key) {
            return key.error().within(Tr::tr("the credential's key: %1"));
        }
        key->name = Tr::tr("the credential's own key");
        return key;
    }

    Verdict checkSignature(ByteVector signedBytes, const QStringList& remarks,
                           const std::optional<Algorithm>& fixed = {})
    {
        const Part signature = m_statement["sig"];
        const Result<Algorithm> algorithm = fixed ? *fixed : algorithmFrom(m_statement["alg"].item());
        if (!signature.is(Kind::ByteString) || (algorithm && !algorithm->is<SignatureMethod>())) {
            return m_judge.report(m_statement, CheckKind::Signature, Verdict::Failed,
                                  Tr::tr("the statement lacks a signature, or its algorithm makes none"));
        }
        if (!algorithm) {
            return m_judge.report(signature, CheckKind::Signature, Verdict::Unchecked, algorithm.error().sentence());
        }
        Claim claim{.place = signature,
                    .signature = signature.bytes(),
                    .algorithm = algorithm->inDer(),
                    .signedBytes = std::move(signedBytes),
                    .givenKeys = m_judge.keyring().keys,
                    .noun = Tr::tr("attestation signature")};
        if (const Part chain = m_statement["x5c"]) {
            claim.bindTo(m_judge.chainedKey(certificatesIn(chain)));
            claim.remarks = remarks;
        } else {
            const Result<Key> own = credentialKey();
            claim.bindTo(own ? Result<CarriedKey>({*own}) : own.error());
        }
        claim.remarks.append(leftToServer());
        return m_judge.decide(claim);
    }

    void checkU2f()
    {
        const Result<Key> key = credentialKey();
        const KeyParameters point = key ? key->publicParameters() : KeyParameters();
        ByteVector data{0};
        for (const ByteVector& piece :
             {field(AuthenticatorField::RpIdHash).bytes(), m_clientDataHash,
              field(AuthenticatorField::CredentialId).bytes(), ByteVector{4}, point.x, point.y}) {
            append(data, piece);
        }
        checkSignature(std::move(data), {Tr::tr("this format signs neither the flags nor the counter")},
                       *algorithmNumbered(es256));
    }

    /// certInfo is a TPMS_ATTEST, and pubArea a TPMT_PUBLIC (TPM 2.0 Library, part 2).
    void checkTpm()
    {
        constexpr std::uint64_t generatedByTpm = 0xff544347;
        constexpr std::uint64_t attestCertify = 0x8017;
        constexpr std::size_t clockAndFirmwareSize = 25;
        const Part certInfo = m_statement["certInfo"];
        const ByteVector info = certInfo.bytes();
        const Verdict verdict =
            checkSignature(info, {Tr::tr("the rules for its certificate's fields were not checked")});
        const Result<Algorithm> algorithm = algorithmFrom(m_statement["alg"].item());
        TpmReader reader(info);
        if (reader.number(4) != generatedByTpm || reader.number(2) != attestCertify) {
            m_judge.report(either(certInfo, m_statement), CheckKind::Digest, Verdict::Failed,
                           Tr::tr("certInfo is no certification by a TPM"));
            return;
        }
        reader.sized();
        const Bytes extraData = reader.sized();
        reader.take(clockAndFirmwareSize);
        if (algorithm) {
            m_judge.compareDigest(m_authData, algorithm->hash, m_attested, extraData, verdict,
                                  Tr::tr("the authenticator data and the client data"), QStringLiteral("certInfo"));
        }
        checkPublicArea(reader.sized(), verdict);
    }

    /// `name` is the id of a hash, and that hash of the area.
    void checkPublicArea(Bytes name, Verdict source)
    {
        static const std::map<std::uint64_t, Hash> hashes{
            {0x04, Hash::Sha1}, {0x0b, Hash::Sha256}, {0x0c, Hash::Sha384}, {0x0d, Hash::Sha512}};
        const Part place = either(m_statement["pubArea"], m_statement);
        const ByteVector area = place.bytes();
        TpmReader reader(name);
        const auto hash = hashes.find(reader.number(2));
        if (hash == hashes.end()) {
            m_judge.report(place, CheckKind::Digest, Verdict::Unchecked,
                           Tr::tr("certInfo names pubArea by an unknown hash"));
            return;
        }
        m_judge.compareDigest(place, hash->second, area, reader.take(name.size()), source, QStringLiteral("pubArea"),
                              QStringLiteral("certInfo"));

        // The area ends in the modulus, or in x and y, each after its size.
        const Result<Key> key = credentialKey();
        const KeyParameters numbers = key ? key->publicParameters() : KeyParameters();
        ByteVector unique;
        for (const ByteVector& number : {numbers.modulus, numbers.x, numbers.y}) {
            append(unique, number.empty() ? number : joined(bigEndianBytes(number.size(), 2), number));
        }
        if (unique.empty() || !asText(area).ends_with(asText(unique))) {
            m_judge.report(place, CheckKind::Digest, Verdict::Failed,
                           Tr::tr("pubArea does not hold the credential's key"));
        }
    }

    /// The first certificate is for the credential's key, and has `value` as an octet string in that extension.
    void checkCertificate(const char* oid, Bytes value, const QString& what, Verdict source,
                          CheckKind kind = CheckKind::Digest)
    {
        constexpr Byte octetString = 4;
        const Part place = either(m_statement["x5c"].at(0), m_statement);
        const Result<Certificate> certificate = Certificate::fromDer(place.bytes());
        const Result<Key> key = credentialKey();
        const ByteVector extension = certificate ? certificate->extension(oid).value_or(ByteVector()) : ByteVector();
        if (std::ranges::search(extension, joined({octetString, static_cast<Byte>(value.size())}, value)).empty()) {
            m_judge.report(place, kind, Verdict::Failed, Tr::tr("the certificate does not hold %1").arg(what));
        } else if (!key || !key->isPairedWith(certificate->key())) {
            m_judge.report(place, kind, Verdict::Failed, Tr::tr("the certificate is not for the credential's key"));
        } else {
            const QString sentence = Tr::tr("the certificate is for the credential's key, and holds %1").arg(what);
            m_judge.report(place, kind, vouchedFor(source),
                           kind == CheckKind::Signature ? sentence + QStringLiteral("; ") + leftToServer() : sentence);
        }
    }

    Part m_statement;
    Part m_authData;
    ByteVector m_clientDataHash;
    /// The authenticator data, and then the hash of the client data.
    ByteVector m_attested;
    Judge& m_judge;
};

bool isAttestationObject(const Item& map)
{
    constexpr std::uint64_t shortestAttested = 55;
    if (hasMember(map, "attStmt", Kind::Map)) {
        return hasMember(map, "fmt", Kind::TextString) && hasMember(map, "authData", Kind::ByteString);
    }
    return hasMember(map, std::int64_t{3}, Kind::Map) && hasMember(map, std::int64_t{1}, Kind::TextString) &&
           hasMember(map, std::int64_t{2}, Kind::ByteString) &&
           map.find(std::int64_t{2})->untagged().stringSize() >= shortestAttested &&
           map.find(std::int64_t{3})->untagged().find("sig");
}

/// authenticatorGetAssertion's response: a credential, the authenticator data and a signature.
bool isCtapAssertion(const Item& map)
{
    return hasMember(map, std::int64_t{3}, Kind::ByteString) && hasMember(map, std::int64_t{2}, Kind::ByteString) &&
           hasMember(map, std::int64_t{1}, Kind::Map) &&
           hasMember(map.find(std::int64_t{1})->untagged(), "id", Kind::ByteString);
}

bool isResponse(const Item& map)
{
    return map.kind() == Kind::Map &&
           (map.find("attestationObject") || (map.find("authenticatorData") && map.find("signature")) ||
            isAttestationObject(map) || isCtapAssertion(map));
}

void checkAttestation(const Part& object, const std::optional<ByteVector>& hash, Judge& judge)
{
    const QString format = either(object["fmt"], object[1]).text();
    const Part statement = either(object["attStmt"], object[3]);
    if (format == u"none") {
        judge.report(statement, CheckKind::Signature, Verdict::Unchecked,
                     Tr::tr("the format \"none\" attests nothing"));
    } else if (!hash) {
        judge.report(either(statement["sig"], statement), CheckKind::Signature, Verdict::Unchecked,
                     missingClientData());
    } else if (!AttestationCheck(object, *hash, judge).run(format)) {
        judge.report(statement, CheckKind::Signature, Verdict::Unchecked,
                     Tr::tr("the format \"%1\" is not supported").arg(format));
    }
}

/// An assertion names no algorithm: the credential's key does, which the user has to give.
void checkAssertion(const Part& authData, const Part& signature, const std::optional<ByteVector>& hash, Judge& judge)
{
    static const std::map<KeyType, std::int64_t> usual{
        {KeyType::P256, es256}, {KeyType::P384, -35}, {KeyType::P521, -36}, {KeyType::Secp256k1, -47},
        {KeyType::Ed25519, -8}, {KeyType::Ed448, -8}, {KeyType::Rsa, -257}};
    const std::vector<Key>& keys = judge.keyring().keys;
    const auto first = std::ranges::find_if(keys, [](const Key& key) { return usual.contains(key.type()); });
    if (!hash || first == keys.end()) {
        judge.report(signature, CheckKind::Signature, Verdict::Unchecked,
                     hash ? Tr::tr("the assertion's signature needs the credential's public key")
                          : missingClientData());
        return;
    }
    Claim claim{.place = signature,
                .signature = memberBytes(signature),
                .algorithm = algorithmNumbered(usual.at(first->type()))->inDer(),
                .signedBytes = joined(memberBytes(authData), *hash),
                .givenKeys = keys,
                .noun = Tr::tr("assertion signature"),
                .remarks = {leftToServer()}};
    claim.adoptHoldingAlgorithm(true);
    judge.decide(claim);
}

void checkResponse(const Part& response, Verification& verification)
{
    Judge& judge = verification.judge();
    const std::optional<ByteVector> hash = clientDataHash(response, judge.keyring());
    if (const Part carried = response["attestationObject"]) {
        const Part object = carried.is(Kind::Map) ? carried : carried.opened();
        if (isAttestationObject(object.item())) {
            verification.settle(object);
            checkAttestation(object, hash, judge);
        } else {
            judge.report(carried, CheckKind::Signature, Verdict::Failed, Tr::tr("it is no attestation object"));
        }
    } else if (isAttestationObject(response.item())) {
        checkAttestation(response, hash, judge);
    } else {
        checkAssertion(either(response["authenticatorData"], response[2]), either(response["signature"], response[3]),
                       hash, judge);
    }
}

} // namespace

const ProtocolCheck webAuthnResponse{&isResponse, &checkResponse};

} // namespace cbor::security
