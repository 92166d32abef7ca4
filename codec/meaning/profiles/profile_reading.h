#pragma once

#include "codec/meaning/profiles/profile.h"

namespace cbor {

/// What profiles say about one item. It is handed from parent to child beside the item's Interpreter, so a profile
/// adds names to what tags and protocols explain, and takes nothing away. For each item, call choose() or dismiss() if
/// the user has made a choice there, and then settle().
class ProfileReading {
public:
    /// That of a child, as Guide::child(). `passesChoice` says that a waiting choice is meant for this child.
    [[nodiscard]] ProfileReading below(std::uint64_t slot, const Item& item, const Item* key, bool passesChoice) const;

    /// The profile is to read this item or, if its rules are about other items, the first one inside that they fit.
    void choose(const Profile& profile);
    /// No profile reads the inside of this item, though the item keeps the name of its place.
    void dismiss();
    /// Starts the chosen profile, or one whose trigger holds, or the one that a rule hands over to.
    void settle(const ProfilePlace& place);

    [[nodiscard]] bool isEmpty() const { return !m_guide && !m_outerGuide && m_waiting == nullptr; }
    /// Whether a chosen profile has yet to reach its item, further inside.
    [[nodiscard]] bool isWaiting() const { return m_waiting != nullptr; }
    /// Whether a rule of its own describes the item, which is an array, a map or a tag.
    [[nodiscard]] bool hasOwnRule() const { return m_guide && !m_guide->label().type.isEmpty(); }
    /// The entry, other than a profile, that the item's rule hands it over to; or null.
    [[nodiscard]] const RegistryEntry* handover() const { return m_handover; }
    /// The rule that the chosen profile starts with at this very item; empty if it does not start here.
    [[nodiscard]] const QString& chosenRule() const { return m_chosenRule; }

    [[nodiscard]] Label label() const;
    [[nodiscard]] std::vector<Detail> details() const;
    [[nodiscard]] std::vector<Choice> choices() const { return m_guide ? m_guide->choices() : std::vector<Choice>(); }

private:
    void start(const Profile& profile, const QString& rule, const ProfilePlace& place);
    void startWaiting(const ProfilePlace& place);
    void startTriggered(const ProfilePlace& place);
    [[nodiscard]] const RegistryEntry* entryOfRule() const;
    [[nodiscard]] QString ownRule() const;

    /// The profile that `m_guide` is from.
    const Profile* m_profile = nullptr;
    GuidePtr m_guide;
    /// Names the item's place, if another profile, or none, has taken over here.
    GuidePtr m_outerGuide;
    QString m_textKeyLabel;
    QString m_chosenRule;
    const Profile* m_waiting = nullptr;
    const RegistryEntry* m_handover = nullptr;
    /// The user's choice has started `m_profile`, here or further out.
    bool m_isChosen = false;
    bool m_isDismissed = false;
};

} // namespace cbor
