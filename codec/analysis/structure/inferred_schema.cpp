#include "codec/analysis/structure/inferred_schema.h"

#include "codec/analysis/arrays/table/cell_reader.h"
#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"

#include <QFile>
#include <QHash>
#include <QRegularExpression>
#include <QSet>

namespace cbor::structure {
namespace {

constexpr qsizetype longestInlineType = 60;

/// One alternative of a type.
struct Alternative {
    QString text;
    /// A range or a control, which needs parentheses as the operand of another.
    bool hasOperator = false;
};
using Alternatives = std::vector<Alternative>;

QString choiceText(const Alternatives& alternatives)
{
    QStringList texts;
    for (const Alternative& each : alternatives) {
        texts.append(each.text);
    }
    return texts.join(QStringLiteral(" / "));
}

QString operandText(const Alternatives& alternatives)
{
    const QString text = choiceText(alternatives);
    return alternatives.size() > 1 || alternatives.front().hasOperator ? u'(' + text + u')' : text;
}

/// The words of a name as a CDDL identifier; empty if the name has none.
QString identifierFrom(const QString& name)
{
    constexpr qsizetype longestName = 40;
    static const QRegularExpression separators(QStringLiteral("[^A-Za-z0-9_]+"));
    const QString joined = name.left(longestName).split(separators, Qt::SkipEmptyParts).join(u'-');
    return joined.isEmpty() || joined.front().isDigit() ? QString() : joined;
}

bool isIdentifier(const QString& name)
{
    return !name.isEmpty() && identifierFrom(name) == name;
}

/// A name for the elements of a list: "readings" holds a "reading".
QString elementName(const QString& listName, const QString& noun)
{
    static const QRegularExpression plural(QStringLiteral("..[^sui]s\\z"));
    static const QRegularExpression longPlural(QStringLiteral("(ss|x|ch|sh)es\\z"));
    if (listName == u"root") {
        return noun;
    }
    if (!listName.contains(plural) || listName.endsWith(u"series")) {
        return listName + u'-' + noun;
    }
    return listName.endsWith(u"ies") ? listName.chopped(3) + u'y'
                                     : listName.chopped(listName.contains(longPlural) ? 2 : 1);
}

QSet<QString> preludeNames()
{
    QFile prelude(QStringLiteral(":/schemas/prelude.cddl"));
    QSet<QString> names;
    if (prelude.open(QIODevice::ReadOnly)) {
        for (const QString& line : QString::fromUtf8(prelude.readAll()).split(u'\n')) {
            names.insert(line.section(u' ', 0, 0));
        }
    }
    return names;
}

/// The values of a variant, if they repeat so often that others are unlikely.
std::vector<Item> enumerationOf(const Variant& variant)
{
    constexpr std::size_t mostChoices = 8;
    constexpr std::uint64_t fewestItems = 8;
    // Numbers are more often quantities than codes.
    const std::uint64_t repeats = variant.type == Type::Text ? 4 : 16;
    const std::vector<ValueCounts::Value> values = variant.values.commonestFirst();
    if (!variant.values.isExact() || values.size() > mostChoices ||
        variant.count < std::max(fewestItems, repeats * values.size())) {
        return {};
    }
    std::vector<Item> items;
    for (const ValueCounts::Value& value : values) {
        if (!isUtf8(asBytes(value.payload))) {
            return {};
        }
        items.push_back(value.item());
    }
    return items;
}

Alternatives integerType(const Variant& integers)
{
    constexpr long double largestCode = 999;
    std::vector<Item> codes = enumerationOf(integers);
    if (codes.size() < 2 || integers.bounds.low < -largestCode || integers.bounds.high > largestCode) {
        return {{integers.bounds.low < 0 ? QStringLiteral("int") : QStringLiteral("uint")}};
    }
    std::ranges::sort(codes, {}, preciseValue);
    if (codes.size() > 2 && integers.bounds.high - integers.bounds.low + 1 == static_cast<long double>(codes.size())) {
        return {{notationText(codes.front()) + QStringLiteral("..") + notationText(codes.back()), true}};
    }
    Alternatives alternatives;
    for (const Item& code : codes) {
        alternatives.push_back({notationText(code)});
    }
    return alternatives;
}

Alternatives simpleType(const Variant& simples)
{
    Alternatives alternatives;
    for (const ValueCounts::Value& value : simples.values.commonestFirst()) {
        alternatives.push_back({QStringLiteral("#7.%1").arg(value.head.argument)});
    }
    return simples.values.isExact() ? alternatives : Alternatives{{QStringLiteral("#7")}};
}

Alternative bytesType(const Variant& strings)
{
    constexpr std::uint64_t severalStrings = 4;
    // A string that merely repeats says nothing about the size of others.
    const bool differ = !strings.values.isExact() || strings.values.commonestFirst().size() >= severalStrings;
    if (strings.count >= severalStrings && differ && strings.bounds.low == strings.bounds.high) {
        return {QStringLiteral("bstr .size %1").arg(static_cast<std::uint64_t>(strings.bounds.low)), true};
    }
    return {QStringLiteral("bstr")};
}

QString memberKeyText(const Node& member)
{
    const Item key = member.keyItem();
    if (key.kind() == Kind::TextString && isIdentifier(toQString(key.payload().text()))) {
        return toQString(key.payload().text()) + u':';
    }
    if (const QString name = identifierFrom(member.name); !name.isEmpty()) {
        return QStringLiteral("&(%1: %2) =>").arg(name, notationText(key));
    }
    return notationText(key) + u':';
}

QString groupText(const QStringList& entries, QChar open, QChar close)
{
    const QString line = entries.join(QStringLiteral(", "));
    if (entries.size() < 2 || (open == u'[' && line.size() <= longestInlineType)) {
        return open + line + close;
    }
    return open + QStringLiteral("\n  ") + entries.join(QStringLiteral(",\n  ")) + QStringLiteral(",\n") + close;
}

class SchemaWriter {
public:
    QString write(const Node& top)
    {
        const Variant* const sequence = top.find(Type::Sequence);
        const QString root = sequence != nullptr ? QStringLiteral("item") : QStringLiteral("root");
        m_takenNames.insert(root);
        const Node* const described = sequence != nullptr ? sequence->rest.get() : &top;
        const QString body = described != nullptr ? choiceText(cddlOf(*described, root)) : QStringLiteral("any");

        QString text = QStringLiteral("; %1\n").arg(
            sequence != nullptr ? Tr::tr("Inferred from a sequence; the first rule describes each of its items.")
                                : Tr::tr("Inferred from one document."));
        // Only the root can use the first rule, so a root that is just that rule gives way to it.
        if (m_rules.empty() || body != m_rules.front().name) {
            m_rules.insert(m_rules.begin(), {root, body});
        } else if (body.startsWith(root + u'-')) {
            m_rules.front().name = root;
        }
        for (const Rule& rule : m_rules) {
            if (!rule.name.isEmpty()) {
                text += QStringLiteral("\n%1 = %2\n").arg(rule.name, rule.body);
            }
        }
        return text;
    }

private:
    struct Rule {
        /// Empty for one that turned out to repeat another.
        QString name;
        QString body;
    };

    /// The name of the rule whose body `makeBody` returns. The rule stands before those that its body uses.
    template <class MakeBody>
    QString ruleFor(const QString& wanted, const QString& noun, const MakeBody& makeBody)
    {
        const std::size_t place = m_rules.size();
        m_rules.emplace_back();
        const QString body = makeBody();
        QString& name = m_nameOfBody[body];
        if (name.isEmpty()) {
            name = wanted;
            const QString longer = wanted + u'-' + noun;
            for (int& uses = m_uses[longer]; m_takenNames.contains(name); ++uses) {
                name = uses == 0 ? longer : longer + u'-' + QString::number(uses + 1);
            }
            m_takenNames.insert(name);
            m_rules[place] = {name, body};
        }
        return name;
    }

    /// `name` is what rules for the node's items are called after.
    Alternatives cddlOf(const Node& node, const QString& name)
    {
        const Alternative any{QStringLiteral("any")};
        if (node.find(Type::Unlisted) != nullptr) {
            return {any};
        }
        Alternatives all;
        for (const Variant& variant : node.variants) {
            std::ranges::move(alternativesOf(variant, node, name), std::back_inserter(all));
        }
        std::ranges::stable_partition(all, [](const Alternative& each) { return each.text != u"null"; });
        if (all.size() > 2 && choiceText(all).size() > longestInlineType) {
            return {{ruleFor(name, QStringLiteral("choice"), [&all] { return choiceText(all); })}};
        }
        return all.empty() ? Alternatives{any} : all;
    }

    Alternatives alternativesOf(const Variant& variant, const Node& node, const QString& name)
    {
        switch (variant.type) {
        case Type::Integer:
            return node.find(Type::Float) != nullptr ? Alternatives() : integerType(variant);
        case Type::Float:
            return {{node.find(Type::Integer) != nullptr ? QStringLiteral("number") : QStringLiteral("float")}};
        case Type::Text:
            return {textType(variant, name)};
        case Type::Bytes:
            return node.find(Type::Embedded) != nullptr ? Alternatives() : Alternatives{bytesType(variant)};
        case Type::Embedded:
            return embeddedType(variant, node.find(Type::Bytes), name);
        case Type::Bool:
            return {{QStringLiteral("bool")}};
        case Type::Null:
            return {{QStringLiteral("null")}};
        case Type::Undefined:
            return {{QStringLiteral("undefined")}};
        case Type::Simple:
            return simpleType(variant);
        case Type::Array:
        case Type::Sequence:
            return {{arrayType(variant, name)}};
        case Type::Map:
            return {{mapType(variant, name)}};
        case Type::Tag:
            return {{tagType(variant, name)}};
        default:
            // What is damaged passes every rule.
            return {};
        }
    }

    Alternative textType(const Variant& texts, const QString& name)
    {
        QStringList choices;
        for (const Item& each : enumerationOf(texts)) {
            choices.append(notationText(each));
        }
        if (choices.size() < 2) {
            return {choices.value(0, QStringLiteral("tstr"))};
        }
        choices.sort();
        return {ruleFor(name, QStringLiteral("choice"), [&choices] { return choices.join(QStringLiteral(" / ")); })};
    }

    Alternatives embeddedType(const Variant& embedded, const Variant* plain, const QString& name)
    {
        const Node& content = *embedded.rest;
        const bool holdsSequences = content.find(Type::Sequence) != nullptr;
        if ((plain != nullptr && plain->bounds.high > 0) || (holdsSequences && content.variants.size() > 1) ||
            content.find(Type::Unlisted) != nullptr) {
            return {{QStringLiteral("bstr")}};
        }
        const QString control = holdsSequences ? QStringLiteral("bstr .cborseq ") : QStringLiteral("bstr .cbor ");
        Alternatives alternatives{{control + operandText(cddlOf(content, name)), true}};
        if (plain != nullptr) {
            alternatives.push_back({QStringLiteral("bstr .size 0"), true});
        }
        return alternatives;
    }

    QString tagType(const Variant& tags, const QString& name)
    {
        const auto holdsOnly = [&tags](std::initializer_list<Type> types) {
            return std::ranges::all_of(tags.rest->variants,
                                       [&](const Variant& each) { return std::ranges::count(types, each.type) > 0; });
        };
        constexpr std::uint64_t uriTag = 32;
        if (holdsOnly({Type::Text}) && (tags.tag == 0 || tags.tag == uriTag)) {
            return tags.tag == 0 ? QStringLiteral("tdate") : QStringLiteral("uri");
        }
        if (holdsOnly({Type::Integer, Type::Float}) && tags.tag == 1) {
            return QStringLiteral("time");
        }
        if (holdsOnly({Type::Bytes, Type::Embedded}) && (tags.tag == 2 || tags.tag == 3)) {
            return tags.tag == 2 ? QStringLiteral("biguint") : QStringLiteral("bignint");
        }
        const QString inner = holdsOnly({Type::Array, Type::Map}) ? titleOr(tags, name) : name;
        const QString content =
            holdsOnly({Type::Text}) ? QStringLiteral("tstr") : choiceText(cddlOf(*tags.rest, inner));
        return QStringLiteral("#6.%1(%2)").arg(QString::number(tags.tag), content);
    }

    static QString titleOr(const Variant& variant, const QString& name)
    {
        // Other titles describe one item, as "float32[2 x 3]" does.
        const QString title = variant.title.contains(u'[') ? QString() : identifierFrom(variant.title);
        return title.isEmpty() ? name : title;
    }

    /// What rules for a member of maps or arrays are called after.
    static QString memberName(const Node& member, const QString& outerName, std::size_t position)
    {
        QString own = identifierFrom(member.name);
        QString number = QString::number(position);
        if (!member.key.empty()) {
            const Item key = member.keyItem();
            own = own.isEmpty() && key.isString() ? identifierFrom(toQString(key.payload().text())) : own;
            number = key.isInteger() ? notationText(key).replace(u'-', u'n') : number;
        }
        constexpr qsizetype longestStem = 30;
        return own.isEmpty() ? identifierFrom(outerName.left(longestStem) + u'-' + number) : own;
    }

    QString arrayType(const Variant& arrays, const QString& name)
    {
        if (arrays.members.empty()) {
            return arrays.rest ? QStringLiteral("[* %1]").arg(
                                     operandText(cddlOf(*arrays.rest, elementName(name, QStringLiteral("item")))))
                               : QStringLiteral("[]");
        }
        const QString own = titleOr(arrays, name);
        return ruleFor(own, QStringLiteral("array"), [&] {
            QStringList entries;
            for (std::size_t position = 0; position < arrays.members.size(); ++position) {
                const Node& member = arrays.members[position];
                const QString label = identifierFrom(member.name);
                entries.append(QLatin1String(member.count() < arrays.count ? "? " : "") +
                               (label.isEmpty() ? label : label + QStringLiteral(": ")) +
                               choiceText(cddlOf(member, memberName(member, own, position))));
            }
            return groupText(entries, u'[', u']');
        });
    }

    QString mapType(const Variant& maps, const QString& name)
    {
        const QString own = titleOr(maps, name);
        const auto makeBody = [&] {
            QStringList entries;
            for (std::size_t position = 0; position < maps.members.size(); ++position) {
                const Node& member = maps.members[position];
                entries.append(QLatin1String(member.count() < maps.count ? "? " : "") + memberKeyText(member) + u' ' +
                               choiceText(cddlOf(member, memberName(member, own, position))));
            }
            if (maps.rest) {
                const QString keys = operandText(cddlOf(*maps.restKeys, own + QStringLiteral("-key")));
                const QString values = choiceText(cddlOf(*maps.rest, elementName(own, QStringLiteral("value"))));
                entries.append(QStringLiteral("* %1 => %2").arg(keys, values));
            }
            return groupText(entries, u'{', u'}');
        };
        return maps.members.empty() ? makeBody() : ruleFor(own, QStringLiteral("map"), makeBody);
    }

    std::vector<Rule> m_rules;
    QSet<QString> m_takenNames = preludeNames();
    QHash<QString, QString> m_nameOfBody;
    QHash<QString, int> m_uses;
};

} // namespace

Result<QString> inferSchema(const Summary& summary)
{
    if (summary.shortfall) {
        return summary.shortfall->within(Tr::tr("no schema was inferred: the summary %1"));
    }
    return SchemaWriter().write(summary.top);
}

} // namespace cbor::structure
