#include "codec/meaning/tags/interpreters/time_map.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/spelling/text_reader.h"
#include "codec/meaning/tags/codes.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/names.h"
#include "codec/meaning/tags/structures.h"

#include <cmath>
#include <utility>

namespace cbor {

namespace {

constexpr unsigned maxTimeBinaryExponent = 1100;
/// No real zone name or suffix comes near this.
constexpr std::uint64_t maxTimeHintText = 256;

Payload hintText(const Item& item)
{
    return item.kind() == Kind::TextString && item.stringSize() <= maxTimeHintText ? item.payload() : Payload();
}

/// time-zone-name or time-numoffset of RFC 9557.
bool isZoneHint(std::string_view text)
{
    TextReader reader(text);
    do {
        const std::string_view part = reader.takeWhile([](char next) {
            return ascii::isLetterOrDigit(next) || std::string_view("._-+").find(next) != std::string_view::npos;
        });
        if (part.empty() || part == "." || part == ".." ||
            !(ascii::isLetter(part.front()) || part.front() == '.' || part.front() == '_')) {
            return parseUtcOffset(text).has_value();
        }
    } while (reader.skip("/"));
    return reader.atEnd();
}

bool isSuffixKey(const Item& item)
{
    const Payload key = hintText(item);
    const auto isInitial = [](char next) { return (next >= 'a' && next <= 'z') || next == '_'; };
    return !key.text().empty() && isInitial(key.text().front()) && std::ranges::all_of(key.text(), [&](char next) {
        return isInitial(next) || ascii::isDigit(next) || next == '-';
    });
}

bool isSuffixValue(const Item& item)
{
    const auto isWord = [](const Item& word) {
        const Payload text = hintText(word);
        return !text.text().empty() && std::ranges::all_of(text.text(), ascii::isLetterOrDigit);
    };
    if (item.kind() != Kind::Array) {
        return isWord(item);
    }
    bool valid = item.count() >= 2 && item.count() <= maxSearchedEntries;
    for (Children words = item.children(); valid && !words.atEnd(); words.advance()) {
        valid = isWord(words.current());
    }
    return valid;
}

Status expectUpTo(const Item& value, std::uint64_t maximum)
{
    return value.kind() == Kind::Unsigned && value.argument() <= maximum
               ? Status()
               : Problem(codes::wrongValue, Tr::tr("expected a number from 0 to %1"), QString::number(maximum));
}

bool isNumberButNotPositive(const Item& value)
{
    const bool isScaled = (value.isTag(4) || value.isTag(5)) && expectArray(value.content(), 2, 2);
    if (const auto whole = integerOf(isScaled ? value.content().child(1) : value)) {
        return *whole <= 0;
    }
    const auto number = value.toDouble();
    return number && (*number <= 0 || std::isnan(*number));
}

class TimeMapReader {
public:
    /// A duration within a time may have no further one checked, which bounds the recursion.
    TimeMapReader(const Dialects& dialects, bool nested) : m_nested(nested) { m_options.dialects = dialects; }

    Result<TimeMap> read(const Item& map)
    {
        if (const Status status = expectKind(map, {Kind::Map}); !status) {
            return status.error();
        }
        if (map.count() > maxSearchedEntries) {
            return Problem(codes::overLimit, Tr::tr("it has more than %1 entries, which is more than is read"),
                           QString::number(maxSearchedEntries));
        }
        for (Children entries = map.children(); !entries.atEnd();) {
            const Item key = entries.take();
            const Item value = entries.take();
            if (const Status status = readEntry(key, value); !status) {
                const QString name = NameTable::named(isDraft() ? "time-00-keys" : "time-keys").name(key);
                const auto number = integerOf(key);
                const QString part = number ? Tr::tr("key %1").arg(toQString(number->get_str())) : Tr::tr("key");
                return within(name.isEmpty() ? part : Tr::tr("%1 (%2)").arg(part, name), status).error();
            }
        }
        if (!m_time.base) {
            return Problem(codes::missingMember, Tr::tr("it has no base time (key 1, 4 or 5)"));
        }
        if (m_time.fractionPlaces > 0 && (m_time.baseKey != 1 || !m_time.base->isInteger())) {
            return Problem(codes::wrongType, Tr::tr("key -%1 needs an integer under key 1"),
                           QString::number(m_time.fractionPlaces));
        }
        return std::move(m_time);
    }

private:
    [[nodiscard]] bool isDraft() const { return m_options.dialects.time00; }

    Status readEntry(const Item& keyItem, const Item& value)
    {
        const auto key = keyItem.toInt64();
        if (key && (*key == 1 || *key == 4 || *key == 5 || (*key == 0 && isDraft()))) {
            return readBase(*key, value);
        }
        if (key && isFractionKey(*key, m_options.dialects)) {
            if (m_time.fractionPlaces > 0) {
                return Problem(codes::conflictingMembers, Tr::tr("key -%1 gives a fraction already"),
                               QString::number(m_time.fractionPlaces));
            }
            m_time.fractionPlaces = static_cast<unsigned>(-*key);
            m_time.fraction = value.argument();
            return expectKind(value, {Kind::Unsigned});
        }
        if (isDraft()) {
            return readDraftSupplement(keyItem, value);
        }
        if (key && (*key < 0 || *key == 10 || *key == 11 || *key == 13)) {
            return readSupplement(*key, value);
        }
        if (keyItem.kind() == Kind::Unsigned) {
            return Problem(codes::unknownCriticalMember,
                           Tr::tr("an unsigned key must be understood, and this one is not assigned"));
        }
        return expectKind(keyItem, {Kind::Unsigned, Kind::Negative, Kind::TextString});
    }

    Status readBase(std::int64_t key, const Item& value)
    {
        if (m_time.base) {
            return Problem(codes::conflictingMembers, Tr::tr("key %1 gives a base time already"),
                           QString::number(m_time.baseKey));
        }
        m_time.baseKey = key;
        m_time.base = value;
        if (key == 1) {
            return expectKind(value, {Kind::Unsigned, Kind::Negative, Kind::Float});
        }
        return (key == 0 ? interpreters::dateTimeString() : interpreters::decimalFraction()).check({value, m_options});
    }

    /// time-00 section 3. Keys and types of values that the draft does not define are ignored.
    Status readDraftSupplement(const Item& keyItem, const Item& value)
    {
        if (keyItem.kind() == Kind::Unsigned) {
            return Problem(codes::wrongValue,
                           Tr::tr("the only unsigned key must be that of the base time: 0, 1, 4 or 5"));
        }
        const auto key = keyItem.toInt64();
        if (key == -1) {
            m_time.timescale = value;
            return expectKind(value, {Kind::Unsigned, Kind::Negative, Kind::TextString});
        }
        if ((key == -4 || key == -5) && isNumberButNotPositive(value)) {
            return Problem(codes::wrongValue, Tr::tr("expected a positive number of seconds"));
        }
        if (key == -7 && isZoneHint(hintText(value).text())) {
            m_time.zone = value;
        }
        return expectKind(keyItem, {Kind::Unsigned, Kind::Negative, Kind::TextString});
    }

    Status readSupplement(std::int64_t key, const Item& value)
    {
        switch (key) {
        case -1:
        case -13:
        case 13:
            return std::exchange(m_time.timescale, value)
                       ? Problem(codes::conflictingMembers, Tr::tr("another key gives a timescale already"))
                       : expectKind(value, {Kind::Unsigned, Kind::TextString});
        case -2:
        case -4:
            return expectUpTo(value, 0xff);
        case -5:
            return expectUpTo(value, 0xffff);
        case -7:
        case -8:
            return checkInterval(value);
        case -10:
        case 10:
            if (std::exchange(m_time.zone, value)) {
                return Problem(codes::conflictingMembers, Tr::tr("another key gives a time zone already"));
            }
            return isZoneHint(hintText(value).text())
                       ? Status()
                       : Problem(codes::wrongValue,
                                 Tr::tr(R"(expected text such as "America/Los_Angeles" or "-08:00")"));
        case -11:
        case 11:
            return readSuffixes(value);
        default:
            return {};
        }
    }

    [[nodiscard]] Status checkInterval(const Item& value) const
    {
        if (value.kind() != Kind::Map || m_nested) {
            return expectKind(value, {Kind::Unsigned, Kind::Negative, Kind::Float, Kind::Map});
        }
        const auto duration = TimeMapReader(m_options.dialects, true).read(value);
        return duration ? Status() : duration.error();
    }

    Status readSuffixes(const Item& map)
    {
        if (map.kind() != Kind::Map || map.count() > maxSearchedEntries) {
            return expectKind(map, {Kind::Map});
        }
        for (Children entries = map.children(); !entries.atEnd();) {
            const Item key = entries.take();
            if (!isSuffixKey(key) || !isSuffixValue(entries.take())) {
                return Problem(codes::wrongValue, Tr::tr(R"(expected suffixes such as "u-ca": "hebrew")"));
            }
            if (!m_time.suffixes.empty() && m_time.suffixes.front().find(key.payload().text())) {
                return Problem(codes::conflictingMembers, Tr::tr("\"%1\" is under both 11 and -11"),
                               printable(key.payload().text()));
            }
        }
        m_time.suffixes.push_back(map);
        return {};
    }

    ReadOptions m_options;
    bool m_nested;
    TimeMap m_time;
};

} // namespace

Status expectTimeKeys(const Item& map)
{
    Status status = expectKind(map, {Kind::Map});
    for (Children entries = map.children(); status && !entries.atEnd() && entries.slot() < 2 * maxSearchedEntries;
         entries.advance()) {
        status = within(Tr::tr("key"), expectKind(entries.take(), {Kind::Unsigned, Kind::Negative, Kind::TextString}));
    }
    return status;
}

bool isFractionKey(std::int64_t key, const Dialects& dialects)
{
    return key < 0 && key % 3 == 0 && key >= (dialects.time00 ? -12 : -18);
}

Result<TimeMap> TimeMap::read(const Item& map, const Dialects& dialects)
{
    return TimeMapReader(dialects, false).read(map);
}

std::optional<Decimal> TimeMap::seconds() const
{
    if (baseKey == 0) {
        const Payload text = hintText(*base);
        const auto time = parseDateTime(text.text());
        return time ? std::optional(secondsOf(*time)) : std::nullopt;
    }
    if (baseKey == 1) {
        auto seconds = decimalOf(*base);
        if (fractionPlaces > 0) {
            seconds = {(seconds->mantissa * integerPower(10, fractionPlaces)) + wideInteger(fraction),
                       -mpz_class(fractionPlaces)};
        }
        return seconds;
    }
    const auto exponent = integerOf(base->child(0));
    const auto mantissa = integerOf(base->child(1));
    if (!mantissa) {
        return std::nullopt;
    }
    return baseKey == 4 ? Decimal{*mantissa, *exponent} : decimalOfBinary(*mantissa, *exponent, maxTimeBinaryExponent);
}

bool TimeMap::isUtc() const
{
    return !timescale || timescale->toInt64() == 0;
}

} // namespace cbor
