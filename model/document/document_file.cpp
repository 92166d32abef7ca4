#include "model/document/document_file.h"

#include "codec/core/base/wording.h"

namespace cbor {

DocumentFile DocumentFile::at(const QString& path, InputHints hints)
{
    DocumentFile file{.title = printableFileName(path), .origin = path, .hints = std::move(hints)};
    file.hints.fileName = path;
    if (path == standardInputName) {
        file.title = Tr::tr("Standard input");
        file.hints.fileName.clear();
        file.size.reset();
    } else if (!isResource(path)) {
        FileIdentity identity(path);
        const os::FileStatus status = identity.status().value_or(os::FileStatus());
        if (!identity.isSpecial()) {
            file.origin = os::withResolvedFolder(path);
            file.identity = std::move(identity);
            file.size = status.size;
        } else if (status.kind != os::FileStatus::Kind::Folder) {
            file.size.reset();
        }
    }
    file.hints.willSave = !file.identity.path().isEmpty();
    return file;
}

DocumentFile DocumentFile::inMemory(const QString& title, ByteVector input, InputHints hints)
{
    const std::uint64_t size = input.size();
    return {.title = title,
            .hints = std::move(hints),
            .keptInput = std::make_shared<const ByteVector>(std::move(input)),
            .size = size};
}

bool DocumentFile::canReadAgain() const
{
    const auto status = origin == standardInputName ? std::nullopt : os::statusOf(origin);
    return keptInput || isResource(origin) || (status && status->kind == os::FileStatus::Kind::Regular);
}

Result<OpenedInput> DocumentFile::read(Progress& progress, const SnapshotHandler& onSnapshot) const
{
    return keptInput ? openBytes(*keptInput, hints, progress)
                     : openInput(identity.path().isEmpty() ? origin : identity.path(), hints, progress, onSnapshot);
}

void DocumentFile::adopt(const QString& path, FileIdentity written, const std::optional<InputForm>& newForm)
{
    if (path != identity.path()) {
        origin = os::withResolvedFolder(path);
        title = printableFileName(path);
    }
    identity = std::move(written);
    keptInput.reset();
    if (newForm || form.isPlainCbor()) {
        form = newForm.value_or(InputForm());
        hints = {.form = form.form};
    }
}

Result<WrittenFile> saveContent(const FileIdentity& target, Bytes content, Progress& progress)
{
    const auto produce = [&](Sink& sink) {
        constexpr std::uint64_t portion = std::uint64_t{8} << 20U;
        for (Offset at = 0; at < content.size() && !sink.stopped(); at += portion) {
            sink.write(content.subspan(at, std::min(portion, content.size() - at)));
            progress.report(at, content.size());
        }
        return Status();
    };
    return writeFileSafely(target, IfChanged::Refuse, produce, progress);
}

} // namespace cbor
