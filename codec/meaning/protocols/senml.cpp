// Sensor Measurement Lists (RFC 8428 section 6).

#include "codec/core/base/wording.h"
#include "codec/core/spelling/calendar.h"
#include "codec/core/spelling/decimal.h"
#include "codec/meaning/tags/built_in.h"
#include "codec/meaning/tags/common_interpreters.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

constexpr std::uint64_t sampledRecords = 8;
/// A base time is looked for in this many records from the start of a pack.
constexpr std::uint64_t recordsSearchedForBase = 1024;
constexpr std::int64_t baseTimeLabel = -3;
/// From here on, a time counts from 1970; below, it is relative to now (RFC 8428 4.5.3).
constexpr unsigned firstAbsoluteTime = 1U << 28U;

/// The value of a number or decimal fraction, if that is finite and its exponent within that of a float.
std::optional<Decimal> senmlDecimal(const Item& number, const ReadOptions& options)
{
    constexpr int largestExponent = 400;
    auto value = number.isTag(4) ? parseDecimal(interpreters::decimalFraction()
                                                    .naturalText({number.content(), options})
                                                    .value_or(QString())
                                                    .toStdString())
                                 : decimalOf(number);
    return value && abs(value->exponent) <= largestExponent ? value : std::nullopt;
}

/// The mantissa that a number has with an exponent that is not above its own.
mpz_class mantissaAt(const Decimal& number, const mpz_class& exponent)
{
    return number.mantissa * integerPower(10, static_cast<unsigned>(mpz_class(number.exponent - exponent).get_ui()));
}

/// The date of a base time plus a time; empty if their sum is relative.
QString resolvedTimeText(const Decimal& base, const Decimal& time)
{
    const mpz_class exponent = std::min({base.exponent, time.exponent, mpz_class(0)});
    const Decimal sum{mantissaAt(base, exponent) + mantissaAt(time, exponent), exponent};
    if (sum.mantissa < mantissaAt({firstAbsoluteTime, 0}, exponent)) {
        return {};
    }
    const QString date = toQString(dateTimeText(sum).value_or(""));
    return withSmallerUnitHint(date, sum);
}

class SenmlNumber : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override
    {
        return seen.item.isTag(4) ? Status() : expectKind(seen.item, {Kind::Unsigned, Kind::Negative, Kind::Float});
    }
};

class SenmlBaseTime : public SenmlNumber {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const auto time = senmlDecimal(seen.item, seen.options);
        return time ? resolvedTimeText({}, *time) : QString();
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        return seen.item.toDouble() >= double{firstAbsoluteTime} ? interpreters::epochTime().naturalText(seen)
                                                                 : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        return interpreters::epochTime().fromNatural(seen, text);
    }
};

/// A time, which adds to the last base time in its own record or an earlier one.
class SenmlTime final : public SenmlBaseTime {
public:
    QString meaning(const InterpretedItem& seen) const override
    {
        const BaseTime base = baseTimeOf(seen);
        if (!base.isKnown) {
            const QString alone = SenmlBaseTime::meaning(seen);
            return alone.isEmpty() ? alone : Tr::tr("%1, if no base time applies").arg(alone);
        }
        const auto start = base.item ? senmlDecimal(*base.item, seen.options) : Decimal();
        const auto time = senmlDecimal(seen.item, seen.options);
        return start && time ? resolvedTimeText(*start, *time) : QString();
    }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        const BaseTime base = baseTimeOf(seen);
        return base.isKnown && !base.item ? SenmlBaseTime::naturalText(seen) : std::nullopt;
    }

private:
    struct BaseTime {
        bool isKnown = false;
        std::optional<Item> item;
    };

    static BaseTime baseTimeOf(const InterpretedItem& seen)
    {
        if (seen.anchor == nullptr) {
            return {};
        }
        const auto& [pack, slot] = *seen.anchor;
        const bool searchesAll = slot < recordsSearchedForBase;
        BaseTime base{searchesAll, std::nullopt};
        for (Children records = pack.children(searchesAll ? 0 : slot); !records.atEnd() && records.slot() <= slot;
             records.advance()) {
            const Item& record = records.current();
            if (auto found = findInSmallMap(record.kind() == Kind::Tag ? record.untagged() : record, baseTimeLabel)) {
                base = {true, std::move(found)};
            }
        }
        return base;
    }
};

class SenmlBoolean final : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override
    {
        return seen.item.isSimple(simpleTrue) || seen.item.isSimple(simpleFalse)
                   ? Status()
                   : Problem(codes::wrongType, Tr::tr("expected true or false"));
    }
};

const Interpreter& senmlRecord()
{
    constexpr InterpreterRef number = instanceOf<SenmlNumber>;
    constexpr InterpreterRef text = interpreters::anyText;
    static const LabelledMap record("SenML record", "senml-labels",
                                    {{-6, number},
                                     {-5, number},
                                     {-4, text},
                                     {baseTimeLabel, instanceOf<SenmlBaseTime>},
                                     {-2, text},
                                     {-1, number},
                                     {0, text},
                                     {1, text},
                                     {2, number},
                                     {3, text},
                                     {4, instanceOf<SenmlBoolean>},
                                     {5, number},
                                     {6, instanceOf<SenmlTime>},
                                     {7, number},
                                     {8, interpreters::readableBytes}});
    return record;
}

class SenmlPack final : public ListOf {
public:
    SenmlPack() : ListOf({"", senmlRecord}, "SenML pack") {}

    bool isAnchor() const override { return true; }
};

/// Whether an array starts with records that have only SenML's labels and types, a name and a value among them.
bool looksLikeSenml(const Item& array)
{
    const ReadOptions options;
    bool hasName = false;
    bool hasValue = false;
    for (Children records = array.children(); !records.atEnd() && records.slot() < sampledRecords; records.advance()) {
        const Item& record = records.current();
        if (record.kind() != Kind::Map || record.count() > maxSearchedEntries) {
            return false;
        }
        for (Children entries = record.children(); !entries.atEnd();) {
            const Item key = entries.take();
            const Item value = entries.take();
            const Designation designation = senmlRecord().child({record, options}, 1, &key);
            const bool isExtension = key.kind() == Kind::TextString;
            if (!isExtension &&
                (designation.interpreter == nullptr || !designation.interpreter->check({value, options}))) {
                return false;
            }
            hasName = hasName || designation.name == u"n" || designation.name == u"bn";
            hasValue = hasValue || designation.name.startsWith(u'v') || designation.name == u"s";
        }
    }
    return array.kind() == Kind::Array && hasName && hasValue;
}

} // namespace

void builtIn::senml(Registry& registry)
{
    registry.add(
        {.name = "senml",
         .interpreter = instanceOf<SenmlPack>,
         .title = Tr::tr("SenML pack"),
         .section = MenuSection::Protocols,
         .kind = Kind::Array,
         .recognises = [](const UnexplainedItem& array) { return array.atTop && looksLikeSenml(array.item); }});
}

} // namespace cbor
