#include "codec/analysis/cddl/constants.h"

#include "codec/analysis/cddl/grammar/grammar.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/syntax/near_name.h"
#include "codec/core/base/wording.h"

#include <atomic>

namespace cbor::cddl {
namespace {

/// The one value of a type, if it is a literal or a simple value.
std::optional<ByteVector> encodedConstant(const Node& type)
{
    const Node& value = *type.resolved;
    if (value.form == Form::Number) {
        return encodedNumber(value.number);
    }
    if (value.form == Form::String) {
        return encodedString(value.major, value.bytes);
    }
    if (value.form == Form::Simple && value.arguments.isSingle() && (value.someOf & kinds::simple) != 0) {
        const auto number = static_cast<std::uint64_t>(value.arguments.intervals().front().low);
        return encodeHead(shortestHead(MajorType::Simple, number));
    }
    return std::nullopt;
}

class SchemaConstants final : public NamedConstants {
public:
    explicit SchemaConstants(SchemaPtr schema) : m_schema(std::move(schema))
    {
        const NodePool& nodes = m_schema->grammar().nodes;
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            if (const Node& node = nodes[index]; node.form == Form::Named && node.origin == Origin::Enumerator) {
                m_enumerators[node.name].push_back(&node);
            }
        }
    }

    [[nodiscard]] Result<ByteVector> valueOf(const QString& name) const override
    {
        const Node* rule = m_schema->grammar().rules.value(name);
        std::optional<ByteVector> value = rule != nullptr ? encodedConstant(*rule) : std::nullopt;
        if (value) {
            return std::move(*value);
        }
        const std::vector<const Node*> enumerators = m_enumerators.value(name);
        for (const Node* enumerator : enumerators) {
            std::optional<ByteVector> other = encodedConstant(*enumerator);
            if (value && other && *value != *other) {
                return Problem(codes::schemaConflictingRules,
                               Tr::tr("the schema's enumerations give it different ones"));
            }
            value = other ? std::move(other) : std::move(value);
        }
        if (value) {
            return std::move(*value);
        }
        if (rule != nullptr || !enumerators.empty()) {
            return Problem(codes::schemaWrongOperand, Tr::tr("in the schema, it is not a constant"));
        }
        // Looking for near names takes time, and nobody reads on for that long.
        constexpr std::uint64_t worthSuggestions = 1000;
        const Problem undefined(codes::schemaUndefinedRule, Tr::tr("the schema does not define it"));
        return m_misses++ < worthSuggestions ? withNearName(undefined, name, m_schema->ruleNames()) : undefined;
    }

private:
    SchemaPtr m_schema;
    QHash<QString, std::vector<const Node*>> m_enumerators;
    mutable std::atomic<std::uint64_t> m_misses = 0;
};

} // namespace

std::shared_ptr<const NamedConstants> constantsOfSchema(SchemaPtr schema)
{
    return schema ? std::make_shared<const SchemaConstants>(std::move(schema)) : nullptr;
}

bool describesData(const Schema& schema, const QString& rule, bool usesConstants)
{
    return !rule.isEmpty() || !(schema.grammar().hasOnlySids || (usesConstants && (*schema.root({}))->isLiteral()));
}

} // namespace cbor::cddl
