#pragma once

#include "codec/meaning/tags/interpreter.h"

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <unordered_map>

namespace cbor {

class Profile;

/// An array or map that has children, and that neither a tag nor a protocol around it explains. Every such item on
/// screen is put to the recognisers, so the facts that rule out most protocols are worked out once.
struct UnexplainedItem {
    const Item& item;
    const ReadOptions& options;
    /// Item::count().
    std::uint64_t count;
    /// The first element, or the first key.
    const Item& first;
    /// Whether the item is a whole document, an item of a sequence, or all of some embedded CBOR.
    bool atTop;
};

/// Whether a map may belong to a protocol that is recognised by looking up a few text keys.
inline bool hasFewTextKeys(const UnexplainedItem& map)
{
    constexpr std::uint64_t mostEntries = 6;
    return map.count >= 2 && map.count <= mostEntries && !map.first.isInteger();
}

/// The name of the entry that says that a string holds CBOR.
inline constexpr const char* embeddedInterpretation = "embedded";
/// The name of the entry that says that an array, map or string is no more than that.
inline constexpr const char* plainInterpretation = "plain";

/// The sections of the Interpret As menu, in their order.
enum class MenuSection : std::uint8_t { Bytes, Cose, Protocols, Collections, Values };

/// One way to read an item: an interpreter, and when it applies. That may be under tags, by the item's shape, by the
/// user's choice, or all of these.
struct RegistryEntry {
    /// Identifies the entry, and never changes with the language or the version: "cose-sign1".
    std::string name;
    /// Gives the interpreter, which is thus built on first use and not at start-up. The function may own the
    /// interpreter. Empty for an entry that only opens or closes byte strings.
    std::function<const Interpreter&()> interpreter;
    /// The tags whose content the interpreter explains.
    std::vector<std::uint64_t> tags;
    /// The translated text in the Interpret As menu. An entry without a title is not offered there.
    QString title;
    MenuSection section = MenuSection::Protocols;
    /// The kind of item that can be chosen or recognised. Unsigned stands for any number.
    Kind kind = Kind::Map;
    /// The tag that the user's choice imputes to the item.
    std::uint64_t imputedTag = noTag;
    /// Whether an item of `kind` can hardly be anything else. Runs while the window paints, so its work is bounded.
    std::function<bool(const UnexplainedItem&)> recognises;
    /// The same for the bytes of a byte string, or those that a text spells in hex or base64.
    std::function<bool(Bytes)> recognisesBytes;
    /// The keys under which JSON carries such an item as text, in hex or base64: "attestationObject".
    std::vector<std::string> textKeys;
    /// Set for an entry that is a profile. Such an entry has a name and a title, and nothing else.
    std::shared_ptr<const Profile> profile;

    [[nodiscard]] bool isForContainers() const { return kind == Kind::Array || kind == Kind::Map; }
    /// Whether choosing the entry for a string opens that as CBOR.
    [[nodiscard]] bool opensBytes() const;
    /// Whether the user can choose the entry for an item, which may have tags.
    [[nodiscard]] bool suits(const Item& item) const;
};

/// All the tags and protocols that the program knows. Labels, checks and the Interpret As menu come from here.
/// A registry is a value, and its copies share their entries. To add entries at run time:
///
///     Registry registry = Registry::current();
///     registry.add({.name = "meter", …});
///     Registry::install(std::move(registry));
class Registry {
public:
    using Entries = std::vector<std::shared_ptr<const RegistryEntry>>;

    /// The registry that was installed last, or else that of built_in.h. Safe to call from any thread. The registry and
    /// its entries stay valid and unchanged as long as the program runs.
    static const Registry& current();
    /// The registry of built_in.h, whatever has been installed.
    static const Registry& builtIn();
    /// Makes a registry the current one. Labels and findings that exist already are not renewed.
    static void install(Registry registry);

    /// Puts the entry in the place of one with the same name, or else at the end. Of two entries that claim one tag,
    /// the later one gets the tag; of two that recognise one item, the earlier one gets the item.
    void add(RegistryEntry entry);
    /// The same, but the entry comes before all others.
    void addFirst(RegistryEntry entry);
    void removeProfiles();

    [[nodiscard]] const Entries& entries() const { return m_entries; }
    /// The entries that are profiles, in the order in which their triggers are tried.
    [[nodiscard]] const std::vector<const RegistryEntry*>& profiles() const { return m_profiles; }
    /// These give null if there is no such entry.
    [[nodiscard]] const RegistryEntry* named(std::string_view name) const;
    [[nodiscard]] const RegistryEntry* forTag(std::uint64_t tag) const;
    [[nodiscard]] const RegistryEntry* recognise(const Item& item, bool atTop, const ReadOptions& options) const;
    [[nodiscard]] const RegistryEntry* recogniseBytes(Bytes bytes) const;
    [[nodiscard]] const RegistryEntry* forTextKey(std::string_view key) const;

private:
    void index(const RegistryEntry& entry);
    void indexAll();

    Entries m_entries;
    /// A check looks up every tag of a file, and nearly all are below 256.
    std::array<const RegistryEntry*, 256> m_bySmallTag{};
    std::unordered_map<std::uint64_t, const RegistryEntry*> m_byLargeTag;
    std::vector<const RegistryEntry*> m_recognisers;
    std::vector<const RegistryEntry*> m_byteRecognisers;
    std::vector<const RegistryEntry*> m_profiles;
    std::vector<std::pair<std::string_view, const RegistryEntry*>> m_byTextKey;
};

} // namespace cbor
