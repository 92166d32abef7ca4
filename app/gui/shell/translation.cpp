#include "app/gui/shell/translation.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QStandardPaths>
#include <QTranslator>

#include <algorithm>
#include <memory>

namespace cbor {
namespace {

bool installCatalogue(const QLocale& locale, const QString& name, const QString& folder, QObject& owner)
{
    auto translator = std::make_unique<QTranslator>(&owner);
    return translator->load(locale, name, QStringLiteral("_"), folder) &&
           QCoreApplication::installTranslator(translator.release());
}

} // namespace

bool installTranslation(const QLocale& locale, QObject& owner)
{
    const QStringList folders =
        QStandardPaths::locateAll(QStandardPaths::GenericDataLocation, QStringLiteral("cbor-inspector/translations"),
                                  QStandardPaths::LocateDirectory);
    const bool installed = std::ranges::any_of(folders, [&](const QString& folder) {
        return installCatalogue(locale, QStringLiteral("cbor-inspector"), folder, owner);
    });
    if (installed) {
        installCatalogue(locale, QStringLiteral("qtbase"), QLibraryInfo::path(QLibraryInfo::TranslationsPath), owner);
    }
    return installed;
}

} // namespace cbor
