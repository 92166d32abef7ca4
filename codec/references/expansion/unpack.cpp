#include "codec/references/expansion/unpack.h"

#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/core/item/walk.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/skimmer.h"

namespace cbor {
namespace {

/// Opens the items that hold references, and leaves all else to writeCbor() or the skimmer.
class ExpandingWriter {
public:
    explicit ExpandingWriter(Sink& sink)
        : m_sink(sink), m_skimmer([&sink](const Skimmer::Run& run) {
              sink.write(run.bytes);
              return !sink.stopped();
          })
    {
    }

    Visit enter(const Item& item, const Item* /*parent*/, std::uint64_t /*slot*/)
    {
        if (item.isPlain() || (!item.isContainer() && item.kind() != Kind::Tag) || m_sink.stopped()) {
            m_status = writeCbor(item, m_sink);
            return m_status && !m_sink.stopped() ? Visit::Skip : Visit::Stop;
        }
        if (item.kind() != Kind::Sequence) {
            writeHead(m_sink, item.head());
        }
        return Visit::Children;
    }

    Skimmer::Cursor children(const Item& item) { return m_skimmer.children(item, m_depth++); }

    void leave(const Item& item)
    {
        --m_depth;
        if (item.head().isIndefinite() && item.isComplete()) {
            m_sink.put(static_cast<char>(breakByte));
        }
    }

    [[nodiscard]] const Status& status() const { return m_status; }

private:
    Sink& m_sink;
    Skimmer m_skimmer;
    std::size_t m_depth = 0;
    Status m_status;
};

} // namespace

Status writeExpanded(const Item& item, Sink& sink)
{
    ExpandingWriter writer(sink);
    return walk(item, writer) == WalkEnd::TooDeep ? tooDeepFailure() : writer.status();
}

Status writeUnpacked(const SourcePtr& source, ReadOptions options, Sink& sink, Progress& progress)
{
    if (!source->isWellFormed()) {
        return Problem{Tr::tr("the data is not well-formed at offset %1").arg(hexOffset(source->index().soundEnd))};
    }
    options.expand = true;
    const Item top = openTop(source, options);
    if (Status expandable = checkExpandable(top, progress); !expandable) {
        return expandable;
    }
    const Status written = writeExpanded(top, sink);
    return progress.cancelled() ? Problem::cancelled() : written;
}

Result<ByteVector> unpacked(const SourcePtr& source, const ReadOptions& options, Progress& progress)
{
    MemorySink sink;
    sink.watch(progress);
    if (const Status written = writeUnpacked(source, options, sink, progress); !written) {
        return written.error();
    }
    ByteVector bytes = sink.takeBytes();
    if (sink.stopped()) {
        return Problem::cancelled();
    }
    return bytes;
}

} // namespace cbor
