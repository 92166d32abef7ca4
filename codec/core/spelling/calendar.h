#pragma once

#include "codec/core/base/bytes.h"
#include "codec/core/base/result.h"

#include <string>

/// Dates and times as RFC 3339 text, in the proleptic Gregorian calendar. Nothing here knows the machine's time zone.
namespace cbor {

struct Decimal;

/// A date-time as it was written. `fraction` points into the text that was parsed.
struct DateTime {
    /// Since 1970-01-01T00:00Z. As in POSIX, a leap second counts as the second after it.
    std::int64_t seconds = 0;
    /// The digits after the point.
    std::string_view fraction;
    int offsetMinutes = 0;
    bool leapSecond = false;
};

/// RFC 3339 allows "t" and "z"; RFC 4287, which tag 0 follows, does not.
enum class LetterCase : std::uint8_t { Any, Upper };

/// Reads a date-time of RFC 3339. Allocates nothing on success.
Result<DateTime> parseDateTime(std::string_view text, LetterCase letters = LetterCase::Any);
/// A full-date, as days since 1970-01-01.
Result<std::int64_t> parseDate(std::string_view text);
/// "+05:30", in minutes.
std::optional<int> parseUtcOffset(std::string_view text);

/// Seconds since the epoch, exactly.
Decimal secondsOf(const DateTime& time);
/// The encoded content of tag 1: an integer, or the nearest float in its shortest form if a fraction is written.
Result<ByteVector> encodeEpochTime(std::string_view rfc3339);

/// "1980-12-08". A year outside 0000 to 9999 gets a sign, as in ISO 8601. Nothing beyond a billion years.
std::optional<std::string> dateText(std::int64_t days);
/// "2013-03-21T20:04:00.5Z", or the local time at an offset. Nothing beyond a billion years or 1,100 places.
std::optional<std::string> dateTimeText(const Decimal& seconds, int offsetMinutes = 0);
std::optional<std::string> dateTimeText(std::int64_t seconds, std::string_view fraction = {}, int offsetMinutes = 0);

} // namespace cbor
