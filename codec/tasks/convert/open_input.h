#pragma once

#include "codec/core/io/read_file.h"
#include "codec/syntax/forms/input.h"

namespace cbor {

/// An input in any form, as scanned CBOR.
struct OpenedInput {
    ScannedBytes scanned;
    InputForm form;
    /// As in DecodedInput.
    QString notice;
    QStringList warnings;
    std::optional<Form> alternative;
    /// Set if the input is not in the form that it was said to have. `scanned` then holds its bytes as they are.
    std::optional<Problem> notDecoded;
    /// It is not well-formed, but it would be exactly one item of draft-bormann-cbor-00.
    bool suggestsDraft00 = false;
};

/// Reads a file or standard input. Binary CBOR is read and scanned once, and only binary CBOR has snapshots.
/// If the work is cancelled, the result has a partial source.
Result<OpenedInput> openInput(const QString& path, const InputHints& hints, Progress& progress,
                              const SnapshotHandler& onSnapshot = {});

Result<OpenedInput> openBytes(Bytes input, const InputHints& hints, Progress& progress = Progress::unwatched());

/// The tables of a packing dictionary from a file in any form.
Result<SourcePtr> openDictionary(const QString& path, const Dialects& dialects);

} // namespace cbor
