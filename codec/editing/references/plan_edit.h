#pragma once

#include "codec/editing/planners/replace.h"
#include "codec/references/expansion/measure.h"

/// Edits of documents that may hold references. In all functions here, `top` is openTop() with `options`.
namespace cbor {

enum class EditScope : std::uint8_t {
    /// Every other place keeps its value.
    ThisPlace,
    /// The item is changed where it is defined, and so for all that refer to it.
    SharedEntry,
};

/// Runs any planner for the item at `route`, and completes its edit so that no other reference changes its meaning:
/// values that come from an entry are written out in place as far as needed, and string references, shared values and
/// records are renumbered or defined anew. Fails, with the reason, where that cannot be done.
///
/// The planner gets trails of stored items, perhaps in a scratch copy, and may be called several times. If it changes
/// the item itself it acts on the value; if it changes the container (to remove, move or add a sibling) it acts on the
/// reference. Without references, this is the planner's own edit.
Result<Edit> planEdit(const Item& top, const Route& route, const ReadOptions& options, EditScope scope,
                      const EditPlanner& planner);

/// Whether the two scopes differ for a change to some item, and how.
struct Sharing {
    /// The item comes from an entry, or is one that references use: the user has to choose.
    bool isShared = false;
    /// The entry, "shared 3"; empty if the item is written in its place.
    QString entryName;
    /// The entry is not part of the document, so only EditScope::ThisPlace is possible.
    bool inDictionary = false;
    /// The places of the expanded document that EditScope::SharedEntry changes, this one included.
    HugeCount places{1};
    /// False if loops, cycles or faults make `places` a lower bound.
    bool exact = true;
};

/// A quick test: if false, so is Sharing::isShared.
bool mayBeShared(const Item& top, const Route& route, const ReadOptions& options);
/// Takes a pass over the document if mayBeShared(). To remove, move or add a sibling, ask about the container.
Sharing sharingOf(const Item& top, const Route& route, const ReadOptions& options,
                  Progress& progress = Progress::unwatched());

} // namespace cbor
