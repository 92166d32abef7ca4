#pragma once

#include "codec/core/wire/source.h"

#include <QString>

namespace cbor {

/// Why a source is not well-formed, as a sentence for a finding. It does not repeat the fault's own offset.
QString faultText(const Source& source);

} // namespace cbor
