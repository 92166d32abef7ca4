#pragma once

namespace cbor {

class Workbench;

/// Reads the user's profiles, warns of broken ones, and adds Save Schema as Profile. Comes after installMeaning().
void installProfiles(Workbench& workbench);

} // namespace cbor
