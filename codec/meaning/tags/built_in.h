#pragma once

#include "codec/meaning/tags/registry.h"

/// The tags and protocols that are part of the program. Each line names a function that the file of that tag or
/// protocol defines: `void builtIn::senml(Registry& registry)`. The order is that of recognition and of the menu.
// clang-format off
#define CBOR_BUILT_IN_MEANINGS(X) \
    X(embeddedCbor) \
    X(coseMessages) \
    X(coseKeys) \
    X(coseHeaderMaps) \
    X(webTokenClaims) \
    X(senml) \
    X(webAuthn) \
    X(suit) \
    X(mdoc) \
    X(x509Certificates) \
    X(sets) \
    X(dates) \
    X(extendedTimes) \
    X(identifiers) \
    X(numbers) \
    X(numericArrays) \
    X(addresses) \
    X(baseEncodings) \
    X(contentIdentifiers) \
    X(mimeMessages) \
    X(regularExpressions) \
    X(uris) \
    X(exampleStandIns) \
    X(simpleStandIns) \
    X(profiles)
// clang-format on

namespace cbor::builtIn {

#define CBOR_DECLARE_MEANING(function) void function(Registry& registry);
CBOR_BUILT_IN_MEANINGS(CBOR_DECLARE_MEANING)
#undef CBOR_DECLARE_MEANING

} // namespace cbor::builtIn
