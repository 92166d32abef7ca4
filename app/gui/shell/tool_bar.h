#pragma once

namespace cbor {

class Workbench;

/// The buttons at the start of the tool bar. Their commands must have been installed.
void installToolButtons(Workbench& workbench);

} // namespace cbor
