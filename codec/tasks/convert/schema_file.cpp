#include "codec/tasks/convert/schema_file.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/read_file.h"
#include "codec/syntax/forms/text_encoding.h"

namespace cbor {

Result<cddl::SchemaText> readSchemaFile(const QString& path)
{
    const auto bytes = readWholeFile(path);
    if (!bytes) {
        return bytes.error();
    }
    const auto text = InputText::decode(*bytes);
    if (!text) {
        return readFailure(path, text.error());
    }
    return cddl::SchemaText{printablePath(path),
                            toQString(text->utf8()).replace(QStringLiteral("\r\n"), QStringLiteral("\n"))};
}

} // namespace cbor
