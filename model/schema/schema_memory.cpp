#include "model/schema/schema_memory.h"

#include "codec/core/io/os_files.h"

#include <QSettings>

namespace cbor {
namespace {

constexpr auto schemasSetting = "schemas/byFile";
constexpr qsizetype mostRememberedSchemas = 300;

} // namespace

RememberedSchema recallSchema(const QString& documentPath)
{
    const QString file = os::resolvedPath(documentPath);
    for (const QVariant& stored : QSettings().value(schemasSetting).toList()) {
        if (const QVariantMap entry = stored.toMap(); entry["file"].toString() == file) {
            return {entry["schemas"].toStringList(), entry["rule"].toString(), entry["draft11"].toBool()};
        }
    }
    return {};
}

void rememberSchema(const QString& documentPath, const RememberedSchema& schema)
{
    if (recallSchema(documentPath) == (schema.paths.isEmpty() ? RememberedSchema() : schema)) {
        return;
    }
    const QString file = os::resolvedPath(documentPath);
    QSettings settings;
    QVariantList entries = settings.value(schemasSetting).toList();
    entries.removeIf([&file](const QVariant& stored) { return stored.toMap().value("file").toString() == file; });
    if (!schema.paths.isEmpty()) {
        entries.prepend(
            QVariantMap{{"file", file}, {"schemas", schema.paths}, {"rule", schema.rule}, {"draft11", schema.draft11}});
    }
    settings.setValue(schemasSetting, entries.mid(0, mostRememberedSchemas));
}

} // namespace cbor
