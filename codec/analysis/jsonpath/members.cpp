#include "codec/analysis/jsonpath/members.h"

#include "codec/core/item/value.h"
#include "codec/navigation/spelled_text.h"

namespace cbor::jsonpath {
namespace {

/// How many children are asked for their names when no key matches, as in a path.
constexpr std::uint64_t namedSlots = 2000;

bool hasSamePayload(const Item& string, const Item& key)
{
    return string.stringSize() == key.stringSize() && string.payload().text() == key.payload().text();
}

bool isKey(const Item& candidate, const Item& key)
{
    if (candidate.kind() != key.kind()) {
        return false;
    }
    if (key.isString()) {
        return hasSamePayload(candidate, key);
    }
    if (key.isInteger()) {
        return candidate.argument() == key.argument();
    }
    const Bytes wanted = key.storedBytes();
    const auto canonical = canonicalBytes(candidate, wanted.size());
    return canonical && std::ranges::equal(*canonical, wanted);
}

/// The place where an item is missing is no child.
std::optional<Step> stepIfPresent(Item item, std::uint64_t slot)
{
    return item.kind() == Kind::Malformed ? std::nullopt : std::optional(Step{std::move(item), slot});
}

} // namespace

OpenedItem::OpenedItem(Cursor& cursor, bool byKey, Effort& effort)
    : m_cursor(cursor), m_effort(effort), m_stepsBefore(cursor.trail().size())
{
    const auto mayOpen = [byKey](const Item& item) {
        return item.kind() == Kind::ByteString || (byKey && maySpellBytes(item));
    };
    while (effort.spend()) {
        const Item& item = cursor.item();
        if (item.kind() == Kind::Tag) {
            if (!cursor.unwrap()) {
                effort.fail(tooDeepFailure());
            }
            continue;
        }
        if (!mayOpen(item)) {
            break;
        }
        const std::uint64_t size = item.stringSize();
        if (!cursor.unwrap(byKey ? Unwrapping::WhereWellFormed : Unwrapping::AsGuided)) {
            StringContents contents = cursor.contents();
            if (!contents.isWrapped()) {
                m_fields = std::move(contents);
            }
            effort.spendSmall(byKey || !m_fields.empty() ? size : 0);
            break;
        }
        effort.spendSmall(size);
    }
    m_item = cursor.item();
}

OpenedItem::~OpenedItem()
{
    while (m_cursor.trail().size() > m_stepsBefore) {
        m_cursor.leave();
    }
}

std::optional<Step> OpenedItem::childBy(const KeySelector& selector)
{
    const Item& key = selector.key;
    if (const auto position = m_fields.positionOfKey(key)) {
        return m_fields.open(*position);
    }
    if (!m_item.isContainer()) {
        return std::nullopt;
    }
    if (m_item.kind() != Kind::Map) {
        if (!key.isInteger()) {
            return childByName(selector.name);
        }
        const std::uint64_t count = m_item.count();
        const std::uint64_t slot = key.kind() == Kind::Unsigned ? key.argument() : count - 1 - key.argument();
        return key.argument() < count ? stepIfPresent(m_item.child(slot), slot) : std::nullopt;
    }
    bool hasOnlyTextKeys = true;
    // Some encoders write their text keys as byte strings.
    std::optional<Step> underBytes;
    for (Children children = m_item.children(); !children.atEnd() && m_effort.spend(); children.advance()) {
        const Item& candidate = children.current();
        const bool isFound = isKey(candidate, key);
        const bool isFoundAsBytes = !underBytes && candidate.kind() == Kind::ByteString &&
                                    key.kind() == Kind::TextString && hasSamePayload(candidate, key);
        hasOnlyTextKeys = hasOnlyTextKeys && candidate.kind() == Kind::TextString;
        children.advance();
        if (isFound) {
            return stepIfPresent(children.current(), children.slot());
        }
        if (isFoundAsBytes) {
            underBytes = stepIfPresent(children.current(), children.slot());
        }
    }
    return hasOnlyTextKeys || underBytes ? underBytes : childByName(selector.name);
}

std::optional<Step> OpenedItem::childByName(const QString& name)
{
    const GuidePtr guide = name.isEmpty() ? nullptr : m_cursor.guide();
    if (!guide) {
        return std::nullopt;
    }
    for (Children children = m_item.children(); !children.atEnd() && children.slot() < namedSlots && m_effort.spend();
         children.advance()) {
        const auto key = m_item.kind() == Kind::Map ? std::optional(children.take()) : std::nullopt;
        const GuidePtr child = guide->child(children.slot(), children.current(), key ? &*key : nullptr);
        if (child && child->label().name == name) {
            return stepIfPresent(children.current(), children.slot());
        }
    }
    return std::nullopt;
}

std::optional<Step> OpenedItem::nextChild()
{
    if (!m_effort.spend()) {
        return std::nullopt;
    }
    if (!m_item.isContainer()) {
        return m_nextField < m_fields.size() ? std::optional(m_fields.open(m_nextField++)) : std::nullopt;
    }
    if (!m_children) {
        m_children = m_item.children();
    } else if (!m_children->atEnd()) {
        m_children->advance();
    }
    if (m_item.kind() == Kind::Map && !m_children->atEnd()) {
        m_children->advance();
    }
    while (!m_children->atEnd() && m_children->current().kind() == Kind::Malformed) {
        m_children->advance();
    }
    return m_children->atEnd() ? std::nullopt : std::optional(Step{m_children->current(), m_children->slot()});
}

} // namespace cbor::jsonpath
