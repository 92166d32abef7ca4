#include "codec/core/wire/head.h"

#include "codec/core/base/sink.h"
#include "codec/core/wire/float.h"

namespace cbor {
namespace {

using HeadBuffer = std::array<Byte, maxHeadSize>;

Bytes encodeInto(HeadBuffer& buffer, const Head& head)
{
    return {buffer.data(), putHead(buffer.data(), head)};
}

} // namespace

std::optional<Head> readHead(Bytes bytes)
{
    if (bytes.empty()) {
        return std::nullopt;
    }
    const unsigned info = additionalInfo(bytes[0]);
    const bool reserved = info > eightByteInfo && info < indefiniteInfo;
    const bool cut = info <= eightByteInfo && bytes.size() <= argumentSizeOfInfo(info);
    return reserved || cut ? std::nullopt : std::optional(decodeHead(bytes.data()));
}

bool isShortest(const Head& head)
{
    // Most doubles use some of these 29 bits of the fraction.
    constexpr std::uint64_t bitsBeyondSingle = 0x1fff'ffffU;
    if (head.isFloat() && head.width == Width::Eight && (head.argument & bitsBeyondSingle) != 0) {
        return true;
    }
    if (head.isFloat()) {
        return head.width == Width::Two || shortestFloat(doubleBits(head)).width == head.width;
    }
    return head.width == shortestWidth(head.argument);
}

Head withArgument(const Head& old, std::uint64_t argument)
{
    if (old.isIndefinite()) {
        return old;
    }
    const Width needed = shortestWidth(argument);
    return {old.major, isShortest(old) ? needed : std::max(needed, old.width), argument};
}

void appendHead(ByteVector& out, const Head& head)
{
    HeadBuffer buffer;
    append(out, encodeInto(buffer, head));
}

void appendHead(ByteVector& out, MajorType major, std::uint64_t argument)
{
    appendHead(out, shortestHead(major, argument));
}

void writeHead(Sink& sink, const Head& head)
{
    HeadBuffer buffer;
    sink.write(encodeInto(buffer, head));
}

ByteVector encodeHead(const Head& head)
{
    HeadBuffer buffer;
    return toVector(encodeInto(buffer, head));
}

void appendString(ByteVector& out, MajorType major, Bytes payload)
{
    appendHead(out, major, payload.size());
    append(out, payload);
}

} // namespace cbor
