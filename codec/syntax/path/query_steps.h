#pragma once

#include "codec/core/item/item.h"

#include <QString>

namespace cbor {

/// The step of a query that selects a key or an index: `.name`, `["unit price"]`, `[-260]`.
QString queryStepTo(const Item& key);

} // namespace cbor
