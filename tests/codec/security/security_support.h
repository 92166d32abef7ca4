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

/// A self-signed certificate and its key, in DER. They were made for these tests, with Python's cryptography.
namespace testSigner {
inline constexpr const char* certificate =
    "308201cf30820175a00302010202021234300a06082a8648ce3d0403023047310b30090603550406130253453111300f060355040b0c0856"
    "c3a47874687573310f300d060355040b0c0656616c7665733114301206035504030c0b54657374205369676e65723020170d393930313032"
    "3033303430355a180f32303630303630373030303030305a3047310b30090603550406130253453111300f060355040b0c0856c3a4787468"
    "7573310f300d060355040b0c0656616c7665733114301206035504030c0b54657374205369676e65723059301306072a8648ce3d02010608"
    "2a8648ce3d030107034200044a1646595aceb934295ee8b666d0c6e1753ab932a1becc4b87be128f5b193c66442f5605fba46794c14a8618"
    "24f0af11b9fc88d15fdc84b8e96f9b597a4ff726a34f304d30120603551d130101ff040830060101ff020102300b0603551d0f0404030202"
    "8430150603551d11040e300c8204612e696f8704c000020130130603551d25040c300a06082b06010505070302300a06082a8648ce3d0403"
    "020348003045022100c35e1af66996d70428e464702585a9ab745060d0f3dad2cc2051e74877f6fcec02203eee3bee8a45e2533787029150"
    "584b8a370d626da52c709bb18cc2deb7e87455";
inline constexpr const char* privateKey =
    "308187020100301306072a8648ce3d020106082a8648ce3d030107046d306b02010104209ed958c2314110269d0a92b67545e80ad031eb08"
    "c9a96dd11316a8a86f5caa1ca144034200044a1646595aceb934295ee8b666d0c6e1753ab932a1becc4b87be128f5b193c66442f5605fba4"
    "6794c14a861824f0af11b9fc88d15fdc84b8e96f9b597a4ff726";
} // namespace testSigner

/// The keys in the content of a key file. Aborts the test program if there are none.
std::vector<security::Key> keysIn(const QByteArray& content, const QString& name = "key");

security::SecuredItem secured(ByteVector document, security::Keyring keyring = {});
security::SecuredItem secured(const SourcePtr& document, security::Keyring keyring = {});
/// `PATH: VERDICT: SENTENCE` for each check, on the first day of 2027.
QStringList checkLines(ByteVector document, const security::Keyring& keyring = {});
QStringList checkLines(const security::SecuredItem& item);
/// The verdicts of those lines, joined by spaces.
QString verdictsOf(const QStringList& lines);
QString verdicts(ByteVector document, const security::Keyring& keyring = {});
Result<ByteVector> signedAgain(const ByteVector& document, const security::Keyring& keyring);

/// What a Python script with the cryptography and cbor2 packages prints; nothing if Python or those are missing.
/// The script finds `sys`, `cbor2`, `ec`, `ed25519`, `ed448`, `rsa`, `padding`, `hashes`, `serialization`, `utils`
/// and `x509`.
std::optional<QByteArray> pythonOutput(const QString& script, const QStringList& arguments = {});

} // namespace cbor::test
