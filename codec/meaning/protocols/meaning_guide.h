#pragma once

#include "codec/meaning/profiles/profile_reading.h"
#include "codec/meaning/protocols/interpretation.h"
#include "codec/meaning/tags/text_content.h"

namespace cbor {

/// The guide behind meaningGuide(): an item with the interpreter that explains it. That is, in this order, the one that
/// the user chose, that of its place (a tag around it, or a field of a protocol), or that of a recognised shape.
/// The names from a profile come on top of what that interpreter says.
class MeaningGuide final : public Guide {
public:
    MeaningGuide(Item top, const ReadOptions& options, const Interpretations& interpretations);

    [[nodiscard]] Label label() const override;
    [[nodiscard]] GuidePtr child(std::uint64_t slot, const Item& item, const Item* key) const override;
    [[nodiscard]] std::vector<Detail> details() const override;
    [[nodiscard]] std::vector<Choice> choices() const override;

    /// As child(), but by value, and also where nothing is known.
    [[nodiscard]] MeaningGuide below(std::uint64_t slot, const Item& item, const Item* key = nullptr) const;
    /// The guides of all steps of a trail.
    static std::vector<MeaningGuide> along(const Trail& trail, const ReadOptions& options,
                                           const Interpretations& interpretations);

    [[nodiscard]] const Item& item() const { return m_item; }
    [[nodiscard]] const Designation& designation() const { return m_designation; }
    [[nodiscard]] const ProfileReading& profile() const { return m_profile; }
    /// Refers to this guide.
    [[nodiscard]] InterpretedItem seen() const;

private:
    struct Settings {
        ReadOptions options;
        Interpretations interpretations;
    };

    MeaningGuide(const MeaningGuide& parent, std::uint64_t slot, Item item, const Item* key);

    void followChoices(const MeaningGuide& parent, std::uint64_t slot);
    /// The choice that was made at this very item, or null.
    [[nodiscard]] const RegistryEntry* ownChoice() const;
    /// `field` is as in ProfilePlace.
    void chooseProfile(QStringView field, bool isOutermost);
    void chooseInterpreter();
    void chooseTextContent(const Item* key);
    [[nodiscard]] Designation designationOfChild(std::uint64_t slot, const Item* key) const;
    [[nodiscard]] QString type() const;
    [[nodiscard]] bool isChosenAsCbor() const;
    [[nodiscard]] Embedding embedding() const;
    [[nodiscard]] Label interpretersLabel() const;

    std::shared_ptr<const Settings> m_settings;
    Item m_item;
    Designation m_designation;
    /// The tag right around the item, if that gave it its place.
    std::optional<Item> m_tag;
    /// For byte strings that have no place of their own: Interpreter::reachesNestedBytes().
    Designation m_fallback;
    std::shared_ptr<const Anchor> m_anchor;
    ProfileReading m_profile;

    /// The user's choices whose routes lead here or further, and the length of the route to here.
    Interpretations::const_iterator m_firstChoice;
    Interpretations::const_iterator m_endOfChoices;
    std::size_t m_depth = 0;
    /// The choice that applies to the item, which may have been made at a tag or string around it.
    const RegistryEntry* m_choice = nullptr;
    /// What the item spells, if it is a text that opens in place.
    TextContent m_textContent;

    bool m_atTop = true;
    bool m_recognised = false;
    /// Within Packed CBOR that is shown as stored, where tag 6 is a reference.
    bool m_packed = false;
};

} // namespace cbor
