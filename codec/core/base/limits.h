#pragma once

#include <cstddef>
#include <cstdint>

/// The product's limits. docs/limits.md lists them for users.
namespace cbor::limits {

/// Levels of containers and tags, notation, CDDL, embedded CBOR and reference chains.
inline constexpr std::size_t nesting = 4096;
/// Bytes from any one expansion: unpacking or decompression.
inline constexpr std::uint64_t expansionBytes = std::uint64_t{1} << 30U;
/// Findings that are listed; the rest are counted.
inline constexpr std::size_t listedFindings = 10'000;
/// Longer bignums are shown as bytes.
inline constexpr std::uint64_t bignumBytes = std::uint64_t{64} << 10U;
/// Rows that references may add to a listing or a search, beyond the file's own.
inline constexpr std::uint64_t referencedRows = 1'000'000;

} // namespace cbor::limits
