#include "codec/analysis/cddl/part_schema.h"

#include "codec/analysis/cddl/grammar/node.h"
#include "codec/analysis/cddl/schema_guide.h"
#include "codec/navigation/cursor.h"

namespace cbor::cddl {
namespace {

/// For the tags and the byte string around an item that has a guide.
class WrapperGuide final : public Guide {
public:
    WrapperGuide(std::size_t layers, GuidePtr inner) : m_layers(layers), m_inner(std::move(inner)) {}

    [[nodiscard]] Label label() const override
    {
        return {.embedding = m_layers == 1 ? Embedding::Declared : Embedding::Unknown};
    }

    [[nodiscard]] GuidePtr child(std::uint64_t /*slot*/, const Item& /*item*/, const Item* /*key*/) const override
    {
        return m_layers == 1 ? m_inner : std::make_shared<WrapperGuide>(m_layers - 1, m_inner);
    }

private:
    std::size_t m_layers;
    GuidePtr m_inner;
};

} // namespace

Trail describedPart(const Schema& schema, const QString& rule, Trail part, const ReadOptions& options)
{
    if (((*schema.root(rule))->someOf & kinds::of(part.back().item)) != 0) {
        return part;
    }
    Cursor cursor(part, nullptr, options);
    cursor.skipTags();
    if (cursor.item().kind() != Kind::ByteString || !cursor.enterSlot(0)) {
        return part;
    }
    const Source& inside = *cursor.item().source();
    if (!inside.isWellFormed() || inside.range().empty()) {
        return part;
    }
    return cursor.trail();
}

GuidePtr partGuide(const SchemaPtr& schema, const QString& rule, const Trail& part, const MatchOptions& options)
{
    const Trail described = describedPart(*schema, rule, part, options.read);
    const GuidePtr guide = schemaGuide(schema, rule, described.back().item, options);
    const std::size_t layers = described.size() - part.size();
    return layers == 0 ? guide : std::make_shared<WrapperGuide>(layers, guide);
}

QString ruleWithinDocument(const SchemaPtr& schema, const QString& rule, const Trail& part, const MatchOptions& options)
{
    const Trail described = describedPart(*schema, rule, part, options.read);
    const auto match = matchedRule(guideAlong(described, schemaGuide(schema, rule, part.front().item, options)));
    return match ? match->ownRule : QString();
}

} // namespace cbor::cddl
