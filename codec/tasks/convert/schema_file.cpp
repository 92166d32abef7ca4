#include "codec/tasks/convert/schema_file.h"

#include "codec/analysis/cddl/grammar/codes.h"
#include "codec/core/base/wording.h"
#include "codec/core/io/os_files.h"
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
                            toQString(text->utf8()).replace(QStringLiteral("\r\n"), QStringLiteral("\n")),
                            isResource(path) || path == standardInputName ? QString() : os::resolvedPath(path)};
}

Result<cddl::SchemaText> findModuleFile(const QString& module, const cddl::SchemaText& user)
{
    constexpr std::uint64_t largest = std::uint64_t{16} << 20U;
    QStringList folders = pathFromBytes(qgetenv("CDDL_INCLUDE_PATH").toStdString()).split(u':', Qt::SkipEmptyParts);
    if (!user.path.isEmpty()) {
        folders.prepend(user.path.left(user.path.lastIndexOf(u'/')));
    }
    for (const QString& folder : std::as_const(folders)) {
        for (const QString& fileName : {QString(module + QStringLiteral(".cddl")), module}) {
            const QString path = folder + u'/' + fileName;
            const std::optional<os::FileStatus> status = os::statusOf(path);
            // `cose.cddl` may well import another `cose`.
            if (!status || status->kind != os::FileStatus::Kind::Regular || os::resolvedPath(path) == user.path) {
                continue;
            }
            if (status->size > largest) {
                return readFailure(path,
                                   Problem(codes::schemaModule, Tr::tr("it has more than %1, too much for a module"),
                                           roundedSize(largest)));
            }
            Result<cddl::SchemaText> text = readSchemaFile(path);
            if (!text) {
                return Problem(codes::schemaModule, QStringLiteral("%1"), text.error().sentence());
            }
            text->name = fileName;
            return text;
        }
    }
    return Problem(
        codes::schemaModule,
        Tr::tr("the module %1 was not found; put %1.cddl beside the schema, or its folder on CDDL_INCLUDE_PATH"),
        module);
}

} // namespace cbor
