#pragma once

#include "codec/core/base/bytes.h"

namespace cbor {

class DocumentView;

/// Whether bytes of the document may go into a file. It asks if they have stand-ins that came from ellipses or unknown
/// names in the document's notation.
bool confirmWritingStandIns(DocumentView& view, Bytes written);

} // namespace cbor
