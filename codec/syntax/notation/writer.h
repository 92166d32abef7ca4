#pragma once

#include "codec/core/base/result.h"
#include "codec/core/base/sink.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// Where an item stands in written notation.
struct NotationSpan {
    /// In bytes of UTF-8.
    ByteRange text;
    /// The index of the span that encloses it; the first span is its own parent.
    std::size_t parent = 0;
    std::uint64_t slot = 0;
};

/// A string of which only the start was written.
struct ShortenedString {
    /// In bytes of UTF-8: `h'0001' + ... / 500 bytes at 0x0010 /`. No parser accepts that text.
    ByteRange text;
    /// Valid as long as the item that was written.
    Item string;
};

/// What stands for the rest of a ShortenedString.
inline constexpr std::string_view stringEllipsis = " + ... ";

struct NotationStyle {
    /// Indented over several lines, or else the basic form on one line.
    bool pretty = false;
    /// The guide of the item that is written, for `comments` and `embedded`.
    GuidePtr guide;
    /// Add names and meanings as comments.
    bool comments = false;
    /// Write embedded CBOR as `<<...>>`.
    bool embedded = false;
    /// The dialects oid-06 and cbor00 change how identifiers and simple values are written.
    /// Pace::General turns off writeStoredNotation().
    ReadOptions read;
    /// If set, receives a span for every item, in order.
    std::vector<NotationSpan>* spans = nullptr;
    /// If set, long strings within containers are shortened and listed here. The text then does not parse back.
    std::vector<ShortenedString>* shortened = nullptr;
};

/// Writes diagnostic notation (RFC 8949 section 8) that parses back to the very same bytes, with no final line break.
/// For a damaged item or an unresolved reference it writes what there is, with a comment at the place, and fails.
Status writeNotation(const Item& item, Sink& sink, const NotationStyle& style = {});

/// The basic form, cut to about `limit` bytes and then ended with "…".
QString notationText(const Item& item, std::uint64_t limit = std::numeric_limits<std::uint64_t>::max());

} // namespace cbor
