#pragma once

#include "codec/core/wire/splice.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// The edit that makes a damaged source well-formed by keeping what decodes.
struct Salvage {
    Edit edit;
    /// The end of the source that is given up.
    ByteRange dropped;
    /// Counts and lengths that were corrected, and breaks that were added.
    std::uint64_t corrections = 0;

    /// "dropped 3 bytes from offset 0x0096 on, and corrected 2 counts or lengths"
    [[nodiscard]] QString account() const;
};

/// Ends each item that is open at a source's fault with the members that it has, and drops all that follows. No value
/// is made up: a key without a value and a tag without content go too. A string that is cut off keeps its whole
/// characters, and a typed array its whole elements.
///
/// `toEnd` is the trail to the last byte of the source. If that trail enters a cut-off string as embedded CBOR, the
/// CBOR in the string is salvaged too, and so is what clearly is the start of a map. The source must have a fault.
/// Apart from a scan of such a string, the time follows the depth of the fault, not the size of the source.
Salvage salvage(const SourcePtr& source, const Trail& toEnd = {});

} // namespace cbor
