#include "codec/meaning/protocols/senml.h"

#include "codec/core/base/wording.h"
#include "codec/meaning/tags/interpreted_tags.h"
#include "codec/meaning/tags/structures.h"

namespace cbor {

namespace {

constexpr std::uint64_t sampledRecords = 8;

class SenmlNumber : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override
    {
        return seen.item.isTag(4) ? Status() : expectKind(seen.item, {Kind::Unsigned, Kind::Negative, Kind::Float});
    }
};

/// From 2^28 on, a time counts from 1970; below that it is relative (RFC 8428 4.5.3).
class SenmlTime final : public SenmlNumber {
public:
    QString meaning(const InterpretedItem& seen) const override { return naturalText(seen).value_or(QString()); }

    std::optional<QString> naturalText(const InterpretedItem& seen) const override
    {
        constexpr double firstAbsoluteTime = 1 << 28;
        return seen.item.toDouble() >= firstAbsoluteTime ? interpreters::epochTime().naturalText(seen) : std::nullopt;
    }

    Result<NaturalValue> fromNatural(const InterpretedItem& seen, std::string_view text) const override
    {
        return interpreters::epochTime().fromNatural(seen, text);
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
    constexpr InterpreterRef time = instanceOf<SenmlTime>;
    constexpr InterpreterRef text = interpreters::anyText;
    static const LabelledMap record("SenML record", "senml-labels",
                                    {{-6, number},
                                     {-5, number},
                                     {-4, text},
                                     {-3, time},
                                     {-2, text},
                                     {-1, number},
                                     {0, text},
                                     {1, text},
                                     {2, number},
                                     {3, text},
                                     {4, instanceOf<SenmlBoolean>},
                                     {5, number},
                                     {6, time},
                                     {7, number},
                                     {8, interpreters::readableBytes}});
    return record;
}

} // namespace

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

const Interpreter& interpreters::senmlPack()
{
    static const ListOf pack({"", senmlRecord}, "SenML pack");
    return pack;
}

} // namespace cbor
