#include "codec/security/cose/part.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/navigation/fields.h"

namespace cbor::security {

namespace {

/// References can give a map or a string any size at no cost to the file.
constexpr std::uint64_t mostEntriesSearched = 100'000;

} // namespace

const Item& Part::item() const
{
    static const Item nothing;
    return m_trail.empty() ? nothing : m_trail.back().item;
}

ByteVector Part::bytes() const
{
    const std::uint64_t limit =
        item().isComposed() ? limits::expansionBytes : std::numeric_limits<std::uint64_t>::max();
    return item().isString() ? toVector(item().payload(limit).bytes()) : ByteVector();
}

ByteVector Part::encoded() const
{
    return *this ? toVector(item().storedBytes()) : ByteVector();
}

QString Part::text() const
{
    constexpr std::uint64_t longest = 100;
    return is(Kind::TextString) ? printable(item().payload(longest).text()) : QString();
}

Part Part::at(std::uint64_t index) const
{
    return is(Kind::Array) ? child(index) : Part();
}

Part Part::operator[](std::int64_t key) const
{
    return valueWhere([key](const Item& each) { return each.toInt64() == key; });
}

Part Part::operator[](std::string_view key) const
{
    return valueWhere([key](const Item& each) {
        return each.kind() == Kind::TextString && each.stringSize() == key.size() && each.payload().text() == key;
    });
}

Part Part::child(std::uint64_t slot) const
{
    return slot < item().slotCount() ? stepped({item().child(slot), slot}) : Part();
}

Part Part::untagged() const
{
    Part inner = *this;
    while (inner.is(Kind::Tag) && inner.m_trail.size() <= limits::nesting) {
        inner.m_trail.push_back({inner.item().content(), 0});
    }
    return inner;
}

Part Part::opened() const
{
    const Part string = untagged();
    const Part top = string.item().isString() ? string.inside(0) : Part();
    return top.item().isComplete() && !top.is(Kind::Sequence) ? top.untagged() : Part();
}

Part Part::inside(std::uint64_t slot) const
{
    auto step = item().isString() ? stepInside(m_trail.back(), slot, *m_options) : std::nullopt;
    return step ? stepped(std::move(*step)) : Part();
}

Part Part::parent() const
{
    return m_trail.size() < 2 ? Part() : Part({m_trail.begin(), m_trail.end() - 1}, *m_options);
}

Part Part::stepped(Step step) const
{
    Part next = *this;
    next.m_trail.push_back(std::move(step));
    return next;
}

Part Part::valueWhere(const std::function<bool(const Item&)>& isKey) const
{
    if (!is(Kind::Map)) {
        return {};
    }
    for (Children entries = item().children(); !entries.atEnd() && entries.slot() < 2 * mostEntriesSearched;
         entries.advance()) {
        if (isKey(entries.take())) {
            return stepped({entries.current(), entries.slot()});
        }
    }
    return {};
}

} // namespace cbor::security
