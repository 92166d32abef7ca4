#include "app/gui/references/references_feature.h"

namespace cbor {

void installReferences(Workbench& /*workbench*/) {}

} // namespace cbor
