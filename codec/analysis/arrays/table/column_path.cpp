#include "codec/analysis/arrays/table/column_path.h"

#include "codec/analysis/arrays/table/record_columns.h"
#include "codec/core/base/limits.h"
#include "codec/core/item/value.h"

namespace cbor {
namespace {

bool isSameKey(const Item& wanted, const Item& key)
{
    if (key.kind() != wanted.kind()) {
        return false;
    }
    if (key.isInteger()) {
        return key.argument() == wanted.argument();
    }
    return key.isString() ? key.stringSize() == wanted.stringSize() && key.payload().text() == wanted.payload().text()
                          : sameValue(key, wanted);
}

std::optional<Step> stepByKey(const Item& container, const Item& key, std::size_t repeat)
{
    if (container.kind() == Kind::Array && key.kind() == Kind::Unsigned && key.argument() < container.count()) {
        return Step{container.child(key.argument()), key.argument()};
    }
    if (container.kind() != Kind::Map) {
        return std::nullopt;
    }
    for (Children entries = container.children(); !entries.atEnd() && entries.slot() < 2 * RecordColumns::limit;
         entries.advance()) {
        const bool isWanted = isSameKey(key, entries.current()) && repeat-- == 0;
        entries.advance();
        if (isWanted) {
            return Step{entries.current(), entries.slot()};
        }
    }
    return std::nullopt;
}

} // namespace

std::string ColumnPath::keyOfIndex(std::uint64_t index)
{
    return std::string(asText(encodeHead(shortestHead(MajorType::Unsigned, index))));
}

Item ColumnPath::key(std::size_t step) const
{
    return Item::top(Source::own(toVector(asBytes(keys.at(step)))));
}

ColumnPath ColumnPath::first(std::size_t count) const
{
    ColumnPath outer = *this;
    outer.keys.resize(count);
    return outer;
}

bool ColumnPath::isWithin(const ColumnPath& outer) const
{
    return keys.size() >= outer.keys.size() && first(outer.keys.size()) == outer;
}

ColumnFinder::ColumnFinder(const ColumnPath& path, std::size_t firstStep) : m_repeat(firstStep == 0 ? path.repeat : 0)
{
    for (std::size_t step = firstStep; step < path.keys.size(); ++step) {
        m_keys.push_back(path.key(step));
    }
}

bool ColumnFinder::follow(Trail& trail) const
{
    std::size_t repeat = m_repeat;
    for (const Item& key : m_keys) {
        while (trail.back().item.kind() == Kind::Tag && trail.size() < limits::nesting) {
            trail.push_back({trail.back().item.content(), 0});
        }
        std::optional<Step> step = stepByKey(trail.back().item, key, std::exchange(repeat, 0));
        if (!step) {
            return false;
        }
        trail.push_back(std::move(*step));
    }
    return true;
}

} // namespace cbor
