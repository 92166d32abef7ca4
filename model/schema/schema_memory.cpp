#include "model/schema/schema_memory.h"

#include <QFileInfo>
#include <QSettings>

namespace cbor {
namespace {

constexpr auto schemasSetting = "schemas/byFile";
constexpr qsizetype mostRememberedSchemas = 300;

QString identityOfFile(const QString& path)
{
    const QString canonical = QFileInfo(path).canonicalFilePath();
    return canonical.isEmpty() ? path : canonical;
}

} // namespace

RememberedSchema recallSchema(const QString& documentPath)
{
    const QString file = identityOfFile(documentPath);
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
    const QString file = identityOfFile(documentPath);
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
