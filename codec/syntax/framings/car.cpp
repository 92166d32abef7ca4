#include "codec/core/base/wording.h"
#include "codec/core/item/item.h"
#include "codec/core/spelling/multiformats.h"
#include "codec/syntax/framings/codes.h"
#include "codec/syntax/framings/frame_reader.h"
#include "codec/syntax/framings/framings.h"

namespace cbor::framings {
namespace {

enum CarRole : std::uint8_t { SectionLength, SectionCid, Pragma, Version2Header, CarPadding, CarIndex };

constexpr std::string_view carV2Pragma = "\x0a\xa1\x67version\x02";
/// The fields of the header that follows the pragma, as ranges of the file. All are little-endian.
constexpr ByteRange dataOffsetField{27, 35};
constexpr ByteRange dataSizeField{35, 43};
constexpr ByteRange indexOffsetField{43, 51};

std::uint64_t carV2Field(Bytes bytes, ByteRange field)
{
    return loadNumber(slice(bytes, field), true);
}

bool namesCbor(const Cid& cid)
{
    constexpr std::uint64_t cborCodec = 0x51;
    constexpr std::uint64_t dagCborCodec = 0x71;
    return cid.codec == cborCodec || cid.codec == dagCborCodec;
}

/// The first section is the header, which has no CID.
bool readCarSection(FrameReader& reader, bool isFirst)
{
    const Offset start = reader.position();
    Bytes rest = reader.rest();
    const auto length = takeVarint(rest);
    if (!length) {
        return reader.failCut(Tr::tr("a length"));
    }
    if (*length == 0 && !isFirst && std::ranges::all_of(rest, [](Byte byte) { return byte == 0; })) {
        reader.take(reader.rest().size(), PartKind::Header, CarPadding);
        return true;
    }
    reader.take(reader.rest().size() - rest.size(), PartKind::Header, SectionLength);
    if (isFirst) {
        return reader.takeItem(*length, start);
    }
    const Bytes section = rest.first(std::min<std::uint64_t>(*length, rest.size()));
    Bytes block = section;
    const Result<Cid> cid = takeCid(block);
    if (!cid) {
        return reader.fail({codes::badFrame, Tr::tr("this section does not start with a whole CID of version 0 or 1")},
                           {start, reader.position()});
    }
    const std::uint64_t cidSize = section.size() - block.size();
    reader.take(cidSize, PartKind::Header, SectionCid);
    return reader.takeItem(*length - cidSize, start, namesCbor(*cid) ? PartKind::Cbor : PartKind::Raw);
}

bool readCarV1(FrameReader& reader, Offset end)
{
    bool isFirst = true;
    return reader.readFrames(end, [&] { return readCarSection(reader, std::exchange(isFirst, false)); });
}

void readCarV2(FrameReader& reader, Bytes bytes)
{
    reader.take(carV2Pragma.size(), PartKind::Header, Pragma);
    if (bytes.size() < indexOffsetField.end) {
        reader.failCut(Tr::tr("the header of CAR version 2"));
        return;
    }
    reader.take(indexOffsetField.end - reader.position(), PartKind::Header, Version2Header);
    const Offset begin = carV2Field(bytes, dataOffsetField);
    if (begin < reader.position() || begin > bytes.size()) {
        reader.fail({codes::badFrame, Tr::tr("the header puts the data at offset %1, outside the rest of the file"),
                     hexOffset(begin)},
                    dataOffsetField);
        return;
    }
    reader.take(begin - reader.position(), PartKind::Header, CarPadding);
    const std::uint64_t size = carV2Field(bytes, dataSizeField);
    const std::uint64_t there = reader.rest().size();
    if (!readCarV1(reader, begin + std::min(size, there))) {
        return;
    }
    if (size > there) {
        reader.fail({codes::badFrame, Tr::tr("the header calls for %1 of data, but there are %2"), byteCount(size),
                     groupedNumber(there)},
                    dataSizeField);
    }
    const Offset stated = carV2Field(bytes, indexOffsetField);
    const Offset index = stated >= reader.position() && stated <= bytes.size() ? stated : bytes.size();
    reader.take(index - reader.position(), PartKind::Header, CarPadding);
    reader.take(reader.rest().size(), PartKind::Header, CarIndex);
}

class Car final : public Framing {
public:
    [[nodiscard]] QString name() const override { return QStringLiteral("car"); }
    [[nodiscard]] QString title() const override { return Tr::tr("a CAR file"); }

    [[nodiscard]] Division divide(Bytes bytes, std::uint64_t frameLimit, Progress& progress) const override
    {
        FrameReader reader(bytes, frameLimit, progress);
        if (asText(bytes).starts_with(carV2Pragma)) {
            readCarV2(reader, bytes);
        } else {
            readCarV1(reader, bytes.size());
        }
        return reader.finish();
    }

    [[nodiscard]] FrameHeader describe(Bytes bytes, const FramePart& header) const override
    {
        // An identity hash can make a CID of any length.
        constexpr std::uint64_t longestShownCid = 128;
        Bytes own = slice(bytes, header.range);
        switch (header.role) {
        case SectionLength:
            return {{}, QStringLiteral("length"), QString::number(takeVarint(own).value_or(0))};
        case SectionCid:
            return {{}, QStringLiteral("cid"), own.size() > longestShownCid ? byteCount(own.size()) : cidText(own)};
        case Pragma:
            return {{}, QStringLiteral("pragma"), Tr::tr("CAR version 2")};
        case Version2Header:
            return {{},
                    QStringLiteral("header"),
                    Tr::tr("%1 of data at %2, index at %3")
                        .arg(byteCount(carV2Field(bytes, dataSizeField)), hexOffset(carV2Field(bytes, dataOffsetField)),
                             hexOffset(carV2Field(bytes, indexOffsetField)))};
        case CarPadding:
            return opaqueHeader(QStringLiteral("padding"), header);
        case CarIndex:
            return opaqueHeader(QStringLiteral("index"), header);
        default:
            return undecodedHeader(header);
        }
    }

    [[nodiscard]] Result<Edit> lengthsAfter(Bytes bytes, std::span<const FramePart> parts,
                                            std::span<const Resize> resizes) const override
    {
        Edit edit;
        std::uint64_t added = 0;
        for (const auto& [position, size] : resizes) {
            const ByteRange length = parts[position - (parts[position - 1].role == SectionCid ? 2 : 1)].range;
            edit.push_back(varintLength(bytes, length, parts[position].range.begin - length.end + size));
            added += size - parts[position].range.size();
        }
        added += static_cast<std::uint64_t>(growth(edit));
        if (parts.front().role == Pragma) {
            for (const ByteRange field : {dataSizeField, indexOffsetField}) {
                // An index offset of 0 says that there is no index.
                if (const std::uint64_t former = carV2Field(bytes, field); former != 0) {
                    edit.push_back(*fixedLength(field, former + added, true));
                }
            }
        }
        return edit;
    }
};

} // namespace

const Framing& car()
{
    static const Car framing;
    return framing;
}

bool startsLikeCar(Bytes bytes)
{
    constexpr std::uint64_t longestHeader = std::uint64_t{64} << 10U;
    if (asText(bytes).starts_with(carV2Pragma)) {
        return bytes.size() >= indexOffsetField.end;
    }
    const auto length = takeVarint(bytes);
    if (!length || *length > std::min<std::uint64_t>(bytes.size(), longestHeader) ||
        !isOneStructure(bytes.first(*length))) {
        return false;
    }
    const Item header = Item::top(Source::own(toVector(bytes.first(*length))));
    return header.find("version").value_or(Item()).toInt64() == 1 &&
           header.find("roots").value_or(Item()).kind() == Kind::Array;
}

CarBlocks carBlocks(Bytes bytes, Progress& progress)
{
    const Division division = car().divide(bytes, Framing::mostFrames, progress);
    std::vector<CarBlock> blocks;
    std::uint64_t index = 0;
    for (const FramePart& part : division.parts) {
        if (part.kind == PartKind::Header && part.role == SectionCid) {
            blocks.push_back({part.range, {part.range.end, part.range.end}, std::nullopt});
        } else if (part.kind != PartKind::Header) {
            if (!blocks.empty()) {
                blocks.back().data = part.range;
                blocks.back().index = index;
            }
            ++index;
        }
    }
    return {std::move(blocks), division.status};
}

} // namespace cbor::framings
