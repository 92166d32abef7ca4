#include "codec/syntax/forms/compressed/faults.h"
#include "codec/syntax/forms/form_entry.h"

#include <algorithm>
#include <memory>

#include <zstd.h>

namespace cbor {
namespace {

/// A frame of data, or one of the frames that a decoder skips (RFC 8878 3.1).
bool hasZstdHeader(Bytes head)
{
    return asText(head).starts_with("\x28\xb5\x2f\xfd") ||
           (head.size() >= 4 && (head[0] & 0xf0U) == 0x50 && asText(head).substr(1).starts_with("\x2a\x4d\x18"));
}

Status expandZstd(Bytes input, const std::function<Status(Bytes)>& take, Progress& progress)
{
    constexpr std::size_t blockHeaderBytes = 3;
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
    if (!context) {
        return noMemoryToDecompress();
    }
    ByteVector buffer(ZSTD_DStreamOutSize());
    ZSTD_inBuffer in{input.data(), 0, 0};
    for (std::size_t wanted = 1; !progress.cancelled(); progress.report(in.pos, input.size())) {
        // A call that fails hands over nothing, so no call gets a block together with the header of the next.
        const std::size_t piece =
            wanted > blockHeaderBytes ? wanted - blockHeaderBytes : std::max<std::size_t>(wanted, 1);
        in.size = in.pos + std::min(piece, input.size() - in.pos);
        ZSTD_outBuffer out{buffer.data(), buffer.size(), 0};
        wanted = ZSTD_decompressStream(context.get(), &out, &in);
        if (ZSTD_isError(wanted) != 0) {
            return damagedCompression(Form::Zstd, in.size, QString::fromLatin1(ZSTD_getErrorName(wanted)));
        }
        if (Status taken = take(Bytes(buffer).first(out.pos)); !taken) {
            return taken;
        }
        const Bytes rest = input.subspan(in.pos);
        if (wanted == 0 && !hasZstdHeader(rest)) {
            return rest.empty() ? Status() : leftoverProblem(Form::Zstd, rest, in.pos);
        }
        if (rest.empty() && out.pos < out.size) {
            return cutCompression(Form::Zstd, in.pos);
        }
    }
    return Problem::cancelled();
}

ByteVector compressZstd(Bytes bytes)
{
    const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
    if (!context) {
        throw std::bad_alloc();
    }
    ZSTD_CCtx_setParameter(context.get(), ZSTD_c_checksumFlag, 1);
    ByteVector out(ZSTD_compressBound(bytes.size()));
    const std::size_t size = ZSTD_compress2(context.get(), out.data(), out.size(), bytes.data(), bytes.size());
    if (ZSTD_isError(size) != 0) {
        // With room for the worst case, only memory can be lacking.
        throw std::bad_alloc();
    }
    out.resize(size);
    return out;
}

} // namespace

/// RFC 8878
FormEntry zstdForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "zstd"),
            .extensions = {".zst", ".zstd"},
            .compression =
                CompressionCodec{.hasHeader = hasZstdHeader, .expand = expandZstd, .compress = compressZstd}};
}

} // namespace cbor
