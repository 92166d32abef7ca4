#include "codec/tasks/check/duplicate_keys.h"

#include "codec/core/base/limits.h"
#include "codec/core/item/context.h"
#include "codec/core/item/value.h"
#include "codec/references/expansion/measure.h"

#include <QHashFunctions>

#include <map>

namespace cbor {
namespace {

constexpr std::uint64_t shortKeyBytes = 256;
constexpr std::uint64_t expandedKeyBytes = std::uint64_t{64} << 10U;
/// The most keys that are hashed at a time, unless the map is over 160 times as large.
constexpr std::uint64_t keysPerRound = std::uint64_t{1} << 20U;

/// Equal keys have equal hashes. The seed is random, so no file can make all its keys collide.
/// Nothing for a long key, which is compared only if there is another.
std::optional<std::uint64_t> hashOfKey(const Item& key)
{
    static const std::size_t seed = QHashSeed::globalSeed();
    const auto kind = static_cast<std::size_t>(key.kind());
    if (key.isInteger() || key.kind() == Kind::Simple) {
        return qHash(key.argument(), seed + kind) * 0x9e37'79b9'7f4a'7c15U;
    }
    if (key.isString()) {
        const Payload start = key.payload(shortKeyBytes + 1);
        const Bytes bytes = start.bytes();
        return bytes.size() > shortKeyBytes ? std::nullopt
                                            : std::optional(qHashBits(bytes.data(), bytes.size(), seed + kind));
    }
    const auto bytes = canonicalBytes(key, shortKeyBytes, true);
    return bytes ? std::optional(qHashBits(bytes->data(), bytes->size(), seed)) : std::nullopt;
}

template <class Take>
void forEachKey(const Item& map, std::uint64_t slotLimit, const Progress& progress, const Take& take)
{
    for (Children cursor = map.children(); !cursor.atEnd() && cursor.slot() < slotLimit && !progress.cancelled();
         cursor.advance()) {
        if (const Item& key = cursor.current(); key.isComplete() && key.kind() != Kind::Unresolved) {
            take(key, cursor.slot());
        }
        cursor.advance();
    }
}

/// The hashes that occur more than once.
std::vector<std::uint64_t> repeatedHashes(std::vector<std::uint64_t>& hashes)
{
    std::ranges::sort(hashes);
    std::vector<std::uint64_t> repeated;
    for (std::size_t i = 1; i < hashes.size(); ++i) {
        if (hashes[i] == hashes[i - 1] && (repeated.empty() || repeated.back() != hashes[i])) {
            repeated.push_back(hashes[i]);
        }
    }
    return repeated;
}

using Found = std::function<void(const DuplicateKey&)>;

void rememberOrReport(std::map<ByteVector, Offset>& seen, ByteVector value, const Item& key, std::uint64_t slot,
                      const Found& found)
{
    if (const auto [first, isNew] = seen.try_emplace(std::move(value), key.site().offset()); !isNew) {
        found({key, slot, first->second});
    }
}

/// Raises the length that it looks at step by step, so the longest key is read no further than the second longest.
void compareLongKeys(std::vector<std::pair<Item, std::uint64_t>> keys, const Progress& progress, const Found& found)
{
    std::map<const void*, Offset> entries;
    std::erase_if(keys, [&](const auto& entry) {
        const auto& [key, slot] = entry;
        if (!key.reference() || key.reference()->memoKey == nullptr) {
            return false;
        }
        const auto [first, isNew] = entries.try_emplace(key.reference()->memoKey, key.site().offset());
        if (!isNew) {
            found({key, slot, first->second});
        }
        return !isNew;
    });
    // A few bytes of references can stand for more than could ever be compared.
    std::erase_if(keys, [&progress](const auto& entry) {
        const Item& key = entry.first;
        if (key.isPlain()) {
            return false;
        }
        Progress measuring;
        const auto size = progress.cancelled() ? Problem::cancelled() : expandedSize(key, measuring);
        return !size || size->value > static_cast<long double>(expandedKeyBytes + (4 * key.range().size()));
    });
    for (std::uint64_t limit = 4 * shortKeyBytes; keys.size() > 1 && limit <= limits::expansionBytes; limit *= 4) {
        std::map<ByteVector, Offset> seen;
        std::erase_if(keys, [&](const auto& entry) {
            auto bytes = progress.cancelled() ? std::nullopt : canonicalBytes(entry.first, limit, true);
            if (bytes) {
                rememberOrReport(seen, std::move(*bytes), entry.first, entry.second, found);
            }
            return bytes.has_value();
        });
    }
}

} // namespace

void findDuplicateKeys(const Item& map, const Progress& progress, const Found& found)
{
    // Merged maps can have far more entries than the file has bytes.
    const std::uint64_t fileSize = map.source()->range().size();
    const std::uint64_t count = std::min(map.count(), fileSize + keysPerRound);
    if (count < 2) {
        return;
    }
    const std::uint64_t rounds = 1 + ((count - 1) / std::max(keysPerRound, fileSize / 160));
    for (std::uint64_t round = 0; round < rounds; ++round) {
        std::vector<std::uint64_t> hashes;
        hashes.reserve(count / rounds);
        std::vector<std::pair<Item, std::uint64_t>> longKeys;
        forEachKey(map, 2 * count, progress, [&](const Item& key, std::uint64_t slot) {
            const auto hash = hashOfKey(key);
            if (hash && (*hash >> 16U) % rounds == round) {
                hashes.push_back(*hash);
            } else if (!hash && round == 0) {
                longKeys.emplace_back(key, slot);
            }
        });
        compareLongKeys(std::move(longKeys), progress, found);

        const std::vector<std::uint64_t> repeated = repeatedHashes(hashes);
        if (repeated.empty()) {
            continue;
        }
        std::map<ByteVector, Offset> seen;
        forEachKey(map, 2 * count, progress, [&](const Item& key, std::uint64_t slot) {
            const auto hash = hashOfKey(key);
            if (auto bytes = hash && std::ranges::binary_search(repeated, *hash)
                                 ? canonicalBytes(key, Sink::noCap, true)
                                 : std::nullopt) {
                rememberOrReport(seen, std::move(*bytes), key, slot, found);
            }
        });
    }
}

} // namespace cbor
