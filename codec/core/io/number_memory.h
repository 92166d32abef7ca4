#pragma once

namespace cbor {

/// GMP and MPFR abort when they are refused memory, and cannot be left by an exception. After this call they fall back
/// on a reserve, which is ample for numbers within our limits; so a shortage is always met by code that can report it.
/// Call it before any number is made.
void reserveMemoryForNumbers();

} // namespace cbor
