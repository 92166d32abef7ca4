#pragma once

#include "codec/core/item/item.h"

#include <QString>

/// Dates as numbers, so that they can be sorted, counted and plotted.
namespace cbor {

/// The seconds since 1970-01-01T00:00Z of a tag 0, 1, 100, 1001 or 1004. Nothing for other items, and for a date that
/// is invalid or not finite. A day counts from its start in UTC.
std::optional<long double> timeOf(const Item& item);

/// Whether a tag gives a day without a time.
bool isDayTag(std::uint64_t tag);

/// "2013-03-21T20:04:00.5Z", rounded to milliseconds. Beyond the calendar, the number of seconds.
QString timeText(long double seconds);

} // namespace cbor
