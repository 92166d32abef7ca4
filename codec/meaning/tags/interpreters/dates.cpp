#include "codec/core/base/wording.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/spelling/decimal.h"
#include "codec/core/wire/float.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"

namespace cbor {

namespace {

/// Longer fractions are valid, but not worth reading.
constexpr std::uint64_t maxDateTimeText = 1024;
/// Seconds since 1970, from 1979 to 2286.
constexpr double firstLikelyTime = 3e8;
constexpr double endOfLikelyTimes = 1e10;

bool isLikelyTime(const Decimal& seconds)
{
    const double value = QByteArray::fromStdString(decimalText(seconds)).toDouble();
    return value >= firstLikelyTime && value < endOfLikelyTimes;
}

QString withOtherReading(const QString& date, const QString& wording, const Decimal& seconds)
{
    const auto other = dateTimeText(seconds);
    if (!other) {
        return date;
    }
    const QString hint = wording.arg(toQString(*other));
    return date.isEmpty() ? hint : date + QStringLiteral("; ") + hint;
}

std::optional<QString> asQString(const std::optional<std::string>& text)
{
    return text ? std::optional(toQString(*text)) : std::nullopt;
}

/// The text of a string that may be a date.
Payload shortText(const Item& item)
{
    return item.kind() == Kind::TextString && item.stringSize() <= maxDateTimeText ? item.payload() : Payload();
}

NaturalValue naturalString(std::string_view text)
{
    NaturalValue value;
    appendString(value.content, MajorType::TextString, asBytes(text));
    return value;
}

QString utcText(const DateTime& time)
{
    std::string text = *dateTimeText(time.seconds - (time.leapSecond ? 1 : 0), time.fraction);
    if (time.leapSecond) {
        text.replace(text.rfind(':') + 1, 2, "60");
    }
    return toQString(text);
}

/// Tag 0 (RFC 8949 3.4.1).
class DateTimeString final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const Payload text = shortText(seen.item);
        const auto time = parseDateTime(text.text());
        return time && time->offsetMinutes != 0 ? utcText(*time) : QString();
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const Payload text = shortText(seen.item);
        const auto time = parseDateTime(text.text());
        if (!time) {
            return {};
        }
        return {{Tr::tr("In UTC"), utcText(*time)},
                {Tr::tr("Seconds since 1970"), toQString(decimalText(secondsOf(*time)))}};
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::TextString) {
            return expectKind(seen.item, {Kind::TextString});
        }
        const auto time = parseDateTime(seen.item.payload().text(), LetterCase::Upper);
        return time ? Status() : time.error();
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const Payload text = shortText(seen.item);
        return parseDateTime(text.text()) ? std::optional(toQString(text.text())) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& /*seen*/, std::string_view text) const override
    {
        if (const auto time = parseDateTime(text); !time) {
            return time.error();
        }
        return naturalString(toQString(text).toUpper().toStdString());
    }
};

/// Tag 1 (RFC 8949 3.4.2), and the dates of protocols that leave that tag out.
class EpochTime final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const QString date = naturalText(seen).value_or(QString());
        const auto seconds = seen.item.toDouble() >= endOfLikelyTimes ? decimalOf(seen.item) : std::nullopt;
        return seconds ? withSmallerUnitHint(date, *seconds) : date;
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        if (seen.item.toDouble() && !naturalText(seen)) {
            return {{Tr::tr("In UTC"), Tr::tr("outside the calendar")}};
        }
        return {};
    }

    Status check(const InterpretedItem& seen) const override
    {
        const bool taggedAnyway = seen.tagItem == nullptr && seen.item.isTag(1);
        return taggedAnyway ? Status() : expectKind(seen.item, {Kind::Unsigned, Kind::Negative, Kind::Float});
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        if (const auto whole = seen.item.toInt64()) {
            return asQString(dateTimeText(*whole));
        }
        const auto seconds = decimalOf(seen.item);
        return seconds ? asQString(dateTimeText(*seconds)) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        const auto encoded = encodeEpochTime(text);
        if (!encoded) {
            return encoded.error();
        }
        // A float stays one: its reader may take nothing else.
        if (seen.item.kind() == Kind::Float && !readHead(*encoded)->isFloat()) {
            return NaturalValue{encodeHead(shortestFloatOf(static_cast<double>(parseDateTime(text)->seconds)))};
        }
        return NaturalValue{*encoded};
    }
};

/// Tag 100 (RFC 8943).
class EpochDate final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        QString date = naturalText(seen).value_or(QString());
        const auto count = decimalOf(seen.item);
        if (!count || !seen.item.isInteger()) {
            return date;
        }
        return isLikelyTime(*count) ? withOtherReading(date, Tr::tr("as seconds %1"), *count)
                                    : withSmallerUnitHint(date, *count);
    }

    Status check(const InterpretedItem& seen) const override
    {
        return expectKind(seen.item, {Kind::Unsigned, Kind::Negative});
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto days = seen.item.toInt64();
        return days ? asQString(dateText(*days)) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& /*seen*/, std::string_view text) const override
    {
        const auto days = parseDate(text);
        if (!days) {
            return days.error();
        }
        NaturalValue value;
        appendInteger(value.content, wideInteger(*days));
        return value;
    }
};

/// Tag 1004 (RFC 8943).
class DateString final : public Interpreter {
public:
    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const auto days = parseDate(shortText(seen.item).text());
        return days ? std::vector<Detail>{{Tr::tr("Days since 1970"), QString::number(*days)}} : std::vector<Detail>();
    }

    Status check(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::TextString) {
            return expectKind(seen.item, {Kind::TextString});
        }
        const auto days = parseDate(shortText(seen.item).text());
        return days ? Status() : days.error();
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const Payload text = shortText(seen.item);
        return parseDate(text.text()) ? std::optional(toQString(text.text())) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& /*seen*/, std::string_view text) const override
    {
        if (const auto days = parseDate(text); !days) {
            return days.error();
        }
        return naturalString(text);
    }
};

} // namespace

QString withSmallerUnitHint(const QString& date, const Decimal& seconds)
{
    Decimal scaled = seconds;
    for (const QString& wording :
         {Tr::tr("as milliseconds %1"), Tr::tr("as microseconds %1"), Tr::tr("as nanoseconds %1")}) {
        scaled.exponent -= 3;
        if (isLikelyTime(scaled)) {
            return withOtherReading(date, wording, scaled);
        }
    }
    return date;
}

const Interpreter& interpreters::dateTimeString()
{
    return instanceOf<DateTimeString>();
}

const Interpreter& interpreters::epochTime()
{
    return instanceOf<EpochTime>();
}

void builtIn::dates(Registry& registry)
{
    registry.add({.name = "date-time", .interpreter = interpreters::dateTimeString, .tags = {0}});
    registry.add({.name = "epoch-time",
                  .interpreter = interpreters::epochTime,
                  .tags = {1},
                  .title = Tr::tr("Seconds since 1970"),
                  .section = MenuSection::Values,
                  .kind = Kind::Unsigned});
    registry.add({.name = "epoch-date", .interpreter = instanceOf<EpochDate>, .tags = {100}});
    registry.add({.name = "date", .interpreter = instanceOf<DateString>, .tags = {1004}});
}

} // namespace cbor
