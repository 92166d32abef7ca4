#pragma once

#include "codec/core/wire/splice.h"
#include "codec/navigation/trail.h"

namespace cbor {

/// What an edit did, for views that want to keep their place.
struct DocumentChange {
    struct Move {
        ByteRange before;
        ByteRange after;
    };

    /// One for each splice, in ascending order. Empty if no byte has changed.
    std::vector<Move> moves;
    /// The item to select now.
    std::optional<Route> route;

    static DocumentChange of(const Edit& edit, std::optional<Route> route);
    [[nodiscard]] DocumentChange reversed(std::optional<Route> selected) const;
    /// Where what started at an offset starts now.
    [[nodiscard]] Offset shifted(Offset before) const;
    /// Whether these bytes were taken out, with nothing in their place.
    [[nodiscard]] bool removed(ByteRange before) const;
};

/// The bytes that an edit takes out and puts in.
std::uint64_t volumeOf(const Edit& edit);

} // namespace cbor
