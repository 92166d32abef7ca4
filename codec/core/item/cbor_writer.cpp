#include "codec/core/item/cbor_writer.h"

#include "codec/core/item/value.h"

namespace cbor {

Visit CborWriter::enter(const Item& item, const Item* /*parent*/, std::uint64_t /*slot*/)
{
    if (item.kind() == Kind::Unresolved) {
        m_status = unresolvedProblem(item);
        return Visit::Stop;
    }
    if (m_sink.stopped()) {
        return Visit::Stop;
    }
    if (item.isPlain() || (!item.isComposed() && !item.isContainer() && item.kind() != Kind::Tag)) {
        m_sink.write(item.storedBytes());
        return Visit::Skip;
    }
    if (item.kind() != Kind::Sequence) {
        writeHead(m_sink, item.head());
    }
    if (item.isString()) {
        item.forEachPiece([this](Bytes piece) {
            m_sink.write(piece);
            return !m_sink.stopped();
        });
    }
    return Visit::Children;
}

void CborWriter::leave(const Item& item)
{
    if (item.head().isIndefinite() && item.isComplete()) {
        m_sink.put(static_cast<char>(breakByte));
    }
}

Status CborWriter::status(WalkEnd end) const
{
    return end == WalkEnd::TooDeep ? tooDeepFailure() : m_status;
}

} // namespace cbor
