#pragma once

#include "tests/fuzz/targets/common.h"

/// These take well-formed sources whose expansion isSmall().
namespace cbor::fuzz {

/// Unpacking writes the size that was measured, and leaves the value that readers see. An edit of one place does to
/// that value what it does to the unpacked document.
void unpackAndEdit(const SourcePtr& source, const ReadOptions& options, Choices& choices, Verdict& verdict);

/// Unpacking undoes packing, to the byte.
void packAndUnpack(const SourcePtr& source, Choices& choices, Verdict& verdict);

/// Re-encoding gives well-formed CBOR that a second pass leaves alone.
void reencodeTwice(const SourcePtr& source, Choices& choices, Verdict& verdict);

/// Checking, notation and unpacking give the same at both paces.
void compareWithGeneralPace(const SourcePtr& source, const ReadOptions& options, Verdict& verdict);

} // namespace cbor::fuzz
