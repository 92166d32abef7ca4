#include "app/gui/editing/editing_feature.h"

namespace cbor {

void installEditing(Workbench& /*workbench*/) {}

} // namespace cbor
