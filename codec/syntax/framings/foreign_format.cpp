#include "codec/syntax/framings/foreign_format.h"

#include "codec/core/base/wording.h"
#include "codec/syntax/framings/captures.h"
#include "codec/syntax/framings/item_search.h"

#include <QMimeDatabase>

namespace cbor::framings {
namespace {

/// Whether a good share of some evenly spread samples is erased, which leaves all bits set.
bool looksLikeFlash(Bytes bytes)
{
    constexpr std::size_t sampleCount = 64;
    constexpr std::size_t sampleSize = 64;
    if (bytes.size() < sampleCount * sampleSize) {
        return false;
    }
    std::size_t erased = 0;
    for (std::size_t i = 0; i < sampleCount; ++i) {
        const Bytes sample = bytes.subspan(i * (bytes.size() / sampleCount), sampleSize);
        erased += std::ranges::all_of(sample, [](Byte byte) { return byte == 0xff; }) ? 1U : 0U;
    }
    return erased >= sampleCount / 8;
}

QString mimeName(Bytes bytes)
{
    constexpr std::size_t examinedBytes = 16384;
    // Their signatures are a few small numbers, which other data starts with too.
    static const QStringList vague{"image/x-tga", "image/vnd.microsoft.icon", "image/x-win-bitmap",
                                   "image/vnd.zbrush.pcx", "font/ttf"};
    const QMimeType type =
        QMimeDatabase().mimeTypeForData(toByteArray(bytes.first(std::min(bytes.size(), examinedBytes))));
    const bool saysNothing = type.isDefault() || type.inherits(QStringLiteral("text/plain")) ||
                             type.name().contains(u"cbor") || vague.contains(type.name());
    return saysNothing ? QString() : printable(type.comment());
}

} // namespace

QString foreignFormatName(Bytes bytes)
{
    // Anything shorter matches some signature too easily.
    constexpr std::size_t smallestFile = 48;
    if (bytes.size() < smallestFile || ItemSearch(bytes).startsClearly()) {
        return {};
    }
    // Solidity starts by setting the pointer to free memory.
    if (asText(bytes).starts_with("\x60\x80\x60\x40\x52") || asText(bytes).starts_with("\x60\x60\x60\x40\x52")) {
        return Tr::tr("EVM code");
    }
    if (isCapture(bytes)) {
        return Tr::tr("packet capture");
    }
    const QString name = mimeName(bytes);
    return name.isEmpty() && looksLikeFlash(bytes) ? Tr::tr("flash dump") : name;
}

} // namespace cbor::framings
