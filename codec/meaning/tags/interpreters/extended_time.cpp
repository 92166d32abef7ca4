#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/calendar.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/interpreters/time_map.h"
#include "codec/meaning/tags/structures.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/syntax/notation/writer.h"

#include <QDateTime>
#include <QTimeZone>

namespace cbor {

namespace {

constexpr std::uint64_t maxShownTimeValue = 80;

QString timescaleText(const Item& timescale)
{
    const QString name = NameTable::named("timescales").name(timescale);
    return name.isEmpty() ? Tr::tr("timescale %1").arg(notationText(timescale, maxShownTimeValue)) : name;
}

QString durationText(const TimeMap& time)
{
    const auto seconds = time.seconds();
    return seconds ? Tr::tr("%1 s").arg(toQString(decimalText(*seconds))) : QString();
}

/// "2013-03-21T20:04:00Z", "2013-03-21T20:04:35 TAI"
QString instantText(const TimeMap& time)
{
    const auto seconds = time.seconds();
    const auto text = seconds ? dateTimeText(*seconds) : std::nullopt;
    if (!text) {
        return seconds ? Tr::tr("%1 from 1970").arg(durationText(time)) : QString();
    }
    return time.isUtc() ? toQString(*text) : toQString(*text).chopped(1) + u' ' + timescaleText(*time.timescale);
}

/// "[America/Los_Angeles][u-ca=hebrew]" (RFC 9557). TimeMap has checked that all of it is plain ASCII.
QString suffixText(const TimeMap& time)
{
    QString text = time.zone ? u'[' + toQString(time.zone->payload().text()) + u']' : QString();
    for (const Item& map : time.suffixes) {
        for (Children entries = map.children(); !entries.atEnd();) {
            const QString key = toQString(entries.take().payload().text());
            const Item value = entries.take();
            QStringList words;
            if (value.isString()) {
                words.append(toQString(value.payload().text()));
            }
            for (const Item& word : value.children()) {
                words.append(toQString(word.payload().text()));
            }
            text += u'[' + key + u'=' + words.join(u'-') + u']';
        }
    }
    return text;
}

/// The offset of the hinted zone at that time, if the system's time zone data have it.
std::optional<int> zoneOffsetMinutes(const Item& zone, const Decimal& seconds)
{
    const Payload name = zone.payload();
    if (const auto offset = parseUtcOffset(name.text())) {
        return offset;
    }
    const auto utc = dateTimeText(seconds);
    const auto time = parseDateTime(utc.value_or(""));
    // Some systems file their own zone among the others under this name.
    if (!time || name.text().ends_with("localtime")) {
        return std::nullopt;
    }
    const QTimeZone known(toByteArray(name.bytes()));
    return known.isValid() ? std::optional(QDateTime::fromSecsSinceEpoch(time->seconds, known).offsetFromUtc() / 60)
                           : std::nullopt;
}

const Interpreter& durationInterpreter();

/// Seconds, as a number or as a duration without its tag.
class TimeInterval final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        if (const auto seconds = decimalOf(seen.item)) {
            return Tr::tr("%1 s").arg(toQString(decimalText(*seconds)));
        }
        return durationInterpreter().meaning(seen);
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override
    {
        return durationInterpreter().child(parent, slot, key);
    }
};

/// The codes of IEEE 1588: from 23 to 47 they alternate between 1 and 2.5 times a power of ten.
class ClockAccuracy final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const std::int64_t code = seen.item.toInt64().value_or(0);
        if (code < 23 || code > 47) {
            return code == 254 ? Tr::tr("unknown") : QString();
        }
        constexpr std::array amounts{"1", "2.5", "10", "25", "100", "250"};
        constexpr std::array units{"ps", "ns", "µs", "ms", "s"};
        const auto step = static_cast<std::size_t>(code - 23);
        return Tr::tr("within %1 %2")
            .arg(QString::fromUtf8(amounts.at(step % 6)), QString::fromUtf8(units.at(step / 6)));
    }
};

const Interpreter* timeValueInterpreter(std::int64_t key, bool draft)
{
    static const Enumeration timescale("timescales");
    static const Enumeration origin("time-00-origins");
    if (key == 4 || key == 5) {
        return key == 4 ? &interpreters::decimalFraction() : &interpreters::bigfloat();
    }
    if (key == -1 || (!draft && (key == -13 || key == 13))) {
        return &timescale;
    }
    if (draft ? key == -4 || key == -5 : key == -7 || key == -8) {
        return &instanceOf<TimeInterval>();
    }
    if (key == -2 && draft) {
        return &origin;
    }
    return key == -4 ? &instanceOf<ClockAccuracy>() : nullptr;
}

/// What times and durations have in common.
class TimeMapInterpreter : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        return time ? durationText(*time) : QString();
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        std::vector<Detail> details;
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        for (Children entries = seen.item.children(); time && !entries.atEnd();) {
            const Item key = entries.take();
            const Item value = entries.take();
            const Designation designation = child(seen, 1, &key);
            if (designation.name.isEmpty() || key.toInt64() == time->baseKey ||
                isFractionKey(*key.toInt64(), seen.options.dialects)) {
                continue;
            }
            const QString meaning = designation.interpreter != nullptr
                                        ? designation.interpreter->meaning({value, seen.options})
                                        : QString();
            details.push_back({designation.name.first(1).toUpper() + designation.name.sliced(1),
                               meaning.isEmpty() ? notationText(value, maxShownTimeValue) : meaning});
        }
        return details;
    }

    Designation child(const InterpretedItem& parent, std::uint64_t /*slot*/, const Item* key) const override
    {
        const auto number = key != nullptr ? key->toInt64() : std::nullopt;
        if (!number) {
            return {};
        }
        const bool draft = parent.options.dialects.time00;
        return {NameTable::named(draft ? "time-00-keys" : "time-keys").name(*key),
                timeValueInterpreter(*number, draft)};
    }

    Status check(const InterpretedItem& seen) const override
    {
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        if (time) {
            return {};
        }
        return suggestsDraft(seen) ? time.error().within(Tr::tr("%1; the dialect time-00 reads it")) : time.error();
    }

private:
    /// Whether the old draft reads the map, and a key that changed its meaning is what the RFC objects to.
    static bool suggestsDraft(const InterpretedItem& seen)
    {
        Dialects draft;
        draft.time00 = true;
        constexpr std::array changedKeys{0, -2, -4, -5, -7, -8, -10};
        return TimeMap::read(seen.item, draft) &&
               std::ranges::any_of(changedKeys, [&](int key) { return seen.item.find(key).has_value(); });
    }
};

/// Tag 1002. time-00 leaves the keys of a duration open.
class Duration final : public TimeMapInterpreter {
public:
    Status check(const InterpretedItem& seen) const override
    {
        return seen.options.dialects.time00 ? expectTimeKeys(seen.item) : TimeMapInterpreter::check(seen);
    }
};

const Interpreter& durationInterpreter()
{
    return instanceOf<Duration>();
}

/// Tag 1001.
class ExtendedTime final : public TimeMapInterpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        if (!time) {
            return {};
        }
        const QString text = instantText(*time) + suffixText(*time);
        const auto seconds = time->seconds();
        return seconds ? withSmallerUnitHint(text, *seconds) : text;
    }

    std::vector<Detail> details(const InterpretedItem& seen) const override
    {
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        const auto seconds = time ? time->seconds() : std::nullopt;
        std::vector<Detail> details = TimeMapInterpreter::details(seen);
        if (!seconds) {
            return details;
        }
        details.insert(details.begin(), {Tr::tr("Seconds since 1970"), toQString(decimalText(*seconds))});
        const auto offset = time->zone && time->isUtc() ? zoneOffsetMinutes(*time->zone, *seconds) : std::nullopt;
        if (const auto local = offset ? dateTimeText(*seconds, *offset) : std::nullopt) {
            details.push_back({Tr::tr("Local time there"), toQString(*local)});
        }
        return details;
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const auto time = TimeMap::read(seen.item, seen.options.dialects);
        const auto seconds = time && time->isUtc() ? time->seconds() : std::nullopt;
        const auto text = seconds ? dateTimeText(*seconds) : std::nullopt;
        return text ? std::optional(toQString(*text)) : std::nullopt;
    }

    /// Replaces the base time and its fraction, and keeps all entries in their order.
    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        const TimeMap old = *TimeMap::read(seen.item, seen.options.dialects);
        const auto entries = timeEntries(seen, old, text);
        if (!entries) {
            return entries.error();
        }
        MemorySink sink;
        for (Children children = seen.item.children(); !children.atEnd();) {
            const Item key = children.take();
            const Item value = children.take();
            if (key.toInt64() == old.baseKey) {
                sink.write(entries->base);
                sink.write(old.fractionPlaces == 0 ? Bytes(entries->fraction) : Bytes());
            } else if (isFractionKey(key.toInt64().value_or(0), seen.options.dialects)) {
                sink.write(entries->fraction);
            } else if (!writeCbor(key, sink) || !writeCbor(value, sink)) {
                return Problem(codes::damaged, Tr::tr("an entry of the time has no value"));
            }
        }
        NaturalValue value;
        const bool gainsFraction = old.fractionPlaces == 0 && !entries->fraction.empty();
        appendHead(value.content, MajorType::Map, seen.item.count() + (gainsFraction ? 1 : 0));
        append(value.content, sink.bytes());
        return value;
    }

private:
    /// Each is an encoded key and value.
    struct Entries {
        ByteVector base;
        /// Empty for none.
        ByteVector fraction;
    };

    static Result<Entries> timeEntries(const InterpretedItem& seen, const TimeMap& old, std::string_view text)
    {
        const auto time = parseDateTime(text);
        if (!time) {
            return time.error();
        }
        Entries entries;
        appendInteger(entries.base, wideInteger(old.baseKey));
        if (old.baseKey != 1 || !old.base->isInteger()) {
            const bool scaled = old.baseKey >= 4;
            const Interpreter& base =
                scaled ? *timeValueInterpreter(old.baseKey, false)
                       : *contentDesignation(static_cast<std::uint64_t>(old.baseKey), {}).interpreter;
            const auto value =
                base.fromNatural({*old.base, seen.options}, scaled ? decimalText(secondsOf(*time)) : std::string(text));
            if (!value) {
                return value.error();
            }
            append(entries.base, value->content);
            return entries;
        }
        appendInteger(entries.base, wideInteger(time->seconds));
        const std::size_t places = std::max<std::size_t>(old.fractionPlaces, (time->fraction.size() + 2) / 3 * 3);
        if (places == 0) {
            return entries;
        }
        if (!isFractionKey(-static_cast<std::int64_t>(places), seen.options.dialects)) {
            return Problem(codes::wrongValue, Tr::tr("the fraction has more digits than an extended time can hold"));
        }
        appendHead(entries.fraction, MajorType::Negative, places - 1);
        appendInteger(entries.fraction,
                      *parseInteger(std::string(time->fraction) + std::string(places - time->fraction.size(), '0')));
        return entries;
    }
};

/// Tag 1003: two of a start, an end and a duration. In time-00 (section 6) it is a map, whose keys are left open.
class TimePeriod final : public Interpreter {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        if (seen.item.kind() != Kind::Array || !check(seen)) {
            return {};
        }
        std::array<QString, 3> parts;
        for (std::uint64_t slot = 0; slot < seen.item.count(); ++slot) {
            parts.at(slot) = partInterpreter(slot).meaning({seen.item.child(slot), seen.options});
        }
        const auto& [start, end, duration] = parts;
        if (!start.isEmpty() && !end.isEmpty()) {
            return Tr::tr("%1 to %2").arg(start, end);
        }
        if (duration.isEmpty() || start == end) {
            return {};
        }
        return end.isEmpty() ? Tr::tr("%1 from %2").arg(duration, start) : Tr::tr("%1 until %2").arg(duration, end);
    }

    Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const override
    {
        if (parent.item.kind() != Kind::Array || slot > 2) {
            return {};
        }
        const QString name = slot == 0 ? Tr::tr("start") : (slot == 1 ? Tr::tr("end") : Tr::tr("duration"));
        return {name, parent.item.child(slot).isSimple(simpleNull) ? nullptr : &partInterpreter(slot)};
    }

    Status check(const InterpretedItem& seen) const override
    {
        const Item& array = seen.item;
        const bool isDraftMap = array.kind() == Kind::Map && expectTimeKeys(array);
        if (seen.options.dialects.time00 && array.kind() == Kind::Map) {
            return expectTimeKeys(array);
        }
        if (Status status = expectArray(array, 2, 3); !status) {
            return isDraftMap ? status.error().within(Tr::tr("%1; the dialect time-00 reads it")) : status;
        }
        const bool hasStart = !array.child(0).isSimple(simpleNull);
        const bool hasEnd = !array.child(1).isSimple(simpleNull);
        const bool valid =
            array.count() == 2 ? hasStart && hasEnd : hasStart != hasEnd && !array.child(2).isSimple(simpleNull);
        return valid ? Status()
                     : Problem(codes::wrongValue,
                               Tr::tr("expected [start, end], [start, null, duration] or [null, end, duration]"));
    }

    bool checksChildren() const override { return true; }

private:
    static const Interpreter& partInterpreter(std::uint64_t slot)
    {
        return slot < 2 ? instanceOf<ExtendedTime>() : durationInterpreter();
    }
};

} // namespace

void builtIn::extendedTimes(Registry& registry)
{
    registry.add({.name = "extended-time", .interpreter = instanceOf<ExtendedTime>, .tags = {1001}});
    registry.add({.name = "duration", .interpreter = instanceOf<Duration>, .tags = {1002}});
    registry.add({.name = "period", .interpreter = instanceOf<TimePeriod>, .tags = {1003}});
}

} // namespace cbor
