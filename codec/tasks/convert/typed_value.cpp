#include "codec/tasks/convert/typed_value.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/spelling/calendar.h"
#include "codec/meaning/protocols/natural_form.h"
#include "codec/meaning/tags/tag_numbers.h"
#include "codec/syntax/notation/parse/extensions.h"
#include "codec/syntax/notation/parse/parser.h"
#include "codec/syntax/notation/parse/stand_ins.h"
#include "codec/syntax/notation/writer.h"

#include <QRegularExpression>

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

/// Someone who types another tag in place of the old one means it, and a stand-in is there to be replaced.
std::optional<QString> lostTagWarning(const Item& old, const ByteVector& fresh, const std::optional<QString>& example)
{
    std::vector<std::uint64_t> lost = tagNumbersOf(old);
    std::erase(lost, notation::ellipsisTag);
    std::erase(lost, notation::unresolvedLiteralTag);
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

/// Integers of either sign have one name, and so have floats of all widths.
QString plainTypeName(const Item& item)
{
    switch (item.kind()) {
    case Kind::Unsigned:
    case Kind::Negative:
        return Tr::tr("integer");
    case Kind::ByteString:
        return Tr::tr("byte string");
    case Kind::Float:
        return Tr::tr("float");
    case Kind::Tag:
        return tagTitle(item.argument());
    default:
        return item.isSimple(simpleFalse) || item.isSimple(simpleTrue) ? Tr::tr("boolean") : typeName(item);
    }
}

QString outcomeOf(const Item& old, const ByteVector& encoded)
{
    const Item fresh = Item::top(Source::own(encoded));
    const QString description = plainDescription(fresh);
    return plainTypeName(fresh) == plainTypeName(old) ? description : Tr::tr("changes the type to %1").arg(description);
}

/// Whether text opens a string, a container or a tag, and so is more likely a slip in notation than meant as it is.
bool startsLikeNotation(const QString& text)
{
    static const QRegularExpression opening(QStringLiteral(R"(^\s*(?:["'`\[{]|<<|\(_|(?:\d\w*|simple)\())"));
    static const QRegularExpression prefix(QStringLiteral(R"(^\s*(\w+)(?:['`]|<<))"));
    const std::string word = prefix.match(text).captured(1).toStdString();
    return opening.match(text).hasMatch() || notation::isExtension(word) ||
           (word == "e" && text.trimmed().endsWith(u'\''));
}

/// Puts text in the place of the text within an item's tags.
TypedValue plainText(const Item& old, const QString& text)
{
    ByteVector bytes;
    Item inner = old;
    for (std::size_t depth = 0; inner.kind() == Kind::Tag && depth < limits::nesting; ++depth) {
        appendHead(bytes, inner.head());
        inner = inner.content();
    }
    const QByteArray utf8 = text.toUtf8();
    const Bytes content = asBytes(utf8);
    const bool keepsWidth = old.kind() == Kind::Tag && !inner.head().isIndefinite();
    appendHead(bytes, keepsWidth ? withArgument(inner.head(), content.size())
                                 : shortestHead(MajorType::TextString, content.size()));
    append(bytes, content);
    return {[bytes](const Trail& target) { return replaceValue(target, bytes, false); },
            Tr::tr("text, %1").arg(byteCount(content.size()))};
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
            constexpr std::uint64_t longestShown = 80;
            const QString stored = notationText(Item::top(Source::own(*natural)), longestShown);
            return TypedValue{
                [bytes = std::move(*natural)](const Trail& target) { return replaceBytes(target, bytes); },
                Tr::tr("stored as %1").arg(stored)};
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
    QString outcome = outcomeOf(old, parsed->bytes);
    return TypedValue{[value = std::move(*parsed)](const Trail& target) {
                          return replaceValue(target, value.bytes, value.explicitWidth);
                      },
                      std::move(outcome), std::move(warning)};
}

Result<TypedValue> readPlainEntry(const Trail& trail, const QString& text, const ReadOptions& options,
                                  const Interpretations& interpretations)
{
    const auto read = [&](const QString& entry) { return readTypedValue(trail, entry, options, interpretations); };
    Result<TypedValue> typed = read(text);
    if (typed) {
        return typed;
    }
    const Item& old = trail.back().item;
    const QString entry = text.trimmed();
    const bool isDate = static_cast<bool>(parseDate(entry.toStdString()));
    if (naturalText(trail, options, interpretations)) {
        const QString midnight = entry + QStringLiteral("T00:00:00Z");
        if (Result<TypedValue> time = isDate ? read(midnight) : typed) {
            time->outcome = Tr::tr("midnight in UTC, %1").arg(time->outcome);
            return time;
        }
        return typed;
    }
    if (old.untagged().kind() == Kind::TextString) {
        return startsLikeNotation(text) ? typed : plainText(old, text);
    }
    if (isDate || parseDateTime(entry.toStdString())) {
        return read((isDate ? QStringLiteral("1004(\"%1\")") : QStringLiteral("0(\"%1\")")).arg(entry.toUpper()));
    }
    return typed;
}

QString plainDescription(const Item& item)
{
    QString size;
    if (item.isString()) {
        size = byteCount(item.stringSize());
    } else if (item.kind() == Kind::Map) {
        size = counted(item.count(), Tr::tr("entry"), Tr::tr("entries"));
    } else if (item.isContainer()) {
        size = counted(item.count(), Tr::tr("item"), Tr::tr("items"));
    }
    return size.isEmpty() ? plainTypeName(item) : Tr::tr("%1, %2").arg(plainTypeName(item), size);
}

QString typingHint(const Trail& trail, const ReadOptions& options, const Interpretations& interpretations)
{
    const auto example = naturalExample(trail, options, interpretations);
    if (!example) {
        const bool isText = trail.back().item.untagged().kind() == Kind::TextString;
        return isText ? Tr::tr("Text, which needs no quotes, or another value in notation.") : QString();
    }
    return (trail.back().item.kind() == Kind::Tag
                ? Tr::tr("A value written like %1 keeps the tag. Notation replaces it.")
                : Tr::tr("Notation, or a value written like %1"))
        .arg(*example);
}

} // namespace cbor
