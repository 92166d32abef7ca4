#include "codec/analysis/arrays/output/export.h"
#include "codec/analysis/arrays/tags/compressed_string.h"
#include "codec/core/base/sink.h"
#include "codec/syntax/forms/compression.h"
#include "tests/fuzz/targets/common.h"

#include <array>

#include <lz4.h>

namespace cbor::fuzz {
namespace {

void appendBigEndian(ByteVector& out, std::uint64_t value, unsigned size)
{
    while (size-- > 0) {
        out.push_back(static_cast<Byte>(value >> (8 * size)));
    }
}

/// One bit at a time, so that it shares nothing with the decoder.
ByteVector shuffleBits(Bytes elements, std::size_t elementSize)
{
    const std::size_t bitsPerElement = 8 * elementSize;
    const std::size_t count = elements.size() / elementSize;
    ByteVector planes(elements.size());
    for (std::size_t from = 0; from < 8 * elements.size(); ++from) {
        const std::size_t to = ((from % bitsPerElement) * count) + (from / bitsPerElement);
        planes[to / 8] |= static_cast<Byte>(((elements[from / 8] >> (from % 8)) & 1) << (to % 8));
    }
    return planes;
}

/// The frame of the HDF5 filters; `elementSize` is 0 for "lz4".
ByteVector lz4Frame(Bytes data, std::size_t elementSize, std::size_t blockSize)
{
    ByteVector frame;
    appendBigEndian(frame, data.size(), 8);
    appendBigEndian(frame, blockSize, 4);
    const std::size_t tail = elementSize == 0 ? 0 : data.size() % (8 * elementSize);
    for (Bytes rest = data.first(data.size() - tail); !rest.empty();) {
        const Bytes part = rest.first(std::min(rest.size(), blockSize));
        rest = rest.subspan(part.size());
        const ByteVector block = elementSize == 0 ? toVector(part) : shuffleBits(part, elementSize);
        std::string packed(LZ4_COMPRESSBOUND(block.size()), '\0');
        packed.resize(
            static_cast<std::size_t>(LZ4_compress_default(reinterpret_cast<const char*>(block.data()), packed.data(),
                                                          clampToInt(block.size()), clampToInt(packed.size()))));
        const Bytes stored = elementSize == 0 && packed.size() >= part.size() ? part : asBytes(packed);
        appendBigEndian(frame, stored.size(), 4);
        append(frame, stored);
    }
    append(frame, data.last(tail));
    return frame;
}

/// A typed array of uint16 around a compressed string.
Item compressedArray(Bytes frame, std::size_t elementSize)
{
    constexpr std::uint64_t uint16LittleEndianTag = 69;
    ByteVector bytes;
    appendHead(bytes, MajorType::Tag, uint16LittleEndianTag);
    appendHead(bytes, MajorType::Tag, compressedStringTag);
    appendHead(bytes, MajorType::Array, 3);
    appendString(bytes, MajorType::TextString, asBytes(std::string_view(elementSize == 0 ? "lz4" : "bslz4")));
    appendHead(bytes, MajorType::Unsigned, elementSize);
    appendString(bytes, MajorType::ByteString, frame);
    return Item::top(Source::own(std::move(bytes)));
}

std::optional<ByteVector> expandFrame(Bytes frame, std::size_t elementSize, Verdict& verdict)
{
    const Item array = compressedArray(frame, elementSize);
    MemorySink csv(outputCap / 64);
    static_cast<void>(exportCsv(array, "-40:", csv));

    const Result<CompressedString> string = CompressedString::read(array.content());
    if (!string) {
        verdict.expectSentence(string.error().sentence());
        return std::nullopt;
    }
    ByteVector bytes;
    const Status expanded = string->expand([&bytes](Bytes block) {
        append(bytes, block);
        return true;
    });
    verdict.expect(bool(expanded) == bool(string->verify([] { return false; })), "verifying finds the same damage");
    verdict.expect(expanded ? bytes.size() == string->size : bytes.size() <= string->size,
                   "a string expands to its declared size");
    return expanded ? std::optional(std::move(bytes)) : std::nullopt;
}

/// Overwrites one byte, and may cut off the end: the fuzzer hardly finds sound headers and checksums by itself.
ByteVector damaged(ByteVector bytes, Choices& choices)
{
    bytes[choices.below(bytes.size())] = static_cast<Byte>(choices.below(256));
    bytes.resize(choices.oneIn(4) ? choices.below(bytes.size()) : bytes.size());
    return bytes;
}

void inflateAnything(Bytes input, Verdict& verdict)
{
    if (const std::optional<Form> form = compressionOf(input)) {
        if (const auto inflated = decompress(input, *form); !inflated) {
            verdict.expectSentence(inflated.error().sentence());
        } else if (inflated->fault) {
            verdict.expectSentence(inflated->fault->sentence());
        }
    }
}

} // namespace

void fuzzCompressed(Bytes input, Verdict& verdict)
{
    Choices choices(input);
    const std::size_t elementSize = choices.oneIn(3) ? 0 : 1 + choices.below(8);
    expandFrame(input, elementSize, verdict);
    const ByteVector frame =
        lz4Frame(input, elementSize, std::max<std::size_t>(8 * elementSize, 7) * (1 + choices.below(16)));
    verdict.expect(expandFrame(frame, elementSize, verdict) == toVector(input), "expanding undoes compressing");
    expandFrame(damaged(frame, choices), elementSize, verdict);

    inflateAnything(input, verdict);
    constexpr std::array forms{Form::Gzip, Form::Zlib, Form::Zstd, Form::Xz};
    const Form form = forms.at(choices.below(forms.size()));
    const ByteVector deflated = compressAs(input, form);
    const auto inflated = decompress(deflated, form);
    verdict.expect(compressionOf(deflated) == form && inflated && !inflated->fault &&
                       inflated->bytes == toVector(input),
                   "inflating undoes deflating");
    inflateAnything(damaged(deflated, choices), verdict);
}

} // namespace cbor::fuzz
