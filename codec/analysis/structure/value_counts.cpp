#include "codec/analysis/structure/value_counts.h"

#include "codec/core/wire/float.h"

namespace cbor::structure {

Item ValueCounts::Value::item() const
{
    ByteVector bytes = encodeHead(head);
    append(bytes, asBytes(payload));
    return Item::top(Source::own(std::move(bytes)));
}

void ValueCounts::add(const Item& item, std::uint64_t times)
{
    if (!item.isString()) {
        if (m_isExact) {
            add(item.kind() == Kind::Float ? shortestFloat(doubleBits(item.head()))
                                           : shortestHead(item.head().major, item.argument()),
                {}, times);
        }
    } else if (const std::uint64_t size = item.stringSize(); size <= longestString) {
        add(shortestHead(item.head().major, size), item.payload().text(), times);
    } else {
        m_isExact = false;
    }
}

void ValueCounts::add(const Head& head, std::string_view payload, std::uint64_t times)
{
    for (Value& value : m_values) {
        if (value.head == head && value.payload == payload) {
            value.count += times;
            return;
        }
    }
    if (m_values.size() == capacity) {
        m_isExact = false;
        if (!head.isString()) {
            m_values = {};
            return;
        }
        const std::uint64_t dropped = std::min(times, std::ranges::min(m_values, {}, &Value::count).count);
        for (Value& value : m_values) {
            value.count -= dropped;
        }
        std::erase_if(m_values, [](const Value& value) { return value.count == 0; });
        times -= dropped;
    }
    if (times > 0 && (m_isExact || head.isString())) {
        m_values.push_back({head, std::string(payload), times});
    }
}

void ValueCounts::merge(const ValueCounts& other)
{
    for (const Value& value : other.m_values) {
        add(value.head, value.payload, value.count);
    }
    if (!other.m_isExact) {
        m_isExact = false;
        std::erase_if(m_values, [](const Value& value) { return !value.head.isString(); });
    }
}

std::vector<ValueCounts::Value> ValueCounts::commonestFirst() const
{
    std::vector<Value> values = m_values;
    std::ranges::stable_sort(values, std::greater(), &Value::count);
    return values;
}

} // namespace cbor::structure
