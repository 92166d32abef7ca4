#pragma once

namespace cbor {

class Workbench;

/// Says how each input was read, or why it could not be, and offers other readings.
void installInputBanners(Workbench& workbench);

} // namespace cbor
