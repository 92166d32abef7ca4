#pragma once

class QLineEdit;

namespace cbor {

class Workbench;

/// The field in the tool bar that shows the selection's path as breadcrumbs. With the focus, the field shows the path
/// as text, and goes to a path or offset that is typed there. It leaves queries to installQueries().
QLineEdit& installPathBar(Workbench& workbench);

} // namespace cbor
