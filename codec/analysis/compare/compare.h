#pragma once

#include "codec/core/base/progress.h"
#include "codec/core/base/result.h"
#include "codec/navigation/trail.h"

namespace cbor {

enum class DifferenceKind : std::uint8_t {
    Changed,
    /// Only on the right.
    Added,
    /// Only on the left.
    Removed,
    /// The same value in other bytes.
    Encoding,
};

/// "changed"
QString differenceName(DifferenceKind kind);

/// Valid during the call that it is handed to.
struct Difference {
    DifferenceKind kind;
    /// On the side that lacks the item, the trail ends at its container.
    const Trail& left;
    const Trail& right;
    /// What differs, where the two items in notation would not show it.
    QString note;

    /// On the left, or for an addition on the right.
    [[nodiscard]] QString path() const;
    /// "1 -> 2", on one line.
    [[nodiscard]] QString text() const;
};

struct ComparedSide {
    /// Ends at the item to compare.
    Trail trail;
    /// The guide of the trail's top, which says which strings open in place.
    GuidePtr guide;
    ReadOptions options;
};

/// Compares by value: map order does not count, arrays are aligned, and references, embedded CBOR and layouts are
/// looked through. Hands over each difference while `found` returns true; items whose bytes differ give at least one.
/// Unless the options of a side ask for Pace::General, items with the same bytes on both sides are skipped.
/// Fails if references make the work far larger than the two sources.
Status compare(const ComparedSide& left, const ComparedSide& right, Progress& progress,
               const std::function<bool(const Difference&)>& found);

} // namespace cbor
