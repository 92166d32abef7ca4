#pragma once

#include "codec/navigation/trail.h"

#include <map>
#include <string>

namespace cbor {

/// How the user wants one item to be read, whatever its tags or its shape suggest: the name of a RegistryEntry.
/// A name that the registry does not have changes nothing.
using Interpretation = std::string;

/// A choice at a tag applies to what is inside the tags. A choice for an array or map, made at a byte string, opens
/// the byte string and applies to the CBOR in it.
using Interpretations = std::map<Route, Interpretation>;

} // namespace cbor
