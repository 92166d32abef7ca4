#pragma once

#include "codec/analysis/cddl/budget/stack.h"
#include "codec/analysis/cddl/sample/dice.h"

#include <string>

/// Made-up strings. Those for patterns are likely to match, and the caller checks that they do.
namespace cbor::cddl {

class Abnf;
class Regexp;

/// No sample of a string is longer.
inline constexpr std::size_t longestSample = std::size_t{16} << 20U;

/// Something that can be pronounced, of exactly that many letters.
std::string sampleWord(Dice& dice, std::size_t size);
std::string sampleBytes(Dice& dice, std::size_t size);
std::string sampleOfRegexp(Dice& dice, const Regexp& regexp, StackLimit stack);
std::u32string sampleOfAbnf(Dice& dice, const Abnf& abnf, StackLimit stack);

} // namespace cbor::cddl
