#pragma once

#include "codec/meaning/tags/interpreter.h"
#include "codec/meaning/tags/names.h"

/// The interpreters that protocols are put together from.
namespace cbor {

/// An integer with a name from a table, or text.
class Enumeration : public Interpreter {
public:
    explicit Enumeration(std::string_view table) : m_names(NameTable::named(table)) {}

    [[nodiscard]] QString meaning(const InterpretedItem& seen) const override { return m_names.name(seen.item); }
    [[nodiscard]] std::vector<Choice> choices() const override;
    [[nodiscard]] Status check(const InterpretedItem& seen) const override;

private:
    const NameTable& m_names;
};

/// A byte string that holds CBOR. Any other item is read as if it were that CBOR.
class Embedded : public Interpreter {
public:
    explicit Embedded(InterpreterRef inner = nullptr) : m_inner(inner) {}

    [[nodiscard]] Holds holds() const override { return Holds::OneItem; }
    [[nodiscard]] Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override;
    [[nodiscard]] bool checksChildren() const override { return m_inner != nullptr; }

private:
    InterpreterRef m_inner;
};

/// A position of an array, or a key of a map.
struct Field {
    /// Its name in the specification.
    const char* name = "";
    InterpreterRef interpreter = nullptr;
    Seal seal = Seal::None;

    [[nodiscard]] Designation designation() const;
};

/// An array whose elements are all of one kind.
class ListOf : public Interpreter {
public:
    explicit ListOf(Field element, const char* type = "") : m_element(element), m_type(type) {}

    [[nodiscard]] QString type(const InterpretedItem& seen) const override;
    [[nodiscard]] Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override;
    /// It must not be empty.
    [[nodiscard]] Status check(const InterpretedItem& seen) const override;
    [[nodiscard]] bool checksChildren() const override { return true; }

private:
    Field m_element;
    const char* m_type;
};

/// An array whose positions have names. The last `optional` of them may be left out.
class Record : public Interpreter {
public:
    Record(const char* type, std::vector<Field> fields, std::size_t optional = 0)
        : m_type(type), m_fields(std::move(fields)), m_optional(optional)
    {
    }

    [[nodiscard]] QString type(const InterpretedItem& seen) const override;
    [[nodiscard]] Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override;
    [[nodiscard]] Status check(const InterpretedItem& seen) const override;
    [[nodiscard]] bool checksChildren() const override { return true; }

private:
    const char* m_type;
    std::vector<Field> m_fields;
    std::size_t m_optional;
};

/// A map whose integer keys have names from a table.
class LabelledMap : public Interpreter {
public:
    struct Value {
        std::int64_t key;
        InterpreterRef interpreter;
        Seal seal = Seal::None;
    };

    LabelledMap(const char* type, std::string_view table, std::vector<Value> values = {})
        : m_type(type), m_names(NameTable::named(table)), m_values(std::move(values))
    {
    }

    [[nodiscard]] QString type(const InterpretedItem& seen) const override;
    [[nodiscard]] Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override;
    [[nodiscard]] Status check(const InterpretedItem& seen) const override
    {
        return expectKind(seen.item, {Kind::Map});
    }
    [[nodiscard]] bool checksChildren() const override { return true; }

private:
    const char* m_type;
    const NameTable& m_names;
    std::vector<Value> m_values;
};

/// A map whose text keys say what their values are.
class TextKeyedMap : public Interpreter {
public:
    TextKeyedMap(const char* type, std::vector<Field> fields) : m_type(type), m_fields(std::move(fields)) {}

    [[nodiscard]] QString type(const InterpretedItem& seen) const override;
    [[nodiscard]] Designation child(const InterpretedItem& parent, std::uint64_t slot, const Item* key) const override;
    [[nodiscard]] Status check(const InterpretedItem& seen) const override
    {
        return expectKind(seen.item, {Kind::Map});
    }
    [[nodiscard]] bool checksChildren() const override { return true; }

private:
    const char* m_type;
    std::vector<Field> m_fields;
};

/// Maps with more entries are not searched for what explains them.
inline constexpr std::uint64_t maxSearchedEntries = 128;

/// Item::find() for an item that may be no map, or a huge one.
std::optional<Item> findInSmallMap(const Item& map, std::int64_t key);
std::optional<Item> findInSmallMap(const Item& map, std::string_view key);

/// The one well-formed item in a byte string that is small enough to scan while painting.
std::optional<Item> openSmallEmbedded(const Item& byteString, const ReadOptions& options);

namespace interpreters {
const Interpreter& anyText();
/// A byte string that is no CBOR, such as a hash or a signature.
const Interpreter& opaqueBytes();
/// The same, but often text, such as a key identifier.
const Interpreter& readableBytes();
} // namespace interpreters

} // namespace cbor
