#include "codec/security/cose/decryption.h"

#include "codec/core/base/wording.h"
#include "codec/security/cose/recipients.h"
#include "codec/security/crypto/codes.h"

namespace cbor::security {

namespace {

Result<ByteVector> nonceOf(const Headed& message, const Algorithm& algorithm, const Key& key)
{
    const std::uint64_t size = algorithm.registered().nonceSize;
    if (const Part partial = message.header(header::partialIv)) {
        const ByteVector low = partial.bytes();
        if (key.baseIv.empty() || key.baseIv.size() > size || low.size() > size) {
            return Problem(codes::missingInput,
                           Tr::tr("the message has a Partial IV, which needs a COSE_Key with a Base IV of up to %1"),
                           byteCount(size));
        }
        ByteVector nonce = key.baseIv;
        nonce.resize(size);
        const auto tail = std::span(nonce).last(low.size());
        std::ranges::transform(low, tail, tail.begin(), std::bit_xor());
        return nonce;
    }
    ByteVector nonce = message.header(header::iv).bytes();
    if (nonce.size() != size) {
        return Problem(codes::wrongLength, Tr::tr("%1 needs an IV of %2, but the message has %3"), algorithm.name(),
                       byteCount(size), nonce.empty() ? Tr::tr("none") : groupedNumber(nonce.size()));
    }
    return nonce;
}

} // namespace

Result<ByteVector> decryptMessage(const Part& array, MessageType type, const Keyring& keyring, const Progress& progress)
{
    if (const Status shape = expectMessage(array, type); !shape) {
        return shape.error().within(Tr::tr("it is no %1: %2"), messageTypeName(type));
    }
    const Headed message(array);
    const Result<Algorithm> algorithm = message.algorithm();
    if (!algorithm) {
        return algorithm.error();
    }
    if (!algorithm->is<Cipher>()) {
        return Problem(codes::unsupportedAlgorithm, Tr::tr("%1 is no cipher"), algorithm->name());
    }
    const bool isDetached = !message.content().is(Kind::ByteString);
    if (isDetached && !keyring.detachedPayload) {
        return Problem(codes::missingInput, Tr::tr("the ciphertext is detached, and was not given as the payload"));
    }
    const ByteVector content = isDetached ? *keyring.detachedPayload : message.content().bytes();
    const std::uint64_t tagSize = algorithm->registered().outputSizes.at(0);
    if (content.size() < tagSize) {
        return Problem(codes::wrongLength, Tr::tr("the ciphertext is shorter than the %1 of %2's tag"),
                       byteCount(tagSize), algorithm->name());
    }
    const bool hasRecipients = type == MessageType::Encrypt;
    const auto keys = hasRecipients ? contentKeys(array.at(3), *algorithm, keyring.keys, progress) : keyring.keys;
    if (!keys) {
        return keys.error();
    }
    const ByteVector bound = SignedStructure{
        hasRecipients ? "Encrypt" : "Encrypt0",
        {message.protectedBytes(),
         keyring.externalData}}.encoded();
    Problem reason(codes::missingKey, Tr::tr("%1 needs a secret of %2, and none was given"), algorithm->name(),
                   byteCount(algorithm->secretSize()));
    for (const Key& key : *keys) {
        if (key.secretBytes().size() != algorithm->secretSize() || progress.cancelled()) {
            continue;
        }
        const Result<ByteVector> nonce = nonceOf(message, *algorithm, key);
        if (!nonce) {
            reason = nonce.error();
            continue;
        }
        const Sealed sealed{std::get<Cipher>(algorithm->method), *nonce, bound,
                            Bytes(content).first(content.size() - tagSize), Bytes(content).last(tagSize)};
        if (auto plaintext = decrypted(key.secretBytes(), sealed)) {
            return std::move(*plaintext);
        }
        reason = Problem(codes::notAuthentic,
                         Tr::tr("the %1 ciphertext does not authenticate with %2: the key or the external data is "
                                "another, or the message was changed"),
                         algorithm->name(), key.name);
    }
    return progress.cancelled() ? Problem::cancelled() : reason;
}

} // namespace cbor::security
