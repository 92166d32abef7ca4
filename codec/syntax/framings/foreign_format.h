#pragma once

#include "codec/core/base/bytes.h"

namespace cbor::framings {

/// What data that is not well-formed CBOR is instead, such as "JPEG image". Empty if that is not known, and if the data
/// starts as real CBOR does. Reads a bounded number of bytes.
QString foreignFormatName(Bytes bytes);

} // namespace cbor::framings
