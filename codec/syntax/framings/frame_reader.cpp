#include "codec/syntax/framings/frame_reader.h"

#include "codec/core/base/wording.h"
#include "codec/core/spelling/multiformats.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/framings/codes.h"

#include <algorithm>

namespace cbor::framings {

FrameReader::FrameReader(Bytes bytes, std::uint64_t frameLimit, Progress& progress)
    : m_bytes(bytes), m_frameLimit(frameLimit), m_progress(progress), m_end(bytes.size())
{
}

void FrameReader::take(std::uint64_t size, PartKind kind, std::uint8_t role)
{
    m_division.add({m_position, m_position + size}, kind, role);
    m_position += size;
}

bool FrameReader::takeItem(std::uint64_t size, Offset header, PartKind kind)
{
    const std::uint64_t there = rest().size();
    const ByteRange range{header, m_position};
    take(std::min(size, there), kind);
    return size <= there ||
           fail({codes::badFrame, Tr::tr("this frame is cut off: its length calls for %1, but it has %2"),
                 byteCount(size), groupedNumber(there)},
                range);
}

bool FrameReader::fail(const Problem& problem, ByteRange range)
{
    if (m_division.status) {
        m_division.status = problem.at(range);
    }
    return false;
}

bool FrameReader::failCut(const QString& header)
{
    return fail({codes::badFrame, Tr::tr("%1 is due here, but the %2 left cannot be read as one"), header,
                 byteCount(rest().size())},
                {m_position, m_end});
}

bool FrameReader::readFrames(Offset end, const std::function<bool()>& readFrame)
{
    m_end = end;
    bool fits = true;
    for (std::uint64_t count = 0; fits && m_position < end; ++count) {
        m_progress.report(m_position, m_bytes.size());
        if (count == m_frameLimit) {
            fits = fail({codes::overLimit, Tr::tr("only the first %1 frames are read; the others start here"),
                         groupedNumber(count)},
                        {m_position, end});
        } else {
            fits = !m_progress.cancelled() && readFrame();
        }
    }
    m_end = m_bytes.size();
    return fits;
}

Division FrameReader::finish()
{
    take(rest().size(), PartKind::Header, undecodedRole);
    return std::move(m_division);
}

FrameHeader opaqueHeader(const QString& name, const FramePart& part)
{
    return {{}, name, byteCount(part.range.size())};
}

FrameHeader undecodedHeader(const FramePart& part)
{
    return opaqueHeader(QStringLiteral("undecoded"), part);
}

Result<Splice> fixedLength(ByteRange field, std::uint64_t number, bool isLittleEndian)
{
    if (field.size() < sizeof(number) && (number >> (8 * field.size())) != 0) {
        return Problem(codes::wrongLength, Tr::tr("the frame would have %1, but its length field holds at most %2"),
                       byteCount(number), groupedNumber((std::uint64_t{1} << (8 * field.size())) - 1));
    }
    ByteVector bytes = bigEndianBytes(number, field.size());
    if (isLittleEndian) {
        std::ranges::reverse(bytes);
    }
    return Splice{field, std::move(bytes)};
}

Splice varintLength(Bytes bytes, ByteRange field, std::uint64_t number)
{
    const bool isPadded = bytes[field.end - 1] == 0;
    return {field, varintBytes(number, isPadded ? field.size() : 1)};
}

std::uint64_t loadNumber(Bytes field, bool isLittleEndian)
{
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < field.size(); ++i) {
        number = number << 8U | field[isLittleEndian ? field.size() - 1 - i : i];
    }
    return number;
}

bool isOneStructure(Bytes bytes)
{
    if (bytes.empty() || !Head{majorTypeOf(bytes.front())}.hasSlots()) {
        return false;
    }
    const Index index = cbor::scan(bytes, {0, bytes.size()});
    return !index.fault && index.top.slotCount == 1;
}

} // namespace cbor::framings
