#include "codec/security/fingerprint.h"

#include "codec/core/spelling/base_n.h"
#include "codec/navigation/fields.h"
#include "codec/security/crypto/hash.h"

namespace cbor::security {

QStringList fingerprintNames()
{
    return hashNames() << QStringLiteral("cid");
}

QString fingerprint(const QString& name, Bytes bytes)
{
    if (const std::optional<Hash> hash = hashNamed(name)) {
        return toQString(encodeBase(hashOf(*hash, bytes), Base::Hex));
    }
    // The version, the codec, the hash and its size.
    ByteVector identifier{0x01, 0x71, 0x12, 0x20};
    append(identifier, hashOf(Hash::Sha256, bytes));
    return u'b' + toQString(encodeBase(identifier, Base::Base32)).toLower();
}

Bytes writtenBytes(const Trail& trail)
{
    const Step& last = trail.back();
    return isStandIn(last) ? last.field->value.bytes() : last.item.site().storedBytes();
}

} // namespace cbor::security
