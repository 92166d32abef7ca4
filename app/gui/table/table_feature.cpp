#include "app/gui/table/table_feature.h"

namespace cbor {

void installTable(Workbench& /*workbench*/) {}

} // namespace cbor
