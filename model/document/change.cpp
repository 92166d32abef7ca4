#include "model/document/document_change.h"

namespace cbor {
namespace {

/// The first move that ends behind an offset.
auto moveFrom(const std::vector<DocumentChange::Move>& moves, Offset offset)
{
    return std::ranges::upper_bound(moves, offset, {},
                                    [](const DocumentChange::Move& move) { return move.before.end; });
}

} // namespace

DocumentChange DocumentChange::of(const Edit& edit, std::optional<Route> route)
{
    DocumentChange change{{}, std::move(route)};
    Offset shift = 0; // modulo 2^64
    for (const Splice& splice : edit) {
        const Offset begin = splice.range.begin + shift;
        change.moves.push_back({splice.range, {begin, begin + splice.bytes.size()}});
        shift += splice.bytes.size() - splice.range.size();
    }
    return change;
}

DocumentChange DocumentChange::reversed(std::optional<Route> selected) const
{
    DocumentChange change{moves, std::move(selected)};
    for (Move& move : change.moves) {
        std::swap(move.before, move.after);
    }
    return change;
}

Offset DocumentChange::shifted(Offset before) const
{
    const auto next = moveFrom(moves, before);
    return next == moves.begin() ? before : before - std::prev(next)->before.end + std::prev(next)->after.end;
}

bool DocumentChange::removed(ByteRange before) const
{
    const auto move = moveFrom(moves, before.begin);
    return move != moves.end() && move->after.empty() && move->before.contains(before);
}

std::uint64_t volumeOf(const Edit& edit)
{
    std::uint64_t volume = 0;
    for (const Splice& splice : edit) {
        volume += splice.range.size() + splice.bytes.size();
    }
    return volume;
}

} // namespace cbor
