#pragma once

#include "codec/core/findings/check_context.h"

namespace cbor {

/// Checks a complete tag: its content, and whether it starts a scheme of references that is not resolved.
void checkTagItem(const Item& tag, CheckContext& context);

} // namespace cbor
