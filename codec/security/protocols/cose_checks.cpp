#include "codec/security/protocols/cose_checks.h"

#include "codec/core/base/wording.h"
#include "codec/security/cose/recipients.h"
#include "codec/security/crypto/codes.h"

#include <QTimeZone>

namespace cbor::security {

namespace {

/// Countersignatures can be countersigned, and recipients have recipients.
constexpr int deepestLayer = 8;

struct CountersignatureForm {
    int label;
    const char* context;
    bool isAbbreviated;
    /// RFC 9338, as opposed to RFC 8152.
    bool isVersion2;
};

constexpr std::array<CountersignatureForm, 4> countersignatureForms{{
    {7, "CounterSignature", false, false},
    {9, "CounterSignature0", true, false},
    {11, "CounterSignature", false, true},
    {12, "CounterSignature0", true, true},
}};

QDateTime epochTime(const Part& seconds)
{
    constexpr double latest = 253'402'300'799;
    const std::optional<double> value = seconds.untagged().item().toDouble();
    return value && *value >= 0 && *value <= latest
               ? QDateTime::fromSecsSinceEpoch(static_cast<qint64>(*value), QTimeZone::utc())
               : QDateTime();
}

class MessageCheck {
public:
    MessageCheck(const Part& array, Judge& judge, Binding binding)
        : m_message(array), m_judge(judge), m_binding(std::move(binding))
    {
        if (m_message.content().is(Kind::ByteString)) {
            m_payload = m_message.content().bytes();
        } else if (m_binding.payloadProblem) {
            m_payload = *m_binding.payloadProblem;
        } else if (const auto& given = m_binding.payload ? m_binding.payload : judge.keyring().detachedPayload) {
            m_payload = *given;
        }
        constexpr int expiration = 4;
        constexpr int notBefore = 5;
        const Part claims = m_message.content().opened();
        m_binding.remarks +=
            judge.expiry(Tr::tr("the token"), epochTime(claims[notBefore]), epochTime(claims[expiration]));
    }

    Verdict run(MessageType type)
    {
        const Part last = m_message.array().at(m_message.array().count() - 1);
        Verdict verdict = Verdict::Unchecked;
        if (type == MessageType::Sign1) {
            verdict = checkSignature(m_message, last, {"Signature1", {m_message.protectedBytes()}});
        } else if (type == MessageType::Sign) {
            verdict = Verdict::Verified;
            for (std::uint64_t index = 0; index < last.count() && !m_judge.progress().cancelled(); ++index) {
                const Headed signer(last.at(index));
                verdict = std::min(
                    verdict, checkSignature(signer, signer.content(),
                                            {"Signature", {m_message.protectedBytes(), signer.protectedBytes()}}));
            }
        } else if (type == MessageType::Mac0 || type == MessageType::Mac) {
            verdict = checkMac(type == MessageType::Mac ? last : Part());
        }
        checkCountersignaturesIn(m_message, 0);
        return verdict;
    }

private:
    /// If the claim cannot be tested, reports the reason and gives that verdict. `structure` has the protected buckets.
    template <class Method>
    Result<Claim, Verdict> claimOf(const Result<Algorithm>& algorithm, const Part& place, SignedStructure structure,
                                   const Result<ByteVector>& payload, const QString& noun)
    {
        const auto refuse = [&](Verdict verdict, const QString& sentence) {
            return m_judge.report(place, CheckKind::Signature, verdict, sentence);
        };
        if (!place.is(Kind::ByteString)) {
            return m_judge.report(either(place, m_message.array()), CheckKind::Signature, Verdict::Failed,
                                  Tr::tr("the %1 is no byte string").arg(noun));
        }
        if (!algorithm) {
            return refuse(Verdict::Unchecked, algorithm.error().sentence());
        }
        if (!algorithm->is<Method>()) {
            return refuse(Verdict::Failed, Tr::tr("%1 is no algorithm for a %2").arg(algorithm->name(), noun));
        }
        if (!payload) {
            return refuse(Verdict::Unchecked,
                          Tr::tr("the %1 %2 needs %3").arg(algorithm->name(), noun, payload.error().sentence()));
        }
        structure.fields.push_back(m_judge.keyring().externalData);
        structure.fields.push_back(*payload);
        return Claim{.place = place,
                     .signature = place.bytes(),
                     .algorithm = *algorithm,
                     .signedBytes = structure.encoded(),
                     .structure = structure,
                     .givenKeys = m_judge.keyring().keys,
                     .noun = noun};
    }

    void addKeysOf(const Headed& signer, Claim& claim)
    {
        claim.keyId = signer.header(header::keyId).bytes();
        if (const Part chain = signer.header(header::certificateChain)) {
            claim.bindTo(m_judge.chainedKey(certificatesIn(chain)));
        } else {
            claim.carriedKeys = m_judge.baggedKeys(certificatesIn(signer.header(header::certificateBag)));
        }
    }

    Verdict checkSignature(const Headed& signer, const Part& signature, SignedStructure structure)
    {
        auto claim = claimOf<SignatureMethod>(signer.algorithm(), signature, std::move(structure), m_payload,
                                              Tr::tr("signature"));
        if (!claim) {
            return claim.error();
        }
        addKeysOf(signer, *claim);
        if (m_binding.signer) {
            claim->bindTo(*m_binding.signer);
        }
        claim->remarks = m_binding.remarks;
        return m_judge.decide(*claim);
    }

    Verdict checkMac(const Part& recipients)
    {
        auto claim =
            claimOf<MacMethod>(m_message.algorithm(), m_message.array().at(3),
                               {recipients ? "MAC" : "MAC0", {m_message.protectedBytes()}}, m_payload, Tr::tr("MAC"));
        if (!claim) {
            return claim.error();
        }
        claim->keyId = Headed(recipients ? recipients.at(0) : m_message.array()).header(header::keyId).bytes();
        claim->carriedKeys = m_binding.derivedKeys;
        claim->remarks = m_binding.remarks;
        if (recipients) {
            const auto keys = contentKeys(recipients, claim->algorithm, claim->givenKeys, m_judge.progress());
            claim->givenKeys = keys ? *keys : std::vector<Key>();
            claim->carriedKeyProblem = keys ? std::nullopt : std::optional(keys.error());
        }
        return m_judge.decide(*claim);
    }

    /// Those on `target`, and on all its signers or recipients.
    void checkCountersignaturesIn(const Headed& target, int depth)
    {
        if (depth > deepestLayer || target.array().count() < 3) {
            return;
        }
        for (const CountersignatureForm& form : countersignatureForms) {
            const Part value = target.header(form.label).untagged();
            const bool isList = !form.isAbbreviated && value.at(0).untagged().is(Kind::Array);
            const std::uint64_t count = isList ? value.count() : static_cast<std::uint64_t>(static_cast<bool>(value));
            for (std::uint64_t index = 0; index < count && !m_judge.progress().cancelled(); ++index) {
                const Part countersignature = isList ? value.at(index).untagged() : value;
                checkCountersignature(target, form, countersignature, depth == 0);
                checkCountersignaturesIn(Headed(countersignature), depth + 1);
            }
        }
        const Part layers = target.array().at(target.array().count() - 1);
        for (std::uint64_t index = 0; index < layers.count() && !m_judge.progress().cancelled(); ++index) {
            checkCountersignaturesIn(Headed(layers.at(index)), depth + 1);
        }
    }

    void checkCountersignature(const Headed& target, const CountersignatureForm& form, const Part& value,
                               bool isOnMessage)
    {
        const Headed signer(value);
        SignedStructure structure{form.context, {target.protectedBytes()}};
        if (!form.isAbbreviated || !form.isVersion2) {
            structure.fields.push_back(signer.protectedBytes());
        }
        if (const Part further = target.array().at(3); form.isVersion2 && further.is(Kind::ByteString)) {
            structure.context += "V2";
            structure.otherFields = {further.bytes()};
        }
        // An abbreviated one names no algorithm, so any will do to start with.
        const Result<Algorithm> algorithm = form.isAbbreviated ? supportedAlgorithms().front() : signer.algorithm();
        auto claim =
            claimOf<SignatureMethod>(algorithm, form.isAbbreviated ? value : signer.content(), std::move(structure),
                                     isOnMessage ? m_payload : target.content().bytes(), Tr::tr("countersignature"));
        if (claim && form.isAbbreviated && !chooseAlgorithm(*claim)) {
            m_judge.report(
                value, CheckKind::Signature, Verdict::Unchecked,
                Tr::tr("the abbreviated countersignature needs the signer's key, which also tells its algorithm"));
        } else if (claim) {
            addKeysOf(signer, *claim);
            m_judge.decide(*claim);
        }
    }

    /// The one with which the claim holds, or else the first that takes a given key. False if there is none.
    static bool chooseAlgorithm(Claim& claim)
    {
        const std::span<const Algorithm> all = supportedAlgorithms();
        const auto taking = std::ranges::find_if(all, [&claim](const Algorithm& algorithm) {
            return algorithm.is<SignatureMethod>() &&
                   std::ranges::any_of(claim.givenKeys, [&algorithm](const Key& key) { return algorithm.takes(key); });
        });
        if (taking != all.end() && !claim.adoptHoldingAlgorithm(false)) {
            claim.algorithm = *taking;
        }
        return taking != all.end();
    }

    Headed m_message;
    Judge& m_judge;
    Binding m_binding;
    Result<ByteVector> m_payload = Problem(codes::missingInput, Tr::tr("its payload, which is detached"));
};

} // namespace

Verdict checkMessage(const Part& array, MessageType type, Judge& judge, Binding binding)
{
    if (const Status shape = expectMessage(array, type); !shape) {
        return judge.report(array, CheckKind::Signature, Verdict::Failed,
                            Tr::tr("it is no %1: %2").arg(messageTypeName(type), shape.error().sentence()));
    }
    return MessageCheck(array, judge, std::move(binding)).run(type);
}

std::vector<Part> certificatesIn(const Part& oneOrMany)
{
    // More than any chain may have, so that its check still sees that it is too long.
    constexpr std::uint64_t most = 100;
    std::vector<Part> parts;
    for (std::uint64_t index = 0; index < std::min(oneOrMany.count(), most); ++index) {
        parts.push_back(oneOrMany.at(index));
    }
    return oneOrMany.is(Kind::ByteString) ? std::vector{oneOrMany} : parts;
}

} // namespace cbor::security
