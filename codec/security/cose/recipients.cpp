#include "codec/security/cose/recipients.h"

#include "codec/core/base/wording.h"
#include "codec/security/crypto/codes.h"
#include "codec/security/keys/key_formats.h"

namespace cbor::security {

namespace {

/// RFC 9052 has examples with three layers, and nothing needs more.
constexpr int deepestRecipient = 4;

constexpr int ephemeralKeyLabel = -1;
constexpr int staticKeyLabel = -2;
constexpr int saltLabel = -20;
/// The identity of each party; its nonce and its other information follow downwards.
constexpr int partyULabel = -21;
constexpr int partyVLabel = -24;

/// The COSE_KDF_Context (RFC 9053 5.2) as far as the message carries it.
ByteVector derivationContext(const Headed& recipient, const Algorithm& target)
{
    ByteVector out;
    appendHead(out, MajorType::Array, 4);
    appendHead(out, target.id < 0 ? MajorType::Negative : MajorType::Unsigned,
               static_cast<std::uint64_t>(target.id < 0 ? -1 - target.id : target.id));
    for (const int party : {partyULabel, partyVLabel}) {
        appendHead(out, MajorType::Array, 3);
        for (int label = party; label > party - 3; --label) {
            const Part value = recipient.header(label);
            if (value.is(Kind::ByteString)) {
                appendString(out, MajorType::ByteString, value.bytes());
            } else if (value.item().isInteger()) {
                appendHead(out, value.item().head().major, value.item().argument());
            } else {
                appendHead(out, MajorType::Simple, simpleNull);
            }
        }
    }
    appendHead(out, MajorType::Array, 2);
    appendHead(out, MajorType::Unsigned, target.secretSize() * 8);
    appendString(out, MajorType::ByteString, recipient.protectedBytes());
    return out;
}

Key secretFrom(const Key& origin, ByteVector bytes)
{
    Key key = Key::secret(std::move(bytes));
    key.name = origin.name;
    return key;
}

/// The results of ECDH between each given private key and the sender's key.
Result<std::vector<Key>> agreedSecrets(const Headed& recipient, const std::vector<Key>& given)
{
    // A static key may be known by its id only, and then has to be among the given ones.
    std::vector<Key> senders = given;
    if (const Part carried = either(recipient.header(ephemeralKeyLabel), recipient.header(staticKeyLabel))) {
        const Result<Key> sender = keyFromCose(carried.item());
        if (!sender) {
            return sender.error().within(Tr::tr("the sender's key: %1"));
        }
        senders = {*sender};
    }
    std::vector<Key> secrets;
    for (const Key& own : given) {
        for (const Key& sender : senders) {
            if (auto secret = agreedSecret(own, sender)) {
                secrets.push_back(secretFrom(own, std::move(*secret)));
            }
        }
    }
    return secrets;
}

/// The key for `target` that one key yields through a recipient.
std::optional<ByteVector> yieldedKey(const Headed& recipient, const Algorithm& algorithm, const Algorithm& target,
                                     const Key& key)
{
    if (algorithm.uses(KeyMethod::Oaep)) {
        return oaepDecrypted(key, algorithm.hash, recipient.content().bytes());
    }
    const Bytes secret = key.secretBytes();
    if (secret.empty() ||
        (algorithm.keyWrap == 0 && algorithm.secretSize() != 0 && secret.size() != algorithm.secretSize())) {
        return std::nullopt;
    }
    if (algorithm.uses(KeyMethod::Direct)) {
        return toVector(secret);
    }
    if (algorithm.uses(KeyMethod::KeyWrap)) {
        return unwrapped(secret, recipient.content().bytes());
    }
    const Algorithm& derived = algorithm.keyWrap != 0 ? *algorithmNumbered(algorithm.keyWrap) : target;
    const ByteVector context = derivationContext(recipient, derived);
    auto result = algorithm.uses(KeyMethod::Hkdf)
                      ? hkdf(algorithm.hash, secret, recipient.header(saltLabel).bytes(), context, derived.secretSize())
                      : hkdfWithAes(secret, context, derived.secretSize());
    return result && algorithm.keyWrap != 0 ? unwrapped(*result, recipient.content().bytes()) : result;
}

class RecipientReader {
public:
    RecipientReader(const std::vector<Key>& given, const Progress& progress) : m_given(given), m_progress(progress) {}

    Result<std::vector<Key>> keysOfAll(const Part& recipients, const Algorithm& target, int depth) const
    {
        std::vector<Key> keys;
        Problem reason(codes::wrongLength, Tr::tr("the message has no recipient"));
        for (std::uint64_t index = 0; index < recipients.count() && !m_progress.cancelled(); ++index) {
            const auto found = keysOfOne(Headed(recipients.at(index)), target, depth);
            if (found) {
                keys.insert(keys.end(), found->begin(), found->end());
            } else if (index == 0) {
                reason = found.error();
            }
        }
        return keys.empty() ? reason : Result<std::vector<Key>>(std::move(keys));
    }

private:
    Result<std::vector<Key>> keysOfOne(const Headed& recipient, const Algorithm& target, int depth) const
    {
        const Result<Algorithm> algorithm = recipient.algorithm();
        if (!algorithm) {
            return algorithm.error().within(Tr::tr("for its recipient, %1"));
        }
        if (!algorithm->is<KeyMethod>()) {
            return Problem(codes::unsupportedAlgorithm, Tr::tr("%1 is no algorithm for a recipient"),
                           algorithm->name());
        }
        const bool agrees = algorithm->registered().kind >= CoseAlgorithmKind::EphemeralAgreement;
        Result<std::vector<Key>> inputs = m_given;
        if (agrees) {
            inputs = agreedSecrets(recipient, m_given);
        } else if (recipient.array().count() > 3 && depth < deepestRecipient) {
            inputs = keysOfAll(recipient.array().at(3), *algorithm, depth + 1);
        }
        if (!inputs) {
            return inputs;
        }
        std::vector<Key> keys;
        for (const Key& input : *inputs) {
            if (auto bytes = yieldedKey(recipient, *algorithm, target, input)) {
                keys.push_back(algorithm->uses(KeyMethod::Direct) ? input : secretFrom(input, std::move(*bytes)));
            }
        }
        if (keys.empty()) {
            const bool isAsymmetric = agrees || algorithm->uses(KeyMethod::Oaep);
            return Problem(codes::missingKey,
                           isAsymmetric
                               ? Tr::tr("no given key opens its recipient, whose %1 needs the recipient's private key")
                               : Tr::tr("no given key opens its recipient, whose algorithm (%1) needs a secret"),
                           algorithm->name());
        }
        return keys;
    }

    const std::vector<Key>& m_given;
    const Progress& m_progress;
};

} // namespace

Result<std::vector<Key>> contentKeys(const Part& recipients, const Algorithm& content, const std::vector<Key>& given,
                                     const Progress& progress)
{
    return RecipientReader(given, progress).keysOfAll(recipients, content, 1);
}

} // namespace cbor::security
