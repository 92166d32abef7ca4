#pragma once

#include "codec/navigation/trail.h"
#include "codec/references/resolver/evaluator.h"

namespace cbor::references {

/// One item along a route through an expanded source.
struct Stop {
    std::uint64_t slot = 0;
    /// What stands in that slot.
    StoredPlace site;
    /// The site without its wrappers: the value, or the reference that stands for it.
    StoredPlace own;
    Resolution resolution;
    /// The innermost entry through which the site, or else the value, was reached from the stop before.
    HopPtr entry;
    /// Whether the site's bytes are not those of the stop before, or serve more than this slot.
    bool detached = false;

    [[nodiscard]] bool borrowsValue() const { return !resolution.flaw && resolution.place.key() != own.key(); }
};

/// The stops of a route that exists and enters no byte string. A top-level sequence is none.
std::vector<Stop> stopsAlong(Evaluator& evaluator, std::span<const std::uint64_t> route);

/// The trail to the item at an offset, with no references resolved.
Trail storedTrail(const SourcePtr& source, Offset offset);
/// Whether a stored trail leads to or into a table of a set-up, or to the array that holds those.
bool leadsIntoTables(const Trail& trail);
/// Whether a stored trail passes a tag under which strings, values or keys are numbered.
bool passesNumberedTag(const Trail& trail);

/// Whether packed references mean the same in two environments.
bool haveSameTables(const Environment& first, const Environment& second);

} // namespace cbor::references
