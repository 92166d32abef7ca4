#pragma once

#include "codec/core/item/item.h"
#include "codec/core/spelling/base_n.h"
#include "codec/navigation/layout.h"

/// Text strings that *spell* bytes in hex or base64, as JSON has to. Such a text opens in place through a layout with
/// one Wrapped field, and an edit inside writes the text again in the same Spelling.
namespace cbor {

struct Spelling {
    /// What stands before the digits: "0x", or a scheme such as "mdoc:" or "data:application/cbor;base64,".
    std::string prefix;
    Base base = Base::Hex;
    Padding padding = Padding::Without;

    [[nodiscard]] bool isHex() const { return base == Base::Hex || base == Base::UpperHex; }
    /// "hex", "base64" or "base64url".
    [[nodiscard]] QString name() const;
};

/// A longer text never opens, since opening a text decodes all of it.
inline constexpr std::uint64_t maxSpelledText = std::uint64_t{16} << 20U;

/// Nothing unless a text consists of a prefix, if any, and the digits of one alphabet. What the text leaves open is
/// lower case for hex, and base64url without padding for base64.
std::optional<Spelling> spellingOf(std::string_view text);
/// Nothing unless spelling the bytes again gives the very same text.
std::optional<ByteVector> spelledBytes(std::string_view text);
/// Whether an item is a text string that starts as spelled bytes do. Constant time.
bool maySpellBytes(const Item& item);

/// Leads from a text to the CBOR that the text spells. The field has slot 0, as embedded CBOR has.
const Layout& spelledCborLayout();
/// Leads from a text to a byte string of the bytes that the text spells, which may have a layout in its turn.
const Layout& spelledBytesLayout();

} // namespace cbor
