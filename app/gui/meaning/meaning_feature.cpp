#include "app/gui/meaning/meaning_feature.h"

namespace cbor {

void installMeaning(Workbench& /*workbench*/) {}

} // namespace cbor
