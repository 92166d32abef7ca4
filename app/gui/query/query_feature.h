#pragma once

class QLineEdit;

namespace cbor {

class Workbench;

/// Queries in the path bar, and Find Items Like This. The matches go to the list of installFind().
void installQueries(Workbench& workbench, QLineEdit& pathBar);

} // namespace cbor
