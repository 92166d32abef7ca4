#include "codec/core/base/wording.h"
#include "codec/syntax/framings/codes.h"
#include "codec/syntax/framings/frame_reader.h"
#include "codec/syntax/framings/framings.h"

namespace cbor::framings {
namespace {

constexpr std::uint64_t smpHeaderSize = 8;
constexpr ByteRange smpLengthField{2, 4};
constexpr ByteRange smpGroupField{4, 6};
constexpr unsigned smpOperationMask = 0x07;

Result<Edit> editOf(Result<Splice> splice)
{
    if (!splice) {
        return splice.error();
    }
    return Edit{std::move(*splice)};
}

class Smp final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("smp"); }
    [[nodiscard]] QString title() const override { return Tr::tr("SMP frames"); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FrameReader reader(bytes, frameLimit, progress);
        reader.readFrames(bytes.size(), [&] {
            const Offset start = reader.position();
            const Bytes header = reader.rest();
            if (header.size() < smpHeaderSize) {
                return reader.failCut(Tr::tr("an SMP header"));
            }
            reader.take(smpHeaderSize, PartKind::Header);
            return reader.takeItem(loadNumber(slice(header, smpLengthField), false), start);
        });
        return reader.finish();
    }

    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& part) const override
    {
        if (part.role == undecodedRole) {
            return undecodedHeader(part);
        }
        const Bytes header = slice(bytes, part.range);
        const auto operation = static_cast<int>(header[0] & smpOperationMask);
        const QStringList operations{Tr::tr("read"), Tr::tr("read response"), Tr::tr("write"),
                                     Tr::tr("write response")};
        return {{},
                QStringLiteral("header"),
                Tr::tr("SMP %1, flags %2, length %3, group %4, sequence %5, command %6")
                    .arg(operations.value(operation, Tr::tr("operation %1").arg(operation)), QString::number(header[1]),
                         QString::number(loadNumber(slice(header, smpLengthField), false)),
                         QString::number(loadNumber(slice(header, smpGroupField), false)), QString::number(header[6]),
                         QString::number(header[7]))};
    }

    [[nodiscard]] Result<Edit> lengthsAfter(Bytes /*bytes*/, std::span<const FramePart> parts,
                                            std::span<const Resize> resizes) const override
    {
        Edit edit;
        for (const auto& [position, size] : resizes) {
            const Offset header = parts[position - 1].range.begin;
            auto splice = fixedLength({header + smpLengthField.begin, header + smpLengthField.end}, size, false);
            if (!splice) {
                return splice.error();
            }
            edit.push_back(std::move(*splice));
        }
        return edit;
    }
};

class Ctap2 final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("ctap2"); }
    [[nodiscard]] QString title() const override { return Tr::tr("a CTAP2 message"); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FrameReader reader(bytes, frameLimit, progress);
        if (bytes.empty()) {
            reader.failCut(Tr::tr("a command or status byte"));
        } else {
            reader.take(1, PartKind::Header);
            reader.take(reader.rest().size(), PartKind::Cbor);
        }
        return reader.finish();
    }

    /// No command has the number 0, and a response with another status has no item.
    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& /*header*/) const override
    {
        if (bytes.front() == 0) {
            return {{}, QStringLiteral("status"), Tr::tr("0x00, success")};
        }
        return {{}, bytes.size() > 1 ? QStringLiteral("command") : QStringLiteral("code"), hexOffset(bytes.front(), 2)};
    }
};

class EvmTrailer final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("evm"); }
    [[nodiscard]] QString title() const override { return Tr::tr("EVM code with a CBOR trailer"); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FrameReader reader(bytes, frameLimit, progress);
        if (bytes.size() < lengthSize) {
            reader.failCut(Tr::tr("a length"));
            return reader.finish();
        }
        const Bytes before = bytes.first(bytes.size() - lengthSize);
        const std::uint64_t stated = loadNumber(bytes.last(lengthSize), false);
        const auto holdsItem = [&](std::uint64_t size) {
            return size <= before.size() && isOneStructure(before.last(size));
        };
        // Solidity states the size of the item. Vyper counts the two bytes of the length as well.
        const std::uint64_t size = !holdsItem(stated) && holdsItem(stated - lengthSize) ? stated - lengthSize : stated;
        if (size == 0 || size > before.size()) {
            reader.fail({codes::badFrame,
                         Tr::tr("there is no CBOR trailer: the last two bytes say %1, and the code has %2"),
                         groupedNumber(stated), byteCount(bytes.size())},
                        {before.size(), bytes.size()});
            reader.take(bytes.size(), PartKind::Header, codeRole);
        } else {
            reader.take(before.size() - size, PartKind::Header, codeRole);
            reader.take(size, PartKind::Cbor);
            reader.take(lengthSize, PartKind::Header, lengthRole);
        }
        return reader.finish();
    }

    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& header) const override
    {
        return header.role == lengthRole ? FrameHeader{{},
                                                       QStringLiteral("length"),
                                                       QString::number(loadNumber(bytes.last(lengthSize), false))}
                                         : opaqueHeader(QStringLiteral("code"), header);
    }

    [[nodiscard]] Result<Edit> lengthsAfter(Bytes bytes, std::span<const FramePart> parts,
                                            std::span<const Resize> resizes) const override
    {
        const auto& [position, size] = resizes.front();
        const std::uint64_t beyondItem = loadNumber(bytes.last(lengthSize), false) - parts[position].range.size();
        return editOf(fixedLength(parts.back().range, size + beyondItem, false));
    }

private:
    static constexpr std::uint64_t lengthSize = 2;
    static constexpr std::uint8_t codeRole = 0;
    static constexpr std::uint8_t lengthRole = 1;
};

} // namespace

bool startsLikeSmp(Bytes bytes)
{
    // Bit 3 is the protocol's version, and operations count from 0 to 3.
    constexpr unsigned reservedBits = 0xf4;
    return bytes.size() >= smpHeaderSize && (bytes[0] & reservedBits) == 0 && bytes[1] == 0;
}

const Framing& smp()
{
    static const Smp framing;
    return framing;
}

const Framing& ctap2()
{
    static const Ctap2 framing;
    return framing;
}

const Framing& evm()
{
    static const EvmTrailer framing;
    return framing;
}

} // namespace cbor::framings
