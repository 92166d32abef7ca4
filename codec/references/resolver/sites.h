#pragma once

#include "codec/core/base/progress.h"
#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

/// Hands over, in the order of the bytes and once each, every item of a source that may be a reference or a wrapper,
/// those in tables and rumps included. `root` is the environment of the whole source. False if `visit` or the user
/// ended it.
bool forEachSite(Evaluator& evaluator, const EnvironmentPtr& root, const Progress& progress,
                 const std::function<bool(const StoredPlace&, const Link&)>& visit);

/// The environment that the wrapper at `site` opens over its own bytes, or null.
EnvironmentPtr openedEnvironment(const StoredPlace& site, const Link& link);

} // namespace cbor::references
