#include "codec/core/base/utf8.h"
#include "codec/core/base/wording.h"
#include "codec/core/wire/scanner.h"
#include "codec/syntax/forms/compressed/faults.h"
#include "codec/syntax/forms/form_entry.h"

#include <QScopeGuard>

#include <algorithm>

#define ZLIB_CONST
#include <zlib.h>

namespace cbor {
namespace {

constexpr std::size_t zlibPiece = std::size_t{256} << 10U;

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

bool hasGzipHeader(Bytes head)
{
    return head.size() >= 2 && head[0] == 0x1f && head[1] == 0x8b;
}

bool hasZlibHeader(Bytes head)
{
    if (head.size() < 2) {
        return false;
    }
    const bool deflates = (head[0] & 0x8fU) == Z_DEFLATED;
    const bool needsDictionary = (head[1] & 0x20U) != 0;
    return deflates && !needsDictionary && ((head[0] * 256) + head[1]) % 31 == 0;
}

/// Two bytes of text or of CBOR can look like a zlib header. The usual header is also the head of a text string.
bool isMeantAsZlib(Bytes input)
{
    constexpr Byte usualStart = 0x78;
    constexpr std::size_t convincingText = 32;
    const Bytes start = input.subspan(2, std::min(input.size() - 2, convincingText));
    return input.front() == usualStart && !isUtf8(withoutCutCharacter(start)) && scan(input, {0, input.size()}).fault;
}

template <Form Wrapper>
Status inflateAll(Bytes input, const std::function<Status(Bytes)>& take, Progress& progress)
{
    z_stream stream{};
    if (inflateInit2(&stream, windowBitsFor(Wrapper)) != Z_OK) {
        return noMemoryToDecompress();
    }
    const auto release = qScopeGuard([&stream] { inflateEnd(&stream); });
    ByteVector buffer(zlibPiece);
    for (Offset offset = 0; !progress.cancelled(); progress.report(offset, input.size())) {
        feed(stream, input.subspan(offset), buffer);
        const int status = inflate(&stream, Z_NO_FLUSH);
        offset = static_cast<Offset>(stream.next_in - input.data());
        if (Status taken = take(Bytes(buffer).first(buffer.size() - stream.avail_out)); !taken) {
            return taken;
        }
        if (status == Z_BUF_ERROR) {
            return cutCompression(Wrapper, offset);
        }
        if (status != Z_OK && status != Z_STREAM_END) {
            const QString cause =
                stream.msg != nullptr ? QString::fromLatin1(stream.msg) : Tr::tr("it needs a dictionary");
            return damagedCompression(Wrapper, offset, cause);
        }
        if (status == Z_STREAM_END && offset == input.size()) {
            return {};
        }
        if (status == Z_STREAM_END) {
            // A gzip file may have several members.
            if (Wrapper != Form::Gzip || !hasGzipHeader(input.subspan(offset))) {
                return leftoverProblem(Wrapper, input.subspan(offset), offset);
            }
            inflateReset(&stream);
        }
    }
    return Problem::cancelled();
}

template <Form Wrapper>
ByteVector deflateAll(Bytes bytes)
{
    constexpr int defaultMemoryLevel = 8;
    z_stream stream{};
    int status = deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBitsFor(Wrapper), defaultMemoryLevel,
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

} // namespace

/// RFC 1952
FormEntry gzipForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "gzip"),
            .extensions = {".gz"},
            .compression = CompressionCodec{
                .hasHeader = hasGzipHeader, .expand = inflateAll<Form::Gzip>, .compress = deflateAll<Form::Gzip>}};
}

/// RFC 1950
FormEntry zlibForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "zlib"),
            .compression = CompressionCodec{.hasHeader = hasZlibHeader,
                                            .isMeant = isMeantAsZlib,
                                            .expand = inflateAll<Form::Zlib>,
                                            .compress = deflateAll<Form::Zlib>}};
}

} // namespace cbor
