#pragma once

class QStyle;

namespace cbor {

/// Qt's Fusion style with the program's own icons, hairlines between panes, and check boxes that show in the dark.
QStyle* makeInspectorStyle();

} // namespace cbor
