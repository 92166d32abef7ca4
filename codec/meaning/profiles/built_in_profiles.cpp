#include "codec/meaning/profiles/profile.h"
#include "codec/meaning/tags/built_in.h"

#include <QDir>

namespace cbor {

void builtIn::profiles(Registry& registry)
{
    const QDir folder(QStringLiteral(":/profiles"));
    for (const QString& name : folder.entryList(QDir::Files, QDir::Name)) {
        QFile file(folder.filePath(name));
        if (!file.open(QIODevice::ReadOnly)) {
            qFatal("The program was built without %s", qPrintable(file.fileName()));
        }
        const auto profile = Profile::read({name, QString::fromUtf8(file.readAll())}, Profile::Origin::BuiltIn);
        if (!profile) {
            qFatal("%s", qPrintable(profile.error().sentence()));
        }
        registry.add(Profile::entry(*profile));
    }
}

} // namespace cbor
