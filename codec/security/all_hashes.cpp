#include "codec/security/all_hashes.h"

#include "codec/core/spelling/base_n.h"
#include "codec/security/crypto/hash.h"

#include <QCryptographicHash>

#include <array>

#include <blake2.h>

namespace cbor::security {

Result<std::vector<Detail>> allFingerprints(Bytes bytes, Progress& progress)
{
    constexpr std::size_t portionBytes = std::size_t{128} << 10U;
    using Running = QCryptographicHash;
    // In the order of Hash, whose last member Qt does not have.
    std::array<Running, static_cast<std::size_t>(Hash::Blake2b224)> running{
        Running(Running::Sha256),   Running(Running::Sha384),     Running(Running::Sha512),     Running(Running::Sha1),
        Running(Running::Sha3_256), Running(Running::Keccak_256), Running(Running::Blake2b_256)};
    ByteVector shortBlake(224 / 8);
    blake2b_state shortBlakeState{};
    blake2b_init(&shortBlakeState, shortBlake.size());
    for (std::size_t done = 0; done < bytes.size(); done += portionBytes) {
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        progress.report(done, bytes.size());
        const Bytes portion = bytes.subspan(done, std::min(portionBytes, bytes.size() - done));
        for (Running& hash : running) {
            hash.addData(QByteArrayView(portion.data(), std::ssize(portion)));
        }
        blake2b_update(&shortBlakeState, portion.data(), portion.size());
    }
    blake2b_final(&shortBlakeState, shortBlake.data(), shortBlake.size());

    std::vector<Detail> lines;
    lines.reserve(running.size() + 2);
    for (const Running& hash : running) {
        lines.push_back({hashTitle(static_cast<Hash>(lines.size())), QString::fromLatin1(hash.result().toHex())});
    }
    lines.push_back({hashTitle(Hash::Blake2b224), toQString(encodeBase(shortBlake, Base::Hex))});
    // The version, the codec (DAG-CBOR), the hash and its size.
    ByteVector identifier{0x01, 0x71, 0x12, 0x20};
    append(identifier, asBytes(running.front().result()));
    lines.push_back({QStringLiteral("CID"), u'b' + toQString(encodeBase(identifier, Base::Base32)).toLower()});
    return lines;
}

} // namespace cbor::security
