#include "codec/core/spelling/calendar.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/core/wire/float.h"

#include <QDate>

#include <charconv>

namespace cbor {

namespace {

constexpr std::int64_t secondsPerDay = 86'400;
constexpr std::int64_t julianDayOfEpoch = 2'440'588;
constexpr std::int64_t maxCalendarDays = 365'000'000'000;
/// Enough for the smallest binary64.
constexpr int maxTimePlaces = 1100;

struct WrittenDate {
    int year;
    int month;
    int day;
};

std::optional<WrittenDate> takeDate(TextReader& reader)
{
    const auto year = reader.fixedNumber(4);
    const auto month = year && reader.skip("-") ? reader.fixedNumber(2) : std::nullopt;
    const auto day = month && reader.skip("-") ? reader.fixedNumber(2) : std::nullopt;
    return day ? std::optional(WrittenDate{*year, *month, *day}) : std::nullopt;
}

Result<std::int64_t> daysOf(const WrittenDate& written)
{
    // QDate has no year 0: it calls that year -1.
    const QDate date(written.year == 0 ? -1 : written.year, written.month, written.day);
    if (date.isValid()) {
        return date.toJulianDay() - julianDayOfEpoch;
    }
    if (written.month < 1 || written.month > 12) {
        return Problem(codes::wrongValue, Tr::tr("there is no month %1"), QString::number(written.month));
    }
    return Problem(codes::wrongValue, Tr::tr("month %1 of %2 has no day %3"), QString::number(written.month),
                   QString::number(written.year), QString::number(written.day));
}

std::string zeroPadded(std::int64_t number, std::size_t width)
{
    const std::string digits = std::to_string(number);
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

} // namespace

std::optional<int> parseUtcOffset(std::string_view text)
{
    TextReader reader(text);
    const bool negative = reader.skip("-");
    const auto hours = negative || reader.skip("+") ? reader.fixedNumber(2) : std::nullopt;
    const auto minutes = hours && reader.skip(":") ? reader.fixedNumber(2) : std::nullopt;
    if (!minutes || *hours > 23 || *minutes > 59 || !reader.atEnd()) {
        return std::nullopt;
    }
    return ((*hours * 60) + *minutes) * (negative ? -1 : 1);
}

Result<std::int64_t> parseDate(std::string_view text)
{
    TextReader reader(text);
    const auto date = takeDate(reader);
    if (!date || !reader.atEnd()) {
        return Problem(codes::wrongValue, Tr::tr("a date has the form 1980-12-08"));
    }
    return daysOf(*date);
}

Result<DateTime> parseDateTime(std::string_view text, LetterCase letters)
{
    const bool anyCase = letters == LetterCase::Any;
    TextReader reader(text);
    const auto date = takeDate(reader);
    const auto numberAfter = [&reader](bool separated) { return separated ? reader.fixedNumber(2).value_or(-1) : -1; };
    const int hour = numberAfter(reader.skip("T") || (anyCase && reader.skip("t")));
    const int minute = numberAfter(reader.skip(":"));
    const int second = numberAfter(reader.skip(":"));
    const bool point = reader.skip(".");
    const std::string_view fraction = point ? reader.digits() : std::string_view();
    if (!date || std::min({hour, minute, second}) < 0 || (point && fraction.empty())) {
        return Problem(codes::wrongValue, Tr::tr("a date and time has the form 2013-03-21T20:04:00Z"));
    }
    const auto offset = reader.rest() == "Z" || (anyCase && reader.rest() == "z") ? 0 : parseUtcOffset(reader.rest());
    if (!offset) {
        return Problem(codes::wrongValue, Tr::tr("a time ends with Z or an offset such as +02:00"));
    }
    const auto days = daysOf(*date);
    if (!days) {
        return days.error();
    }
    if (hour > 23 || minute > 59 || second > 60) {
        return Problem(codes::wrongValue, Tr::tr("there is no time of day %1"), printable(text.substr(11, 8)));
    }
    const int secondOfDay = (((hour * 60) + minute - *offset) * 60) + second;
    const std::int64_t seconds = (*days * secondsPerDay) + secondOfDay;
    if (second == 60 && seconds % secondsPerDay != 0) {
        return Problem(codes::wrongValue, Tr::tr("a leap second can only follow 23:59:59 UTC"));
    }
    return DateTime{seconds, fraction, *offset, second == 60};
}

Decimal secondsOf(const DateTime& time)
{
    const auto places = static_cast<unsigned>(time.fraction.size());
    return {(wideInteger(time.seconds) * integerPower(10, places)) + parseInteger(time.fraction).value_or(0),
            -mpz_class(places)};
}

Result<ByteVector> encodeEpochTime(std::string_view rfc3339)
{
    const auto time = parseDateTime(rfc3339);
    if (!time) {
        return time.error();
    }
    const Decimal seconds = secondsOf(*time);
    if (time->fraction.empty()) {
        ByteVector encoded;
        appendInteger(encoded, seconds.mantissa);
        return encoded;
    }
    // Going through text rounds once; adding the fraction to the seconds would round twice.
    const std::string text = decimalText(seconds);
    double value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return encodeHead(shortestFloatOf(value));
}

std::optional<std::string> dateText(std::int64_t days)
{
    if (days < -maxCalendarDays || days > maxCalendarDays) {
        return std::nullopt;
    }
    int year = 0;
    int month = 0;
    int day = 0;
    QDate::fromJulianDay(days + julianDayOfEpoch).getDate(&year, &month, &day);
    year += year < 0 ? 1 : 0;
    const std::string sign = year < 0 ? "-" : (year > 9999 ? "+" : "");
    return sign + zeroPadded(std::abs(year), 4) + '-' + zeroPadded(month, 2) + '-' + zeroPadded(day, 2);
}

std::optional<std::string> dateTimeText(std::int64_t seconds, std::string_view fraction, int offsetMinutes)
{
    // The offset goes on the remainder, where it cannot overflow; two days more keep that positive.
    const std::int64_t shifted = (seconds % secondsPerDay) + (std::int64_t{offsetMinutes} * 60) + (2 * secondsPerDay);
    const std::int64_t secondOfDay = shifted % secondsPerDay;
    auto text = dateText((seconds / secondsPerDay) + (shifted / secondsPerDay) - 2);
    if (!text) {
        return std::nullopt;
    }
    *text += 'T' + zeroPadded(secondOfDay / 3600, 2) + ':' + zeroPadded(secondOfDay / 60 % 60, 2) + ':' +
             zeroPadded(secondOfDay % 60, 2);
    if (!fraction.empty()) {
        text->append(".").append(fraction);
    }
    if (offsetMinutes == 0) {
        return *text + 'Z';
    }
    const int offset = std::abs(offsetMinutes);
    return *text + (offsetMinutes < 0 ? '-' : '+') + zeroPadded(offset / 60, 2) + ':' + zeroPadded(offset % 60, 2);
}

std::optional<std::string> dateTimeText(const Decimal& seconds, int offsetMinutes)
{
    if (abs(seconds.exponent) > maxTimePlaces) {
        return std::nullopt;
    }
    const mpz_class scale = integerPower(10, static_cast<unsigned>(seconds.exponent.get_ui()));
    mpz_class whole = seconds.mantissa * scale;
    std::string fraction;
    if (seconds.exponent < 0) {
        mpz_class remainder;
        mpz_fdiv_qr(whole.get_mpz_t(), remainder.get_mpz_t(), seconds.mantissa.get_mpz_t(), scale.get_mpz_t());
        fraction = mpz_class(remainder + scale).get_str().substr(1);
    }
    const auto narrow = narrowInteger(whole);
    return narrow ? dateTimeText(*narrow, fraction, offsetMinutes) : std::nullopt;
}

} // namespace cbor
