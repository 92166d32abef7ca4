#pragma once

#include "codec/core/base/sink.h"
#include "codec/core/item/item.h"

/// Notation for single heads and strings.
namespace cbor {

/// `_0` to `_3` for a head that is wider than needed, `_` for an indefinite length, and otherwise nothing.
void writeIndicator(const Head& head, Sink& sink);

/// An integer, a float or a simple value, without its indicator. A NaN other than `f97e00` is written `float'…'`.
void writeScalar(const Head& head, Sink& sink);

/// UTF-8 with the escapes of a JSON string, without the quotes. Unprintable characters are escaped too.
/// Returns the length of the prefix that was UTF-8; the rest is not written.
std::size_t writeEscaped(Bytes text, Sink& sink);

/// Whether this is UTF-8 that writeEscaped() would leave as it is.
bool needsNoEscapes(Bytes text);

/// A string item with its indicators, or the chunks of one. Text that is not UTF-8 is written `t1<<h'…'>>`.
void writeString(const Item& string, Sink& sink);

/// At most the first `size` bytes of a string item, as one literal without an indicator.
void writeStringStart(const Item& string, std::uint64_t size, Sink& sink);

/// The decimal digits of tag 2 or 3 around a byte string, unless that is longer than limits::bignumBytes.
std::optional<std::string> bignumText(const Item& tag);
/// The decimal digits of a bignum (tag 2 or 3), if reading them back gives the very same bytes.
std::optional<std::string> exactBignumText(const Item& tag);

} // namespace cbor
