#pragma once

#include "codec/core/base/bytes.h"

namespace cbor::test {

/// A document that mixes all schemes of references; the same seed gives the same one. Some hold missing entries, loops,
/// type mismatches, duplicate keys or wrong tag content, and a few are cut short or damaged.
ByteVector randomReferences(std::uint64_t seed);

} // namespace cbor::test
