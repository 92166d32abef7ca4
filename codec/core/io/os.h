#pragma once

#include "codec/core/base/bytes.h"

#include <cstdio>
#include <optional>

/// The few things that Qt does not offer. All code that depends on the operating system is behind this seam, of which
/// os_files.h is the other part.
namespace cbor::os {

/// Like realloc, given the old size too; null if memory is short. Large blocks use huge pages where they can, which
/// makes filling them several times faster.
Byte* resizeBlock(Byte* block, std::uint64_t oldSize, std::uint64_t newSize);
void releaseBlock(Byte* block, std::uint64_t size);

bool isTerminal(std::FILE* stream);
/// Waits a moment for input on a pipe or terminal. True if a read would not block.
bool waitForInput(int descriptor);
/// Reads what a pipe or terminal has, at least one byte: 0 at its end, and -1 with errno set after a failure.
std::int64_t readAvailable(int descriptor, std::span<Byte> into);

/// Asks on the process's terminal, without showing what is typed. Nothing if there is no terminal.
std::optional<QByteArray> askPassword(const QString& prompt);

/// Makes a write beyond the file-size limit fail, where by default it would end the process.
void surviveFileSizeLimit();

} // namespace cbor::os
