#include "codec/analysis/cddl/schema_guide.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/analysis/cddl/match/content.h"
#include "codec/analysis/cddl/naming/child_members.h"
#include "codec/analysis/cddl/naming/reading.h"
#include "codec/analysis/cddl/yang/sid_guide.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/notation/writer.h"

namespace cbor::cddl {
namespace {

struct Setting {
    SchemaPtr schema;
    MatchOptions options;
};
using SettingPtr = std::shared_ptr<const Setting>;

struct PlaceName {
    QString text;
    /// As Label::nameIsInformal.
    bool isInformal = false;
};

Reading readingAtAGlance(const Node& type, const Item& item, const MatchOptions& options)
{
    Budget budget = Budget::forGlances(item);
    Matcher matcher(options, budget);
    return readingOf(matcher, type, item);
}

QString constantNotation(const Node& constant)
{
    const Node& value = *constant.resolved;
    if (value.form == Form::Simple) {
        const auto number = static_cast<std::uint64_t>(value.arguments.intervals()[0].low);
        return notationText(scalarItem(shortestHead(MajorType::Simple, number)));
    }
    return value.form == Form::Number ? value.number.text() : notationText(stringItem(value.major, value.bytes));
}

class TypeGuide final : public Guide {
public:
    /// `member` is the entry that the item, or the tag or string around it, stands for.
    TypeGuide(SettingPtr setting, const Node& type, Item item, const Node* member = nullptr, PlaceName name = {})
        : m_setting(std::move(setting)),
          m_type(type),
          m_item(std::move(item)),
          m_member(member),
          m_name(std::move(name))
    {
    }

    [[nodiscard]] Label label() const override
    {
        const Reading& found = reading();
        Label result{.name = m_name.text, .nameIsInformal = m_name.isInformal};
        if (found.enclosure != nullptr && found.enclosure->form == Form::Control) {
            result.embedding = m_item.payload(1).bytes().empty() ? Embedding::Unknown : Embedding::Declared;
        } else if (found.enclosure != nullptr && found.rule != nullptr && found.rule->origin == Origin::Rule) {
            result.type = found.rule->name;
        }
        if (found.constant != nullptr) {
            const bool repeatsText =
                m_item.kind() == Kind::TextString && m_item.payload(256).text() == found.constant->name.toStdString();
            result.meaning = repeatsText || found.constant->name == m_name.text ? QString() : found.constant->name;
        } else if (found.bits != nullptr) {
            result.meaning = namesOfBits(*found.bits, m_item).join(u" | ");
        }
        return result;
    }

    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override
    {
        const Node* enclosure = reading().enclosure;
        if (enclosure == nullptr || (enclosure->form == Form::Map && key == nullptr)) {
            return enclosure != nullptr ? keyGuide(slot, item) : nullptr;
        }
        if (enclosure->form == Form::Tag) {
            return std::make_shared<TypeGuide>(m_setting, enclosure->part(), item, m_member);
        }
        if (enclosure->form == Form::Control) {
            return embeddedGuide(*enclosure, item);
        }
        const Node* member = members().memberFor(m_setting->options, slot, item, key);
        return member == nullptr ? nullptr
                                 : std::make_shared<TypeGuide>(m_setting, member->part(), item, member,
                                                               nameOf(*enclosure, *member, key));
    }

    [[nodiscard]] std::vector<Detail> details() const override
    {
        std::vector<Detail> lines;
        if (const auto rule = match()) {
            lines.push_back({rule->matches ? Tr::tr("Schema rule") : Tr::tr("Schema rule (not matched)"),
                             QStringLiteral("%1, %2").arg(
                                 rule->name, describeLine(rule->where, m_setting->schema->grammar().fileNames))});
        }
        lines.push_back({Tr::tr("Schema type"), describeType(m_type)});
        for (const Node* feature : reading().features) {
            lines.push_back({Tr::tr("Schema feature"), featureName(*feature)});
        }
        return lines;
    }

    [[nodiscard]] std::vector<Choice> choices() const override
    {
        constexpr std::size_t mostChoices = 1000;
        std::vector<Choice> result;
        for (const Node* constant : constantsOf(m_type)) {
            const bool isNamed = constant->form == Form::Named && constant->origin != Origin::Prelude;
            const QString notation = constantNotation(*constant);
            if (result.size() < mostChoices && std::ranges::count(result, notation, &Choice::notation) == 0) {
                result.push_back({isNamed ? constant->name : QString(), notation});
            }
        }
        return result;
    }

    [[nodiscard]] std::optional<RuleMatch> match() const
    {
        const Reading& found = reading();
        // A container is best known by its own rule, and anything else by its entry.
        const bool hasOwnRule = found.enclosure != nullptr && found.rule != nullptr;
        const RuleSite site{hasOwnRule ? nullptr : m_member, found.rule};
        const QString name = site.name();
        const QString own = found.rule != nullptr && found.rule->origin == Origin::Rule ? found.rule->name : QString();
        return name.isEmpty() ? std::nullopt : std::optional(RuleMatch{name, site.where(), found.matches, own});
    }

private:
    const Reading& reading() const
    {
        if (!m_reading) {
            m_reading = readingAtAGlance(m_type, m_item, m_setting->options);
        }
        return *m_reading;
    }

    ChildMembers& members() const
    {
        if (!m_members) {
            m_members.emplace(*reading().enclosure, m_item);
        }
        return *m_members;
    }

    /// Only keys that have children need a guide: the name of a key is on its value.
    GuidePtr keyGuide(std::uint64_t slot, const Item& key) const
    {
        if ((kinds::of(key) & (kinds::nested | kinds::bytes)) == 0 || slot % 2 != 0 || slot + 1 >= m_item.slotCount()) {
            return nullptr;
        }
        const Node* member = members().memberFor(m_setting->options, slot + 1, m_item.child(slot + 1), &key);
        return member == nullptr ? nullptr : std::make_shared<TypeGuide>(m_setting, *member->key, key, member);
    }

    GuidePtr embeddedGuide(const Node& control, const Item& top) const
    {
        SettingPtr setting = m_setting;
        if (const MatchOptions& options = m_setting->options; options.json) {
            setting = std::make_shared<const Setting>(Setting{m_setting->schema, {options.read, false, options.pace}});
        }
        if (control.op == Operator::Cbor && top.kind() == Kind::Sequence) {
            return nullptr;
        }
        const bool isOneOfSequence = control.op == Operator::CborSequence && top.kind() != Kind::Sequence;
        const auto guide = std::make_shared<TypeGuide>(setting, control.controller(),
                                                       isOneOfSequence ? asSequence(top) : top, m_member);
        return isOneOfSequence ? guide->child(0, top, nullptr) : guide;
    }

    PlaceName nameOf(const Node& container, const Node& member, const Item* key) const
    {
        if (key != nullptr && key->kind() == Kind::TextString) {
            return {};
        }
        const Node* constant =
            key != nullptr ? readingAtAGlance(*member.key, *key, m_setting->options).constant : nullptr;
        QString name = constant != nullptr ? constant->name : key == nullptr ? keyName(member) : QString();
        // An entry without a name goes by its comment or its type, unless that says nothing about the place.
        const Node& type = member.part();
        const bool isOnlyPlace = key != nullptr ? member.key->isLiteral() : container.members.size() > 1;
        const bool isOnlyElement = key == nullptr && container.part().longest == 1;
        if (name.isEmpty() && (isOnlyPlace || isOnlyElement) && !member.name.isEmpty()) {
            return {printable(member.name), true};
        }
        if (name.isEmpty() && isOnlyPlace && type.form == Form::Named && type.origin == Origin::Rule &&
            !type.isLiteral()) {
            name = type.name;
        }
        return {name};
    }

    SettingPtr m_setting;
    const Node& m_type;
    Item m_item;
    const Node* m_member;
    PlaceName m_name;
    mutable std::optional<Reading> m_reading;
    mutable std::optional<ChildMembers> m_members;
};

/// Each item of a sequence is an instance of the rule.
class SequenceGuide final : public Guide {
public:
    SequenceGuide(SettingPtr setting, const Node& root) : m_setting(std::move(setting)), m_root(root) {}

    [[nodiscard]] Label label() const override { return {}; }
    [[nodiscard]] GuidePtr child(std::uint64_t /*slot*/, const Item& item, const Item* /*key*/) const override
    {
        return std::make_shared<TypeGuide>(m_setting, m_root, item);
    }

private:
    SettingPtr m_setting;
    const Node& m_root;
};

} // namespace

GuidePtr schemaGuide(SchemaPtr schema, const QString& rule, const Item& item, const MatchOptions& options)
{
    const auto root = schema->root(rule);
    if (!root) {
        return nullptr;
    }
    const Grammar& grammar = schema->grammar();
    GuidePtr bySids = grammar.sids ? sidGuide(grammar.sids, item) : nullptr;
    if (grammar.hasOnlySids) {
        return bySids;
    }
    auto setting = std::make_shared<const Setting>(Setting{std::move(schema), options});
    if (item.kind() == Kind::Sequence) {
        return combinedGuide(std::make_shared<SequenceGuide>(std::move(setting), **root), std::move(bySids));
    }
    return combinedGuide(std::make_shared<TypeGuide>(std::move(setting), **root, item), std::move(bySids));
}

std::optional<RuleMatch> matchedRule(const GuidePtr& guide)
{
    const auto* typeGuide = dynamic_cast<const TypeGuide*>(guide.get());
    return typeGuide != nullptr ? typeGuide->match() : std::nullopt;
}

} // namespace cbor::cddl
