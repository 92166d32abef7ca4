#include "codec/analysis/cddl/applied_rules.h"

#include "codec/analysis/cddl/part_schema.h"
#include "codec/analysis/cddl/validate.h"

namespace cbor::cddl {
namespace {

bool leadsThrough(const Route& route, const Route& prefix)
{
    return route.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), route.begin());
}

struct PartSetting {
    SchemaPtr schema;
    PartRules parts;
    MatchOptions options;
};

/// The guide of a part that has a rule, or of an item on the way to one.
class PartsGuide final : public Guide {
public:
    /// `outer` is what the rules further out say about the item, and may be null.
    PartsGuide(std::shared_ptr<const PartSetting> setting, Route route, const Item& item, GuidePtr outer)
        : m_setting(std::move(setting)), m_route(std::move(route)), m_outer(std::move(outer)), m_own(m_outer)
    {
        if (const auto part = m_setting->parts.find(m_route); part != m_setting->parts.end()) {
            m_own = partGuide(m_setting->schema, part->second, {{item, 0}}, m_setting->options);
        }
    }

    [[nodiscard]] Label label() const override
    {
        Label result = m_own ? m_own->label() : Label();
        if (m_outer && m_outer != m_own) {
            // The name belongs to the place, not to the rule.
            const Label outer = m_outer->label();
            result.name = outer.name;
            result.nameIsInformal = outer.nameIsInformal;
        }
        return result;
    }

    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override
    {
        GuidePtr guide = m_own ? m_own->child(slot, item, key) : nullptr;
        Route route = m_route;
        route.push_back(slot);
        const auto next = m_setting->parts.lower_bound(route);
        if (next == m_setting->parts.end() || !leadsThrough(next->first, route)) {
            return guide;
        }
        return std::make_shared<PartsGuide>(m_setting, std::move(route), item, std::move(guide));
    }

    [[nodiscard]] std::vector<Detail> details() const override
    {
        return m_own ? m_own->details() : std::vector<Detail>();
    }

    [[nodiscard]] std::vector<Choice> choices() const override
    {
        return m_own ? m_own->choices() : std::vector<Choice>();
    }

private:
    std::shared_ptr<const PartSetting> m_setting;
    Route m_route;
    GuidePtr m_outer;
    GuidePtr m_own;
};

/// Without the listed findings that are about a part or lie in it.
Findings findingsOutside(const Findings& findings, const Trail& part)
{
    const Route route = routeOf(part);
    const ByteRange bytes = part.back().item.site().range();
    Findings rest;
    std::map<Severity, std::uint64_t> listed;
    for (const Finding& finding : findings.listed()) {
        ++listed[finding.severity];
        const bool isInside = finding.route ? leadsThrough(*finding.route, route)
                                            : finding.range().begin >= bytes.begin && finding.range().end <= bytes.end;
        if (!isInside) {
            rest.add(finding);
        }
    }
    for (const auto& [severity, count] : listed) {
        rest.countUnlisted(severity, findings.count(severity) - count);
    }
    return rest;
}

} // namespace

AppliedRules::AppliedRules(SchemaPtr schema, QString root, PartRules parts)
    : m_schema(std::move(schema)), m_root(std::move(root)), m_parts(std::move(parts))
{
    std::erase_if(m_parts, [this](const auto& part) { return !m_schema->root(part.second); });
}

GuidePtr AppliedRules::guide(const Item& top, const MatchOptions& options) const
{
    GuidePtr whole = schemaGuide(m_schema, m_root, top, options);
    if (m_parts.empty()) {
        return whole;
    }
    return std::make_shared<PartsGuide>(std::make_shared<const PartSetting>(PartSetting{m_schema, m_parts, options}),
                                        Route(), top, std::move(whole));
}

std::optional<RuleMatch> AppliedRules::matchedRule(const Trail& trail, const MatchOptions& options) const
{
    for (Route route = routeOf(trail);; route.pop_back()) {
        if (const auto part = m_parts.find(route); part != m_parts.end()) {
            Trail within(trail.begin() + std::ssize(route), trail.end());
            const Trail start{within.front()};
            if (within.size() == 1) {
                within = describedPart(*m_schema, part->second, start, options.read);
            }
            return cddl::matchedRule(guideAlong(within, partGuide(m_schema, part->second, start, options)));
        }
        if (route.empty()) {
            return cddl::matchedRule(guideAlong(trail, schemaGuide(m_schema, m_root, trail.front().item, options)));
        }
    }
}

Findings AppliedRules::validate(const Item& top, const MatchOptions& options, Progress& progress) const
{
    // The constructor and the caller have made sure of the rules.
    Findings findings;
    static_cast<void>(cddl::validate(*m_schema, m_root, top, options, findings, progress));
    // Outer parts come first.
    for (const auto& [route, rule] : m_parts) {
        const Trail part = follow(top, route, options.read);
        if (part.size() <= route.size() || progress.cancelled()) {
            continue;
        }
        const Trail described = describedPart(*m_schema, rule, part, options.read);
        Findings own;
        static_cast<void>(cddl::validate(*m_schema, rule, described.back().item, options, own, progress));
        own.prefixRoutes(routeOf(described));
        findings = findingsOutside(findings, part);
        findings.merge(own);
    }
    return findings;
}

} // namespace cbor::cddl
