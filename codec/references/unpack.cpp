#include "codec/references/unpack.h"

#include "codec/base/wording.h"
#include "codec/item/value.h"
#include "codec/references/expand.h"
#include "codec/references/measure.h"

namespace cbor {

Status writeUnpacked(const SourcePtr& source, ReadOptions options, Sink& sink, Progress& progress)
{
    if (!source->isWellFormed()) {
        return Failure{tr("the data is not well-formed at offset %1").arg(hexOffset(source->index().soundEnd))};
    }
    options.expand = true;
    const Item top = openTop(source, options);
    if (Status expandable = checkExpandable(top, progress); !expandable) {
        return expandable;
    }
    const Status written = writeCbor(top, sink);
    return progress.cancelled() ? Failure{tr("cancelled")} : written;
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
        return Failure{tr("cancelled")};
    }
    return bytes;
}

} // namespace cbor
