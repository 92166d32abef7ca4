#pragma once

#include "codec/meaning/profiles/profile_header.h"
#include "codec/meaning/tags/registry.h"

#include <QHash>

#include <atomic>
#include <map>
#include <mutex>

namespace cbor {

/// An item with what the triggers of profiles ask about its place.
struct ProfilePlace {
    const Item& item;
    const ReadOptions& options;
    /// The number of the tag right around the item.
    std::uint64_t tag = noTag;
    /// The name that a protocol gives to the item, or to the string that the item is all of.
    QStringView field;
    /// Whether a tag or protocol says what the item is, so that its shape alone is no reason to rename its parts.
    bool isExplained = false;
    /// Whether the item is a whole document, or an item of a sequence.
    bool isOutermost = false;
};

/// A protocol as data: CDDL that names the parts of its messages, with a header that says when it applies unasked.
/// Only the header is read at first. The CDDL is loaded when an item may need it, and a profile whose CDDL is broken
/// applies to nothing. Safe to use from several threads.
///
///     registry.add(Profile::entry(*Profile::read(file, Profile::Origin::User)));
class Profile {
public:
    enum class Origin : std::uint8_t { BuiltIn, User };
    /// Hears, once and on any thread, that the CDDL is broken.
    using FaultHandler = std::function<void(const Problem&)>;

    /// Fails if the header is faulty.
    static Result<std::shared_ptr<const Profile>> read(cddl::SchemaText file, Origin origin, FaultHandler onFault = {});
    static RegistryEntry entry(std::shared_ptr<const Profile> profile);
    /// For read().
    Profile(cddl::SchemaText file, ProfileHeader header, Origin origin, FaultHandler onFault);

    [[nodiscard]] const ProfileHeader& header() const { return m_header; }
    [[nodiscard]] Origin origin() const { return m_origin; }
    [[nodiscard]] const QString& fileName() const { return m_file.name; }
    [[nodiscard]] bool isLoaded() const { return m_isLoaded.load(std::memory_order_acquire); }
    /// Loads the CDDL, and says what is wrong with it.
    [[nodiscard]] Status status() const { return loaded().status; }
    /// Loads the CDDL. Null if that is broken.
    [[nodiscard]] const cddl::SchemaPtr& schema() const { return loaded().schema; }

    /// The first trigger that holds for an item, or null. `traits` are those of the item.
    [[nodiscard]] const ProfileTrigger* triggerAt(const ProfilePlace& place, Traits traits) const;
    /// The rule for an item that no trigger holds for: that of the only trigger, or else the first of the file.
    [[nodiscard]] QString mainRule() const;
    /// The name of the registry entry that takes over the items of a rule; empty if there is none.
    [[nodiscard]] std::string_view handoverOf(const QString& rule) const;
    /// The label of a text key in the map of a rule, as in `&(offset: "off") => uint`; empty if it has none.
    [[nodiscard]] QString labelOfTextKey(const QString& rule, const Item& key) const;
    [[nodiscard]] bool labelsTextKeys() const { return !loaded().textKeyLabels.isEmpty(); }

private:
    struct Loaded {
        Status status;
        cddl::SchemaPtr schema;
        /// The type of each trigger's test, or null.
        std::vector<const cddl::Node*> tests;
        /// By rule and key.
        QHash<QString, std::map<std::string, QString, std::less<>>> textKeyLabels;
    };

    [[nodiscard]] const Loaded& loaded() const;
    [[nodiscard]] Result<Loaded> load() const;

    cddl::SchemaText m_file;
    ProfileHeader m_header;
    /// The traits of each example of the triggers that ask for no place; 0 for such a trigger without examples.
    std::vector<Traits> m_wantedTraits;
    Origin m_origin;
    FaultHandler m_onFault;
    mutable std::mutex m_loading;
    mutable std::atomic<bool> m_isLoaded = false;
    mutable Loaded m_loaded;
};

} // namespace cbor
