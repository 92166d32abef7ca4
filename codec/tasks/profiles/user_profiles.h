#pragma once

#include "codec/meaning/profiles/profile.h"

/// The profiles in the user's own folder.
namespace cbor {

/// `cbor-inspector/profiles` below `XDG_DATA_HOME`. It need not exist.
QString userProfileFolder();
/// Where saveUserProfile() writes: the file that the user's profile of that name is from, or else NAME.cddl.
QString userProfilePath(const QString& name);

/// Makes the current Registry that of the program with the `.cddl` files of the user's folder, whose triggers come
/// first. A profile replaces a built-in one of the same name. `onSkipped` hears once of each broken file: during this
/// call if its header is faulty, and otherwise later, on the thread that first needs its CDDL.
void installUserProfiles(const Profile::FaultHandler& onSkipped);

/// Writes a schema to the user's folder as the profile `name`, which applies to `rule`, and puts it in force.
/// Fails without writing if the result would be a broken profile.
Status saveUserProfile(const QString& name, const QString& schema, const QString& rule);

/// Fails if the current Registry has no profile of that name, or a broken one.
Status checkProfileIsUsable(const QString& name);

/// What `--profile` takes for no profile at all. No profile has this name.
inline constexpr QStringView noProfileName = u"none";

} // namespace cbor
