#include "codec/security/verdicts/mistakes.h"

#include "codec/core/base/wording.h"
#include "codec/editing/planners/reencode.h"

namespace cbor::security {

namespace {

/// Each attempt copies and hashes the signed bytes.
constexpr std::size_t largestExplained = std::size_t{16} << 20U;

class MistakeSearch {
public:
    MistakeSearch(const Claim& claim, const std::vector<Key>& keys, const Progress& progress)
        : m_claim(claim), m_keys(keys), m_progress(progress)
    {
    }

    std::optional<QString> run()
    {
        trySignatureForms();
        tryAlgorithms();
        if (m_claim.structure) {
            tryStructures(*m_claim.structure);
            tryEncodings(*m_claim.structure);
        }
        return m_found;
    }

private:
    void attempt(const QString& sentence, const Algorithm& algorithm, Bytes signedBytes, Bytes signature)
    {
        for (const Key& key : m_keys) {
            if (!m_found && !m_progress.cancelled() && algorithm.holds(key, signedBytes, signature)) {
                m_found = Tr::tr("it would hold with %1 %2").arg(key.name, sentence);
            }
        }
    }

    void attemptSignature(const QString& sentence, Bytes signature)
    {
        attempt(sentence, m_claim.algorithm, m_claim.signedBytes, signature);
    }

    void attemptAlgorithm(const QString& sentence, const Algorithm& algorithm)
    {
        attempt(sentence, algorithm, m_claim.signedBytes, m_claim.signature);
    }

    void attemptMessage(const QString& sentence, Bytes signedBytes)
    {
        attempt(sentence, m_claim.algorithm, signedBytes, m_claim.signature);
    }

    void trySignatureForms()
    {
        Algorithm other = m_claim.algorithm;
        if (other.uses(SignatureMethod::EcdsaInDer)) {
            other.method = SignatureMethod::Ecdsa;
            attemptAlgorithm(Tr::tr("as r and s side by side, but DER is due here"), other);
        } else if (other.uses(SignatureMethod::RsaPss)) {
            other.method = SignatureMethod::RsaPssWithAnySalt;
            attemptAlgorithm(Tr::tr("with another length of salt, but RFC 8230 calls for that of the hash"), other);
        } else if (other.uses(SignatureMethod::Ecdsa)) {
            attemptAlgorithm(Tr::tr("as DER, but COSE calls for r and s side by side (RFC 9053 2.1)"), other.inDer());
            for (const KeyType curve : {KeyType::P256, KeyType::P384, KeyType::P521}) {
                tryHalves(coordinateSize(curve));
            }
        }
    }

    /// r and s are each meant to have `size` bytes.
    void tryHalves(std::size_t size)
    {
        const Bytes signature = m_claim.signature;
        if (signature.size() == 2 * size) {
            ByteVector reversed(signature.rbegin(), signature.rend());
            std::ranges::rotate(reversed, reversed.begin() + static_cast<std::ptrdiff_t>(size));
            attemptSignature(Tr::tr("if r and s were big-endian; they are written little-endian"), reversed);
        } else if (signature.size() < 2 * size && signature.size() + 2 >= 2 * size) {
            const std::size_t missing = (2 * size) - signature.size();
            for (std::size_t beforeR = 0; beforeR <= missing; ++beforeR) {
                ByteVector padded(beforeR);
                append(padded, signature.first(size - beforeR));
                padded.resize(size + missing - beforeR);
                append(padded, signature.subspan(size - beforeR));
                attemptSignature(Tr::tr("if r and s had kept their leading zeros"), padded);
            }
        }
    }

    void tryAlgorithms()
    {
        const Algorithm& named = m_claim.algorithm;
        for (const Hash hash : {Hash::Sha256, Hash::Sha384, Hash::Sha512, Hash::Sha1}) {
            if (hash != named.hash && !named.uses(SignatureMethod::EdDsa) && !named.uses(MacMethod::AesCbc)) {
                Algorithm other = named;
                other.hash = hash;
                attemptAlgorithm(Tr::tr("with %1 as the hash, but %2 calls for %3")
                                     .arg(hashTitle(hash), named.name(), hashTitle(named.hash)),
                                 other);
            }
        }
        for (const Algorithm& other : supportedAlgorithms()) {
            if (other.id != named.id && (other.is<SignatureMethod>() || other.is<MacMethod>())) {
                attemptAlgorithm(
                    Tr::tr("as %1, but the message names %2: the signer used another curve, key type or scheme")
                        .arg(other.name(), named.name()),
                    named.uses(SignatureMethod::EcdsaInDer) ? other.inDer() : other);
            }
        }
        attemptMessage(
            Tr::tr("if the signed bytes were hashed twice: the signer passed a hash where the message is due"),
            hashOf(named.hash, m_claim.signedBytes));
    }

    void tryStructures(const SignedStructure& due)
    {
        for (const char* context : {"Signature", "Signature1", "MAC", "MAC0", "CounterSignature", "CounterSignature0",
                                    "CounterSignatureV2", "CounterSignature0V2"}) {
            attemptMessage(
                Tr::tr("with the context string \"%1\", but \"%2\" is due here").arg(context, toQString(due.context)),
                SignedStructure{context, due.fields, due.otherFields}.encoded());
        }
        const std::size_t external = due.fields.size() - 2;
        if (!due.fields[external].empty()) {
            attemptField(Tr::tr("without the external data, which the signer left out"), due, external, {});
        }
        SignedStructure shorter = due;
        shorter.fields.erase(shorter.fields.begin() + static_cast<std::ptrdiff_t>(external));
        attemptMessage(Tr::tr("if the signed array had no element for the external data; that is due even when empty"),
                       shorter.encoded());
        attemptMessage(Tr::tr("over the payload alone, but COSE signs it within an array with the protected headers"),
                       due.fields.back());
        for (std::size_t bucket = 0; bucket < external; ++bucket) {
            if (due.fields[bucket].empty()) {
                attemptField(Tr::tr("with the empty protected headers as h'a0', but no bytes are due (RFC 9052 4.4)"),
                             due, bucket, encodeHead(shortestHead(MajorType::Map, 0)));
            } else {
                attemptField(Tr::tr("without the protected headers, which the signer left out"), due, bucket, {});
            }
        }
        ByteVector wrapped;
        appendString(wrapped, MajorType::ByteString, due.fields.back());
        attemptField(Tr::tr("with the payload wrapped in a second byte string"), due, due.fields.size() - 1, wrapped);
    }

    void tryEncodings(const SignedStructure& due)
    {
        for (std::size_t index = 0; index < due.fields.size(); ++index) {
            const Item content = Item::top(Source::own(due.fields[index]));
            for (const QString& name : encodingNames()) {
                const auto other =
                    content.isComplete() ? std::optional(reencode(content, *encodingNamed(name))) : std::nullopt;
                if (other && *other && **other != due.fields[index] && index + 2 != due.fields.size()) {
                    const QString sentence =
                        index + 1 == due.fields.size()
                            ? Tr::tr("over the payload re-encoded (%1), but the bytes as sent are due")
                            : Tr::tr("over the protected headers re-encoded (%1), but the bytes as sent are due");
                    attemptField(sentence.arg(name), due, index, **other);
                }
            }
        }
    }

    void attemptField(const QString& sentence, SignedStructure structure, std::size_t index, ByteVector field)
    {
        structure.fields[index] = std::move(field);
        attemptMessage(sentence, structure.encoded());
    }

    const Claim& m_claim;
    const std::vector<Key>& m_keys;
    const Progress& m_progress;
    std::optional<QString> m_found;
};

} // namespace

std::optional<QString> mistakeIn(const Claim& claim, const std::vector<Key>& keys, const Progress& progress)
{
    return claim.signedBytes.size() > largestExplained ? std::nullopt : MistakeSearch(claim, keys, progress).run();
}

} // namespace cbor::security
