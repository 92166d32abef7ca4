#pragma once

#include "codec/core/base/result.h"
#include "codec/meaning/tags/byte_content.h"

#include <QImage>

namespace cbor {

/// Larger pictures get no preview, since decoding one cannot be interrupted.
inline constexpr std::uint64_t maxPictureBytes = std::uint64_t{32} << 20U;
inline constexpr std::int64_t maxPicturePixels = 25'000'000;

struct Picture {
    /// Reduced if need be.
    QImage image;
    QSize fullSize;
};

/// Decodes a PNG or a JPEG picture, and no other format whatever the bytes say, to at most `bounds`.
Result<Picture> decodePicture(const QByteArray& bytes, ByteContent format, QSize bounds);

} // namespace cbor
