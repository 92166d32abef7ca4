#pragma once

namespace cbor {

class Workbench;

/// Verify Again, Sign Again, Decrypt, opening and copying the signed bytes, and copying keys as PEM or JWK.
void installSignatureCommands(Workbench& workbench);

} // namespace cbor
