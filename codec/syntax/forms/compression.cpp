#include "codec/syntax/forms/compression.h"

#include "codec/core/base/limits.h"
#include "codec/core/base/wording.h"
#include "codec/syntax/forms/codes.h"
#include "codec/syntax/forms/form_entry.h"

namespace cbor {

std::optional<Form> compressionOf(Bytes head)
{
    for (const Form form : allForms()) {
        if (const std::optional<CompressionCodec>& codec = entryOf(form).compression; codec && codec->hasHeader(head)) {
            return form;
        }
    }
    return std::nullopt;
}

Result<Decompressed> decompress(Bytes input, Form compression, Progress& progress)
{
    // Results up to this size are kept on the first pass; larger ones are measured first.
    std::uint64_t kept = std::uint64_t{64} << 20U;
    ByteVector out;
    for (;;) {
        std::uint64_t size = 0;
        const auto take = [&](Bytes piece) -> Status {
            size += piece.size();
            if (size > limits::expansionBytes) {
                return Problem(codes::overLimit, Tr::tr("the %1 data expands beyond the limit of 1 GiB"),
                               formName(compression));
            }
            append(out, size <= kept ? piece : Bytes());
            return {};
        };
        const Status status = entryOf(compression).compression->expand(input, take, progress);
        if (!status && status.error().code() != codes::damagedCompression &&
            status.error().code() != codes::paddedCompression) {
            return status.error();
        }
        if (size <= kept) {
            return Decompressed{std::move(out), status ? std::nullopt : std::optional(status.error())};
        }
        kept = size;
        out = ByteVector();
        out.reserve(size);
    }
}

ByteVector compressAs(Bytes bytes, Form compression)
{
    return entryOf(compression).compression->compress(bytes);
}

} // namespace cbor
