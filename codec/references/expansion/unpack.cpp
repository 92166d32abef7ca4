#include "codec/references/expansion/unpack.h"

#include "codec/core/item/cbor_writer.h"
#include "codec/core/item/walk.h"
#include "codec/core/wire/fault_text.h"
#include "codec/references/expansion/expand.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/expansion/skimmer.h"

namespace cbor {
namespace {

/// A CborWriter that leaves runs of small children to a skimmer.
class SkimmingWriter {
public:
    explicit SkimmingWriter(Sink& sink)
        : m_writer(sink), m_skimmer([&sink](const Skimmer::Run& run) {
              sink.write(run.bytes);
              return !sink.stopped();
          })
    {
    }

    Status write(const Item& item) { return m_writer.status(walk(item, *this)); }

    Visit enter(const Item& item, const Item* parent, std::uint64_t slot) { return m_writer.enter(item, parent, slot); }
    Skimmer::Cursor children(const Item& item) { return m_skimmer.children(item, m_depth++); }
    void leave(const Item& item)
    {
        --m_depth;
        m_writer.leave(item);
    }

private:
    CborWriter m_writer;
    Skimmer m_skimmer;
    std::size_t m_depth = 0;
};

} // namespace

Status writeExpanded(const Item& item, Sink& sink)
{
    return SkimmingWriter(sink).write(item);
}

Status writeUnpacked(const SourcePtr& source, ReadOptions options, Sink& sink, Progress& progress)
{
    if (!source->isWellFormed()) {
        return notWellFormedFailure(*source);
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
