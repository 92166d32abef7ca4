#pragma once

#include <QWidget>

namespace cbor {

/// Makes Tab visit these parts of a window one after the other. Within each, the order stays. Null parts are skipped.
void orderTabStops(const QWidgetList& parts);

} // namespace cbor
