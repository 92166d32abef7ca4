#pragma once

#include "codec/core/item/item.h"

#include <string>

namespace cbor::structure {

/// The commonest values of a stream of scalars and short strings, in constant memory (the method of Misra and Gries).
class ValueCounts {
public:
    static constexpr std::size_t capacity = 16;
    /// Bytes of a string; a longer one is not counted.
    static constexpr std::uint64_t longestString = 64;

    struct Value {
        /// In the shortest form.
        Head head;
        std::string payload;
        /// A lower bound, unless isExact().
        std::uint64_t count = 0;

        [[nodiscard]] Item item() const;
    };

    /// `item` is a number, a simple value or a string.
    void add(const Item& item, std::uint64_t times);
    void merge(const ValueCounts& other);

    /// Whether commonestFirst() has all values, with their true counts. If not, it has no numbers, but every short
    /// string that is more than one in `capacity` + 1.
    [[nodiscard]] bool isExact() const { return m_isExact; }
    [[nodiscard]] std::vector<Value> commonestFirst() const;

private:
    void add(const Head& head, std::string_view payload, std::uint64_t times);

    std::vector<Value> m_values;
    bool m_isExact = true;
};

} // namespace cbor::structure
