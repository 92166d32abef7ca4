#include "codec/security/crypto/hash.h"

#include <QCryptographicHash>

#include <array>

#include <blake2.h>

namespace cbor::security {

namespace {

struct HashInfo {
    const char* title;
    /// Nothing for the one that neither Qt nor OpenSSL 3.0 has. It comes from libb2, which Qt uses for the others.
    std::optional<QCryptographicHash::Algorithm> algorithm;
};

constexpr std::array<HashInfo, 8> hashInfos{{
    {"SHA-256", QCryptographicHash::Sha256},
    {"SHA-384", QCryptographicHash::Sha384},
    {"SHA-512", QCryptographicHash::Sha512},
    {"SHA-1", QCryptographicHash::Sha1},
    {"SHA3-256", QCryptographicHash::Sha3_256},
    {"Keccak-256", QCryptographicHash::Keccak_256},
    {"BLAKE2b-256", QCryptographicHash::Blake2b_256},
    {"BLAKE2b-224", std::nullopt},
}};

} // namespace

QStringList hashNames()
{
    QStringList names;
    for (const HashInfo& info : hashInfos) {
        names.append(QString::fromLatin1(info.title).toLower());
    }
    return names;
}

std::optional<Hash> hashNamed(const QString& name)
{
    const qsizetype index = hashNames().indexOf(name.toLower());
    return index < 0 ? std::nullopt : std::optional(static_cast<Hash>(index));
}

QString hashTitle(Hash hash)
{
    return QString::fromLatin1(hashInfos.at(static_cast<std::size_t>(hash)).title);
}

ByteVector hashOf(Hash hash, Bytes bytes)
{
    if (const auto algorithm = hashInfos.at(static_cast<std::size_t>(hash)).algorithm) {
        return toVector(asBytes(QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)), *algorithm)));
    }
    ByteVector digest(224 / 8);
    blake2b(digest.data(), bytes.data(), nullptr, digest.size(), bytes.size(), 0);
    return digest;
}

} // namespace cbor::security
