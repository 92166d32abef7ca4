#include "codec/analysis/arrays/table/cell_time.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/spelling/calendar.h"

#include <cmath>
#include <ranges>

namespace cbor {
namespace {

constexpr std::uint64_t textTimeTag = 0;
constexpr std::uint64_t epochTimeTag = 1;
constexpr std::uint64_t epochDaysTag = 100;
constexpr std::uint64_t extendedTimeTag = 1001;
constexpr std::uint64_t textDateTag = 1004;
constexpr long double secondsPerDay = 86'400;
constexpr std::uint64_t longestDateText = 128;

std::optional<long double> finiteNumber(const Item& item)
{
    if (!item.isInteger() && item.kind() != Kind::Float) {
        return std::nullopt;
    }
    const long double value = preciseValue(item);
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<long double> timeOfText(const Item& text, bool isDay)
{
    if (text.kind() != Kind::TextString || text.stringSize() > longestDateText) {
        return std::nullopt;
    }
    const Payload payload = text.payload();
    if (isDay) {
        const Result<std::int64_t> days = parseDate(payload.text());
        return days ? std::optional(static_cast<long double>(*days) * secondsPerDay) : std::nullopt;
    }
    const Result<DateTime> time = parseDateTime(payload.text());
    if (!time) {
        return std::nullopt;
    }
    long double fraction = 0;
    for (const char digit : time->fraction | std::views::reverse) {
        fraction = (fraction + static_cast<long double>(digit - '0')) / 10;
    }
    return static_cast<long double>(time->seconds) + fraction;
}

/// RFC 9581: key 1 has the seconds, and the keys -3, -6 and so on to -18 a decimal fraction.
std::optional<long double> timeOfMap(const Item& map)
{
    constexpr std::uint64_t mostEntries = 128;
    if (map.kind() != Kind::Map || map.count() > mostEntries) {
        return std::nullopt;
    }
    std::optional<long double> seconds;
    long double fraction = 0;
    for (Children entries = map.children(); !entries.atEnd(); entries.advance()) {
        const std::int64_t key = entries.take().toInt64().value_or(0);
        if (key == 1) {
            seconds = finiteNumber(entries.current());
        } else if (key < 0 && key >= -18 && key % 3 == 0) {
            fraction = finiteNumber(entries.current()).value_or(0) * std::pow(10.0L, static_cast<long double>(key));
        }
    }
    return seconds ? std::optional(*seconds + fraction) : std::nullopt;
}

} // namespace

std::optional<long double> timeOf(const Item& item)
{
    if (item.kind() != Kind::Tag) {
        return std::nullopt;
    }
    switch (item.argument()) {
    case textTimeTag:
    case textDateTag:
        return timeOfText(item.content(), item.argument() == textDateTag);
    case epochTimeTag:
        return finiteNumber(item.content());
    case epochDaysTag: {
        const Item days = item.content();
        return days.isInteger() ? std::optional(preciseValue(days) * secondsPerDay) : std::nullopt;
    }
    case extendedTimeTag:
        return timeOfMap(item.content());
    default:
        return std::nullopt;
    }
}

bool isDayTag(std::uint64_t tag)
{
    return tag == epochDaysTag || tag == textDateTag;
}

QString timeText(long double seconds)
{
    constexpr long double farthest = 1e15L;
    if (std::abs(seconds) < farthest) {
        const std::int64_t milliseconds = std::llround(seconds * 1000);
        const std::int64_t rest = ((milliseconds % 1000) + 1000) % 1000;
        std::string fraction = std::to_string(1000 + rest).substr(1);
        fraction.erase(fraction.find_last_not_of('0') + 1);
        if (const auto text = dateTimeText((milliseconds - rest) / 1000, fraction)) {
            return toQString(*text);
        }
    }
    return QString::number(static_cast<double>(seconds));
}

} // namespace cbor
