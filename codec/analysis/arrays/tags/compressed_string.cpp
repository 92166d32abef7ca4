#include "codec/analysis/arrays/tags/compressed_string.h"

#include "codec/analysis/arrays/codes.h"
#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

#include <lz4.h>

namespace cbor {
namespace {

constexpr std::size_t frameHeaderSize = 12;
constexpr std::size_t blockHeaderSize = 4;
/// No LZ4 block expands by more.
constexpr std::uint64_t bestLz4Ratio = 255;

/// Mirrors a square of 8 by 8 bits, one row in each byte, by swapping ever larger quarters.
std::uint64_t transposeBits(std::uint64_t square)
{
    const auto swap = [&square](std::uint64_t mask, unsigned distance) {
        const std::uint64_t difference = (square ^ (square >> distance)) & mask;
        square ^= difference | (difference << distance);
    };
    swap(0x00aa00aa00aa00aaU, 7);
    swap(0x0000cccc0000ccccU, 14);
    swap(0x00000000f0f0f0f0U, 28);
    return square;
}

/// `planes` holds bit 0 of every element, then bit 1 of every element, and so on.
void unshuffleBits(Bytes planes, std::size_t elementSize, Byte* out)
{
    const std::size_t planeSize = planes.size() / elementSize / 8;
    for (std::size_t byte = 0; byte < elementSize; ++byte) {
        const Byte* firstPlane = planes.data() + (byte * 8 * planeSize);
        for (std::size_t group = 0; group < planeSize; ++group) {
            std::uint64_t square = 0;
#pragma GCC unroll 8
            for (std::size_t bit = 0; bit < 8; ++bit) {
                square |= std::uint64_t{firstPlane[(bit * planeSize) + group]} << (8 * bit);
            }
            square = transposeBits(square);
#pragma GCC unroll 8
            for (std::size_t element = 0; element < 8; ++element) {
                out[(((group * 8) + element) * elementSize) + byte] = static_cast<Byte>(square >> (8 * element));
            }
        }
    }
}

/// Calls `take(bytes, shuffled)` for each block with LZ4 undone, and for the raw bytes that may follow them.
Status forEachLz4Block(const CompressedString& string, const std::function<bool(Bytes, bool)>& take)
{
    const Payload payload = string.data.payload();
    Bytes rest = payload.bytes().subspan(frameHeaderSize);
    const bool shuffled = string.shuffledSize != 0;
    const std::uint64_t rawTail = shuffled ? string.size % (8 * string.shuffledSize) : 0;
    ByteVector block;
    std::uint64_t number = 0;
    for (std::uint64_t left = string.size - rawTail; left > 0; ++number) {
        if (rest.size() < blockHeaderSize || loadBigEndian<4>(rest.data()) > rest.size() - blockHeaderSize) {
            return Problem(codes::damagedCompressedString, Tr::tr("the %1 data ends within block %2"),
                           string.algorithm(), groupedNumber(number));
        }
        const Bytes stored = rest.subspan(blockHeaderSize, loadBigEndian<4>(rest.data()));
        rest = rest.subspan(blockHeaderSize + stored.size());
        const std::uint64_t size = std::min(left, string.blockSize);
        left -= size;

        Bytes expanded = stored;
        if (shuffled || stored.size() != size) {
            block.resize(std::min(size, stored.size() * bestLz4Ratio));
            if (block.size() != size ||
                LZ4_decompress_safe(reinterpret_cast<const char*>(stored.data()), reinterpret_cast<char*>(block.data()),
                                    clampToInt(stored.size()), clampToInt(size)) != clampToInt(size)) {
                return Problem(codes::damagedCompressedString,
                               Tr::tr("block %1 of the %2 data does not expand to its %3"), groupedNumber(number),
                               string.algorithm(), byteCount(size));
            }
            expanded = block;
        }
        if (!take(expanded, shuffled)) {
            return {};
        }
    }
    take(rest.first(std::min<std::uint64_t>(rawTail, rest.size())), false);
    if (rest.size() != rawTail) {
        return Problem(codes::damagedCompressedString, Tr::tr("the %1 data has %2 after its last block, not %3"),
                       string.algorithm(), byteCount(rest.size()), groupedNumber(rawTail));
    }
    return {};
}

} // namespace

Result<CompressedString> CompressedString::read(const Item& tag)
{
    const Item parts = tag.content();
    if (parts.kind() != Kind::Array || parts.count() != 3 || parts.child(0).kind() != Kind::TextString ||
        parts.child(1).kind() != Kind::Unsigned || parts.child(2).kind() != Kind::ByteString) {
        return Problem(codes::wrongType,
                       Tr::tr("tag 56500 needs an array of an algorithm, an element size and a byte string"));
    }
    const Payload name = parts.child(0).payload(32);
    const bool shuffled = name.text() == "bslz4";
    if (!shuffled && name.text() != "lz4") {
        return Problem(codes::unknownCompression, Tr::tr("the compression \"%1\" is neither bslz4 nor lz4"),
                       printable(name.text()));
    }

    CompressedString string{parts.child(2), shuffled ? parts.child(1).argument() : 0};
    const Payload header = string.data.payload(frameHeaderSize);
    if (header.bytes().size() < frameHeaderSize) {
        return Problem(codes::damagedCompressedString, Tr::tr("the %1 data is shorter than its header of 12 bytes"),
                       toQString(name.text()));
    }
    string.size = loadBigEndian<8>(header.bytes().data());
    string.blockSize = loadBigEndian<4>(header.bytes().data() + 8);
    if (string.size > limits::expansionBytes ||
        (string.data.isComposed() && string.data.argument() > limits::expansionBytes)) {
        return Problem(codes::overLimit, Tr::tr("the compressed data expands to %1, over the limit of 1 GiB"),
                       byteCount(string.size));
    }
    if (string.blockSize == 0 && string.size > 0) {
        return Problem(codes::damagedCompressedString, Tr::tr("the compressed data has a block size of 0"));
    }
    if (shuffled && (string.shuffledSize == 0 || string.shuffledSize > string.blockSize ||
                     string.blockSize % (8 * string.shuffledSize) != 0)) {
        return Problem(codes::damagedCompressedString,
                       Tr::tr("a bslz4 block of %1 does not hold a multiple of 8 elements of %2"),
                       byteCount(string.blockSize), byteCount(string.shuffledSize));
    }
    return string;
}

QString CompressedString::algorithm() const
{
    return QLatin1String(shuffledSize != 0 ? "bslz4" : "lz4");
}

std::uint64_t CompressedString::possibleSize() const
{
    return std::min(size, data.stringSize() * bestLz4Ratio);
}

Status CompressedString::expand(const std::function<bool(Bytes)>& take) const
{
    ByteVector elements;
    return forEachLz4Block(*this, [&](Bytes block, bool shuffled) {
        if (!shuffled) {
            return take(block);
        }
        elements.resize(block.size());
        unshuffleBits(block, shuffledSize, elements.data());
        return take(elements);
    });
}

Status CompressedString::verify(const std::function<bool()>& cancelled) const
{
    return forEachLz4Block(*this, [&](Bytes /*block*/, bool /*shuffled*/) { return !cancelled(); });
}

} // namespace cbor
