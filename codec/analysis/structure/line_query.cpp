#include "codec/analysis/structure/line_query.h"

#include "codec/syntax/notation/writer.h"
#include "codec/syntax/path/query_steps.h"

namespace cbor::structure {
namespace {

/// The variant that the function `type` sees, which looks through tags but not into strings.
const Variant& withinTags(const Leaf& leaf)
{
    const auto string = std::ranges::find(leaf.wrappers, Type::Embedded, &Variant::type);
    return string != leaf.wrappers.end() ? **string : *leaf.variant;
}

std::optional<std::uint64_t> outermostTagOf(const Leaf& leaf)
{
    const bool isTagged = !leaf.wrappers.empty() && leaf.wrappers.front()->type == Type::Tag;
    return isTagged ? std::optional(leaf.wrappers.front()->tag) : std::nullopt;
}

} // namespace

LineQuery LineQuery::member(const Item& key) const
{
    LineQuery query = *this;
    query.m_steps += queryStepTo(key);
    return query;
}

LineQuery LineQuery::members(const QString& condition) const
{
    LineQuery query;
    query.m_beforeWildcard = where(condition);
    return query;
}

QString LineQuery::where(const QString& condition) const
{
    if (!takesConditions()) {
        return u'$' + m_steps;
    }
    return m_beforeWildcard + (condition.isEmpty() ? QStringLiteral("[*]") : QStringLiteral("[?%1]").arg(condition)) +
           m_steps;
}

QString LineQuery::isOfType(const Leaf& leaf, const std::vector<Leaf>& leaves) const
{
    const Variant& variant = withinTags(leaf);
    if (variant.type == Type::Damaged || variant.type == Type::Unlisted) {
        return {};
    }
    const QString name = variant.type == Type::Embedded ? QStringLiteral("bytes") : typeText({{}, &variant});
    // These two names stand for several types, whose names contain them.
    const bool isFamily = name == u"int" || name == u"float";
    const QString type =
        (isFamily ? QStringLiteral("search(type(@%1), \"%2\")") : QStringLiteral("type(@%1) == \"%2\""))
            .arg(m_steps, name);
    if (const auto tag = outermostTagOf(leaf)) {
        return QStringLiteral("%1 && tag(@%2) == %3").arg(type, m_steps, QString::number(*tag));
    }
    const bool hasTaggedTwin = std::ranges::any_of(
        leaves, [&](const Leaf& each) { return outermostTagOf(each) && withinTags(each).type == variant.type; });
    return hasTaggedTwin ? QStringLiteral("%1 && !(tag(@%2) >= 0)").arg(type, m_steps) : type;
}

QString LineQuery::equals(const Item& value) const
{
    return QStringLiteral("@%1 == %2").arg(m_steps, notationText(value));
}

QString LineQuery::lacks(const Item& key) const
{
    return QStringLiteral("!@") + m_steps + queryStepTo(key);
}

} // namespace cbor::structure
