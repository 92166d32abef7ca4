#include "codec/security/keys/key_formats.h"
#include "codec/security/sign.h"
#include "tests/fuzz/targets/targets.h"

namespace cbor::fuzz {

void fuzzKeys(Bytes input, Verdict& verdict)
{
    const auto file = security::readKeyFile(input, "key");
    if (!file) {
        verdict.expectSentence(file.error().sentence());
    }
    security::Keyring keyring{file ? file->keys : std::vector{security::Key::secret(ByteVector(16))}};
    for (const security::Key& key : keyring.keys) {
        verdict.expectPrintable(key.description());
        if (const Result<QString> jwk = security::publicJwk(key); jwk && key.type() != security::KeyType::Rsa) {
            const auto again = security::readKeyFile(asBytes(jwk->toUtf8()), "key");
            verdict.expect(again && again->keys.front().isPairedWith(key), "a key reads back from its JWK", *jwk);
        }
    }

    // The same bytes as a message, with the keys and certificates that it carries.
    const security::SecuredItem item{{{Item::top(Source::own(toVector(input)))}}, {}, {}, std::move(keyring)};
    Progress progress;
    const Status verified = security::verify(item, {}, progress, [&verdict](const security::Check& check) {
        verdict.expectSentence(check.sentence);
        verdict.expect(static_cast<bool>(check.place), "a check has a place", check.sentence);
    });
    if (const auto plaintext = security::decrypt(item, progress); !plaintext) {
        verdict.expectSentence(plaintext.error().sentence());
    }
    if (verified) {
        const auto renewal = security::signAgain(item, [](const Item& /*top*/) { return GuidePtr(); }, progress);
        verdict.expect(!renewal || !item.trail.front().item.source()->isWellFormed() ||
                           Source::own(applied(input, renewal->edit))->isWellFormed(),
                       "signing keeps a document well-formed");
    }
}

} // namespace cbor::fuzz
