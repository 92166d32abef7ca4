#include "app/gui/schema/schema_feature.h"

namespace cbor {

void installSchema(Workbench& /*workbench*/) {}

} // namespace cbor
