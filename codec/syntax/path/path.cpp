#include "codec/syntax/path/path.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/characters.h"
#include "codec/navigation/cursor.h"
#include "codec/syntax/notation/readable_bytes.h"
#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/codes.h"
#include "codec/syntax/path/path_syntax.h"

namespace cbor {
namespace {

constexpr std::uint64_t maxKeyTextBytes = 1024;
/// How many children are asked for their names when no key matches.
constexpr std::uint64_t maxNamedSlots = 2000;

/// Nothing for a key that is too long or damaged.
std::optional<QString> stepTo(const Item& key)
{
    if (const auto name = bareKeyName(key)) {
        return u'.' + *name;
    }
    auto value = canonicalBytes(key, maxKeyTextBytes);
    if (!value) {
        return std::nullopt;
    }
    const Item canonical = Item::top(Source::own(std::move(*value)));
    const auto text = isClearlyText(canonical) ? quotedBytes(canonical, maxKeyTextBytes) : std::nullopt;
    return u'[' + (text ? *text : notationText(canonical)) + u']';
}

Result<Trail> trailToOffset(const Item& top, Offset offset, const ReadOptions& options, const GuidePtr& guide)
{
    const Index& index = top.site().source()->index();
    if (offset >= index.top.range.end) {
        return Problem(codes::noSuchItem, Tr::tr("offset %1 is beyond the end: there are %2"), hexOffset(offset),
                       byteCount(index.top.range.end));
    }
    if (index.fault && offset >= index.fault->range.end) {
        return Problem(codes::noSuchItem, Tr::tr("offset %1 is beyond the damage at %2, so no item is known there"),
                       hexOffset(offset), hexOffset(index.fault->range.begin));
    }
    return trailAt(top, offset, options, guide);
}

/// A field's step is that of its name as a key, or of its position as an index.
QString stepToField(const FieldSite& site)
{
    if (site.field->name.isEmpty()) {
        return u'[' + QString::number(site.field->index.value_or(site.position)) + u']';
    }
    return stepTo(textKey(site.field->name)).value_or(QString());
}

class PathResolver {
public:
    PathResolver(const Trail& start, const ReadOptions& options, const GuidePtr& topGuide)
        : m_cursor(start, guideAlong(start, topGuide), options)
    {
    }

    Result<Trail> resolve(const std::vector<PathStep>& steps)
    {
        for (const PathStep& step : steps) {
            m_cursor.unwrapAll(Unwrapping::WhereWellFormed);
            if (descendToField(step.key)) {
                continue;
            }
            if (const Status status = descend(step.key);
                !status && !descendByLabel(step.name) && !descendByBytesOf(step.key)) {
                return status.error();
            }
        }
        return m_cursor.trail();
    }

private:
    Status descend(const Item& key)
    {
        const Item container = m_cursor.item();
        const auto place = [this] {
            return m_cursor.trail().size() == 1 ? Tr::tr("the top") : pathText(m_cursor.trail());
        };
        if (container.kind() == Kind::Map) {
            const auto slot = slotOfValue(container, key);
            if (!slot) {
                return Problem(codes::noSuchItem, Tr::tr("the map at %1 has no key %2"), place(),
                               notationText(key, maxKeyTextBytes));
            }
            m_cursor.enter({container.child(*slot), *slot});
            return {};
        }
        if (!container.isContainer()) {
            return Problem(codes::noSuchItem, Tr::tr("%1 is of type %2, so it has no %3"), place(), typeName(container),
                           notationText(key, maxKeyTextBytes));
        }
        if (key.kind() != Kind::Unsigned || key.argument() >= container.count()) {
            return Problem(codes::noSuchItem, Tr::tr("the %1 at %2 has %3, so it has no [%4]"), typeName(container),
                           place(), counted(container.count(), Tr::tr("item"), Tr::tr("items")),
                           notationText(key, maxKeyTextBytes));
        }
        m_cursor.enter({container.child(key.argument()), key.argument()});
        return {};
    }

    static std::optional<std::uint64_t> slotOfValue(const Item& map, const Item& key)
    {
        const std::uint64_t searched = 2 * (map.source()->range().size() + limits::referencedRows);
        for (Children cursor = map.borrowed().children(); !cursor.atEnd() && cursor.slot() < searched;
             cursor.advance()) {
            const Item& candidate = cursor.current();
            const bool alike = candidate.kind() == key.kind() && candidate.stringSize() == key.stringSize();
            if (alike &&
                (key.isString() ? candidate.payload().text() == key.payload().text() : sameValue(key, candidate))) {
                return cursor.slot() + 1;
            }
            cursor.advance();
        }
        return std::nullopt;
    }

    /// Some encoders write their text keys as byte strings.
    bool descendByBytesOf(const Item& key)
    {
        if (key.kind() != Kind::TextString) {
            return false;
        }
        ByteVector bytes;
        appendString(bytes, MajorType::ByteString, key.payload().bytes());
        return static_cast<bool>(descend(Item::top(Source::own(std::move(bytes)))));
    }

    bool descendToField(const Item& key)
    {
        const StringContents contents = m_cursor.contents();
        const auto position = contents.positionOfKey(key);
        if (position) {
            m_cursor.enter(contents.open(*position));
        }
        return position.has_value();
    }

    bool descendByLabel(const QString& name)
    {
        const Item container = m_cursor.item();
        const GuidePtr guide = name.isEmpty() ? nullptr : m_cursor.guide();
        for (Children cursor = container.children(); guide && !cursor.atEnd() && cursor.slot() < maxNamedSlots;
             cursor.advance()) {
            const auto key = container.kind() == Kind::Map ? std::optional(cursor.take()) : std::nullopt;
            const GuidePtr child = guide->child(cursor.slot(), cursor.current(), key ? &*key : nullptr);
            if (child && child->label().name == name) {
                m_cursor.enter({cursor.current(), cursor.slot()});
                return true;
            }
        }
        return false;
    }

    Cursor m_cursor;
};

} // namespace

std::optional<QString> bareKeyName(const Item& key)
{
    constexpr std::uint64_t maxLength = 80;
    if (key.kind() != Kind::TextString || !key.isComplete()) {
        return std::nullopt;
    }
    const Payload payload = key.payload(maxLength + 1);
    const std::string_view name = payload.text();
    const auto startsName = [](char character) { return ascii::isLetter(character) || character == '_'; };
    const auto continuesName = [&](char character) {
        return startsName(character) || ascii::isDigit(character) || character == '-';
    };
    if (name.empty() || name.size() > maxLength || !startsName(name.front()) ||
        !std::ranges::all_of(name, continuesName)) {
        return std::nullopt;
    }
    return toQString(name);
}

QString pathText(const Trail& trail)
{
    QString path;
    for (std::size_t i = 1; i < trail.size(); ++i) {
        const Item& parent = trail[i - 1].item;
        const std::uint64_t slot = trail[i].slot;
        if (parent.kind() == Kind::Map) {
            const bool inKey = slot % 2 == 0;
            const auto step = stepTo(inKey ? trail[i].item : parent.child(slot - 1));
            path = step ? path + *step : u'@' + hexOffset(trail[i].item.site().offset(), 1);
            if (inKey) {
                break;
            }
        } else if (parent.isContainer()) {
            path += u'[' + QString::number(slot) + u']';
        } else if (isFieldStep(trail, i)) {
            path += stepToField(*trail[i].field);
        }
    }
    return path.isEmpty() ? QStringLiteral(".") : path;
}

Result<Trail> resolvePath(const Item& top, const QString& path, const ReadOptions& options, const GuidePtr& guide)
{
    const auto parsed = parsePath(path, options.dialects);
    if (!parsed) {
        return parsed.error();
    }
    const Result<Trail> start = parsed->offset ? trailToOffset(top, *parsed->offset, options, guide) : Trail{{top}};
    return start ? PathResolver(*start, options, guide).resolve(parsed->steps) : start;
}

} // namespace cbor
