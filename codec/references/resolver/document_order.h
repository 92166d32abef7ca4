#pragma once

#include "codec/wire/source.h"

#include <map>
#include <mutex>

/// The schemes that number their definitions in the order of the document.
namespace cbor::references {

inline constexpr std::uint64_t stringReferenceTag = 25;
inline constexpr std::uint64_t stringNamespaceTag = 256;
inline constexpr std::uint64_t sharableTag = 28;
inline constexpr std::uint64_t sharedValueTag = 29;
inline constexpr std::uint64_t sharingNamespaceTag = 296;
/// The records of cbor-x.
inline constexpr std::uint64_t recordScopeTag = 57342;
inline constexpr std::uint64_t inlineRecordTag = 57343;
inline constexpr std::uint64_t firstRecordId = 57344;
inline constexpr std::uint64_t recordIds = 256;

constexpr bool isRecordId(std::uint64_t number)
{
    return number >= firstRecordId && number < firstRecordId + recordIds;
}

/// Whether a string with this head enters a namespace that has `count` strings so far.
bool isNumberedString(const Head& head, std::uint64_t count);

/// What tag 57342, tag 57343 or its older form 105 defines.
struct RecordDefinitions {
    std::uint64_t firstId = 0;
    /// The array of keys for each id from there on.
    std::vector<Offset> keys;
};
/// Nothing if the item at `tag` is not such a tag with the right content.
std::optional<RecordDefinitions> recordDefinitionsAt(const SourcePtr& source, Offset tag);

struct Definition {
    Offset offset = 0;
    /// The set-up and namespace tags around it, from the outside in, as far as they lie in the scanned region.
    std::vector<Offset> scopes;
};

/// Finds the definitions in one source. It scans only as far as a question needs, and remembers what it found.
/// Safe to use from several threads. Only definitions that begin before `site` count.
class DocumentOrder {
public:
    explicit DocumentOrder(SourcePtr source);
    DocumentOrder(const DocumentOrder&) = delete;
    DocumentOrder& operator=(const DocumentOrder&) = delete;
    ~DocumentOrder();

    /// The string with that index in the namespace whose tag is at `scope`.
    std::optional<Offset> string(Offset scope, std::uint64_t index, Offset site);
    /// The tag 28 with that index: within the tag 296 at `scope`, or else within the top-level item around `site`.
    std::optional<Definition> sharable(std::optional<Offset> scope, std::uint64_t index, Offset site);
    /// The array of keys that a record id stands for at `site`.
    std::optional<Definition> record(std::uint64_t id, Offset site);
    /// The top-level item around an offset.
    ByteRange topItemAt(Offset offset);

private:
    struct Scan;
    struct RecordScan;

    Scan& scanOf(std::map<Offset, Scan>& scans, Offset begin, Offset owner);
    ByteRange findTopItem(Offset offset);

    SourcePtr m_source;
    std::mutex m_mutex;
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace cbor::references
