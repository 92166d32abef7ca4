#pragma once

#include "codec/navigation/trail.h"

#include <QStringList>

namespace cbor::security {

/// The names of hashNames(), and "cid".
QStringList fingerprintNames();
/// The hash of some bytes in hex; for "cid", the CIDv1 of DAG-CBOR with SHA-256, in base32. `name` must be known.
QString fingerprint(const QString& name, Bytes bytes);

/// The bytes at the place of a trail's last item: a reference as it is written, and a raw field without a head.
Bytes writtenBytes(const Trail& trail);

} // namespace cbor::security
