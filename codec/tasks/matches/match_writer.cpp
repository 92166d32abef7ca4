#include "codec/tasks/matches/match_writer.h"

#include "codec/core/base/wording.h"
#include "codec/references/expansion/unpack.h"

namespace cbor {

Status MatchWriter::admit(const Item& match)
{
    if (match.isPlain() && !match.reference()) {
        return {};
    }
    const Result<HugeCount> size = expandedSize(match, m_progress);
    if (!size) {
        return size.error();
    }
    m_expanded.value += size->value;
    return checkExpandedSize(m_expanded, match.site().source()->range().size());
}

Status MatchWriter::write(const Item& match, Sink& sink)
{
    if (!match.isComplete()) {
        return Problem(codes::damaged, Tr::tr("the match at offset %1 is damaged, so it cannot stand alone"),
                       hexOffset(match.offset()));
    }
    if (Status admitted = admit(match); !admitted) {
        return admitted;
    }
    if (match.kind() == Kind::Sequence) {
        writeHead(sink, shortestHead(MajorType::Array, match.count()));
    }
    if (match.isPlain()) {
        sink.write(match.storedBytes());
        return {};
    }
    return writeExpanded(match, sink);
}

} // namespace cbor
