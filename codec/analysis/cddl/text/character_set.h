#pragma once

#include "codec/analysis/cddl/grammar/numbers.h"

/// Sets of Unicode code points, as the character classes of regular expressions denote them.
namespace cbor::cddl {

using CharacterSet = IntegerSet;

/// The characters of a general category ("Lu"), or of all that start with one letter ("L"). Nothing for other names.
std::optional<CharacterSet> categoryCharacters(QStringView name);

/// One PCRE character class for a set. PCRE repeats a class in constant memory and space, whereas each round of a
/// group takes stack, and each counted round a copy of the group.
QString pcreClass(const CharacterSet& set);

} // namespace cbor::cddl
