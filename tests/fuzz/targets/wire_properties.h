#pragma once

#include "tests/fuzz/targets/common.h"

namespace cbor::fuzz {

/// Our verdict on well-formedness is that of Qt's decoder.
void compareWithQt(const Source& source, Verdict& verdict);

/// Readers learn the same from an index with any stride, from one that was built in portions, and from one that was
/// reused after a raw edit.
void compareScans(Bytes input, Choices& choices, Verdict& verdict);

} // namespace cbor::fuzz
