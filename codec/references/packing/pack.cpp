#include "codec/references/packing/pack.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"
#include "codec/core/wire/fault_text.h"
#include "codec/references/packed/heads.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/packing/packer.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/document_order.h"

namespace cbor {
namespace {

/// Levels that a set-up and the references to a prefix and a suffix put around an item.
constexpr std::size_t addedLevels = 7;

/// Whether a reader would take an argument tag for a reference, or for a sign of another layout.
bool isReservedArgumentTag(PackedLayout layout, std::uint64_t tag)
{
    return layout >= PackedLayout::Draft14 ? packed::mayBeArgumentTag(tag)
                                           : packed::isDisputedTag(tag) || packed::argumentOfTag(layout, tag);
}

Status checkPackable(const SourcePtr& source, PackedLayout layout, const Progress& progress)
{
    if (source->content() != SourceContent::Cbor) {
        return Problem(codes::notApplicable, Tr::tr("the items of a framed input cannot be packed in their frames"));
    }
    if (!source->isWellFormed()) {
        return notWellFormedFailure(*source);
    }
    for (Heads heads(*source, source->range()); !heads.atEnd() && !progress.cancelled(); heads.advance()) {
        const std::uint64_t number = heads.head().argument;
        const auto refusal = [&](const QString& wording) {
            return Problem(codes::referenceConflict, wording, QString::number(number), hexOffset(heads.offset()))
                .at({heads.offset(), source->endOf(heads.offset())});
        };
        if (packed::isSimpleReference(heads.head())) {
            return refusal(Tr::tr("simple(%1) at offset %2 would be read as a reference once the data is packed"));
        }
        if (!heads.isTag()) {
            continue;
        }
        if (number == packed::referenceTag || isReservedArgumentTag(layout, number)) {
            return refusal(Tr::tr("tag %1 at offset %2 would be read as a reference once the data is packed"));
        }
        if (number == packed::ijoinTag ? references::recordDefinitionsAt(source, heads.offset()).has_value()
                                       : startsReferences(number) || number == references::sharingNamespaceTag) {
            return refusal(Tr::tr("the data uses references already (tag %1 at offset %2); unpack it first"));
        }
    }
    return {};
}

} // namespace

Result<ByteVector> pack(const SourcePtr& source, PackedLayout layout, Progress& progress)
{
    if (const Status packable = checkPackable(source, layout, progress); !packable) {
        return packable.error();
    }
    // What is larger could not be unpacked again.
    if (source->range().size() > limits::expansionBytes) {
        return Problem(codes::overLimit, Tr::tr("the data has %1, over the limit of 1 GiB for unpacking it again"),
                       byteCount(source->range().size()));
    }
    static_assert(limits::expansionBytes < packed::Repeats::largestItem);
    if (source->index().maxDepth + addedLevels > limits::nesting) {
        return toVector(slice(source->buffer(), source->range()));
    }
    const bool withRecords =
        layout >= PackedLayout::Draft14 && (3 * source->index().maxDepth) + addedLevels <= limits::nesting;
    ByteVector out;
    for (const Item& item : Item::sequence(source).children()) {
        progress.report(item.offset() - source->range().begin, source->range().size());
        const packed::Repeats repeats(*source, item.range(), progress);
        const ByteVector bytes =
            progress.cancelled() ? ByteVector() : packed::packItem(repeats, layout, withRecords, progress);
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        append(out, bytes.size() < item.range().size() ? Bytes(bytes) : item.storedBytes());
    }
    return out;
}

} // namespace cbor
