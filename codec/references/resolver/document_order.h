#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/wire/source.h"

#include <functional>
#include <mutex>
#include <thread>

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
constexpr bool isNumberedString(const Head& head, std::uint64_t count)
{
    // A string is numbered if a reference to it would be no longer than its payload.
    const unsigned referenceSize = 2 + shortestHead(MajorType::Unsigned, count).size();
    return head.isString() && !head.isIndefinite() && head.argument >= referenceSize;
}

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

/// Finds the definitions in one source. It scans only as far as a question needs. Beyond half a million strings or
/// shared values it keeps just a mark for every 512 bytes. Safe to use from several threads. Only definitions that
/// begin before `site` count.
class DocumentOrder {
public:
    /// With `onDeferred`, the thread that makes it is *hurried*: a question of that thread which would take more than
    /// a few milliseconds is deferred, and finds nothing for now. The first of them calls that function, which must not
    /// ask anything itself.
    explicit DocumentOrder(SourcePtr source, std::function<void()> onDeferred = {});
    DocumentOrder(const DocumentOrder&) = delete;
    DocumentOrder& operator=(const DocumentOrder&) = delete;
    ~DocumentOrder();

    [[nodiscard]] const SourcePtr& source() const { return m_source; }

    /// The string with that index in the namespace whose tag is at `scope`.
    std::optional<Offset> string(Offset scope, std::uint64_t index, Offset site);
    /// The tag 28 with that index: within the tag 296 at `scope`, or else within the top-level item around `site`.
    std::optional<Definition> sharable(std::optional<Offset> scope, std::uint64_t index, Offset site);
    /// The array of keys that a record id stands for at `site`.
    std::optional<Definition> record(std::uint64_t id, Offset site);
    /// An offset up to which record() gives the answer that it gives for `site`; not always the last.
    Offset recordHoldsUntil(std::uint64_t id, Offset site);
    /// The top-level item around an offset.
    ByteRange topItemAt(Offset offset);

    /// Whether this is the hurried thread, and a question has been deferred since forgetDeferred().
    [[nodiscard]] bool hasDeferred() const { return std::this_thread::get_id() == m_hurried && m_deferred; }
    /// Only for the hurried thread.
    void forgetDeferred() { m_deferred = false; }
    /// For another thread: scans to their ends the regions of the deferred questions.
    void catchUp(Progress& progress);

private:
    struct Question;
    struct State;
    using Lock = std::unique_lock<std::mutex>;

    [[nodiscard]] Lock locked();
    /// Scans in portions, between which others get the lock. False if the question is deferred or cancelled.
    bool scanFor(const Question& question, Lock& lock, Progress& progress = Progress::unwatched());
    std::optional<Definition> numbered(const Question& question, Lock& lock);
    ByteRange findTopItem(Offset offset);

    SourcePtr m_source;
    std::function<void()> m_onDeferred;
    std::thread::id m_hurried;
    bool m_deferred = false;
    std::mutex m_mutex;
    std::atomic<unsigned> m_waiting = 0;
    std::unique_ptr<State> m_state;
};

} // namespace cbor::references
