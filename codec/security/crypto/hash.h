#pragma once

#include "codec/core/base/bytes.h"

#include <QStringList>

#include <optional>

namespace cbor::security {

enum class Hash : std::uint8_t { Sha256, Sha384, Sha512, Sha1, Sha3With256, Keccak256, Blake2b256, Blake2b224 };

/// "sha-256" and so on, in the order of the enumeration.
QStringList hashNames();
std::optional<Hash> hashNamed(const QString& name);
/// "SHA-256"
QString hashTitle(Hash hash);

ByteVector hashOf(Hash hash, Bytes bytes);

} // namespace cbor::security
