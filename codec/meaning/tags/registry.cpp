#include "codec/meaning/tags/registry.h"

#include "codec/meaning/tags/built_in.h"
#include "codec/navigation/spelled_text.h"

#include <atomic>
#include <list>
#include <mutex>

namespace cbor {

namespace {

Registry builtInRegistry()
{
    Registry registry;
#define CBOR_ADD_MEANING(function) builtIn::function(registry);
    CBOR_BUILT_IN_MEANINGS(CBOR_ADD_MEANING)
#undef CBOR_ADD_MEANING
    return registry;
}

/// No registry is ever freed, since guides and workers may still use its interpreters.
struct InstalledRegistries {
    std::mutex mutex;
    Registry first = builtInRegistry();
    std::list<Registry> later;
    std::atomic<const Registry*> current{&first};
};

InstalledRegistries& installedRegistries()
{
    static InstalledRegistries installed;
    return installed;
}

} // namespace

bool RegistryEntry::opensBytes() const
{
    return isForContainers() || name == embeddedInterpretation;
}

bool RegistryEntry::suits(const Item& item) const
{
    if (title.isEmpty()) {
        return false;
    }
    const Item inner = item.untagged();
    if (inner.kind() == Kind::ByteString) {
        return opensBytes() ? inner.stringSize() > 0 : kind == Kind::ByteString;
    }
    if ((opensBytes() || kind == Kind::ByteString) && maySpellBytes(inner)) {
        return true;
    }
    if (profile) {
        return inner.isContainer() || item.kind() == Kind::Tag;
    }
    if (name == plainInterpretation) {
        return inner.kind() == Kind::Array || inner.kind() == Kind::Map;
    }
    return kind == Kind::Unsigned ? inner.toDouble().has_value() : inner.kind() == kind;
}

const Registry& Registry::current()
{
    return *installedRegistries().current.load(std::memory_order_acquire);
}

const Registry& Registry::builtIn()
{
    return installedRegistries().first;
}

void Registry::install(Registry registry)
{
    InstalledRegistries& installed = installedRegistries();
    const std::scoped_lock lock(installed.mutex);
    installed.current.store(&installed.later.emplace_back(std::move(registry)), std::memory_order_release);
}

void Registry::add(RegistryEntry entry)
{
    auto added = std::make_shared<const RegistryEntry>(std::move(entry));
    const auto namesake = std::ranges::find(m_entries, added->name, &RegistryEntry::name);
    if (namesake == m_entries.end()) {
        index(*m_entries.emplace_back(std::move(added)));
        return;
    }
    *namesake = std::move(added);
    indexAll();
}

void Registry::addFirst(RegistryEntry entry)
{
    std::erase_if(m_entries, [&entry](const auto& kept) { return kept->name == entry.name; });
    m_entries.insert(m_entries.begin(), std::make_shared<const RegistryEntry>(std::move(entry)));
    indexAll();
}

void Registry::removeProfiles()
{
    std::erase_if(m_entries, [](const auto& entry) { return entry->profile != nullptr; });
    indexAll();
}

void Registry::indexAll()
{
    m_bySmallTag = {};
    m_byLargeTag.clear();
    m_recognisers.clear();
    m_byteRecognisers.clear();
    m_byTextKey.clear();
    m_profiles.clear();
    for (const auto& kept : m_entries) {
        index(*kept);
    }
}

void Registry::index(const RegistryEntry& entry)
{
    for (const std::string& key : entry.textKeys) {
        m_byTextKey.emplace_back(key, &entry);
    }
    if (entry.profile) {
        m_profiles.push_back(&entry);
    }
    if (!entry.interpreter) {
        return;
    }
    for (const std::uint64_t tag : entry.tags) {
        (tag < m_bySmallTag.size() ? m_bySmallTag[tag] : m_byLargeTag[tag]) = &entry;
    }
    if (entry.recognisesBytes) {
        m_byteRecognisers.push_back(&entry);
    }
    if (entry.recognises) {
        m_recognisers.push_back(&entry);
    }
}

const RegistryEntry* Registry::named(std::string_view name) const
{
    const auto found = std::ranges::find(m_entries, name, &RegistryEntry::name);
    return found != m_entries.end() ? found->get() : nullptr;
}

const RegistryEntry* Registry::forTag(std::uint64_t tag) const
{
    if (tag < m_bySmallTag.size()) {
        return m_bySmallTag[tag];
    }
    const auto found = m_byLargeTag.find(tag);
    return found != m_byLargeTag.end() ? found->second : nullptr;
}

const RegistryEntry* Registry::recognise(const Item& item, bool atTop, const ReadOptions& options) const
{
    const std::uint64_t count = item.kind() == Kind::Array || item.kind() == Kind::Map ? item.count() : 0;
    if (count == 0) {
        return nullptr;
    }
    const Item first = item.child(0);
    const UnexplainedItem unexplained{item, options, count, first, atTop};
    const auto found = std::ranges::find_if(m_recognisers, [&](const RegistryEntry* entry) {
        return entry->kind == item.kind() && entry->recognises(unexplained);
    });
    return found != m_recognisers.end() ? *found : nullptr;
}

const RegistryEntry* Registry::recogniseBytes(Bytes bytes) const
{
    const auto found = std::ranges::find_if(
        m_byteRecognisers, [bytes](const RegistryEntry* entry) { return entry->recognisesBytes(bytes); });
    return found != m_byteRecognisers.end() ? *found : nullptr;
}

const RegistryEntry* Registry::forTextKey(std::string_view key) const
{
    const auto found = std::ranges::find_if(m_byTextKey, [key](const auto& each) { return each.first == key; });
    return found != m_byTextKey.end() ? found->second : nullptr;
}

} // namespace cbor
