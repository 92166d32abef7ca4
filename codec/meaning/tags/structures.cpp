#include "codec/meaning/tags/structures.h"

#include "codec/meaning/tags/byte_content.h"
#include "codec/navigation/trail.h"

namespace cbor {

namespace {

constexpr std::uint64_t maxSmallEmbedded = std::uint64_t{64} << 10U;

class AnyText final : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::TextString}); }
};

class OpaqueBytes : public Interpreter {
public:
    Status check(const InterpretedItem& seen) const override { return expectKind(seen.item, {Kind::ByteString}); }
};

class ReadableBytes final : public OpaqueBytes {
public:
    QString meaning(const InterpretedItem& seen) const override { return byteContentSummary(seen.item, 1); }
};

QString typeIf(const InterpretedItem& seen, Kind kind, const char* type)
{
    return seen.item.kind() == kind ? QString::fromLatin1(type) : QString();
}

bool isSmallMap(const Item& item)
{
    return item.kind() == Kind::Map && item.count() <= maxSearchedEntries;
}

} // namespace

std::vector<Choice> Enumeration::choices() const
{
    std::vector<Choice> choices;
    for (const NameTable::Entry& entry : m_names.entries()) {
        choices.push_back({entry.name, entry.key});
    }
    return choices;
}

Status Enumeration::check(const InterpretedItem& seen) const
{
    return expectKind(seen.item, {Kind::Unsigned, Kind::Negative, Kind::TextString});
}

Designation Embedded::child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const
{
    if (m_inner == nullptr) {
        return {};
    }
    return parent.item.kind() == Kind::ByteString ? Designation{{}, &m_inner()} : m_inner().child(parent, slot, key);
}

Designation Field::designation() const
{
    return {QString::fromLatin1(name), interpreter != nullptr ? &interpreter() : nullptr, noTag, seal};
}

QString ListOf::type(const InterpretedItem& seen) const
{
    return typeIf(seen, Kind::Array, m_type);
}

Designation ListOf::child(const InterpretedItem& parent, std::uint64_t /*slot*/, const Item* /*key*/) const
{
    return parent.item.kind() == Kind::Array ? m_element.designation() : Designation();
}

Status ListOf::check(const InterpretedItem& seen) const
{
    return expectArray(seen.item, 1, std::numeric_limits<std::uint64_t>::max());
}

QString Record::type(const InterpretedItem& seen) const
{
    return typeIf(seen, Kind::Array, m_type);
}

Designation Record::child(const InterpretedItem& parent, std::uint64_t slot, const Item* /*key*/) const
{
    return parent.item.kind() == Kind::Array && slot < m_fields.size() ? m_fields[slot].designation() : Designation();
}

Status Record::check(const InterpretedItem& seen) const
{
    return expectArray(seen.item, m_fields.size() - m_optional, m_fields.size());
}

QString LabelledMap::type(const InterpretedItem& seen) const
{
    return typeIf(seen, Kind::Map, m_type);
}

Designation LabelledMap::child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/, const Item* key) const
{
    const auto number = key != nullptr ? key->toInt64() : std::nullopt;
    if (!number) {
        return {};
    }
    const auto value = std::ranges::find(m_values, *number, &Value::key);
    Designation designation =
        value != m_values.end() ? Field{"", value->interpreter, value->seal}.designation() : Designation();
    designation.name = m_names.name(*key);
    return designation;
}

QString TextKeyedMap::type(const InterpretedItem& seen) const
{
    return typeIf(seen, Kind::Map, m_type);
}

Designation TextKeyedMap::child(const InterpretedItem& /*parent*/, std::uint64_t /*slot*/, const Item* key) const
{
    if (key == nullptr || key->kind() != Kind::TextString) {
        return {};
    }
    constexpr std::uint64_t longerThanAnyName = 64;
    const Payload name = key->payload(longerThanAnyName);
    const auto field = std::ranges::find(m_fields, name.text(), &Field::name);
    // The key is its own name.
    return field != m_fields.end() ? Field{"", field->interpreter, field->seal}.designation() : Designation();
}

std::optional<Item> findInSmallMap(const Item& map, std::int64_t key)
{
    return isSmallMap(map) ? map.find(key) : std::nullopt;
}

std::optional<Item> findInSmallMap(const Item& map, std::string_view key)
{
    return isSmallMap(map) ? map.find(key) : std::nullopt;
}

std::optional<Item> openSmallEmbedded(const Item& byteString, const ReadOptions& options)
{
    if (byteString.kind() != Kind::ByteString || byteString.stringSize() > maxSmallEmbedded) {
        return std::nullopt;
    }
    auto top = openEmbedded(byteString, options);
    return top && top->source()->isWellFormed() && top->kind() != Kind::Sequence ? top : std::nullopt;
}

const Interpreter& interpreters::anyText()
{
    return instanceOf<AnyText>();
}

const Interpreter& interpreters::opaqueBytes()
{
    return instanceOf<OpaqueBytes>();
}

const Interpreter& interpreters::readableBytes()
{
    return instanceOf<ReadableBytes>();
}

} // namespace cbor
