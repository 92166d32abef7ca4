#include "codec/tasks/convert/typed_value.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/protocols/natural_form.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/syntax/notation/parse/parser.h"

namespace cbor {
namespace {

/// A bignum that no integer of major type 0 or 1 could replace.
bool isNecessaryBignum(const Item& item)
{
    return (item.isTag(2) || item.isTag(3)) && item.content().stringSize() > sizeof(std::uint64_t);
}

/// From the outermost inwards.
std::vector<std::uint64_t> tagNumbersOf(Item item)
{
    std::vector<std::uint64_t> numbers;
    for (; item.kind() == Kind::Tag && numbers.size() < limits::nesting; item = item.content()) {
        numbers.push_back(item.argument());
    }
    return numbers;
}

/// The item's natural text, if that is short enough for a message and typing one like it always keeps the tags.
std::optional<QString> naturalExample(const Trail& trail, const ReadOptions& options,
                                      const Interpretations& interpretations)
{
    constexpr qsizetype longest = 100;
    auto text = isNecessaryBignum(trail.back().item) ? std::nullopt : naturalText(trail, options, interpretations);
    return text && text->size() <= longest ? text : std::nullopt;
}

/// Someone who types another tag in place of the old one means it.
std::optional<QString> lostTagWarning(const Item& old, const ByteVector& fresh, const std::optional<QString>& example)
{
    std::vector<std::uint64_t> lost = tagNumbersOf(old);
    const auto typed = lost.empty() ? lost : tagNumbersOf(Item::top(Source::own(fresh)));
    if (typed.size() >= lost.size()) {
        return std::nullopt;
    }
    for (const std::uint64_t number : typed) {
        if (const auto kept = std::ranges::find(lost, number); kept != lost.end()) {
            lost.erase(kept);
        }
    }
    const QString warning = Tr::tr("This change also removes a tag: %1. To keep it, write %2(…)")
                                .arg(tagTitle(lost.front()))
                                .arg(lost.front());
    return example ? Tr::tr("%1 or a value like %2.").arg(warning, *example) : Tr::tr("%1.").arg(warning);
}

} // namespace

Result<TypedValue> readTypedValue(const Trail& trail, const QString& text, const ReadOptions& options,
                                  const Interpretations& interpretations)
{
    const Item& old = trail.back().item;
    const std::string utf8 = text.toStdString();
    auto parsed =
        old.kind() == Kind::Sequence ? parseNotation(utf8, options.dialects) : parseOneItem(utf8, options.dialects);
    const bool staysPreferred = parsed && isNecessaryBignum(old) && readHead(parsed->bytes)->major != MajorType::Tag;
    if (!staysPreferred && naturalText(trail, options, interpretations)) {
        auto natural = encodeNatural(trail, text, options, interpretations);
        if (natural) {
            return TypedValue{
                [bytes = std::move(*natural)](const Trail& target) { return replaceBytes(target, bytes); }};
        }
        if (!parsed) {
            return Problem(natural.error().code(), Tr::tr("%1; as notation, %2"), natural.error().sentence(),
                           parsed.error().sentence());
        }
    }
    if (!parsed) {
        return Problem(codes::wrongValue, parsed.error().sentence());
    }
    auto warning = lostTagWarning(old, parsed->bytes, naturalExample(trail, options, interpretations));
    return TypedValue{[value = std::move(*parsed)](const Trail& target) {
                          return replaceValue(target, value.bytes, value.explicitWidth);
                      },
                      std::move(warning)};
}

QString typingHint(const Trail& trail, const ReadOptions& options, const Interpretations& interpretations)
{
    const auto example = naturalExample(trail, options, interpretations);
    if (!example) {
        return {};
    }
    return (trail.back().item.kind() == Kind::Tag
                ? Tr::tr("A value written like %1 keeps the tag. Notation replaces it.")
                : Tr::tr("Notation, or a value written like %1"))
        .arg(*example);
}

} // namespace cbor
