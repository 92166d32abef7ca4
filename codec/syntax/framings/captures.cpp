#include "codec/syntax/framings/captures.h"

#include "codec/syntax/framings/frame_reader.h"

#include <array>

namespace cbor::framings {
namespace {

/// Both give nothing, or 0, for what lies beyond the end.
Bytes bytesFrom(Bytes bytes, std::uint64_t offset, std::uint64_t size = std::numeric_limits<std::uint64_t>::max())
{
    const Bytes rest = bytes.subspan(std::min<std::uint64_t>(offset, bytes.size()));
    return rest.first(std::min<std::uint64_t>(size, rest.size()));
}

std::uint64_t numberAt(Bytes bytes, std::uint64_t offset, std::uint64_t size, bool isLittleEndian = false)
{
    const Bytes field = bytesFrom(bytes, offset, size);
    return field.size() == size ? loadNumber(field, isLittleEndian) : 0;
}

/// By the link types of pcap.
Bytes ipPacketOf(Bytes frame, std::uint64_t linkType)
{
    constexpr std::uint64_t vlanEtherType = 0x8100;
    switch (linkType) {
    case 0: // loopback
        return bytesFrom(frame, 4);
    case 1: // Ethernet
        return bytesFrom(frame, numberAt(frame, 12, 2) == vlanEtherType ? 18 : 14);
    case 101: // IP
    case 228: // IPv4
    case 229: // IPv6
        return frame;
    case 113: // Linux "any"
        return bytesFrom(frame, 16);
    case 276: // Linux "any", version 2
        return bytesFrom(frame, 20);
    default:
        return {};
    }
}

Bytes udpPayloadOf(Bytes packet)
{
    constexpr std::uint64_t udpProtocol = 17;
    constexpr std::uint64_t udpHeaderSize = 8;
    const std::uint64_t first = numberAt(packet, 0, 1);
    Bytes datagram;
    if (first >> 4U == 4 && numberAt(packet, 9, 1) == udpProtocol && (numberAt(packet, 6, 2) & 0x3fffU) == 0) {
        datagram = bytesFrom(packet, 4 * (first & 0xfU));
    } else if (first >> 4U == 6 && numberAt(packet, 6, 1) == udpProtocol) {
        datagram = bytesFrom(packet, 40);
    }
    return bytesFrom(bytesFrom(datagram, 0, numberAt(datagram, 4, 2)), udpHeaderSize);
}

/// The delta or the length of an option, given its four bits (RFC 7252 3.1).
std::uint64_t takeOptionNumber(Bytes& rest, std::uint64_t nibble)
{
    if (nibble < 13) {
        return nibble;
    }
    const std::uint64_t size = nibble == 13 ? 1 : 2;
    return numberAt(std::exchange(rest, bytesFrom(rest, size)), 0, size) + (size == 1 ? 13 : 269);
}

Bytes cborPayloadOf(Bytes message)
{
    constexpr Byte payloadMarker = 0xff;
    constexpr std::uint64_t contentFormatOption = 12;
    // COSE, CBOR, CWT, CBOR sequences, COSE keys, SenML and LwM2M.
    constexpr std::array<std::uint64_t, 14> cborFormats{16, 17, 18, 60, 61, 63, 96, 97, 98, 101, 102, 112, 113, 11544};
    const std::uint64_t first = numberAt(message, 0, 1);
    if (first >> 6U != 1) {
        return {};
    }
    Bytes rest = bytesFrom(message, 4 + (first & 0xfU));
    bool isCbor = false;
    for (std::uint64_t option = 0; !rest.empty() && rest.front() != payloadMarker;) {
        const std::uint64_t nibbles = std::exchange(rest, rest.subspan(1)).front();
        option += takeOptionNumber(rest, nibbles >> 4U);
        const std::uint64_t size = takeOptionNumber(rest, nibbles & 0xfU);
        if (option == contentFormatOption && size <= 2) {
            isCbor = std::ranges::find(cborFormats, numberAt(rest, 0, size)) != cborFormats.end();
        }
        rest = bytesFrom(rest, size);
    }
    return isCbor ? bytesFrom(rest, 1) : Bytes();
}

using PacketHandler = std::function<void(Bytes frame, std::uint64_t linkType)>;

bool isPcap(Bytes file, bool isLittleEndian)
{
    // With times in microseconds, and in nanoseconds.
    const std::uint64_t magic = numberAt(file, 0, 4, isLittleEndian);
    return magic == 0xa1b2c3d4 || magic == 0xa1b23c4d;
}

void readPcap(Bytes file, bool isLittleEndian, const Progress& progress, const PacketHandler& take)
{
    constexpr std::uint64_t fileHeaderSize = 24;
    constexpr std::uint64_t packetHeaderSize = 16;
    const std::uint64_t linkType = numberAt(file, 20, 4, isLittleEndian) & 0xffffU;
    for (Bytes rest = bytesFrom(file, fileHeaderSize); !rest.empty() && !progress.cancelled();) {
        const std::uint64_t size = numberAt(rest, 8, 4, isLittleEndian);
        take(bytesFrom(rest, packetHeaderSize, size), linkType);
        rest = bytesFrom(rest, packetHeaderSize + size);
    }
}

constexpr std::uint64_t pcapngSection = 0x0a0d0d0a;

void readPcapng(Bytes file, const Progress& progress, const PacketHandler& take)
{
    constexpr std::uint64_t byteOrderMark = 0x1a2b3c4d;
    constexpr std::uint64_t interfaceBlock = 1;
    constexpr std::uint64_t packetBlock = 6;
    constexpr std::uint64_t smallestBlock = 12;
    bool isLittleEndian = false;
    std::vector<std::uint64_t> linkTypes;
    for (Bytes rest = file; !rest.empty() && !progress.cancelled();) {
        const std::uint64_t type = numberAt(rest, 0, 4, isLittleEndian);
        if (type == pcapngSection) {
            isLittleEndian = numberAt(rest, 8, 4) != byteOrderMark;
            linkTypes.clear();
        }
        const std::uint64_t size = numberAt(rest, 4, 4, isLittleEndian);
        const Bytes block = bytesFrom(rest, 0, size);
        if (type == interfaceBlock) {
            linkTypes.push_back(numberAt(block, 8, 2, isLittleEndian));
        } else if (const std::uint64_t link = numberAt(block, 8, 4, isLittleEndian);
                   type == packetBlock && link < linkTypes.size()) {
            take(bytesFrom(block, 28, numberAt(block, 20, 4, isLittleEndian)), linkTypes[link]);
        }
        rest = size < smallestBlock ? Bytes() : bytesFrom(rest, size);
    }
}

} // namespace

bool isCapture(Bytes bytes)
{
    return isPcap(bytes, true) || isPcap(bytes, false) || numberAt(bytes, 0, 4) == pcapngSection;
}

std::vector<ByteRange> coapPayloads(Bytes capture, const Progress& progress)
{
    std::vector<ByteRange> payloads;
    const auto take = [&](Bytes frame, std::uint64_t linkType) {
        if (const Bytes payload = cborPayloadOf(udpPayloadOf(ipPacketOf(frame, linkType))); !payload.empty()) {
            const auto begin = static_cast<Offset>(payload.data() - capture.data());
            payloads.push_back({begin, begin + payload.size()});
        }
    };
    for (const bool isLittleEndian : {true, false}) {
        if (isPcap(capture, isLittleEndian)) {
            readPcap(capture, isLittleEndian, progress, take);
        }
    }
    if (numberAt(capture, 0, 4) == pcapngSection) {
        readPcapng(capture, progress, take);
    }
    return payloads;
}

} // namespace cbor::framings
