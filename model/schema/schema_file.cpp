#include "model/schema/schema_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/read_file.h"
#include "codec/core/io/write_file.h"
#include "codec/syntax/forms/text_encoding.h"
#include "codec/tasks/convert/schema_file.h"

#include <QFileInfo>

namespace cbor {
namespace {

TextStyle textStyleOfFile(const QString& path)
{
    const auto bytes = QFileInfo(path).isFile() ? readWholeFile(path) : Problem::cancelled();
    const auto text = bytes ? InputText::decode(*bytes) : Problem::cancelled();
    return text ? text->style() : TextStyle();
}

} // namespace

Result<SchemaFile> SchemaFile::read(const QString& path)
{
    // Reading a pipe, or a large document that was chosen by mistake, would hold up the window.
    constexpr qint64 largest = qint64{16} << 20U;
    const QFileInfo file(path);
    if (file.exists() && !file.isFile()) {
        return readFailure(path, Tr::tr("it is not a regular file"));
    }
    if (file.size() > largest) {
        return readFailure(path, Problem(codes::overLimit, Tr::tr("it has more than %1, too much for a schema"),
                                         roundedSize(largest)));
    }
    const auto loaded = readSchemaFile(path);
    if (!loaded) {
        return loaded.error();
    }
    return SchemaFile{file.absoluteFilePath(), loaded->text, loaded->text};
}

Status SchemaFile::write(const QString& destination)
{
    TextStyle style = textStyleOfFile(destination);
    style.finalLineBreak = text.endsWith(u'\n');
    const ByteVector bytes = encodeText(text.chopped(style.finalLineBreak ? 1 : 0).toStdString(), style);
    const Status written = writeFileSafely(destination, [&bytes](Sink& sink) -> Status {
        sink.write(bytes);
        return {};
    });
    if (written) {
        path = QFileInfo(destination).absoluteFilePath();
        savedText = text;
    }
    return written;
}

QString SchemaFile::title() const
{
    return path.isEmpty() ? Tr::tr("untitled.cddl") : printable(QFileInfo(path).fileName());
}

} // namespace cbor
