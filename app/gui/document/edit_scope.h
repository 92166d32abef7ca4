#pragma once

#include "codec/editing/references/plan_edit.h"

class QWidget;

namespace cbor {

class Document;

/// Whether a change to the item at `route` is for that place only, or for all that share it. Asks the user if that
/// makes a difference; nothing if they cancel.
std::optional<EditScope> chooseEditScope(Document& document, const Route& route, QWidget* parent);

} // namespace cbor
