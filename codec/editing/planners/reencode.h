#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/item/item.h"

#include <QStringList>

namespace cbor {

enum class Encoding : std::uint8_t {
    /// RFC 8949 4.1 with definite lengths, and bignums only where needed and without leading zeros (3.4.3).
    Preferred,
    /// That, with map keys in bytewise order (4.2.1).
    Deterministic,
    /// That, with shorter map keys first (4.2.3).
    LengthFirst,
};

/// The words that `--encoding` takes besides "keep", in the order of the enumeration.
QStringList encodingNames();
std::optional<Encoding> encodingNamed(const QString& name);

/// Which encodings some items are in already. A map with duplicate keys is in no order.
struct EncodingVerdict {
    bool preferred = false;
    bool deterministic = false;
    bool lengthFirst = false;

    /// "deterministic encoding", "not in preferred encoding"
    [[nodiscard]] QString text() const;
};

/// One fast pass over stored bytes. All false for an incomplete item, and when cancelled.
EncodingVerdict judgeEncoding(const Item& item, const Progress& progress = Progress::unwatched());

/// An item or a sequence as it is stored, encoded anew. Embedded CBOR is left alone. Fails on damage, and where
/// references that count items in order (tags 25 and 29, records) would come to mean something else.
Result<ByteVector> reencode(const Item& item, Encoding encoding, Progress& progress = Progress::unwatched());

} // namespace cbor
