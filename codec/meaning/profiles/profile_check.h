#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/findings/check_context.h"
#include "codec/meaning/profiles/profile.h"

namespace cbor {

/// Reports, as warnings, where an item does not match a rule of a profile that is not broken. Returns their number.
std::uint64_t checkAgainstProfile(const Item& item, const Profile& profile, const QString& rule, CheckContext& context,
                                  Progress& progress);

} // namespace cbor
