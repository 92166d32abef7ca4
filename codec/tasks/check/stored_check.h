#pragma once

#include "codec/core/base/pace.h"
#include "codec/core/base/progress.h"
#include "codec/core/wire/source.h"

namespace cbor {

/// Receives what the pass over stored bytes comes across. Offsets are those of heads.
class StoredCheckListener {
public:
    virtual ~StoredCheckListener() = default;
    /// A text string or chunk; `bad` is the offset of its first byte that is not UTF-8.
    virtual void invalidText(Offset string, Offset bad) = 0;
    virtual void notPreferred(Offset offset, const Head& head) = 0;
    /// A map that may have duplicate keys. All others are known to have none.
    virtual void suspectMap(Offset map) = 0;
    virtual void tag(Offset offset) = 0;
};

/// One pass over the items in `range`, as far as they are well-formed. Pace::Fast clears short texts word by word, and
/// most maps by the fingerprints of their keys. Pace::General decodes every text, and suspects every map with a key.
void checkStoredBytes(const Source& source, ByteRange range, StoredCheckListener& listener, Pace pace,
                      Progress& progress);

} // namespace cbor
