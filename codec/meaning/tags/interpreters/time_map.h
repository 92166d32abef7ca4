#pragma once

#include "codec/core/base/result.h"
#include "codec/core/item/read_options.h"
#include "codec/core/spelling/decimal.h"

#include <vector>

namespace cbor {

/// The entries of an extended time or a duration (RFC 9581, or under time-00 draft-bormann-cbor-time-tag-00).
struct TimeMap {
    /// Reads and checks a map. Keys that may be ignored are.
    static Result<TimeMap> read(const Item& map, const Dialects& dialects);

    /// The base time with its fraction; nothing if it is not finite, or has a huge binary exponent.
    [[nodiscard]] std::optional<Decimal> seconds() const;
    [[nodiscard]] bool isUtc() const;

    std::int64_t baseKey = 1;
    std::optional<Item> base;
    /// 3 to 18 for the keys -3 to -18, or 0.
    unsigned fractionPlaces = 0;
    std::uint64_t fraction = 0;
    std::optional<Item> timescale;
    /// Text.
    std::optional<Item> zone;
    /// Maps, from keys 11 and -11.
    std::vector<Item> suffixes;
};

/// Fails unless the item is a map whose keys are integers or text. Looks at the first maxSearchedEntries of them.
Status expectTimeKeys(const Item& map);

/// Whether a key counts a decimal fraction of a second.
bool isFractionKey(std::int64_t key, const Dialects& dialects);

} // namespace cbor
