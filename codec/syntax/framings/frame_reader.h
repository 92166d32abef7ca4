#pragma once

#include "codec/navigation/framing.h"

#include <functional>

/// What the framings have in common.
namespace cbor::framings {

/// The role of the bytes that are left where an input stops fitting its framing.
inline constexpr std::uint8_t undecodedRole = 0xff;

/// Divides bytes from the start on, one part after the other.
class FrameReader {
public:
    FrameReader(Bytes bytes, std::uint64_t frameLimit, Progress& progress);

    [[nodiscard]] Offset position() const { return m_position; }
    /// From position() up to the end that is in force.
    [[nodiscard]] Bytes rest() const { return slice(m_bytes, {m_position, m_end}); }
    /// Makes the next `size` bytes a part. They must be within rest().
    void take(std::uint64_t size, PartKind kind, std::uint8_t role = 0);
    /// Takes an item whose header, which starts at `header`, states that size. False if less is there.
    bool takeItem(std::uint64_t size, Offset header, PartKind kind = PartKind::Cbor);
    /// Notes the first problem, and returns false.
    bool fail(const Problem& problem, ByteRange range);
    /// Fails since rest() is too short for that header.
    bool failCut(const QString& header);
    /// Calls `readFrame` until the bytes before `end` are used up, or the call returns false.
    bool readFrames(Offset end, const std::function<bool()>& readFrame);
    /// The division, in which any bytes that are left are a header of undecodedRole.
    Division finish();

private:
    Bytes m_bytes;
    std::uint64_t m_frameLimit;
    Progress& m_progress;
    Offset m_position = 0;
    Offset m_end;
    Division m_division;
};

/// A header of which only the size is shown.
FrameHeader opaqueHeader(const QString& name, const FramePart& part);
FrameHeader undecodedHeader(const FramePart& part);
/// The splice that gives a length field a new number. Fails if the number does not fit the field.
Result<Splice> fixedLength(ByteRange field, std::uint64_t number, bool isLittleEndian);
/// The splice that gives a varint a new number. One that is longer than it need be keeps its size.
Splice varintLength(Bytes bytes, ByteRange field, std::uint64_t number);
/// A number of at most 8 bytes.
std::uint64_t loadNumber(Bytes field, bool isLittleEndian);
/// Whether bytes are exactly one well-formed map, array or tag.
bool isOneStructure(Bytes bytes);

} // namespace cbor::framings
