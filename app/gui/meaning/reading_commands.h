#pragma once

namespace cbor {

class Actions;
class Workbench;

/// Opening and closing embedded CBOR, Interpret As, and the dialects of the founding drafts.
void installReadingCommands(Workbench& workbench);
/// Adds to the Interpret As menu the profiles of the current Registry that it lacks.
void offerProfiles(Actions& actions);

} // namespace cbor
