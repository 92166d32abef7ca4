#pragma once

#include "codec/core/base/result.h"
#include "codec/core/wire/splice.h"

#include <optional>

/// The format of recovery files: a CBOR sequence of a header and then edits. docs/files.md describes it.
namespace cbor {

class Sink;

/// What a recovery file says about the document before its edits.
struct RecoveryHeader {
    QString title;
    /// Empty if the document has no file, or if that had changed already.
    QString path;
    /// fingerprintOf(path)
    QByteArray fingerprint;
};

struct Recovery {
    RecoveryHeader header;
    /// The bytes before the edits; without them, those are the file's.
    std::optional<ByteVector> content;
    /// Each applies to the result of the one before.
    std::vector<Edit> edits;
};

/// Files up to this size are hashed whole, and copied into their recovery file.
inline constexpr std::uint64_t smallFileBytes = std::uint64_t{4} << 20U;

/// Tells whether a file is still the same, in a few milliseconds. Empty if it cannot be read.
QByteArray fingerprintOf(const QString& path);

void writeRecoveryHeader(const RecoveryHeader& header, std::optional<Bytes> content, Sink& sink);
void writeRecoveryEdit(const Edit& edit, Sink& sink);
/// A last edit that is cut off is left out: it was being written when the program ended, so it was never made.
Result<Recovery> parseRecovery(ByteVector bytes);

/// Whether an edit's splices are in order, and lie within that many bytes.
bool editFits(const Edit& edit, std::uint64_t size);

} // namespace cbor
