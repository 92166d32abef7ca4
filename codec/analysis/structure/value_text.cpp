#include "codec/analysis/structure/value_text.h"

#include "codec/analysis/arrays/table/cell_time.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/float.h"
#include "codec/syntax/notation/writer.h"

#include <ranges>

namespace cbor::structure {
namespace {

void collectLeaves(const Node& node, std::vector<const Variant*>& wrappers, std::vector<Leaf>& leaves)
{
    for (const Variant& each : node.variants) {
        if ((each.type == Type::Tag || each.type == Type::Embedded) && each.rest) {
            wrappers.push_back(&each);
            collectLeaves(*each.rest, wrappers, leaves);
            wrappers.pop_back();
        } else {
            leaves.push_back({wrappers, &each});
        }
    }
}

QString plainTypeText(const Variant& variant)
{
    switch (variant.type) {
    case Type::Integer:
        if (variant.bounds.low >= 0) {
            return QStringLiteral("uint");
        }
        return variant.bounds.high < 0 ? QStringLiteral("nint") : QStringLiteral("int");
    case Type::Float:
        return QStringLiteral("float");
    case Type::Text:
        return QStringLiteral("text");
    case Type::Bytes:
        return QStringLiteral("bytes");
    case Type::Bool:
        return QStringLiteral("bool");
    case Type::Null:
        return QStringLiteral("null");
    case Type::Undefined:
        return QStringLiteral("undefined");
    case Type::Simple:
        return QStringLiteral("simple");
    case Type::Array:
        return QStringLiteral("array");
    case Type::Map:
        return QStringLiteral("map");
    case Type::Sequence:
        return Tr::tr("sequence");
    case Type::Damaged:
        return Tr::tr("damaged");
    default:
        return Tr::tr("not itemised");
    }
}

template <class Spell>
QString rangeText(const Bounds& bounds, const Spell& spell)
{
    return bounds.low == bounds.high ? spell(bounds.low)
                                     : Tr::tr("%1 to %2").arg(spell(bounds.low), spell(bounds.high));
}

QString wholeNumberText(long double value)
{
    if (value >= 0) {
        return QString::number(static_cast<std::uint64_t>(value));
    }
    return notationText(
        ValueCounts::Value{shortestHead(MajorType::Negative, static_cast<std::uint64_t>(-1 - value))}.item());
}

QString lengthsText(const Bounds& bounds, const QString& one, const QString& many)
{
    const auto spell = [](long double length) { return groupedNumber(static_cast<std::uint64_t>(length)); };
    return rangeText(bounds, spell) + u' ' + (bounds.low == 1 && bounds.high == 1 ? one : many);
}

/// Empty unless the values are few, or some of them stand out.
QString commonValuesText(const Variant& variant)
{
    constexpr std::size_t mostShown = 5;
    constexpr std::uint64_t shownBytes = 40;
    constexpr std::uint64_t rarestShare = 20;
    std::vector<ValueCounts::Value> values = variant.values.commonestFirst();
    const bool showsAll = variant.values.isExact() && values.size() <= mostShown;
    const bool isNumber = variant.type == Type::Integer || variant.type == Type::Float;
    if (isNumber && values.size() > 1 && (!showsAll || variant.count < 2 * values.size())) {
        return {};
    }
    const auto isLong = [](const ValueCounts::Value& each) { return each.payload.size() > shownBytes / 2; };
    if (values.size() > 1 && variant.count < 2 * values.size() && std::ranges::any_of(values, isLong)) {
        return {};
    }
    if (!showsAll) {
        std::erase_if(values,
                      [&](const auto& each) { return each.count < 2 || each.count < variant.count / rarestShare; });
        values.resize(std::min(values.size(), mostShown));
    }
    QStringList parts;
    for (const ValueCounts::Value& value : values) {
        const QString text = notationText(value.item(), shownBytes);
        const bool needsCount = value.count > 1 && value.count < variant.count;
        parts.append(needsCount ? withCount(text, value.count) + QLatin1String(variant.values.isExact() ? "" : "+")
                                : text);
    }
    if (!showsAll && !parts.isEmpty()) {
        parts.append(QStringLiteral("…"));
    }
    return parts.join(QStringLiteral(", "));
}

QString numbersText(const Variant& numbers)
{
    const auto floatSpelling = [](long double value) { return toQString(floatText(static_cast<double>(value))); };
    QStringList parts;
    if (!numbers.bounds.empty()) {
        parts.append(numbers.type == Type::Integer ? rangeText(numbers.bounds, wholeNumberText)
                                                   : rangeText(numbers.bounds, floatSpelling));
    }
    if (numbers.nanCount > 0) {
        parts.append(withCount(QStringLiteral("NaN"), numbers.nanCount));
    }
    return parts.join(QStringLiteral(", "));
}

} // namespace

std::vector<Leaf> leavesOf(const Node& node)
{
    std::vector<const Variant*> wrappers;
    std::vector<Leaf> leaves;
    collectLeaves(node, wrappers, leaves);
    std::ranges::stable_sort(leaves, std::greater(), [](const Leaf& leaf) { return leaf.variant->count; });
    return leaves;
}

QString typeText(const Leaf& leaf)
{
    QString text = plainTypeText(*leaf.variant);
    for (const Variant* wrapper : leaf.wrappers | std::views::reverse) {
        text = wrapper->type == Type::Tag ? QStringLiteral("%1(%2)").arg(QString::number(wrapper->tag), text)
                                          : QStringLiteral("<<%1>>").arg(text);
    }
    return text;
}

QString valuesText(const Leaf& leaf)
{
    const Variant& variant = *leaf.variant;
    if (const Variant* const tag = leaf.wrappers.empty() ? nullptr : leaf.wrappers.back();
        tag != nullptr && tag->type == Type::Tag && !tag->bounds.empty()) {
        const auto spell = [tag](long double time) {
            return isDayTag(tag->tag) ? timeText(time).section(u'T', 0, 0) : timeText(time);
        };
        return rangeText(tag->bounds, spell);
    }
    switch (variant.type) {
    case Type::Array:
    case Type::Sequence:
        return lengthsText(variant.bounds, Tr::tr("item"), Tr::tr("items"));
    case Type::Map:
        return lengthsText(variant.bounds, Tr::tr("entry"), Tr::tr("entries"));
    case Type::Integer:
    case Type::Float: {
        const QString common = commonValuesText(variant);
        return common.isEmpty() ? numbersText(variant) : common;
    }
    case Type::Text:
    case Type::Bytes: {
        const QString common = commonValuesText(variant);
        const QString pattern = variant.count == 1 ? Tr::tr("%1: %2") : Tr::tr("%1, such as %2");
        return common.isEmpty()
                   ? pattern.arg(lengthsText(variant.bounds, Tr::tr("byte"), Tr::tr("bytes")), variant.example)
                   : common;
    }
    case Type::Bool:
    case Type::Simple:
        return commonValuesText(variant);
    default:
        return {};
    }
}

QString withCount(const QString& text, std::uint64_t count)
{
    return QStringLiteral("%1 ×%2").arg(text, groupedNumber(count));
}

QString shareText(std::uint64_t part, std::uint64_t whole)
{
    const double share = whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole);
    return QString::number(share, 'f', 1) + u'%';
}

} // namespace cbor::structure
