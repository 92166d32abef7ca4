#include "model/schema/schema_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/read_file.h"
#include "codec/core/io/write_file.h"
#include "codec/syntax/forms/text_encoding.h"
#include "codec/tasks/convert/schema_file.h"

namespace cbor {
namespace {

TextStyle textStyleOfFile(const FileIdentity& file)
{
    const auto bytes = !file.isSpecial() ? readWholeFile(file.path()) : Problem::cancelled();
    const auto text = bytes ? InputText::decode(*bytes) : Problem::cancelled();
    return text ? text->style() : TextStyle();
}

} // namespace

Result<SchemaFile> SchemaFile::read(const QString& path)
{
    // Reading a pipe, or a large document that was chosen by mistake, would hold up the window.
    constexpr std::uint64_t largest = std::uint64_t{16} << 20U;
    const FileIdentity file = isResource(path) ? FileIdentity() : FileIdentity(path);
    if (file.isSpecial() || path == standardInputName) {
        return readFailure(path, Tr::tr("it is not a regular file"));
    }
    if (file.status() && file.status()->size > largest) {
        return readFailure(path, Problem(codes::overLimit, Tr::tr("it has more than %1, too much for a schema"),
                                         roundedSize(largest)));
    }
    const auto loaded = readSchemaFile(path);
    if (!loaded) {
        return loaded.error();
    }
    return SchemaFile{isResource(path) ? path : file.path(), loaded->text, loaded->text, file};
}

Status SchemaFile::write(const QString& destination)
{
    const FileIdentity target(destination);
    TextStyle style = textStyleOfFile(target);
    style.finalLineBreak = text.endsWith(u'\n');
    const ByteVector bytes = encodeText(text.chopped(style.finalLineBreak ? 1 : 0).toStdString(), style);
    const auto written = writeFileSafely(target, IfChanged::Refuse, [&bytes](Sink& sink) -> Status {
        sink.write(bytes);
        return {};
    });
    if (!written) {
        return written.error();
    }
    path = target.path();
    savedText = text;
    identity = written->identity;
    warning = written->warning;
    return {};
}

QString SchemaFile::title() const
{
    return path.isEmpty() ? Tr::tr("untitled.cddl") : printableFileName(path);
}

} // namespace cbor
