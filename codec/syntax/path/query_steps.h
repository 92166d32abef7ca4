#pragma once

#include "codec/navigation/trail.h"

#include <QString>

namespace cbor {

/// The step of a query that selects a key or an index: `.name`, `["unit price"]`, `[-260]`.
QString queryStepTo(const Item& key);
/// The query for a trail's last item. Nothing if the trail leads through a map's key, where no query goes.
std::optional<QString> queryTo(const Trail& trail);

} // namespace cbor
