#include "codec/core/base/wording.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/framings/captures.h"
#include "codec/syntax/framings/frame_reader.h"
#include "codec/syntax/framings/framings.h"
#include "codec/syntax/framings/item_search.h"

namespace cbor::framings {
namespace {

/// Collects finds in order, with the bytes between them as headers.
class FindList {
public:
    FindList(Bytes bytes, std::uint64_t limit, Progress& progress)
        : m_size(bytes.size()), m_search(bytes), m_limit(limit), m_progress(progress)
    {
    }

    /// Adds the items that lie wholly before `end`.
    void searchUpTo(Offset end)
    {
        constexpr std::uint64_t portion = std::uint64_t{256} << 10U;
        for (Offset at = m_reached; at < end && m_division.status && !m_progress.cancelled();) {
            m_progress.report(at, m_size);
            const Offset stop = std::min(end, at + portion);
            const auto found = m_search.next({at, stop});
            if (found && found->end <= end) {
                add(*found);
            }
            at = found ? found->end : stop;
        }
    }

    void add(ByteRange item)
    {
        if (m_count++ < m_limit) {
            m_division.add({m_reached, item.begin}, PartKind::Header);
            m_division.add(item, PartKind::Cbor);
            m_reached = item.end;
        } else if (m_division.status) {
            m_division.status =
                Problem(codes::overLimit, Tr::tr("only the first %1 items are listed; the next is here"),
                        groupedNumber(m_limit))
                    .at(item);
        }
    }

    Division finish()
    {
        searchUpTo(m_size);
        m_division.add({m_reached, m_size}, PartKind::Header);
        if (const auto start = m_search.firstGivenUp(); start && m_division.status) {
            m_division.status =
                Problem(codes::overLimit,
                        Tr::tr("so many places only start like CBOR that the scan may have missed items from here on"))
                    .at({*start, *start + 1});
        }
        return std::move(m_division);
    }

private:
    std::uint64_t m_size;
    ItemSearch m_search;
    std::uint64_t m_limit;
    Progress& m_progress;
    Offset m_reached = 0;
    std::uint64_t m_count = 0;
    Division m_division;
};

class Scan final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("scan"); }
    [[nodiscard]] QString title() const override { return Tr::tr("other data with CBOR inside"); }
    [[nodiscard]] bool isSearch() const override { return true; }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FindList finds(bytes, frameLimit, progress);
        for (const ByteRange payload : coapPayloads(bytes, progress)) {
            // One block of a longer transfer is no item.
            if (!cbor::scan(bytes, payload).fault) {
                finds.searchUpTo(payload.begin);
                finds.add(payload);
            }
        }
        return finds.finish();
    }

    [[nodiscard]] FrameHeader describe(Bytes /*bytes*/, const FramePart& header) const override
    {
        return opaqueHeader(QStringLiteral("other"), header);
    }

    [[nodiscard]] Result<Edit> lengthsAfter(Bytes /*bytes*/, std::span<const FramePart> parts,
                                            std::span<const Resize> resizes) const override
    {
        return Problem(codes::wrongLength,
                       Tr::tr("an item that a scan has found must keep its size, since the lengths around it are "
                              "unknown: it has %1, and would have %2"),
                       byteCount(parts[resizes.front().position].range.size()), groupedNumber(resizes.front().size));
    }
};

} // namespace

const Framing& scan()
{
    static const Scan framing;
    return framing;
}

} // namespace cbor::framings
