#include "codec/editing/references/inliner.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/core/item/value.h"
#include "codec/references/expansion/measure.h"
#include "codec/references/packed/heads.h"
#include "codec/references/packed/numbering.h"
#include "codec/references/resolver/codes.h"
#include "codec/references/resolver/document_order.h"
#include "codec/references/resolver/items.h"

namespace cbor::references {
namespace {

/// Slots of one composed container that an edit writes out.
constexpr std::uint64_t mostInlinedSlots = 10'000'000;

/// Whether a head is a packed reference in an environment.
bool isPackedReference(const Environment& environment, const Head& head)
{
    if (!environment.tables || head.major != MajorType::Tag) {
        return environment.tables && packed::isSimpleReference(head);
    }
    return head.argument == packed::referenceTag ||
           (packed::mayBeArgumentTag(head.argument) &&
            packed::argumentOfTag(environment.tables->layout().layout, head.argument));
}

class Inliner {
public:
    Inliner(Evaluator& evaluator, const StoredPlace& destination)
        : m_evaluator(evaluator), m_destination(destination), m_replaced(destination.range())
    {
    }

    Result<ByteVector> run(std::span<const Stop> stops, bool lastAsValue)
    {
        // Each container is written up to its stop on the way in, and from there on the way out.
        const std::size_t opened = stops.size() - (lastAsValue ? 0 : 1);
        for (std::size_t level = 0; level < opened && !m_failure; ++level) {
            const Resolution& resolution = stops[level].resolution;
            writeStart(resolution);
            writeSlots(resolution, 0, level + 1 < stops.size() ? std::optional(stops[level + 1].slot) : std::nullopt);
        }
        if (!lastAsValue) {
            writeChild(stops.back().site);
        }
        for (std::size_t level = opened; level-- > 0 && !m_failure;) {
            const Resolution& resolution = stops[level].resolution;
            if (level + 1 < stops.size()) {
                writeSlots(resolution, stops[level + 1].slot + 1, std::nullopt);
            }
            if (resolution.hasSlots() && resolution.head.isIndefinite()) {
                m_out.push_back(breakByte);
            }
        }
        if (m_failure) {
            return m_failure->within(Tr::tr("this place cannot be changed alone: %1"));
        }
        return std::move(m_out);
    }

private:
    /// The head of a container or tag, or all of anything else.
    void writeStart(const Resolution& resolution)
    {
        if (resolution.flaw || !resolution.place.written().isComplete()) {
            m_failure =
                resolution.flaw ? resolution.flaw->problem : Problem(codes::damaged, Tr::tr("its value is damaged"));
        } else if (resolution.composite &&
                   resolution.length() > (resolution.isString() ? limits::expansionBytes : mostInlinedSlots)) {
            m_failure = Problem(codes::overLimit, Tr::tr("its value is too large to be written out"));
        } else if (resolution.hasSlots() || resolution.composite) {
            checkOrdinary(resolution.head);
            appendHead(m_out, resolution.head);
            if (resolution.isString()) {
                forEachPiece(resolution, [this](Bytes piece) {
                    append(m_out, piece);
                    return true;
                });
            }
        } else {
            checkOrdinary(resolution.head);
            append(m_out, resolution.place.written().storedBytes());
        }
    }

    void writeSlots(const Resolution& resolution, std::uint64_t first, std::optional<std::uint64_t> end)
    {
        if (!resolution.hasSlots() || m_failure) {
            return;
        }
        SlotReader reader(resolution, nullptr, first);
        const std::uint64_t last = end ? *end : resolution.length();
        for (std::uint64_t slot = first; slot < last && !m_failure; ++slot) {
            writeChild(reader.next().place);
        }
    }

    void writeChild(const StoredPlace& child)
    {
        if (meansTheSame(child)) {
            append(m_out, child.written().storedBytes());
        } else {
            writeExpanded(child);
        }
        if (m_out.size() > limits::expansionBytes) {
            m_failure = Problem(codes::overLimit, Tr::tr("its value is too large to be written out"));
        }
    }

    [[nodiscard]] bool meansTheSame(const StoredPlace& child) const
    {
        const Environment& from = *child.environment;
        const Environment& to = *m_destination.environment;
        const bool sameSource = from.source == to.source;
        const bool sameTables = haveSameTables(from, to);
        for (Heads heads(child.source(), child.range()); !heads.atEnd(); heads.advance()) {
            const Head& head = heads.head();
            if (!sameTables && (isPackedReference(from, head) || isPackedReference(to, head))) {
                return false;
            }
            if (heads.isTag(stringReferenceTag) && (!sameSource || from.stringScope != to.stringScope)) {
                return false;
            }
            if (heads.isTag(sharedValueTag) && (!sameSource || from.sharingScope != to.sharingScope ||
                                                !to.order->topItemAt(m_destination.offset).contains(child.offset))) {
                return false;
            }
            if (heads.isTag() && isRecordId(head.argument) && (!sameSource || !m_replaced.contains(child.offset))) {
                return false;
            }
        }
        return true;
    }

    void writeExpanded(const StoredPlace& child)
    {
        const Item value = itemOf(m_evaluator.resolver(), child, m_evaluator.resolutionAt(child), nullptr);
        MemorySink sink;
        Status written = checkExpandable(value);
        if (written) {
            written = writeCbor(value, sink);
        }
        if (!written) {
            m_failure = written.error();
            return;
        }
        const SourcePtr flat = Source::own(sink.takeBytes());
        for (Heads heads(*flat, flat->range()); !heads.atEnd(); heads.advance()) {
            checkOrdinary(heads.head());
        }
        append(m_out, flat->buffer());
    }

    void checkOrdinary(const Head& head)
    {
        if (isPackedReference(*m_destination.environment, head)) {
            m_failure = Problem(codes::referenceConflict,
                                head.major == MajorType::Tag
                                    ? Tr::tr("its value holds tag %1, which would be a reference here")
                                    : Tr::tr("its value holds simple(%1), which would be a reference here"),
                                QString::number(head.argument));
        }
    }

    Evaluator& m_evaluator;
    const StoredPlace& m_destination;
    ByteRange m_replaced;
    ByteVector m_out;
    std::optional<Problem> m_failure;
};

} // namespace

Result<ByteVector> inlined(Evaluator& evaluator, std::span<const Stop> stops, const StoredPlace& destination,
                           bool lastAsValue)
{
    return Inliner(evaluator, destination).run(stops, lastAsValue);
}

} // namespace cbor::references
