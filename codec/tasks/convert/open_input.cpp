#include "codec/tasks/convert/open_input.h"

#include "codec/core/base/wording.h"
#include "codec/references/expansion/expand.h"
#include "codec/syntax/drafts/cbor00.h"
#include "codec/syntax/forms/text_conversion.h"

namespace cbor {
namespace {

Result<OpenedInput> decodeScanned(Result<ScannedBytes> raw, const InputHints& hints, Progress& progress)
{
    if (!raw) {
        return raw.error();
    }
    OpenedInput opened{std::move(*raw)};
    if (opened.scanned.source->index().partial) {
        return opened;
    }
    const Bytes input = opened.scanned.buffer->bytes();
    auto decoded = decodeInput(input, hints, progress);
    if (!decoded && progress.cancelled()) {
        // As when reading is cancelled: the bytes can be viewed, but they are not the document.
        Index index = opened.scanned.source->index();
        index.partial = true;
        opened.scanned.source = std::make_shared<const Source>(input, std::move(index), opened.scanned.buffer);
        return opened;
    }
    if (!decoded) {
        opened.notDecoded = decoded.error();
        return opened;
    }
    opened.form = std::move(decoded->form);
    opened.notice = decoded->notice;
    opened.warnings = decoded->warnings;
    opened.alternative = decoded->alternative;
    if (decoded->bytes) {
        opened.scanned = {};
        auto scanned = copyAndScan(*decoded->bytes);
        if (!scanned) {
            return scanned.error();
        }
        opened.scanned = std::move(*scanned);
    }
    const Source& source = *opened.scanned.source;
    if (!source.isWellFormed() && hints.form != Form::Draft00 && parsesAsDraft00(source.buffer(), progress)) {
        opened.suggestsDraft00 = true;
    } else if (const auto conversion = findTextConversion(source.buffer(), source.isWellFormed())) {
        opened.warnings.prepend(conversion->warning);
        opened.alternative = conversion->remedy;
    }
    return opened;
}

} // namespace

Result<OpenedInput> openInput(const QString& path, const InputHints& hints, Progress& progress,
                              const SnapshotHandler& onSnapshot)
{
    const auto onBinarySnapshot = [&](const SourcePtr& source) {
        if (isCertainlyBinary(source->buffer().first(std::min(source->buffer().size(), inputHeadSize)), hints)) {
            onSnapshot(source);
        }
    };
    return decodeScanned(readAndScan(path, progress, onSnapshot ? SnapshotHandler(onBinarySnapshot) : nullptr), hints,
                         progress);
}

Result<OpenedInput> openBytes(Bytes input, const InputHints& hints, Progress& progress)
{
    return decodeScanned(copyAndScan(input), hints, progress);
}

Result<SourcePtr> openDictionary(const QString& path, const Dialects& dialects)
{
    const auto opened = openInput(path, {.fileName = path, .dialects = dialects}, Progress::unwatched());
    if (!opened) {
        return opened.error();
    }
    auto dictionary =
        opened->notDecoded ? *opened->notDecoded : readDictionary(toVector(opened->scanned.buffer->bytes()));
    if (!dictionary) {
        return readFailure(path, dictionary.error());
    }
    return dictionary;
}

} // namespace cbor
