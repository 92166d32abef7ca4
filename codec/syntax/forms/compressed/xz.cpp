#include "codec/core/base/wording.h"
#include "codec/syntax/forms/compressed/faults.h"
#include "codec/syntax/forms/form_entry.h"

#include <QScopeGuard>

#include <algorithm>

#include <lzma.h>

namespace cbor {
namespace {

bool hasXzHeader(Bytes head)
{
    using namespace std::string_view_literals;
    return asText(head).starts_with("\xfd"
                                    "7zXZ\0"sv);
}

Problem xzProblem(lzma_ret status, Offset offset)
{
    switch (status) {
    case LZMA_BUF_ERROR:
        return cutCompression(Form::Xz, offset);
    case LZMA_MEM_ERROR:
        return noMemoryToDecompress();
    case LZMA_MEMLIMIT_ERROR:
        return damagedCompression(Form::Xz, offset, Tr::tr("it asks for more than 256 MiB of memory"));
    case LZMA_OPTIONS_ERROR:
        return damagedCompression(Form::Xz, offset, Tr::tr("it has unknown options"));
    default:
        return damagedCompression(Form::Xz, offset, Tr::tr("invalid data or a wrong checksum"));
    }
}

Status expandXz(Bytes input, const std::function<Status(Bytes)>& take, Progress& progress)
{
    constexpr std::uint64_t mostMemory = std::uint64_t{256} << 20U;
    constexpr std::size_t piece = std::size_t{64} << 10U;
    lzma_stream stream{};
    const auto release = qScopeGuard([&stream] { lzma_end(&stream); });
    lzma_ret status = lzma_stream_decoder(&stream, mostMemory, 0);
    ByteVector buffer(piece);
    Offset offset = 0;
    for (; status == LZMA_OK; progress.report(offset, input.size())) {
        if (progress.cancelled()) {
            return Problem::cancelled();
        }
        stream.next_in = input.data() + offset;
        stream.avail_in = std::min(input.size() - offset, piece);
        stream.next_out = buffer.data();
        stream.avail_out = buffer.size();
        status = lzma_code(&stream, LZMA_RUN);
        offset = static_cast<Offset>(stream.next_in - input.data());
        if (Status taken = take(Bytes(buffer).first(buffer.size() - stream.avail_out)); !taken) {
            return taken;
        }
        if (status == LZMA_STREAM_END) {
            // A file may have several streams, with zeros between them.
            const std::size_t next = std::min(asText(input).find_first_not_of('\0', offset), input.size());
            if (!hasXzHeader(input.subspan(next))) {
                return offset == input.size() ? Status() : leftoverProblem(Form::Xz, input.subspan(offset), offset);
            }
            offset = next;
            status = lzma_stream_decoder(&stream, mostMemory, 0);
        }
    }
    return xzProblem(status, offset);
}

ByteVector compressXz(Bytes bytes)
{
    // Higher presets would take minutes to save a large file.
    constexpr std::uint32_t preset = 1;
    ByteVector out(lzma_stream_buffer_bound(bytes.size()));
    std::size_t size = 0;
    if (lzma_easy_buffer_encode(preset, LZMA_CHECK_CRC64, nullptr, bytes.data(), bytes.size(), out.data(), &size,
                                out.size()) != LZMA_OK) {
        // With room for the worst case, only memory can be lacking.
        throw std::bad_alloc();
    }
    out.resize(size);
    return out;
}

} // namespace

FormEntry xzForm()
{
    return {.name = QT_TRANSLATE_NOOP("Tr", "xz"),
            .extensions = {".xz"},
            .compression = CompressionCodec{.hasHeader = hasXzHeader, .expand = expandXz, .compress = compressXz}};
}

} // namespace cbor
