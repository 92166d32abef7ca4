#include "codec/core/wire/splice.h"

#include "codec/core/base/sink.h"

namespace cbor {

void sortSplices(Edit& edit)
{
    std::ranges::stable_sort(edit, {},
                             [](const Splice& splice) { return std::pair(splice.range.begin, splice.range.end); });
}

std::int64_t growth(const Edit& edit)
{
    std::int64_t total = 0;
    for (const Splice& splice : edit) {
        total += std::ssize(splice.bytes) - static_cast<std::int64_t>(splice.range.size());
    }
    return total;
}

void writeApplied(Bytes bytes, const Edit& edit, Sink& sink)
{
    Offset kept = 0;
    for (const Splice& splice : edit) {
        sink.write(slice(bytes, {kept, splice.range.begin}));
        sink.write(splice.bytes);
        kept = splice.range.end;
    }
    sink.write(bytes.subspan(kept));
}

ByteVector applied(Bytes bytes, const Edit& edit)
{
    MemorySink sink;
    writeApplied(bytes, edit, sink);
    return sink.takeBytes();
}

Edit inverse(Bytes before, const Edit& edit)
{
    Edit undo;
    undo.reserve(edit.size());
    Offset shift = 0; // modulo 2^64
    for (const Splice& splice : edit) {
        const Offset begin = splice.range.begin + shift;
        undo.push_back({{begin, begin + splice.bytes.size()}, toVector(slice(before, splice.range))});
        shift += splice.bytes.size() - splice.range.size();
    }
    return undo;
}

Edit trimmed(Bytes before, Edit edit)
{
    for (Splice& splice : edit) {
        while (!splice.range.empty() && !splice.bytes.empty() && splice.bytes.back() == before[splice.range.end - 1]) {
            splice.bytes.pop_back();
            --splice.range.end;
        }
        const auto differing = std::ranges::mismatch(splice.bytes, slice(before, splice.range)).in1;
        splice.range.begin += static_cast<Offset>(differing - splice.bytes.begin());
        splice.bytes.erase(splice.bytes.begin(), differing);
    }
    std::erase_if(edit, [](const Splice& splice) { return splice.range.empty() && splice.bytes.empty(); });
    return edit;
}

} // namespace cbor
