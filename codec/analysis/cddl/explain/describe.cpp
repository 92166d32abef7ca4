#include "codec/analysis/cddl/explain/describe.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"

namespace cbor::cddl {
namespace {

constexpr std::uint64_t longestShownValue = 60;
constexpr int deepestShownType = 3;
constexpr qsizetype mostShownAlternatives = 8;

/// `unseen` counts alternatives that are not among `parts`.
QString asShortChoice(QStringList parts, qsizetype unseen = 0)
{
    parts.removeDuplicates();
    const qsizetype left = unseen + std::max<qsizetype>(0, parts.size() - mostShownAlternatives);
    parts = parts.mid(0, mostShownAlternatives);
    return (left > 0 ? parts << Tr::tr("%1 more").arg(left) : parts).join(u" / ");
}

QString typeText(const Node& type, int depth);

QString operandText(const Node& type, int depth)
{
    const bool isCompound =
        type.form == Form::Control || type.form == Form::Range || (type.form == Form::Choice && type.parts.size() > 1);
    return isCompound ? u'(' + typeText(type, depth) + u')' : typeText(type, depth);
}

QString headText(const Node& type, int depth)
{
    QString major = QStringLiteral("#%1").arg(static_cast<int>(type.major));
    if (type.key == nullptr) {
        return major;
    }
    return major + (type.key->form == Form::Number ? QStringLiteral(".%1") : QStringLiteral(".<%1>"))
                       .arg(typeText(*type.key, depth + 1));
}

QString choiceText(const Node& choice, int depth)
{
    const qsizetype shown = std::min<qsizetype>(std::ssize(choice.parts), mostShownAlternatives);
    QStringList parts;
    for (const Node* part : std::span(choice.parts).first(static_cast<std::size_t>(shown))) {
        parts << typeText(*part, depth + 1);
    }
    return parts.isEmpty() ? Tr::tr("nothing, since no choice is defined")
                           : asShortChoice(parts, std::ssize(choice.parts) - shown);
}

/// `depth` is 0 for the type that is asked about.
QString typeText(const Node& type, int depth)
{
    if (type.form == Form::Named) {
        return type.isLiteral() && type.origin != Origin::Prelude
                   ? QStringLiteral("%1: %2").arg(type.name, literalText(*type.resolved))
                   : type.name;
    }
    if (depth > deepestShownType && !type.parts.empty()) {
        return QStringLiteral("…");
    }
    switch (type.form) {
    case Form::Number:
    case Form::String:
        return literalText(type);
    case Form::Range:
        return literalText(*type.part(0).resolved) + QLatin1String(type.exclusive ? "..." : "..") +
               literalText(*type.part(1).resolved);
    case Form::Choice:
        return choiceText(type, depth);
    case Form::Array:
        return depth == 0 ? Tr::tr("an array") : QStringLiteral("[…]");
    case Form::Map:
        return depth == 0 ? Tr::tr("a map") : QStringLiteral("{…}");
    case Form::Tag:
        return QStringLiteral("%1(%2)").arg(headText(type, depth), typeText(type.part(), depth + 1));
    case Form::Control:
        return type.op == Operator::Feature
                   ? typeText(type.target(), depth + 1)
                   : QStringLiteral("%1 %2 %3")
                         .arg(operandText(type.target(), depth + 1), operatorName(type.op),
                              type.abnf ? Tr::tr("(grammar)") : operandText(type.controller(), depth + 1));
    case Form::Any:
        return QStringLiteral("any");
    default:
        return headText(type, depth);
    }
}

} // namespace

QString literalText(const Node& literal)
{
    return literal.form == Form::Number ? literal.number.text()
                                        : notationText(stringItem(literal.major, literal.bytes), longestShownValue);
}

QString describeType(const Node& type)
{
    const Node* inner = &type;
    while ((inner->form == Form::Named && inner->origin != Origin::Prelude && !inner->isLiteral()) ||
           (inner->form == Form::Choice && inner->parts.size() == 1)) {
        inner = &inner->part();
    }
    return typeText(*inner, 0);
}

QString describeValues(const std::vector<const Node*>& members)
{
    QStringList parts;
    for (const Node* member : members) {
        parts << describeType(member->part());
    }
    return asShortChoice(parts);
}

QString describeKey(const Node& member)
{
    if (member.key == nullptr || !member.key->isLiteral()) {
        return typeText(member.key != nullptr ? *member.key : member.part(), 1);
    }
    const QString name = member.key->resolved->form == Form::Number ? keyName(member) : QString();
    const QString value = literalText(*member.key->resolved);
    return name.isEmpty() ? value : QStringLiteral("%1 (%2)").arg(value, name);
}

QString describeOpenings(const Node& choice, bool inMap)
{
    QStringList parts;
    for (const Node* alternative : choice.parts) {
        if (const auto members = membersOf(*alternative); !members.empty()) {
            parts << (inMap ? describeKey(*members[0]) : typeText(members[0]->part(), 1));
        }
    }
    return asShortChoice(parts);
}

QString RuleSite::name() const
{
    if (member != nullptr && member->where.file != Location::builtIn) {
        const bool hasConstantKey = member->key != nullptr && member->key->isLiteral();
        const QString key = keyName(*member).isEmpty() && hasConstantKey ? Tr::tr("key %1").arg(describeKey(*member))
                                                                         : keyName(*member);
        if (!key.isEmpty() || rule == nullptr) {
            return key.isEmpty() ? Tr::tr("in %1").arg(member->rule->name)
                                 : Tr::tr("%1 in %2").arg(key, member->rule->name);
        }
    }
    return rule != nullptr ? rule->name : QString();
}

Location RuleSite::where() const
{
    const bool namesRule = rule != nullptr && name() == rule->name;
    return namesRule ? rule->where : member != nullptr ? member->where : Location();
}

QString RuleSite::suffix(const Grammar& grammar) const
{
    const QString text = name();
    return text.isEmpty() ? text : QStringLiteral(" (%1, %2)").arg(text, describeLine(where(), grammar.fileNames));
}

QString describeItem(const Item& item)
{
    if (item.kind() == Kind::Map) {
        return item.count() == 0 ? Tr::tr("an empty map")
                                 : Tr::tr("a map of %1").arg(counted(item.count(), Tr::tr("entry"), Tr::tr("entries")));
    }
    if (item.isContainer()) {
        return item.count() == 0
                   ? Tr::tr("an empty array")
                   : Tr::tr("an array of %1").arg(counted(item.count(), Tr::tr("element"), Tr::tr("elements")));
    }
    return notationText(item, longestShownValue);
}

QString featureName(const Node& control)
{
    const Node* name = control.controller().resolved;
    if (name->form == Form::Array && !name->members.empty()) {
        name = name->members[0]->part().resolved;
    }
    return typeText(*name, 1);
}

} // namespace cbor::cddl
