#include "codec/core/wire/head.h"

#include "codec/core/base/sink.h"
#include "codec/core/wire/float.h"

namespace cbor {
namespace {

using HeadBuffer = std::array<Byte, maxHeadSize>;

Bytes encodeInto(HeadBuffer& buffer, const Head& head)
{
    unsigned info = 23 + static_cast<unsigned>(head.width);
    if (head.width == Width::Immediate) {
        info = static_cast<unsigned>(head.argument);
    } else if (head.isIndefinite()) {
        info = 31;
    }
    buffer[0] = static_cast<Byte>(static_cast<unsigned>(head.major) << 5U | info);
    const unsigned size = argumentSize(head.width);
    for (unsigned i = 0; i < size; ++i) {
        buffer.at(size - i) = static_cast<Byte>(head.argument >> (8 * i));
    }
    return Bytes(buffer).first(1 + size);
}

} // namespace

std::optional<Head> readHead(Bytes bytes)
{
    if (bytes.empty()) {
        return std::nullopt;
    }
    const unsigned info = bytes[0] & 0x1fU;
    const bool reserved = info >= 28 && info <= 30;
    const bool cut = info >= 24 && info <= 27 && bytes.size() <= 1U << (info - 24);
    return reserved || cut ? std::nullopt : std::optional(decodeHead(bytes.data()));
}

bool isShortest(const Head& head)
{
    // Most doubles use the 29 bits of the fraction that a single lacks.
    if (head.isFloat() && head.width == Width::Eight && (head.argument & 0x1fff'ffffU) != 0) {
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
