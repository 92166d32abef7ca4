#include "codec/analysis/jsonpath/suggestions.h"

#include "codec/analysis/jsonpath/evaluate.h"
#include "codec/analysis/jsonpath/literals.h"
#include "codec/analysis/jsonpath/parser.h"
#include "codec/core/item/value.h"
#include "codec/syntax/notation/writer.h"

namespace cbor::jsonpath {
namespace {

/// Notation without encoding indicators; nothing for an item that is damaged or long.
std::optional<QString> shortNotationOf(const Item& item)
{
    constexpr std::uint64_t longest = 200;
    auto canonical = canonicalBytes(item, longest);
    return canonical ? std::optional(notationText(Item::top(Source::own(std::move(*canonical))))) : std::nullopt;
}

/// Whether the elements of an array play the same part, unlike the fields of a record that is written as an array.
bool isList(const Item& array)
{
    constexpr std::uint64_t comparedElements = 8;
    const auto sortOf = [](const Item& item) {
        return item.isInteger() || item.kind() == Kind::Float ? Kind::Float : item.kind();
    };
    std::optional<Kind> common;
    for (Children elements = array.children(); !elements.atEnd() && elements.slot() < comparedElements;
         elements.advance()) {
        const Kind sort = sortOf(elements.current());
        // A null may stand for anything.
        if (!elements.current().isSimple(simpleNull) && std::exchange(common, sort).value_or(sort) != sort) {
            return false;
        }
    }
    return true;
}

/// The segment for one step of a trail: empty if the step has none, and nothing if it cannot be written.
std::optional<QString> segmentOfStep(const Trail& trail, std::size_t step)
{
    const Item& parent = trail[step - 1].item;
    if (parent.kind() == Kind::Map) {
        return segmentFor(parent.child(trail[step].slot & ~std::uint64_t{1}));
    }
    if (parent.isContainer()) {
        return QStringLiteral("[%1]").arg(trail[step].slot);
    }
    if (!isFieldStep(trail, step)) {
        return QString();
    }
    const FieldSite& site = *trail[step].field;
    return site.field->name.isEmpty() ? QStringLiteral("[%1]").arg(site.field->index.value_or(site.position))
                                      : segmentFor(textItem(site.field->name.toStdString()));
}

/// Whether a selector that is no key reaches the container at a step: it does not enter text.
bool opensToAnySelector(const Trail& trail, std::size_t container)
{
    for (std::size_t step = container; step > 0 && !trail[step - 1].item.isContainer(); --step) {
        if (trail[step - 1].item.kind() == Kind::TextString) {
            return false;
        }
    }
    return true;
}

} // namespace

std::optional<QString> segmentFor(const Item& key)
{
    const std::optional<QString> notation = shortNotationOf(key);
    if (!notation) {
        return std::nullopt;
    }
    QStringList forms{u'[' + *notation + u']', u'[' + *notation + QStringLiteral("_3]")};
    if (key.kind() == Kind::TextString) {
        const std::string name = notation->sliced(1).chopped(1).toStdString();
        if (endOfName(name, 0) == name.size()) {
            forms.prepend(u'.' + toQString(name));
        }
    }
    const auto usable =
        std::ranges::find_if(forms, [](const QString& form) { return static_cast<bool>(parseQuery(u'$' + form)); });
    return usable != forms.end() ? std::optional(*usable) : std::nullopt;
}

QStringList segmentsAmong(const Path& candidates, const Item& top, const GuidePtr& guide, const ReadOptions& options,
                          Progress& progress)
{
    constexpr int mostSeen = 2000;
    constexpr qsizetype mostListed = 200;
    // The keys at any depth start with those of the first children, and not after all elements of the top.
    std::vector<Path> queries{candidates};
    if (candidates.segments.back().isDescendant) {
        queries.front().segments.back().isDescendant = false;
        queries.emplace_back(candidates).segments.push_back({{WildcardSelector()}});
    }
    QStringList segments;
    const auto add = [&segments](const std::optional<QString>& segment) {
        if (segment && !segments.contains(*segment)) {
            segments.append(*segment);
        }
    };
    for (const Path& query : queries) {
        int seen = 0;
        // What has been found by a failure is of use all the same.
        static_cast<void>(evaluate(query, {{top}}, guide, options, progress, [&](Cursor& match) {
            const std::optional<Item> key = keyOf(match.trail());
            if (const QString name = key && key->kind() == Kind::TextString ? QString() : match.label().name;
                !name.isEmpty()) {
                add(segmentFor(textItem(name.toStdString())));
            }
            if (key || match.trail().back().field) {
                add(segmentOfStep(match.trail(), match.trail().size() - 1));
            }
            return ++seen < mostSeen && segments.size() < mostListed;
        }));
    }
    return segments;
}

QString queryForItemsLike(const Trail& trail)
{
    // The query up to the innermost list, if there is one, and the segments that follow an element of that list.
    std::optional<QString> list;
    QString rest;
    QString last;
    Item item = trail.front().item;
    for (std::size_t step = 1; step < trail.size(); ++step) {
        const Item& parent = trail[step - 1].item;
        const std::optional<QString> segment = segmentOfStep(trail, step);
        const bool isInList = parent.isContainer() && parent.kind() != Kind::Map && isList(parent);
        if (!segment || (isInList && opensToAnySelector(trail, step - 1))) {
            list = (list ? *list + QStringLiteral("[*]") : QStringLiteral("$")) + std::exchange(rest, {});
        } else {
            rest += *segment;
        }
        last = segment.value_or(QString()).isEmpty() ? last : *segment;
        // A key stands for its entry.
        const bool isKey = parent.kind() == Kind::Map && trail[step].slot % 2 == 0;
        item = isKey ? parent.child(trail[step].slot + 1) : trail[step].item;
        if (isKey) {
            break;
        }
    }
    QStringList queries;
    if (const auto value = item.untagged().isContainer() ? std::nullopt : shortNotationOf(item); value && list) {
        queries.append(QStringLiteral("%1[?@%2 == %3]%2").arg(*list, rest, *value));
    } else if (value && !last.isEmpty()) {
        queries.append(QStringLiteral("$..[?@ == %1]").arg(*value));
    }
    if (list) {
        queries.append(*list + QStringLiteral("[*]") + rest);
    } else if (!last.isEmpty()) {
        queries.append((last.startsWith(u'.') ? QStringLiteral("$.") : QStringLiteral("$..")) + last);
    }
    const auto usable =
        std::ranges::find_if(queries, [](const QString& query) { return static_cast<bool>(parseQuery(query)); });
    return usable != queries.end() ? *usable : QStringLiteral("$");
}

} // namespace cbor::jsonpath
