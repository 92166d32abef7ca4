#pragma once

#include "codec/security/sign.h"

namespace cbor::test {

/// The examples of RFC 8392, appendix A.
namespace rfc8392 {
inline constexpr const char* secret128 = "a42050231f4c4d4d3051fdc2ec0a3851d5b3830104024c53796d6d6574726963313238030a";
inline constexpr const char* secret256 = "403697de87af64611c1d32a05dab0fe1fcb715a86ab435f1ec99192d79569388";
inline constexpr const char* privateKey =
    "a72358206c1382765aec5358f117733d281c1c7bdc39884d04a45a1e6c67c858bc206c1922582060f7f1a780d8a783bfb7a2dd6b2796e812"
    "8dbbcef9d3d168db9529971a36e7b9215820143329cce7868e416927599cf65a34f3ce2ffda55a7eca69ed8919a394d42f0f200101020252"
    "4173796d6d657472696345434453413235360326";
inline constexpr const char* claims =
    "a70175636f61703a2f2f61732e6578616d706c652e636f6d02656572696b77037818636f61703a2f2f6c696768742e6578616d706c652e63"
    "6f6d041a5612aeb0051a5610d9f0061a5610d9f007420b71";
QString signedToken();
QString macedToken();
QString encryptedToken();
} // namespace rfc8392

/// The keys in the content of a key file. Aborts the test program if there are none.
std::vector<security::Key> keysIn(const QByteArray& content, const QString& name = "key");

security::SecuredItem secured(ByteVector document, security::Keyring keyring = {});
/// `PATH: VERDICT: SENTENCE` for each check, on the first day of 2027.
QStringList checkLines(ByteVector document, const security::Keyring& keyring = {});
/// The verdicts of those lines, joined by spaces.
QString verdicts(ByteVector document, const security::Keyring& keyring = {});
Result<ByteVector> signedAgain(const ByteVector& document, const security::Keyring& keyring);

/// What a Python script with the cryptography and cbor2 packages prints; nothing if Python or those are missing.
/// The script finds `sys`, `cbor2`, `ec`, `ed25519`, `rsa`, `padding`, `hashes`, `serialization`, `utils` and `x509`.
std::optional<QByteArray> pythonOutput(const QString& script, const QStringList& arguments = {});

} // namespace cbor::test
