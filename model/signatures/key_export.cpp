#include "model/signatures/key_export.h"

#include "codec/security/cose/part.h"
#include "codec/security/keys/key_formats.h"

namespace cbor {
namespace {

constexpr std::uint64_t largestExportedString = std::uint64_t{16} << 10U;
/// Of a chain or a COSE_Key.
constexpr std::uint64_t mostExportedMembers = 16;

bool addCertificateIn(const security::Part& string, security::KeyFile& file)
{
    constexpr Byte derSequence = 0x30;
    const bool mayBeOne = string.is(Kind::ByteString) && string.item().stringSize() <= largestExportedString;
    const ByteVector der = mayBeOne ? string.bytes() : ByteVector();
    if (der.empty() || der.front() != derSequence) {
        return false;
    }
    const auto certificate = security::Certificate::fromDer(der);
    if (certificate) {
        file.certificates.push_back(*certificate);
        file.keys.push_back(certificate->key());
    }
    return static_cast<bool>(certificate);
}

security::KeyFile keysIn(const security::Part& item)
{
    security::KeyFile file;
    if (addCertificateIn(item, file) || item.count() > mostExportedMembers) {
        return file;
    }
    for (std::uint64_t link = 0; addCertificateIn(item.at(link), file);) {
        ++link;
    }
    const bool mayEmbed = item.item().isString() && item.item().stringSize() <= largestExportedString;
    if (const security::Part map = mayEmbed ? item.opened() : item;
        map.is(Kind::Map) && map.count() <= mostExportedMembers) {
        if (const auto key = security::keyFromCose(map.item()); key && key->type() != security::KeyType::Secret) {
            file.keys.push_back(*key);
        }
    }
    return file;
}

} // namespace

std::optional<security::KeyFile> keysAround(Trail trail, const ReadOptions& options)
{
    // A certificate's fields nest.
    constexpr int levelsSearched = 8;
    for (int level = 0; level < levelsSearched && !trail.empty(); ++level, trail.pop_back()) {
        if (security::KeyFile file = keysIn(security::Part(trail, options).untagged()); !file.keys.empty()) {
            return file;
        }
    }
    return std::nullopt;
}

QString pemOf(const security::KeyFile& file)
{
    QString text;
    for (const security::Certificate& certificate : file.certificates) {
        text += certificate.pem();
    }
    return text.isEmpty() ? file.keys.front().publicPem() : text;
}

} // namespace cbor
