#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/item/item.h"

#include <string>

namespace cbor {

/// Which OID or UUID tag is imputed to an item from outside: by factoring over arrays and map keys (RFC 9090
/// section 4), and under oid-06 by stacking too (draft-bormann-cbor-tags-oid-06 section 7).
/// A writer keeps one for each open level, starting with a default one for the top.
class Factoring {
public:
    /// The state of the item in `slot` of `parent`, whose state this is.
    [[nodiscard]] Factoring child(const Item& parent, std::uint64_t slot, const Dialects& dialects) const;

    /// The tag that applies to a byte string with this state, whether it stands right around it or further out.
    [[nodiscard]] std::optional<std::uint64_t> tag() const;

    /// What the notation of oid-06 (sections 5 and 9.1) writes in place of the whole item with this state: `2.5.4.6`
    /// for tag 6 around bytes, or for bytes to which it is imputed. Nothing if that would not parse back to the same
    /// bytes.
    [[nodiscard]] std::optional<std::string> draftLiteral(const Item& item) const;

private:
    enum class Reach : std::uint8_t {
        None,
        /// The content of the tag.
        Content,
        /// An element or key somewhere within that.
        Member,
        /// The content of a further tag that is stacked on it.
        Stacked,
        /// Within Packed CBOR as stored, where tag 6 is a reference.
        Packed,
    };

    [[nodiscard]] static Factoring of(std::uint64_t tag, Reach reach);

    std::uint8_t m_tag = 0;
    /// For Stacked: the OID or UUID tag that the further tags impute to the values, or 0.
    std::uint8_t m_valueTag = 0;
    Reach m_reach = Reach::None;
};

/// Tags 6, 7 and 37: those that oid-06 lets factor and stack.
bool isDraftIdentifierTag(std::uint64_t tag);
/// The tags that set up Packed CBOR's tables.
bool isPackedSetUpTag(std::uint64_t tag);

} // namespace cbor
