#pragma once

namespace cbor {

class Workbench;

/// The Structure pane of each document, and the command that infers a schema.
void installStructure(Workbench& workbench);

} // namespace cbor
