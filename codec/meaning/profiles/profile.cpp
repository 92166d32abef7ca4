#include "codec/meaning/profiles/profile.h"

#include "codec/analysis/cddl/grammar/queries.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/profiles/clear_fit.h"
#include "codec/meaning/profiles/codes.h"
#include "codec/navigation/frames.h"

namespace cbor {
namespace {

constexpr std::uint64_t longestLabelledKey = 256;

bool isInFraming(const ProfileTrigger& trigger, const Item& item)
{
    const Frames* const frames = Frames::of(*item.source());
    if (frames == nullptr || frames->choice().framing == nullptr ||
        frames->choice().framing->name() != trigger.placeName) {
        return false;
    }
    const Bytes before = item.source()->buffer().first(item.offset());
    return before.size() >= trigger.after.size() &&
           std::ranges::equal(before.last(trigger.after.size()), trigger.after);
}

bool isInPlace(const ProfileTrigger& trigger, const ProfilePlace& place, Traits traits)
{
    switch (trigger.place) {
    case ProfileTrigger::Place::Tag:
        return place.tag == trigger.tag;
    case ProfileTrigger::Place::Field:
        return !place.item.isString() && place.field == trigger.placeName;
    case ProfileTrigger::Place::Framing:
        return place.isOutermost && isInFraming(trigger, place.item);
    default:
        // What is cut off matches any type, so only an example speaks for it.
        return !place.isExplained &&
               (trigger.examples.empty() ? !place.item.children().atEnd() && place.item.isComplete() : traits != 0);
    }
}

std::map<std::string, QString, std::less<>> textKeyLabelsOf(const cddl::Node& map)
{
    std::map<std::string, QString, std::less<>> labels;
    for (const cddl::Node* member : map.members) {
        if (member->key == nullptr) {
            continue;
        }
        for (const cddl::Node* key : cddl::alternativesOf(*member->key)) {
            const cddl::Node& text = *key->resolved;
            if (key->form == cddl::Form::Named && key->origin == cddl::Origin::Enumerator &&
                text.form == cddl::Form::String && text.major == MajorType::TextString &&
                key->name != toQString(text.bytes)) {
                labels.emplace(text.bytes, key->name);
            }
        }
    }
    return labels;
}

} // namespace

Result<std::shared_ptr<const Profile>> Profile::read(cddl::SchemaText file, Origin origin, FaultHandler onFault)
{
    auto header = readProfileHeader(file);
    if (!header) {
        return header.error();
    }
    return std::make_shared<const Profile>(std::move(file), std::move(*header), origin, std::move(onFault));
}

RegistryEntry Profile::entry(std::shared_ptr<const Profile> profile)
{
    RegistryEntry entry{.name = profile->header().name, .title = profile->header().title};
    entry.profile = std::move(profile);
    return entry;
}

Profile::Profile(cddl::SchemaText file, ProfileHeader header, Origin origin, FaultHandler onFault)
    : m_file(std::move(file)), m_header(std::move(header)), m_origin(origin), m_onFault(std::move(onFault))
{
    for (const ProfileTrigger& trigger : m_header.triggers) {
        if (trigger.place == ProfileTrigger::Place::Anywhere && trigger.examples.empty()) {
            m_wantedTraits.push_back(0);
        } else if (trigger.place == ProfileTrigger::Place::Anywhere) {
            std::ranges::transform(trigger.examples, std::back_inserter(m_wantedTraits), &Example::traits);
        }
    }
}

const Profile::Loaded& Profile::loaded() const
{
    if (isLoaded()) {
        return m_loaded;
    }
    {
        const std::scoped_lock lock(m_loading);
        if (isLoaded()) {
            return m_loaded;
        }
        Result<Loaded> result = load();
        m_loaded = result ? std::move(*result) : Loaded{.status = result.error()};
        m_isLoaded.store(true, std::memory_order_release);
    }
    if (!m_loaded.status && m_onFault) {
        m_onFault(m_loaded.status.error());
    }
    return m_loaded;
}

Result<Profile::Loaded> Profile::load() const
{
    const auto schema = cddl::Schema::load({m_file});
    if (!schema) {
        const cddl::SchemaError& first = schema.error().front();
        return atProfileLine(first.problem, first.file, first.where.line);
    }
    Loaded result{.schema = *schema};
    for (const ProfileTrigger& trigger : m_header.triggers) {
        const auto rule = result.schema->root(trigger.rule);
        const auto test = trigger.test.isEmpty() || !rule ? rule : result.schema->root(trigger.test);
        if (!test) {
            return atProfileLine(test.error(), m_file.name, trigger.line);
        }
        result.tests.push_back(trigger.test.isEmpty() ? nullptr : *test);
    }
    for (const ProfileHandover& handover : m_header.handovers) {
        if (const auto rule = result.schema->root(handover.rule); !rule) {
            return atProfileLine(rule.error(), m_file.name, handover.line);
        }
        if (Registry::current().named(handover.entry) == nullptr) {
            return atProfileLine(
                {codes::badProfileHeader, Tr::tr("there is no reading or profile \"%1\""), printable(handover.entry)},
                m_file.name, handover.line);
        }
    }
    for (const QString& name : result.schema->ruleNames()) {
        // A rule that needs an undefined name has no type.
        const auto rule = result.schema->root(name);
        if (!rule || (*rule)->resolved->form != cddl::Form::Map) {
            continue;
        }
        if (auto labels = textKeyLabelsOf(*(*rule)->resolved); !labels.empty()) {
            result.textKeyLabels[name] = std::move(labels);
        }
    }
    return result;
}

const ProfileTrigger* Profile::triggerAt(const ProfilePlace& place, Traits traits) const
{
    // This settles nearly all items of a large file.
    const bool hasPlace = place.tag != noTag || !place.field.isEmpty() || place.isOutermost;
    if (!hasPlace &&
        std::ranges::none_of(m_wantedTraits, [traits](Traits wanted) { return (traits & wanted) == wanted; })) {
        return nullptr;
    }
    const auto isLikeItem = [&](const Example& example) { return example.isLike(place.item, traits); };
    for (std::size_t index = 0; index < m_header.triggers.size(); ++index) {
        const ProfileTrigger& trigger = m_header.triggers[index];
        if (!isInPlace(trigger, place, traits) ||
            !(trigger.examples.empty() || std::ranges::any_of(trigger.examples, isLikeItem))) {
            continue;
        }
        if (!schema()) {
            return nullptr;
        }
        if (const cddl::Node* test = m_loaded.tests[index];
            test == nullptr || fitsClearly(*test, place.item, place.options)) {
            return &trigger;
        }
    }
    return nullptr;
}

QString Profile::mainRule() const
{
    if (m_header.triggers.size() == 1) {
        return m_header.triggers.front().rule;
    }
    return schema() ? schema()->defaultRule() : QString();
}

std::string_view Profile::handoverOf(const QString& rule) const
{
    const auto found = std::ranges::find(m_header.handovers, rule, &ProfileHandover::rule);
    return found != m_header.handovers.end() ? std::string_view(found->entry) : std::string_view();
}

QString Profile::labelOfTextKey(const QString& rule, const Item& key) const
{
    const auto& byRule = loaded().textKeyLabels;
    const auto labels = byRule.constFind(rule);
    if (labels == byRule.constEnd()) {
        return {};
    }
    const auto label = labels->find(key.payload(longestLabelledKey).text());
    return label != labels->end() ? label->second : QString();
}

} // namespace cbor
