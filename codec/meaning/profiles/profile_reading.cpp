#include "codec/meaning/profiles/profile_reading.h"

#include "codec/analysis/cddl/schema_guide.h"
#include "codec/core/base/wording.h"
#include "codec/meaning/profiles/clear_fit.h"

namespace cbor {

ProfileReading ProfileReading::below(std::uint64_t slot, const Item& item, const Item* key, bool passesChoice) const
{
    ProfileReading inner;
    inner.m_waiting = passesChoice ? m_waiting : nullptr;
    inner.m_guide = m_guide ? m_guide->child(slot, item, key) : nullptr;
    if (inner.m_guide) {
        inner.m_profile = m_profile;
        inner.m_isChosen = m_isChosen;
        if (key != nullptr && key->kind() == Kind::TextString && m_profile->labelsTextKeys()) {
            inner.m_textKeyLabel = m_profile->labelOfTextKey(ownRule(), *key);
        }
    }
    return inner;
}

void ProfileReading::choose(const Profile& profile)
{
    dismiss();
    m_waiting = profile.schema() ? &profile : nullptr;
}

void ProfileReading::dismiss()
{
    if (GuidePtr former = std::exchange(m_guide, nullptr); !m_outerGuide) {
        m_outerGuide = std::move(former);
    }
    m_waiting = nullptr;
    m_isDismissed = true;
}

void ProfileReading::settle(const ProfilePlace& place)
{
    if (m_waiting != nullptr) {
        startWaiting(place);
    } else if (!m_isDismissed) {
        startTriggered(place);
    }
    const RegistryEntry* entry = entryOfRule();
    if (entry != nullptr && entry->profile && entry->profile->schema()) {
        start(*entry->profile, entry->profile->mainRule(), place);
        entry = entryOfRule();
    }
    m_handover = entry != nullptr && !entry->profile ? entry : nullptr;
}

void ProfileReading::start(const Profile& profile, const QString& rule, const ProfilePlace& place)
{
    dismiss();
    m_profile = &profile;
    m_guide = cddl::schemaGuide(profile.schema(), rule, place.item, {place.options});
}

void ProfileReading::startWaiting(const ProfilePlace& place)
{
    const Profile& profile = *m_waiting;
    const ProfileTrigger* const trigger = profile.triggerAt(place, traitsOf(place.item));
    const QString rule = trigger != nullptr ? trigger->rule : profile.mainRule();
    const cddl::Node& type = **profile.schema()->root(rule);
    const bool opensFirst = place.item.kind() == Kind::Sequence ||
                            (place.item.isString() && (type.resolved->someOf & cddl::kinds::nested) != 0);
    if (!opensFirst && isAbout(type, place.item)) {
        start(profile, rule, place);
        m_chosenRule = rule;
        m_isChosen = true;
    }
}

void ProfileReading::startTriggered(const ProfilePlace& place)
{
    const Kind kind = place.item.kind();
    const bool hasChildren = kind == Kind::Array || kind == Kind::Map || kind == Kind::Tag;
    if (!hasChildren && (kind != Kind::ByteString || place.tag == noTag)) {
        return;
    }
    // What one profile describes, another leaves alone, unless the user has written it to say more than ours.
    const bool isDescribed = hasOwnRule();
    if (isDescribed && (m_isChosen || m_profile->origin() == Profile::Origin::User)) {
        return;
    }
    std::optional<Traits> traits;
    for (const RegistryEntry* entry : Registry::current().profiles()) {
        const Profile& profile = *entry->profile;
        if (isDescribed && profile.origin() != Profile::Origin::User) {
            continue;
        }
        traits = traits ? traits : traitsOf(place.item);
        if (const ProfileTrigger* trigger = profile.triggerAt(place, *traits)) {
            start(profile, trigger->rule, place);
            m_isChosen = false;
            return;
        }
    }
}

const RegistryEntry* ProfileReading::entryOfRule() const
{
    if (!m_guide || m_profile->header().handovers.empty()) {
        return nullptr;
    }
    const std::string_view name = m_profile->handoverOf(ownRule());
    return name.empty() ? nullptr : Registry::current().named(name);
}

QString ProfileReading::ownRule() const
{
    const auto match = cddl::matchedRule(m_guide);
    return match ? match->ownRule : QString();
}

Label ProfileReading::label() const
{
    Label label = m_guide ? m_guide->label() : Label();
    if (!m_textKeyLabel.isEmpty()) {
        label.name = m_textKeyLabel;
    } else if (m_outerGuide) {
        const Label outer = m_outerGuide->label();
        label.name = outer.name;
        label.nameIsInformal = outer.nameIsInformal;
    }
    return label;
}

std::vector<Detail> ProfileReading::details() const
{
    const auto match = cddl::matchedRule(m_guide);
    if (!match) {
        return {};
    }
    const QString wording = match->matches ? Tr::tr("%1: %2") : Tr::tr("%1: %2, which this item does not match");
    return {{Tr::tr("Profile"), wording.arg(m_profile->header().title, match->name)}};
}

} // namespace cbor
