#include "codec/syntax/forms/compression.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"

#include <QScopeGuard>

#define ZLIB_CONST
#include <zlib.h>

namespace cbor {
namespace {

constexpr std::size_t zlibPiece = std::size_t{256} << 10U;
/// Results up to this size are kept on the first pass; larger ones are measured first.
constexpr std::uint64_t keptUnmeasured = std::uint64_t{64} << 20U;

int windowBitsFor(Form form)
{
    return form == Form::Gzip ? MAX_WBITS + 16 : MAX_WBITS;
}

/// Hands zlib the next piece of input and an empty buffer.
void feed(z_stream& stream, Bytes rest, ByteVector& buffer)
{
    stream.next_in = rest.data();
    stream.avail_in = static_cast<uInt>(std::min(rest.size(), zlibPiece));
    stream.next_out = buffer.data();
    stream.avail_out = static_cast<uInt>(buffer.size());
}

/// The size of the result, which goes to `out` as long as it stays within `keep` bytes.
Result<std::uint64_t, InflateError> inflateAll(Bytes input, Form form, std::uint64_t keep, ByteVector& out,
                                               Progress& progress)
{
    z_stream stream{};
    if (inflateInit2(&stream, windowBitsFor(form)) != Z_OK) {
        return InflateError{Tr::tr("there is not enough memory to decompress"), true, codes::outOfMemory};
    }
    const auto release = qScopeGuard([&stream] { inflateEnd(&stream); });
    ByteVector buffer(zlibPiece);
    std::uint64_t size = 0;
    for (Offset offset = 0; !progress.cancelled(); progress.report(offset, input.size())) {
        feed(stream, input.subspan(offset), buffer);
        const int status = inflate(&stream, Z_NO_FLUSH);
        offset = static_cast<Offset>(stream.next_in - input.data());
        const Bytes produced = Bytes(buffer).first(buffer.size() - stream.avail_out);
        size += produced.size();
        if (size > limits::expansionBytes) {
            return InflateError{Tr::tr("the %1 data expands beyond the limit of 1 GiB").arg(formName(form)), true,
                                codes::overLimit};
        }
        append(out, size <= keep ? produced : Bytes());
        if (status == Z_BUF_ERROR) {
            return InflateError{Tr::tr("the %1 data is cut off at offset %2").arg(formName(form), hexOffset(offset))};
        }
        if (status != Z_OK && status != Z_STREAM_END) {
            const QString cause =
                stream.msg != nullptr ? QString::fromLatin1(stream.msg) : Tr::tr("it needs a dictionary");
            return InflateError{
                Tr::tr("the %1 data is damaged before offset %2 (%3)").arg(formName(form), hexOffset(offset), cause)};
        }
        if (status == Z_STREAM_END && offset == input.size()) {
            return size;
        }
        if (status == Z_STREAM_END) {
            // A gzip file may have several members.
            if (form != Form::Gzip || compressionOf(input.subspan(offset)) != form) {
                return InflateError{
                    Tr::tr("other bytes follow the %1 data at offset %2").arg(formName(form), hexOffset(offset))};
            }
            inflateReset(&stream);
        }
    }
    return InflateError{Tr::tr("reading was cancelled"), true, codes::cancelled};
}

} // namespace

std::optional<Form> compressionOf(Bytes head)
{
    if (head.size() < 2) {
        return std::nullopt;
    }
    if (head[0] == 0x1f && head[1] == 0x8b) {
        return Form::Gzip;
    }
    const bool deflates = (head[0] & 0x8fU) == Z_DEFLATED;
    const bool needsDictionary = (head[1] & 0x20U) != 0;
    return deflates && !needsDictionary && ((head[0] * 256) + head[1]) % 31 == 0 ? std::optional(Form::Zlib)
                                                                                 : std::nullopt;
}

Result<ByteVector, InflateError> decompress(Bytes input, Form form, Progress& progress)
{
    ByteVector out;
    Result<std::uint64_t, InflateError> size = inflateAll(input, form, keptUnmeasured, out, progress);
    if (size && *size != out.size()) {
        out = ByteVector();
        out.reserve(*size);
        size = inflateAll(input, form, *size, out, progress);
    }
    if (!size) {
        return size.error();
    }
    return out;
}

ByteVector compressAs(Bytes bytes, Form form)
{
    constexpr int defaultMemoryLevel = 8;
    z_stream stream{};
    int status = deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBitsFor(form), defaultMemoryLevel,
                              Z_DEFAULT_STRATEGY);
    ByteVector out;
    ByteVector buffer(zlibPiece);
    while (status == Z_OK) {
        feed(stream, bytes, buffer);
        const std::size_t offered = stream.avail_in;
        status = deflate(&stream, offered == bytes.size() ? Z_FINISH : Z_NO_FLUSH);
        bytes = bytes.subspan(offered - stream.avail_in);
        append(out, Bytes(buffer).first(buffer.size() - stream.avail_out));
    }
    deflateEnd(&stream);
    if (status != Z_STREAM_END) {
        // With sound arguments, zlib fails only for lack of memory.
        throw std::bad_alloc();
    }
    return out;
}

} // namespace cbor
