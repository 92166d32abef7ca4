#include "codec/core/base/wording.h"
#include "codec/core/spelling/multiformats.h"
#include "codec/syntax/framings/frame_reader.h"
#include "codec/syntax/framings/framings.h"

namespace cbor::framings {
namespace {

class LengthPrefixes final : public Framing {
public:
    static constexpr std::uint64_t varint = 0;

    /// `size` is that of each prefix in bytes, or `varint`.
    LengthPrefixes(std::uint64_t size, bool isLittleEndian) : m_size(size), m_isLittleEndian(isLittleEndian) {}

    [[nodiscard]] QString name() const override
    {
        if (m_size <= 1) {
            return m_size == varint ? QStringLiteral("varint") : QStringLiteral("u8");
        }
        return u'u' + QString::number(8 * m_size) + (m_isLittleEndian ? QStringLiteral("le") : QStringLiteral("be"));
    }

    [[nodiscard]] QString title() const override { return Tr::tr("frames with %1 lengths").arg(name()); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FrameReader reader(bytes, frameLimit, progress);
        reader.readFrames(bytes.size(), [&] {
            const Offset start = reader.position();
            Bytes rest = reader.rest();
            const auto length = takeLength(rest);
            if (!length) {
                return reader.failCut(Tr::tr("a length"));
            }
            reader.take(reader.rest().size() - rest.size(), PartKind::Header);
            return reader.takeItem(*length, start);
        });
        return reader.finish();
    }

    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& header) const override
    {
        Bytes prefix = slice(bytes, header.range);
        return header.role == undecodedRole
                   ? undecodedHeader(header)
                   : FrameHeader{{}, QStringLiteral("length"), QString::number(takeLength(prefix).value_or(0))};
    }

    [[nodiscard]] Result<Edit> lengthsAfter(Bytes bytes, std::span<const FramePart> parts,
                                            std::span<const Resize> resizes) const override
    {
        Edit edit;
        for (const auto& [position, size] : resizes) {
            const ByteRange prefix = parts[position - 1].range;
            auto splice =
                m_size == varint ? varintLength(bytes, prefix, size) : fixedLength(prefix, size, m_isLittleEndian);
            if (!splice) {
                return splice.error();
            }
            edit.push_back(std::move(*splice));
        }
        return edit;
    }

private:
    std::optional<std::uint64_t> takeLength(Bytes& bytes) const
    {
        if (m_size == varint) {
            return takeVarint(bytes);
        }
        if (bytes.size() < m_size) {
            return std::nullopt;
        }
        return loadNumber(std::exchange(bytes, bytes.subspan(m_size)).first(m_size), m_isLittleEndian);
    }

    std::uint64_t m_size;
    bool m_isLittleEndian;
};

} // namespace

std::vector<const Framing*> lengthPrefixes()
{
    static const LengthPrefixes u8(1, false);
    static const LengthPrefixes u16be(2, false);
    static const LengthPrefixes u16le(2, true);
    static const LengthPrefixes u32be(4, false);
    static const LengthPrefixes u32le(4, true);
    static const LengthPrefixes varint(LengthPrefixes::varint, false);
    return {&u8, &u16be, &u16le, &u32be, &u32le, &varint};
}

} // namespace cbor::framings
