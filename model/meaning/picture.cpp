#include "model/meaning/picture.h"

#include "codec/core/base/wording.h"

#include <QBuffer>
#include <QImageReader>

namespace cbor {

Result<Picture> decodePicture(const QByteArray& bytes, ByteContent format, QSize bounds)
{
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader reader(&buffer, format == ByteContent::Png ? "png" : "jpeg");
    reader.setAutoDetectImageFormat(false);
    reader.setAutoTransform(true);
    const QSize size = reader.size();
    if (std::int64_t{size.width()} * size.height() > maxPicturePixels) {
        return Problem(codes::overLimit, Tr::tr("%1 × %2 pixels are too many for a preview"),
                       QString::number(size.width()), QString::number(size.height()));
    }
    if (size.width() > bounds.width() || size.height() > bounds.height()) {
        reader.setScaledSize(size.scaled(bounds, Qt::KeepAspectRatio).expandedTo({1, 1}));
    }
    const QImage image = reader.read();
    if (image.isNull()) {
        return Problem(codes::damaged, Tr::tr("it cannot be decoded"));
    }
    return Picture{image, size};
}

} // namespace cbor
