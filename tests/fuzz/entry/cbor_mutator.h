#pragma once

#include "codec/core/base/bytes.h"

#include <optional>

/// libFuzzer's own changes to bytes.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t maxSize);

/// Changes to whole items. Changes to bytes mostly damage a document, so that little but the scanner sees it.
/// Both return nothing where they do not apply.
namespace cbor::fuzz {

/// Tags an item, or changes its value or members, or puts a reference in its place.
std::optional<ByteVector> mutateItem(Bytes document, unsigned seed);
/// Replaces an item by one of another document.
std::optional<ByteVector> graftItem(Bytes document, Bytes donor, unsigned seed);

} // namespace cbor::fuzz
