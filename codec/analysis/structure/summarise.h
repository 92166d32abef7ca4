#pragma once

#include "codec/analysis/structure/merged_tree.h"
#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/navigation/trail.h"

namespace cbor::structure {

/// Levels of containers, tags and embedded CBOR that are told apart.
inline constexpr std::size_t mostLevels = 64;
/// Keys of the maps at one path, and positions of the arrays, that are kept apart.
inline constexpr std::size_t mostKeys = 512;
inline constexpr std::size_t mostPositions = 16;
/// From half of this many nodes on, containers are folded early. Beyond it, new ones are Type::Unlisted.
inline constexpr std::size_t mostNodes = 20'000;

struct Summary {
    Node top;
    /// Why the tree has only the first part of the items; nothing if it has all.
    std::optional<Problem> shortfall;
};

/// Merges the paths below the last item of `start`, whose guide is `guide`, in one pass. The pass goes through tags,
/// references and embedded CBOR. Its memory does not grow with the data. Fails only if it is cancelled.
Result<Summary> summarise(Trail start, GuidePtr guide, const ReadOptions& options,
                          Progress& progress = Progress::unwatched());

} // namespace cbor::structure
