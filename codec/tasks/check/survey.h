#pragma once

#include "codec/core/base/dialects.h"
#include "codec/core/findings/findings.h"
#include "codec/core/item/read_options.h"
#include "codec/references/expansion/measure.h"

namespace cbor {

/// An entry of a packing table, or a shared value, string or record that some reference uses.
struct TableEntry {
    enum class Kind : std::uint8_t { Shared, Prefix, Suffix, Argument, SharedValue, String, Record, SharedOrArgument };

    Kind kind = Kind::Shared;
    bool inDictionary = false;
    std::uint64_t index = 0;
    /// Where the entry is written.
    Offset offset = 0;
    /// The references to the entry that are written, in the rump or in other entries.
    std::uint64_t uses = 0;

    /// "shared 3"
    [[nodiscard]] QString name() const;
};

/// What the references of one source amount to.
struct Survey {
    static constexpr std::size_t listedEntries = 100'000;

    /// The layouts of Packed CBOR that were applied, and the other schemes that occur: "packed-19", "shared values".
    QStringList schemes;
    /// The first layout of Packed CBOR that was applied.
    std::optional<PackedLayout> layout;
    /// References that are written.
    std::uint64_t references = 0;
    /// Nothing if the source cannot have references, or if damage, a loop, a cycle or a faulty reference keeps it from
    /// being unpacked.
    std::optional<HugeCount> unpackedSize;
    /// The dictionary's entries, and then the source's in the order of the bytes; at most listedEntries.
    std::vector<TableEntry> entries;
    bool hasUnlistedEntries = false;

    /// "packed-19, unpacks to 400 bytes"; empty if there are no references.
    [[nodiscard]] QString summary() const;
};

/// Checks the references of a source, but not those inside its byte strings. Errors: loops, missing entries, type
/// mismatches and limits. Warnings: a doubtful layout, and faults in entries that the value does not need. Notes:
/// unused entries and cycles. Routes start at openTop(). Its time follows the size of the source, not that of the
/// expansion. ReadOptions::expand has no effect, except that findings have no routes without it.
Survey surveyReferences(const SourcePtr& source, const ReadOptions& options, Findings& findings,
                        Progress& progress = Progress::unwatched());

/// The errors of surveyReferences() for one item of an expanded source. Routes start at that item.
void checkReferences(const Item& item, Findings& findings, Progress& progress = Progress::unwatched());

/// The entry that is used by the innermost reference whose bytes include `offset`, for views of the stored items.
std::optional<Item> definitionAt(const SourcePtr& source, const ReadOptions& options, Offset offset);

/// Where the first `limit` references to an entry are written in `source`. `entry` is a stored item of the source or
/// the dictionary.
std::vector<Offset> findUses(const SourcePtr& source, const ReadOptions& options, const Item& entry, std::size_t limit,
                             const Progress& progress = Progress::unwatched());

} // namespace cbor
