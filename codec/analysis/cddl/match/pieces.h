#pragma once

#include "codec/analysis/cddl/grammar/node.h"

/// Strings that are put together from pieces with types of their own (RFC 9741). Every way to cut them is tried.
namespace cbor::cddl {

class Matcher;

bool matchesPrintf(Matcher& matcher, const PrintfFormat& format, std::string_view text);

/// `arrays` is the controller of `.join`, and `kind` that of the string.
bool matchesJoin(Matcher& matcher, const Node& arrays, std::string_view text, kinds::Set kind);

} // namespace cbor::cddl
