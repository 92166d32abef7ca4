#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/core/io/byte_store.h"
#include "codec/core/io/file_name.h"

#include <functional>

namespace cbor {

/// Whether a path names one of the samples that are built into the program, and no file on the disk.
bool isResource(const QString& path);

/// Is called on the reading thread with a partial source over what has arrived. The source stays valid.
using SnapshotHandler = std::function<void(const SourcePtr&)>;

/// Reads a file, a pipe or standard input, and scans it as it arrives. The file is not mapped, so another program
/// can change or truncate it without harm. If cancelled, the result is a partial source.
Result<ScannedBytes> readAndScan(const QString& path, Progress& progress, const SnapshotHandler& onSnapshot = {});

/// Copies bytes into a buffer and scans them.
Result<ScannedBytes> copyAndScan(Bytes bytes);

/// The whole of a file that is not a document, such as a schema.
Result<ByteVector> readWholeFile(const QString& path);

/// "cannot read x.cbor: Permission denied"
Problem readFailure(const QString& path, const QString& cause);
/// The same sentence for a cause that keeps its own code.
Problem readFailure(const QString& path, const Problem& cause);

} // namespace cbor
