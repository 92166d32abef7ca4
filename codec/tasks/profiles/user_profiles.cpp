#include "codec/tasks/profiles/user_profiles.h"

#include "codec/core/base/wording.h"
#include "codec/core/io/file_name.h"
#include "codec/core/io/write_file.h"
#include "codec/meaning/profiles/codes.h"
#include "codec/tasks/convert/schema_file.h"

#include <QDir>
#include <QStandardPaths>

#include <ranges>
#include <set>

namespace cbor {
namespace {

using ProfilePtr = std::shared_ptr<const Profile>;

QStringList userProfileFiles()
{
    const QDir folder(userProfileFolder());
    QStringList paths;
    for (const QString& name :
         folder.exists() ? folder.entryList({"*.cddl"}, QDir::Files, QDir::Name) : QStringList()) {
        paths.append(folder.filePath(name));
    }
    return paths;
}

Result<ProfilePtr> readUserProfile(const QString& path, const Profile::FaultHandler& onFault = {})
{
    auto file = readSchemaFile(path);
    if (!file) {
        return file.error();
    }
    return Profile::read(std::move(*file), Profile::Origin::User, onFault);
}

/// Only another profile gives up its name.
Status checkNameIsFree(const std::string& name, const Registry& registry)
{
    const RegistryEntry* const namesake = registry.named(name);
    return toQString(name) == noProfileName || (namesake != nullptr && !namesake->profile)
               ? Problem(codes::badProfileHeader, Tr::tr("the name \"%1\" belongs to the program"), toQString(name))
               : Status();
}

} // namespace

QString userProfileFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           QStringLiteral("/cbor-inspector/profiles");
}

QString userProfilePath(const QString& name)
{
    for (const QString& path : userProfileFiles()) {
        if (const auto profile = readUserProfile(path); profile && (*profile)->header().name == name.toStdString()) {
            return path;
        }
    }
    return userProfileFolder() + u'/' + name + QStringLiteral(".cddl");
}

void installUserProfiles(const Profile::FaultHandler& onSkipped)
{
    const QStringList paths = userProfileFiles();
    if (paths.isEmpty()) {
        return;
    }
    const auto skip = [onSkipped](const Problem& cause) {
        onSkipped(cause.within(Tr::tr("a profile is skipped: %1")));
    };
    Registry registry = Registry::builtIn();
    std::set<std::string> names;
    std::vector<ProfilePtr> profiles;
    for (const QString& path : paths) {
        const auto profile = readUserProfile(path, skip);
        if (!profile) {
            skip(profile.error());
            continue;
        }
        const std::string& name = (*profile)->header().name;
        const Status free =
            names.insert(name).second
                ? checkNameIsFree(name, registry)
                : Problem(codes::badProfileHeader, Tr::tr("an earlier file has the name \"%1\" too"), toQString(name));
        if (free) {
            profiles.push_back(*profile);
        } else {
            skip(within((*profile)->fileName(), free).error());
        }
    }
    const auto installWith = [&registry](const std::vector<ProfilePtr>& added) {
        Registry extended = registry;
        for (const ProfilePtr& profile : added | std::views::reverse) {
            extended.addFirst(Profile::entry(profile));
        }
        Registry::install(std::move(extended));
    };
    // Loading a profile looks up the names that it hands over to, so all are installed before any is loaded.
    installWith(profiles);
    const auto hidesWorkingOne = [&registry](const ProfilePtr& profile) {
        return registry.named(profile->header().name) != nullptr && !profile->status();
    };
    if (std::erase_if(profiles, hidesWorkingOne) > 0) {
        installWith(profiles);
    }
}

Status saveUserProfile(const QString& name, const QString& schema, const QString& rule)
{
    if (const Status valid = checkProfileName(name); !valid) {
        return valid;
    }
    const QString path = userProfilePath(name);
    const QString text = asProfileText(schema, name, rule);
    const auto profile = Profile::read({printablePath(path), text}, Profile::Origin::User);
    if (!profile) {
        return profile.error();
    }
    for (const Status& status : {checkNameIsFree(name.toStdString(), Registry::current()), (*profile)->status()}) {
        if (!status) {
            return status;
        }
    }
    // If the folder cannot be made, the write says why.
    QDir().mkpath(userProfileFolder());
    Status written = writeFileSafely(path, [&text](Sink& sink) {
        sink.writeText(text);
        return Status();
    });
    if (written) {
        Registry registry = Registry::current();
        registry.addFirst(Profile::entry(*profile));
        Registry::install(std::move(registry));
    }
    return written;
}

Status checkProfileIsUsable(const QString& name)
{
    const RegistryEntry* const entry = Registry::current().named(name.toStdString());
    if (entry != nullptr && entry->profile) {
        return entry->profile->schema()
                   ? Status()
                   : Problem(entry->profile->status().error().code(), Tr::tr("the profile \"%1\" is broken"), name);
    }
    QStringList names;
    for (const RegistryEntry* known : Registry::current().profiles()) {
        names.append(toQString(known->name));
    }
    names.append(noProfileName.toString());
    return Problem(codes::unknownName, Tr::tr("\"%1\" is not one of %2"), printable(name), names.join(u", "));
}

} // namespace cbor
