#include "codec/references/packing/records.h"

#include <map>

namespace cbor::packed {
namespace {

/// Two values could be mistaken for the pair in `6([integer, rump])`.
constexpr std::uint64_t fewestRecordKeys = 3;
constexpr std::uint64_t recordReferenceSize = 2;
/// Tag 114 and the head of its array.
constexpr std::uint64_t recordEntryOverhead = 3;

/// Empty unless a record can stand for the node. It would drop an `undefined`, and keys with children could hold it.
std::vector<Repeats::Id> recordKeysOf(const Repeats& repeats, const Repeats::Node& node)
{
    const Head head = repeats.head(node);
    if (head.major != MajorType::Map || head.argument < fewestRecordKeys || !isShortest(head)) {
        return {};
    }
    const std::span<const Repeats::Id> children = repeats.children(node);
    std::vector<Repeats::Id> keys;
    for (std::size_t slot = 0; slot < children.size(); slot += 2) {
        if (repeats.nodes()[children[slot]].childCount > 0 ||
            repeats.head(repeats.nodes()[children[slot + 1]]) == shortestHead(MajorType::Simple, simpleUndefined)) {
            return {};
        }
        keys.push_back(children[slot]);
    }
    return keys;
}

} // namespace

RecordChoice chooseRecords(const Repeats& repeats, std::span<const Repeats::Id> written,
                           const std::function<std::uint64_t(Repeats::Id)>& sizeAsKey, const Progress& progress)
{
    std::map<std::vector<Repeats::Id>, std::vector<Repeats::Id>> mapsByKeys;
    for (Repeats::Id id = 0; id < repeats.nodes().size() && !progress.cancelled(); ++id) {
        if (std::vector<Repeats::Id> keys = recordKeysOf(repeats, repeats.nodes()[id]); !keys.empty()) {
            mapsByKeys[std::move(keys)].push_back(id);
        }
    }
    RecordChoice choice;
    for (const auto& [keys, maps] : mapsByKeys) {
        std::uint64_t size = 0;
        for (const Repeats::Id key : keys) {
            size += sizeAsKey(key);
        }
        std::uint64_t uses = 0;
        for (const Repeats::Id map : maps) {
            uses += written[map];
        }
        if (uses * (size - recordReferenceSize) < size + recordEntryOverhead) {
            continue;
        }
        for (const Repeats::Id map : maps) {
            choice.ofMap.emplace(map, choice.records.size());
        }
        choice.records.push_back({maps.front(), uses});
    }
    return choice;
}

} // namespace cbor::packed
